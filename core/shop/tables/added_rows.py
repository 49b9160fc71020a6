"""An enquiry as rows of the orders table, which is how an accepted quote holds its capacity."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...errors import InputError
from ...tables.reader import parse_typed
from ...tables.samples import edited_name, is_sample
from ...tables.table import FIRST_ROW, Layout, Row, Table
from ...tables.writer import guarded_text, shown
from ..book import Cut, Order, PaperOrder
from ..enquiry import Enquiry
from ..steps import Place, Step
from .book import LAYOUTS, assemble_book
from .layouts import ORDERS
from .tooling import CUTS

Tables = Mapping[Layout, Table]
Cells = dict[str, Any]

_FILE = "The quote"


def as_in_the_book(enquiry: Enquiry, tables: Tables) -> Enquiry:
    """Read back from its rows, so that what is quoted is what will be planned."""
    own = with_enquiry({**tables, ORDERS: Table(ORDERS)}, enquiry)
    own[ORDERS] = replace(own[ORDERS], file=_FILE)
    return replace(enquiry, orders=assemble_book(*(own[each] for each in LAYOUTS[:5])).orders)


def with_enquiry(tables: Tables, enquiry: Enquiry) -> dict[Layout, Table]:
    """Raises InputError for a cell that the tables cannot hold."""
    rows = [cells for order in enquiry.orders for cells in _rows_of(order)]
    cuts = [cells for order in enquiry.orders for cells in _own_cuts(order, tables[CUTS])]
    return {
        **tables,
        ORDERS: _with(tables[ORDERS], rows, {}),
        CUTS: _with(tables[CUTS], cuts, None),
    }


def _with(table: Table, added: Sequence[Cells], was: Cells | None) -> Table:
    if not added:
        return table
    columns = [e for e in table.layout.columns if e.needed or any(e.key in row for row in added)]
    texts = ([guarded_text(shown(row.get(e.key), e, "metric")) for e in columns] for row in added)
    first = max((row.number + 1 for row in table.rows), default=FIRST_ROW)
    header = 1, [each.key for each in columns]
    typed = parse_typed(header, [*enumerate(texts, first)], _FILE, table.layout)
    if typed.faults:
        raise InputError(dict.fromkeys(replace(each, row=None) for each in typed.faults))
    rows = (Row(row.number, row.values, was=was) for row in typed.rows)
    # Sample cuts that passed for the user's own would outlast the sample's orders.
    file = table.file if table.layout is CUTS and is_sample(table) else edited_name(table)
    return replace(table, file=file, rows=(*table.rows, *rows))


def _rows_of(order: Order) -> Iterator[Cells]:
    keys = "part", "description", "quantity", "due", "release", "customer", "parent", "parent_step"
    cells = {"order": order.name, **_filled(order, *keys)}
    if not order.steps:
        # The reader adds the programs' rapids and tool changes to the handling.
        handling = max(order.handling_min - sum(cut.around_min for cut in order.cuts), 0)
        cells |= {"setup_min": order.setup_min, "handling_min": handling}
        yield cells | _filled(order, "machines") | _only_cut(order)
    for step in order.steps:
        cut = next((order.cuts[n] for n in step.cuts if order.cuts[n].index is None), None)
        for number, place in enumerate(step.places or [None]):
            own = _of_a_step(step, place) | (_of_a_cut(cut) if cut and not number else {})
            yield cells | _filled(order, "handling_min") | own


def _of_a_step(step: Step, place: Place | None) -> Cells:
    # A wait, even of nothing, marks the row as a step.
    cells = {"step": step.label, "step_name": step.name, "wait_min": step.wait_min}
    cells |= _filled(step, "wait_days", "vendor", "send_ahead")
    if not place:
        return cells
    cells |= _filled(place, "work_centre", "machines", "family") | {"setup_min": place.setup_min}
    if standard := place.standard:
        cells |= {"run_min": standard.cycle_min, **_filled(standard, "fixed_min")}
        if standard.parts_per_cycle != 1:
            cells["parts_per_cycle"] = standard.parts_per_cycle
    return cells if place.attended is None else cells | {"attended_pct": 100 * place.attended}


def _only_cut(order: Order) -> Cells:
    if not isinstance(order, PaperOrder):
        return _of_a_cut(order.cuts[0]) if order.cuts and order.cuts[0].index is None else {}
    cells: Cells = {} if order.stand_in else {"cutter": order.cutter.name}
    if rpm := order.current_rpm:
        return cells | {"cut_min": order.revolutions / rpm, "current_rpm": rpm}
    return cells | {"volume_mm3": order.revolutions * order.cutter.removal_mm3_rev}


def _of_a_cut(cut: Cut) -> Cells:
    life = {"life_parts": cut.life_min / cut.cut_min} if cut.life_min else {}
    return {"cutter": cut.cutter.name, "cut_min": cut.cut_min, "current_rpm": cut.rpm, **life}


def _own_cuts(order: Order, cuts: Table) -> Iterator[Cells]:
    """Copies of those that the table has for another order or another part."""
    rows = [row.values for row in cuts.rows]
    for cells in (rows[cut.index] for cut in order.cuts if cut.index is not None):
        copy = {**cells, "part": order.part, "order": order.name}
        if ("order" in cells or cells["part"].casefold() != order.part.casefold()) and (
            copy not in rows
        ):
            yield copy


def _filled(thing: object, *keys: str) -> Cells:
    return {key: value for key in keys if (value := getattr(thing, key))}
