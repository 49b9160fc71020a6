"""Which rows make one order, also where names and parts alone would mislead."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import groupby
from typing import TypeVar

from ...tables.table import Row
from ..machine import bare_name
from .step_numbers import in_sequence
from .steps import is_step

Item = TypeVar("Item")

_ALIKE = 0.75
"""Two letters swapped, in a name of four."""


def grouped_by(items: Iterable[Item], key: Callable[[Item], Hashable]) -> list[list[Item]]:
    groups = defaultdict[Hashable, list[Item]](list)
    for item in items:
        groups[key(item)].append(item)
    return [*groups.values()]


def grouped(rows: Sequence[Row]) -> Iterator[tuple[list[Row], bool]]:
    """The rows of each order, and whether they are its steps."""
    groups = filter(_are_steps, grouped_by(rows, order_key))
    stepped = [lot for each in groups for lot in deliveries(each)]
    own = {id(row): lot for lot in stepped for row in lot}
    for row in rows:
        if id(row) not in own:
            yield [row], False
        elif row is own[id(row)][0]:
            yield own[id(row)], True


def order_key(row: Row) -> tuple[str, tuple[str, ...]]:
    return row.values.get("order", "").casefold(), bare_name(row.values.get("part", ""))


def _are_steps(rows: Sequence[Row]) -> bool:
    """A row that describes its own cut is an order as ever, unless it is placed as a step."""
    placed = [row for row in rows if "work_centre" in row.values]
    labels = {row.values["step"] for row in placed if "step" in row.values}
    with_cut = all(row.values.keys() & {"cut_min", "volume_mm3"} for row in rows)
    return len(labels) > 1 or (any(map(is_step, rows)) and bool(placed or not with_cut))


def deliveries(rows: list[Row]) -> list[list[Row]]:
    """A routing that runs to its last step for each due date is an order for each."""
    lots = grouped_by(rows, lambda row: row.values.get("due"))
    told = all(in_sequence(lot)[-1].values.keys() >= {"due", "step"} for lot in lots)
    return lots if told and end_alike(lots) else [rows]


def end_alike(lots: Iterable[Sequence[Row]]) -> bool:
    return len({in_sequence(lot)[-1].values.get("step") for lot in lots}) == 1


def _order(row: Row) -> str:
    return str(row.values.get("order", ""))


def with_routings_joined(rows: Sequence[Row]) -> list[Row]:
    """A routing that a mistyped part splits would run all at once, and be called on time."""
    by_order = grouped_by(rows, lambda row: _order(row).casefold())
    mended = dict[int, Row]()
    for own in filter(is_mistyped, by_order):
        part = next(row.values.get("part", "") for row in own if _part(row) == _usual(own))
        mended |= {id(row): replace(row, values={**row.values, "part": part}) for row in own}
    return [mended.get(id(row), row) for row in rows]


def is_mistyped(rows: Sequence[Row]) -> bool:
    return _may_be_one_routing(rows) and _is_one_routing(rows, _usual(rows))


def _usual(rows: Sequence[Row]) -> str:
    return Counter(map(_part, rows)).most_common(1)[0][0]


def _part(row: Row) -> str:
    return str(row.values.get("part", "")).casefold()


def _may_be_one_routing(rows: Sequence[Row]) -> bool:
    """The lines of a sales order each number their steps afresh, or have one row each."""
    steps = {row.values["step"] for row in rows if row.sound and "step" in row.values}
    parts = {bare_name(_part(row)) for row in rows}
    return len(steps) == len(rows) > len(parts) > 1 and any(map(is_step, rows))


def _is_one_routing(rows: Sequence[Row], usual: str) -> bool:
    if len({row.values.get("quantity") for row in rows}) > 1:
        return False
    # What stands between two steps of the usual part belongs to it, however it is spelt.
    runs = [part for part, _ in groupby(map(_part, in_sequence(rows)))]
    return all(not part or _is_slip(part, usual) for part in (runs[0], runs[-1]))


def _is_slip(part: str, usual: str) -> bool:
    """Other digits make another part."""
    own, known = ([n.lstrip("0") for n in re.findall(r"\d+", each)] for each in (part, usual))
    return own == known and (part.isdigit() or SequenceMatcher(None, part, usual).ratio() >= _ALIKE)
