"""What the cells say of the columns that no heading has settled."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from ..errors import Doubt, Fault, quoted, samples
from . import dates, numbers
from .headings import MISSING, Field, Matcher
from .statuses import status_in
from .table import Column, Known
from .text import TextRow
from .unit_words import minutes_in, unit_in
from .words import folded, has

_ROWS_LOOKED_AT = 300
_MOST_COLUMNS = 500
_MOST_OFFERED = 6
_NO_DEADLINE = re.compile(
    has(
        r"""\w*start\w*, begin\w*, debut, inicio, inizio, scheduled, creat\w+, cree\w*, creac\w+,
        creaz\w+, erstell\w*, angelegt, erfass\w*, aangemaakt, aanmaak\w*, modif\w+, updated?,
        changed, geandert, receiv\w+, posting, posted, entered, entry, issued?, opened, release\w*,
        actual, last, printed, booked, (order|po|so|job|document|doc|invoice|transaction) date,
        ordered, purchas\w+, (auftrags|bestell|beleg|order)datum,
        (date|fecha|data) (de |del |d )?(commande|pedido|ordine)"""
    )
)
_JUST_A_DATE = re.compile(r"date|datum|fecha|data")
_LIMIT = re.compile(
    r"^min\b|"
    + has(
        r"""max\w*, \w+max, minim\w+, limit\w*, lowest, highest, top, rpm, kw, hp, \w*drehzahl,
        \w*grenz\w+, hochst\w*, \w*toerental, giri"""
    )
)
_A_NUMBER = re.compile(r"[$€£]? ?\d[\d.,' ]*[^\d]{0,8}")


@dataclass
class Unused:
    heading: str
    cells: list[str]
    """Those that are filled, near the top."""
    today: date

    def __str__(self) -> str:
        return f"{quoted(self.heading)} ({samples(self.cells, 2)})"

    def says(self, pattern: str | re.Pattern[str]) -> bool:
        return bool(pattern and re.match(pattern, folded(self.heading)))

    def mostly(self, test: Callable[[str], object], share: float = 0.7) -> bool:
        return sum(bool(test(cell)) for cell in self.cells) >= share * len(self.cells)

    @cached_property
    def days(self) -> list[list[date]]:
        """Each cell's readings that are near today, if this is a column of dates."""
        cells = [
            each
            for each in self.cells
            if not (dates.is_placeholder(each) or dates.is_at_once(each))
        ]
        read = ([*dates.readings(cell).values()] for cell in cells)
        near = [[dates.day_of(d) for d in each if dates.is_near(d, self.today)] for each in read]
        return [*filter(None, near)] if sum(map(bool, near)) >= 0.6 * len(cells) else []

    @cached_property
    def has_dates(self) -> bool:
        """Order numbers and prices can pass for Excel's day numbers."""
        return bool(self.days) and not self.mostly(numbers.readings)

    @property
    def lies_ahead(self) -> bool:
        return 2 * sum(max(each) >= self.today for each in self.days) >= len(self.days)

    def suits(self, column: Column) -> bool:
        if column.kind == "date":
            return bool(self.days)
        if column.numeric:
            return not self.has_dates and self.mostly(
                lambda c: _A_NUMBER.fullmatch(c) or minutes_in(c)
            )
        return not self.has_dates


