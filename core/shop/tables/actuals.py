"""The actuals table: labour tickets, with the estimated and the actual time of each step."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ...errors import Doubt, counted, samples
from ...tables.headings import Matcher, hints_at
from ...tables.reading import row_list
from ...tables.table import Column, Layout, Row, Table, notes_or_raise
from ...units import TIME
from ..book import Book
from ..fleet import fleet_for
from ..machine import bare_name
from ..tickets import KINDS, Findings, Ticket, findings_from
from .bookings import NOTHING_BOOKED, Bookings, is_over
from .layouts import ORDERS
from .routings import ROUTINGS
from .ticket_headings import has_a_pair, says_booked, ticket_time
from .words import ORDER_HEADINGS, STEP_HEADINGS, TICKET_HEADINGS

Tables = Mapping[Layout, Table]
_MOST_MIN = 1e7
_LEAST_MIN = 1e-3
_MOST_NAMED = 12
_MOSTLY = 0.7
"""Of a ticket file's steps are through. An order book has more that are still to do."""


def _estimated(stem: str, label: str) -> Column:
    return Column(f"est_{stem}", label, "For the whole step.", dimension=TIME, most=_MOST_MIN)


def _actual(stem: str, label: str, help: str = "For the whole step.") -> Column:
    # A booking is corrected by a negative one.
    return Column(stem, label, help, dimension=TIME, least=-_MOST_MIN, most=_MOST_MIN)


def _parts(stem: str, label: str) -> Column:
    return Column(stem, label, "It tells whether the step is finished.", least=-1e9)


ACTUALS = Layout(
    "actuals",
    (
        Column("work_centre", "Work centre", "Or one of its machines.", "text", needed=True),
        _estimated("setup", "Estimated set-up"),
        _actual("setup", "Actual set-up"),
        _estimated("run", "Estimated run"),
        _actual("run", "Actual run"),
        Column("order", "Order", "With the step, it tells the bookings of one step.", "text"),
        Column("part", "Part", "For the list of standards that are off.", "text"),
        Column("step", "Step", "Its number.", "text"),
        Column("date", "Date", "It changes no figure.", "text", shown_only=True),
        Column("unfinished", "Unfinished", "yes: its run does not count.", "yes_no", rare=True),
    ),
    (
        _estimated("whole", "Estimated set-up and run"),
        _actual("whole", "Actual set-up and run"),
        _actual("labour", "Hours of a booking", "Its kind tells set-up from run."),
        Column("labour_kind", "Kind of booking", "Set-up or production.", "text"),
        _actual("left", "Time left", "Of a step that is not finished."),
        Column("done_pct", "Percent done", "Of the step.", most=1e4),
        Column("status", "Step's status", "Or a tick for a finished step.", "text"),
        _parts("quantity", "Step's quantity"),
        _parts("quantity_done", "Parts made"),
        _parts("quantity_lost", "Parts scrapped"),
        Column("assembly", "Assembly", "It tells an order's steps apart.", "text"),
    ),
    Bookings,
    {"part": ORDER_HEADINGS["part"]}
    | {key: STEP_HEADINGS[key] for key in ("work_centre", "step", "assembly", "done_pct")}
    | TICKET_HEADINGS,
    ticket_time,
    starts_empty=True,
    added_later=True,
    ordered=False,
    rows_repeat=True,
)


def is_of_tickets(table: Table) -> bool:
    """Whether a file that was read as actuals is meant so. An order book may have hours too."""
    if not has_a_pair(table.headings):
        return False
    if not any(map(_may_be_an_orders_quantity, table.source.headings)):
        return True
    times = [heading for key, heading in table.headings.items() if key.endswith("_min")]
    if not (all(map(ACTUALS.match, times)) or any(map(says_booked, times))):
        return False
    untouched = len(table.source.left_out.get(NOTHING_BOOKED, ()))
    through = [row for row in table.rows if row.sound and _seems_through(row)]
    return len(through) > _MOSTLY * (len(table.rows) + untouched)


