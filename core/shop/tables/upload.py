"""Fitting an order book's other tables to one that was just uploaded."""

from collections.abc import Mapping
from dataclasses import replace

from ...errors import some_of
from ...tables.samples import edited_name, is_sample, sample_table
from ...tables.table import FIRST_ROW, Layout, Row, Table
from ..assemblies import children_of
from ..book import Book
from .book import OWN_CUT
from .cuts import CutList, is_placeholder, part_among
from .deliveries import DELIVERIES
from .layouts import ORDERS, PARTS
from .machines import MACHINES
from .people import PEOPLE
from .routed import Routings
from .routings import ROUTINGS
from .steps import is_finished_sub_job
from .tooling import CUTS, CUTTERS

_OF_THE_SAMPLE = CUTS, CUTTERS, ROUTINGS, MACHINES, PEOPLE, DELIVERIES
_GO_FOR = {
    ORDERS: _OF_THE_SAMPLE,
    MACHINES: (PEOPLE, DELIVERIES),
    CUTS: (CUTS, CUTTERS),
    CUTTERS: (CUTS, CUTTERS),
}
"""The samples that go when the user uploads a table of their own."""
_FEWEST_DROPPED = 3
"""A shop with a handful of orders may well finish most of them in a day."""

Tables = Mapping[Layout, Table]


def make_room(tables: Tables, uploaded: Layout) -> Tables:
    """The samples go, unless the upload is their own template. They are no user's tools."""
    fitted = dict(tables)
    if uploaded in _GO_FOR and not _is_template(tables[uploaded]):
        for layout in _GO_FOR[uploaded]:
            # An edited sample stays, as it holds the user's own work.
            if is_sample(table := tables[layout]):
                fitted[layout] = Table(layout)
            elif layout in (PEOPLE, DELIVERIES) and is_sample(table, edited=True):
                fitted[layout] = _without_the_samples(table)
    elif uploaded is ORDERS:
        own_machines = tables[MACHINES].rows and not _is_template(tables[MACHINES])
        for layout in _OF_THE_SAMPLE:
            empty = all(map(is_placeholder, tables[layout].rows))
            if empty and not (own_machines and layout in _GO_FOR[MACHINES]):
                fitted[layout] = sample_table(layout)
    if not is_sample(tables[ORDERS], edited=True):
        fitted[CUTS] = _asking_for_missing_cuts(fitted)
    return fitted


def orders_dropped(book: Book, tables: Tables, new: Book | None) -> str:
    """An export of one customer, or one that is cut off, would pass for a day's shipments."""
    orders = tables[ORDERS]
    if orders.faults or is_sample(Table(ORDERS, book.file), edited=True):
        return ""
    staying = {each.name for each in new.orders} if new else _names(orders, "order")
    staying = {name.casefold() for name in staying}
    inner = set().union(*children_of(book.orders).values())
    names = dict.fromkeys(each.name for n, each in enumerate(book.orders) if n not in inner)
    gone = [name for name in names if name.casefold() not in staying]
    if len(gone) < _FEWEST_DROPPED or 2 * len(gone) <= len(names):
        return ""
    return f"{len(gone):,} of your {len(names):,} open orders would go: {some_of(gone, 12)}."


def _names(table: Table, key: str) -> set[str]:
    return {row.values.get(key, "") for row in table.rows}


def _without_the_samples(table: Table) -> Table:
    """Made-up people and dates would hold up real work, so only the rows that were added stay."""
    key = table.layout.columns[0].key
    made_up = _names(sample_table(table.layout), key)
    rows = tuple(row for row in table.rows if row.values.get(key) not in made_up)
    file, numbers = edited_name(Table(table.layout)), {row.number for row in rows}
    faults = tuple(replace(each, file=file) for each in table.faults if each.row in numbers)
    return replace(table, file=file, rows=rows, faults=faults)


def _is_template(table: Table) -> bool:
    """By its names. A list of tools may have more than the sample's."""
    of_tools = table.layout in (CUTS, CUTTERS)
    key = "cutter" if of_tools else table.layout.columns[0].key
    names, made_up = _names(table, key), _names(sample_table(table.layout), key)
    return names >= made_up if of_tools else names == made_up


def _asking_for_missing_cuts(tables: Tables) -> Table:
    """The cuts table, with an empty row for each part whose cut no table describes."""
    cuts = tables[CUTS]
    filled = replace(cuts, rows=tuple(row for row in cuts.rows if not is_placeholder(row)))
    described, missing = CutList(filled, {}), {}
    parts = {
        r.values.get("part", "").casefold() for r in tables[PARTS].rows if OWN_CUT & r.values.keys()
    }
    routings = Routings(tables[ORDERS], tables[ROUTINGS], [])
    plain = (rows[0] for rows, own in routings.grouped if not (own or routings.rows_for(rows[0])))
    for values in (
        row.values for row in plain if "part" in row.values and not is_finished_sub_job(row)
    ):
        known = OWN_CUT & values.keys() or part_among(values["part"], parts)
        if not known and described.of(values) is None:
            missing[values["part"].casefold()] = {"part": values["part"]}
    gone = {row.number for row in cuts.rows if is_placeholder(row)}
    first = max((row.number for row in filled.rows), default=FIRST_ROW - 1) + 1
    added = (Row(number, values) for number, values in enumerate(missing.values(), first))
    faults = tuple(fault for fault in cuts.faults if fault.row not in gone)
    return replace(filled, file=cuts.file or "Cuts", rows=(*filled.rows, *added), faults=faults)
