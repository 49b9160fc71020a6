"""How far a step has got, and the ways of saying so that the plan would not see."""

import re
from collections.abc import Iterator, Sequence

from ...errors import Doubt, quoted, samples
from ...tables.dates import is_placeholder
from ...tables.headings import Field
from ...tables.sifting import row_list
from ...tables.statuses import is_ticked, status_in
from ...tables.table import Table
from ...tables.text import TextRow
from ...tables.words import NO, folded, has

_STEP_DONE = re.compile(r"c|confirmed in full|skipped|.*\b(CNF|RÜCK)\b.*", re.IGNORECASE)
_AMOUNTS = {"step_quantity_done", "quantity_done", "run_left_min"}
_MARKS = {"status", "step_status", "step_closed", "step_ticked"}
_PROGRESS = re.compile(
    has("act, actual, booked, clocked, worked, ist")
    + has(r"start\w*, end, finish\w*, hrs, hours, time, min, run, prod, zeit, ende")
    + "|"
    + has("pct, percent, percentage")
    + has(r"done, complet\w*, finished")
    + "|"
    + has("progress, fortschritt, avancement")
)
_OPEN = "", "O", "o"
_LACKING = re.compile(
    has(r"a?wait\w*, no, short\w*, missing") + has(r"materials?, components?, tool\w*, drawings?")
)
_NOTHING = re.compile(r"[0.,: %-]*")


def is_begun(status: str) -> bool:
    return status.casefold() == "s" or status_in(status) == "begun"


def is_done(status: str) -> bool:
    """Of a step."""
    return status_in(status) in ("finished", "cancelled") or bool(_STEP_DONE.fullmatch(status))


def says_done(text: str) -> bool:
    return is_ticked(text) or is_done(text)


def progress_doubts(
    table: Table, fields: Sequence[Field], body: Sequence[TextRow]
) -> Iterator[Doubt]:
    for field in (each for each in fields if each.column.key == "step_closed"):
        texts = dict.fromkeys(field.text(cells) for _, cells in body)
        if unclear := [text for text in texts if _is_unclear(text)]:
            yield Doubt(f"Under {quoted(field.heading)}, taken as not done: {samples(unclear)}.")
    yield from _status_doubts(table, fields, body)
    if any(field.column.key in _AMOUNTS for field in fields):
        return
    used, marks = {f.position for f in fields}, [f for f in fields if f.column.key in _MARKS]
    rows = [cells for _, cells in body if not any(says_done(f.text(cells)) for f in marks)]
    unread = [
        heading
        for position, heading in enumerate(table.source.headings)
        if position not in used
        and _PROGRESS.match(folded(heading.replace("%", " pct ")))
        and any(_says_something(cells[position]) for cells in rows if cells[position:])
    ]
    if unread:
        yield Doubt(
            f"Steps are planned in full, though some seem to have begun: see {samples(unread)}. "
            "Give each step's quantity done."
        )


def _status_doubts(
    table: Table, fields: Sequence[Field], body: Sequence[TextRow]
) -> Iterator[Doubt]:
    """In a table of orders, `status` is the order's own."""
    key = "step_status" if table.layout.name == "orders" else "status"
    found = [(n, f.text(cells)) for f in fields if f.column.key == key for n, cells in body]
    if held := [number for number, text in found if _is_held(text)]:
        yield Doubt(
            f"Planned as if it could run, though its status says that it cannot: {row_list(held)}. "
            "Give its order a release date."
        )
    texts = (text for _, text in found if not (is_begun(text) or is_done(text) or _is_held(text)))
    if unknown := [each for each in texts if status_in(each) == "unknown" and each not in _OPEN]:
        yield Doubt(f"Statuses of steps that are not known, and taken as open: {samples(unknown)}.")


def _is_held(status: str) -> bool:
    return status_in(status) == "held" or bool(_LACKING.match(folded(status)))


def _says_something(text: str) -> bool:
    return not (_NOTHING.fullmatch(text) or is_placeholder(text) or text.casefold() in NO)


def _is_unclear(text: str) -> bool:
    known = says_done(text) or status_in(text) == "open"
    return _says_something(text) and not known