def _may_be_an_orders_quantity(heading: str) -> bool:
    keys = [each.key for each in Matcher(ORDERS, {}, {}).candidates([heading])]
    return "quantity" in keys if keys else hints_at(heading, ORDERS, ORDERS["quantity"])


def _seems_through(row: Row) -> bool:
    estimate, actual = (sum(row.values.get(f"{e}{k}_min", 0) for k in KINDS) for e in ("est_", ""))
    return bool(2 * actual > estimate and not row.values.get("unfinished"))


def with_open_steps_marked(tables: Tables) -> Table:
    """The actuals, in which a step that the orders still have open is unfinished."""
    table, still_open = tables[ACTUALS], set[object]()
    for row in (*tables[ORDERS].rows, *tables[ROUTINGS].rows) if table.rows else ():
        if not is_over(str(row.values.get("step_status", row.values.get("status", "")))):
            still_open |= {_step_named(row, "step"), _step_named(row, "work_centre")}
    still_open.discard(None)
    rows = tuple(
        replace(row, values=row.values | {"unfinished": True})
        if _step_named(row, "step" if "step" in row.values else "work_centre") in still_open
        else row
        for row in table.rows
    )
    return table if rows == table.rows else replace(table, rows=rows)


def with_marks_kept(tables: Tables) -> Tables:
    """Once the orders have moved on, a ticket from the middle of a step would read as fast."""
    return {**tables, ACTUALS: with_open_steps_marked(tables)}


def _step_named(row: Row, key: str) -> object:
    if not row.values.keys() >= {"order", key}:
        return None
    return key, row.values["order"].casefold(), bare_name(row.values[key].lstrip("0"))


def tickets_in(tables: Tables) -> Iterator[Ticket]:
    """A time of 0 says nothing: that set-up was shared, say, or was not booked."""
    for row in with_open_steps_marked(tables).rows:
        values = row.values
        # The set-up of an unfinished step is over once its run has begun.
        kinds = KINDS[: bool(values.get("run_min"))] if values.get("unfinished") else KINDS
        for kind in kinds:
            times = values.get(f"est_{kind}_min", 0), values.get(f"{kind}_min", 0)
            if min(times) > _LEAST_MIN:
                names = values.get("part", ""), values.get("step", "")
                yield Ticket(row.number, values["work_centre"], kind, *times, *names)


def findings_in(tables: Tables, book: Book) -> Findings:
    machines = fleet_for(book, book.machines, 0, adding=True).machines
    return findings_from(tickets_in(tables), machines)


def with_what_tickets_say(book: Book, tables: Tables) -> Book:
    """Raises InputError with the table's faults."""
    table = tables[ACTUALS]
    notes = [*notes_or_raise([table], [])]
    if not (table.rows or table.source.rows):
        return book
    found = findings_in(tables, book)
    unknown = samples(dict.fromkeys(each.work_centre for each in found.unknown), _MOST_NAMED)
    if not found.estimates:
        why = f"the shop has none of their work centres: {unknown}"
        why = why if unknown else "no finished step has both an estimate and an actual time"
        notes.append(Doubt(f"{table.file}: The tickets are not used, as {why}."))
    elif unknown:
        notes.append(f"{table.file}: Not used, as the shop has no such work centre: {unknown}.")
    if wild := sorted({each.row for each in found.wild}):
        rows = row_list(wild[:_MOST_NAMED]) + " and more" * bool(wild[_MOST_NAMED:])
        notes.append(f"{table.file}: Not counted, as far from the centre's other times: {rows}.")
    if count := sum(bool(r.values.get("unfinished")) for r in with_open_steps_marked(tables).rows):
        notes.append(
            f"{table.file}: The run of {counted(count, 'unfinished step')} is not counted."
        )
    return replace(book, estimates=found.estimates, notes=(*book.notes, *notes))