class Clues:
    """`inferred` are the columns that they settle. What stays open is a doubt or a question."""

    def __init__(
        self, matcher: Matcher, header: TextRow, body: Sequence[TextRow], today: date, known: Known
    ) -> None:
        self.inferred: dict[Column, str] = {}
        self.notes: list[str] = []
        self.questions: list[Fault] = []
        self._body, self._today = body[:_ROWS_LOOKED_AT], today
        fields = matcher.match(header, "")[0]
        used, self._found = {f.position for f in fields}, {f.column: f for f in fields}
        columns = (
            self._column(*each)
            for each in enumerate(header[1][:_MOST_COLUMNS])
            if each[0] not in used
        )
        self._unused = [each for each in columns if each.heading and each.cells]
        self._open = [each for each in matcher.layout.readable if each not in matcher.settled]
        for column in (each for each in self._open if each.key in known):
            self._by_names(column, known)
        for field in (
            f for f in fields if f.column.needed and f.is_guessed and not f.column.numeric
        ):
            self._without_gaps(
                field, [f for f in matcher.candidates(header[1]) if f.column is field.column]
            )
        stems = {column.stem for column in self._found}
        for column in self._open:
            if column.clue and column.stem not in stems and column not in self.inferred:
                (self._by_dates if column.kind == "date" else self._by_heading)(column)
        self.notes += self._suspects()

    def with_candidates(self, fault: Fault, column: Column | None) -> Fault:
        """A missing column becomes a question, if some other could be it."""
        fitting = [each for each in self._unused if column and each.suits(column)][:_MOST_OFFERED]
        if fault.cause != MISSING or not fitting:
            return fault
        remedy = f"Is it {' or '.join(map(str, fitting))}? If not, add it."
        return replace(fault, remedy=remedy, choices=tuple(each.heading for each in fitting))

    def _column(self, position: int, heading: str) -> Unused:
        cells = (row[position] for _, row in self._body if position < len(row))
        return Unused(heading, [*filter(None, cells)], self._today)

    def _take(self, column: Column, found: Unused, why: str = "") -> None:
        self.inferred[column] = found.heading
        self._unused.remove(found)
        if why:
            words = f"{found} is taken as the {column.label.lower()} column, as {why}."
            self.notes.append(Doubt(words, "columns"))

    def _by_names(self, column: Column, known: Known) -> None:
        def hits(each: Unused) -> int:
            return sum(cell in known[column.key] for cell in each.cells)

        now: Field | None = self._found.get(column)
        if now and (not now.is_guessed or hits(self._column(now.position, now.heading))):
            return
        best = max(self._unused, key=hits, default=None)
        if best and 2 * hits(best) >= len(best.cells):
            sure = not now and not best.mostly(numbers.readings)
            self._take(column, best, "" if sure else "another table has its values")

    def _without_gaps(self, now: Field, rivals: list[Field]) -> None:
        """A work order for stock has no sales order, but it has a number of its own."""
        own = [
            f for f in self._found.values() if f.column.kind == "date" or f.column.key == "status"
        ]
        rows = [cells for _, cells in self._body if own and all(f.text(cells) for f in own)]
        for rival in () if all(map(now.text, rows)) else rivals:
            unused = [each for each in self._unused if each.heading == rival.heading]
            if unused and len({*map(rival.text, rows)} - {""}) == len(rows):
                self._take(now.column, unused[0])
                return

    def _by_heading(self, column: Column) -> None:
        named = [each for each in self._unused if each.says(column.clue) and each.suits(column)]
        if len(named) == 1 and (
            not column.dimension or unit_in(named[0].heading, column.dimension)
        ):
            self._take(column, named[0])
        elif column.key == "status":
            for each in [e for e in self._unused if e.mostly(lambda c: status_in(c) != "unknown")][
                :1
            ]:
                self._take(column, each, "its values are statuses")

    def _by_dates(self, column: Column) -> None:
        likely = [each for each in self._unused if not each.says(_NO_DEADLINE)]
        named = [each for each in likely if each.says(column.clue) and each.days]
        ahead = [each for each in likely if each.has_dates and each.lies_ahead]
        if len(named or ahead) == 1:
            self._take(column, (named or ahead)[0], "" if named else "its dates are near today")
        elif offered := (named or ahead or [e for e in self._unused if e.has_dates])[
            :_MOST_OFFERED
        ]:
            cause = f"No column was read as the {column.label.lower()} date."
            remedy = f"Is it {' or '.join(map(str, offered))}?"
            choices = tuple(each.heading for each in offered)
            self.questions.append(
                Fault(cause, remedy, column=column.key, setting="columns", choices=choices)
            )
            self.notes.append(Doubt(f"{cause} {remedy}", "columns"))
            self._unused = [each for each in self._unused if each not in offered]

    def _suspects(self) -> Iterator[Doubt]:
        taken = self._found.keys() | self.inferred.keys()
        lacking = [each for each in self._open if each.clue and each.numeric and each not in taken]
        dated, limits = [], []
        for each in self._unused:
            if each.has_dates and not (
                each.says(_NO_DEADLINE) or _JUST_A_DATE.fullmatch(folded(each.heading))
            ):
                dated.append(each)
            elif each.mostly(_A_NUMBER.fullmatch) and (
                each.says(_LIMIT) or any(each.says(c.clue) and not c.needed for c in lacking)
            ):
                limits.append(each)
        for found, what in ((dated, "holds dates"), (limits, "looks like a limit or a rate")):
            if found:
                listed = ", ".join(map(str, found[:_MOST_OFFERED]))
                yield Doubt(f"Not used, though it {what}: {listed}.", "columns")
