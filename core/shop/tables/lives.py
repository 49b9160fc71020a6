"""Putting what a shop has seen of an edge's life back into its tables."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...tables.samples import edited_name
from ...tables.table import FIRST_ROW, Row, Table
from ..book import Book, Cut, PaperOrder
from .cuts import edge_of
from .tooling import CUTS

_SCALED = "current_rpm", "current_speed_m_min", "current_feed_mm_min", "load_pct", "nc_rpm"


def with_life(
    cuts: Table,
    book: Book,
    cut: Cut,
    parts_per_edge: float,
    share: float = 1.0,
    *,
    keep: bool = False,
) -> Table:
    """An edge lasted so many parts at `share` of today's speed. `keep` makes that speed today's."""
    rows = list(cuts.rows)
    if cut.index is None:
        indices: Sequence[int] = range(len(rows), len(rows) + len(new := _rows_for(book, cut)))
        first = max((row.number for row in rows), default=FIRST_ROW - 1) + 1
        rows += (Row(number, values) for number, values in enumerate(new, first))
    else:
        indices = [cut.index]
    own = cut.cut_min / (cut.cut_min + cut.other_min)
    wear = 1 if keep else 1 - own + own * share ** (1 / cut.cutter.taylor_n - 1)
    edges = {edge_of(rows[index]) for index in indices}
    for index, row in enumerate(rows):
        if edge_of(row) in edges:
            values = {key: value for key, value in row.values.items() if key != "life_min"}
            values["life_parts"] = parts_per_edge * wear
            if keep and index in indices:
                values |= {key: values[key] * share for key in _SCALED if key in values}
                values["cut_min"] /= share
            rows[index] = Row(row.number, within_limits(values))
    return replace(cuts, rows=tuple(rows), file=edited_name(cuts))


def within_limits(values: dict[str, Any]) -> dict[str, Any]:
    return {
        key: min(max(float(f"{value:.8g}"), CUTS[key].least), CUTS[key].most)
        if isinstance(value, float)
        else value
        for key, value in values.items()
    }


def _rows_for(book: Book, cut: Cut) -> list[dict[str, Any]]:
    """For a cut that orders describe: one row, or one each if the part's orders differ."""
    values = {
        "part": cut.part,
        "cutter": cut.cutter.name,
        "cut_min": cut.cut_min,
        "current_rpm": cut.rpm,
    }
    of_the_part = [
        order
        for order in book.orders
        if (order.part or order.name).casefold() == cut.part.casefold()
    ]
    same = [
        order.name
        for order in of_the_part
        if cut in ((order.cut_at(cut.rpm or 1),) if isinstance(order, PaperOrder) else order.cuts)
    ]
    if len(same) == len(of_the_part):
        return [values]
    return [values | {"order": name} for name in dict.fromkeys(same)]
