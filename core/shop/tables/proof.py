"""What can be told of a file only beside the shop's other tables."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ...errors import Fault, InputError, samples
from ...tables.questions import Interview, Question
from ...tables.reading import row_list
from ...tables.samples import is_sample
from ...tables.table import Layout, Table
from ..book import Book
from .book import assemble_shop
from .cuts import part_among
from .layouts import ORDERS, PARTS
from .machines import MACHINES
from .routings import ROUTINGS
from .tooling import CUTS, CUTTERS

Tables = Mapping[Layout, Table]
_NAMES = {PARTS: "part", ROUTINGS: "part", CUTS: "part", CUTTERS: "cutter", MACHINES: "machine"}


def proved(table: Table, book: Book) -> Table:
    """The table, with a fault or a question if the book's steps lack their times."""
    steps = [(order, step) for order in book.orders for step in order.steps if step.quantity]
    if table.layout not in (ORDERS, ROUTINGS) or not steps:
        return table
    # A book whose last open steps are all outside is no sign of a misreading.
    more_to_do = any(step.places for _, step in steps) or len(steps) > len(book.orders)
    timed = any(step.takes_a_machine for _, step in steps) or not all(o.steps for o in book.orders)
    if more_to_do and not timed:
        cause = "No open step takes any time on a machine, so the file is misread."
        remedy = "Say which columns hold the work centre and the run."
        fault = Fault(cause, remedy, table.file, setting="columns")
        return replace(table, faults=(*table.faults, fault))
    untimed = [
        f"{order.name}, step {step.label}"
        for order, step in steps
        if step.places and step.places[0].run_min is None and not (step.cuts or any(step.waits))
    ]
    if not untimed:
        return table
    interview, given = Interview(table.source.given.answers), table.source.given
    text = f"Some steps have neither a run time nor cuts: {samples(untimed)}."
    interview.ask(Question("untimed steps", text, {"none": "They take no run time"}, "none"))
    return replace(
        table,
        faults=(*table.faults, *interview.faults(table.file, accepting=given.accept)),
        source=replace(
            table.source, questions=(*table.source.questions, *interview.asked.values())
        ),
    )


def without_unused_faults(tables: Tables) -> Tables:
    """A row that no order needs never blocks the others. It is left out, with a note."""
    try:
        assemble_shop(tables)
    except InputError as error:
        faults = [*error.faults, *(each for table in tables.values() for each in table.faults)]
    else:
        return tables
    kept = dict(tables)
    for layout, key in _NAMES.items():
        if not tables[ORDERS].faults and (layout is CUTTERS or not is_sample(tables[ORDERS])):
            kept[layout] = _without(kept, layout, key, faults)
    return kept


def _without(tables: Tables, layout: Layout, key: str, faults: list[Fault]) -> Table:
    table = tables[layout]
    wrong = {e.row for e in faults if e.file == table.file and not (e.setting or e.awaited)}
    if not (bad := [row for row in table.rows if row.number in wrong and key in row.values]):
        return table
    names = {str(row.values[key]).casefold() for row in bad} - {*_needed(tables, layout)}
    gone = {row.number for row in table.rows if str(row.values.get(key)).casefold() in names}
    if not gone or len(gone) == len(table.rows):
        return table
    called = samples(row.values[key] for row in bad if row.number in gone)
    reason = f"unreadable, and needed by no order ({called})"
    return replace(
        table,
        rows=tuple(row for row in table.rows if row.number not in gone),
        faults=tuple(each for each in table.faults if each.row not in gone),
        notes=(*table.notes, f"Left out as {reason}: {row_list(gone)}."),
        source=replace(table.source, left_out={**table.source.left_out, reason: sorted(gone)}),
    )


def _needed(tables: Tables, layout: Layout) -> Iterator[str]:
    """The names in this table that the orders rest on, in lower case."""

    def cells(key: str, *layouts: Layout) -> set[str]:
        found = (row.values.get(key, ()) for each in layouts for row in tables[each].rows)
        return {n.casefold() for e in found for n in (e if isinstance(e, tuple) else [str(e)])}

    if layout is CUTTERS:
        yield from cells("cutter", ORDERS, PARTS, CUTS)
    elif layout is MACHINES:
        places = cells("work_centre", ORDERS, ROUTINGS)
        named = places | cells("machines", ORDERS, PARTS, ROUTINGS)
        for values in (row.values for row in tables[MACHINES].rows):
            called = f"{values.get('machine')}|{values.get('work_centre')}".casefold()
            if not places or any(name in called for name in named):
                yield str(values.get("machine")).casefold()
    else:
        orders, own = cells("order", ORDERS), cells("part", layout)
        yield from filter(None, (part_among(each, own) for each in cells("part", ORDERS) | orders))
        rows = (row.values for row in tables[layout].rows if "part" in row.values)
        yield from (e["part"].casefold() for e in rows if e.get("order", "").casefold() in orders)
