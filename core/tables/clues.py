"""What the cells say of the columns that no heading has settled."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from ..errors import Doubt, Fault
from . import numbers
from .headings import MISSING, Field, Matcher
from .misgivings import Misgivings
from .statuses import status_in
from .table import Column, Known
from .text import TextRow
from .unit_words import unit_in
from .unused import NO_DEADLINE, Unused

_ROWS_LOOKED_AT = 300
_MOST_COLUMNS = 500
_MOST_OFFERED = 6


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
        taken = self._found.keys()
        lacking = [c for c in self._open if c.clue and c.numeric and not (c.needed or c in taken)]
        self.notes += Misgivings(self._found, lacking, self._body).about(self._unused)

    def with_candidates(self, fault: Fault, column: Column | None) -> Fault:
        """A missing column becomes a question, if some other could be it."""
        fitting = [each for each in self._unused if column and each.suits(column)][:_MOST_OFFERED]
        if fault.cause != MISSING or not fitting:
            return fault
        remedy = f"Is it {' or '.join(map(str, fitting))}? If not, add it."
        return replace(fault, remedy=remedy, choices=tuple(each.heading for each in fitting))

    def _column(self, position: int, heading: str) -> Unused:
        cells = (row[position] for _, row in self._body if position < len(row))
        filled = [*filter(None, cells)]
        return Unused(heading, filled, self._today, position, len(self._body) - len(filled))

    def _take(self, column: Column, found: Unused, why: str = "") -> None:
        self.inferred[column] = found.heading
        self._found[column] = Field(found.position, found.heading, column, 1.0)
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
        likely = [each for each in self._unused if not each.says(NO_DEADLINE)]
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
