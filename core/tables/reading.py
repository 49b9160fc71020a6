"""One file while it is being read: its columns, its questions, and what became of each row."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from ..errors import Fault, quoted
from .cells import is_nothing
from .headings import KNOWN, Field, Matcher, field_of
from .locate import Grid
from .questions import Interview, Question, argument
from .statuses import OVER
from .table import Column, Conventions, Row
from .unused import FileColumn

NONE = "none"
_MOST_COLUMNS = 500
_MOST_VALUES = 300
_MOST_OFFERED = 12
_MOST_ABSENT = 2000


class Reading:
    def __init__(self, grid: Grid, file: str, matcher: Matcher, given: Conventions) -> None:
        self.grid, self.file, self.matcher, self.given = grid, file, matcher, given
        self.layout, self.interview = matcher.layout, Interview(given.answers)
        self.ask = self.interview.ask
        self.fields: list[Field] = []
        """At first all that a heading may mean, the best first. In the end, those in use."""
        self.explained: set[int] = set()
        """Columns that are known not to matter, though they are not used."""
        self.is_of_steps = False
        self.faults: list[Fault] = []
        self.notes: list[str] = []
        self.checks: dict[str, None] = {}
        self.left_out: dict[str, list[int]] = defaultdict(list)
        self.absent: list[tuple[str, str, str]] = []

    def having(self, *keys: str) -> list[Field]:
        return [field for field in self.fields if field.key in keys]

    def has(self, *keys: str) -> bool:
        return bool(self.having(*keys))

    def heading(self, key: str) -> str:
        return next((field.heading for field in self.having(key)), key)

    @property
    def prefix(self) -> str:
        """By which a flag names the table."""
        return "" if self.layout.daily else f"{self.layout.name}:"

    @property
    def is_own(self) -> bool:
        """The file has Cutwise's own headings, and so means what the manual says."""
        exact = (self.layout.match(field.heading) for field in self.fields)
        return all(m and m[0].key == f.key for m, f in zip(exact, self.fields, strict=True))

    @cached_property
    def columns(self) -> list[FileColumn]:
        found, body = [], self.grid.body
        for position, heading in enumerate(self.grid.header[1][:_MOST_COLUMNS]):
            cells = dict.fromkeys(row[position] if position < len(row) else "" for _, row in body)
            values = (cell for cell in cells if cell and cell != heading and not is_nothing(cell))
            top = [*itertools.islice(values, _MOST_VALUES)]
            found.append(FileColumn(position, heading, top, "" in cells, self.given.today))
        return found

    @property
    def unused(self) -> list[FileColumn]:
        """Those that hold something, and that the user has not set aside."""
        used = {field.position for field in self.fields}
        free = (each for each in self.columns if each.position not in used)
        return [e for e in free if e.heading and e.cells and not self.matcher.is_ignored(e.heading)]

    def take(
        self, found: FileColumn | Field, key: str, size: float = 0.0, rank: int = KNOWN
    ) -> None:
        """Gives a column this meaning, in place of any other."""
        self.drop(each for each in self.fields if each.position == found.position)
        field = field_of(found.position, found.heading, self.layout[key], size, rank)
        self.fields = sorted([*self.fields, field], key=lambda each: each.rank)

    def drop(self, fields: Iterable[Field], *, explained: bool = False) -> None:
        gone = {*fields}
        self.explained |= {each.position for each in gone if explained}
        self.fields = [each for each in self.fields if each not in gone]

    def change(self, field: Field, **changes: object) -> None:
        self.fields[self.fields.index(field)] = replace(field, **changes)  # type: ignore[arg-type]

    def ask_for(
        self,
        column: Column,
        text: str,
        among: Sequence[FileColumn],
        proposal: str = "",
        none: str = "",
    ) -> bool:
        """Which column holds this. False until that is known. `none` words the answer for none."""

        def is_rival(each: FileColumn) -> bool:
            return any(f.key == column.key for f in self.matcher.candidates([each.heading]))

        offered = {each.heading: each for each in among[:_MOST_OFFERED]}
        choices = {heading: str(each) for heading, each in offered.items()}
        table = self.prefix
        flag = f"--column {argument(f'{table}{column.stem}={proposal or among[0].heading}')}"
        flag += " or another heading" * (len(among) > 1)
        flag += f", or --column {table}{column.stem}= if there is none" * bool(none)
        hint = f"Is it {' or '.join(choices.values())}?"
        choices |= {NONE: none} if none else {}
        answer = self.ask(Question(f"which {column.key}", text, choices, proposal, flag, hint=hint))
        if answer:
            self.drop(self.having(column.key))
        # A figure that is not this one may be another, unless its heading made it a rival.
        self.explained |= {
            e.position for e in among if not (answer and e.is_figures) or is_rival(e)
        }
        if answer in offered:
            self.take(offered[answer], column.key)
        return bool(answer)

    def choose(self, key: str, text: str, choices: Mapping[str, str], proposal: str = "") -> str:
        return self.ask(Question(key, text, choices, proposal))

    def leave_out(self, reason: str, rows: Iterable[Row]) -> None:
        for row in rows:
            self.left_out[reason].append(row.number)

    def note_absent(self, why: str, values: Mapping[str, object]) -> None:
        if self.layout.daily and values.get("order"):
            self.absent.append((str(values["order"]), str(values.get("part", "")), why))

    @property
    def absences(self) -> tuple[tuple[str, str, str], ...]:
        """An export may hold years of finished orders, of which only the last matter."""
        found = sorted(dict.fromkeys(self.absent), key=lambda e: e[2] not in OVER)
        return tuple(found[-_MOST_ABSENT:])

    def fault(self, row: Row, key: str, cause: str, remedy: str, setting: str = "") -> None:
        value = row.values.get(key, "")
        shown = f"{value:.10g}" if isinstance(value, float) else str(value)
        self.faults.append(
            Fault(cause, remedy, self.file, row.number, self.heading(key), shown, setting)
        )

    def about(self, row: Row) -> str:
        """A row as a question names it."""
        name = row.values.get("order") or row.values.get("part")
        return f"row {row.number}" + (f" ({quoted(name)})" if name else "")


def row_list(rows: Iterable[int]) -> str:
    numbers = sorted(rows)
    return f"row{'s' if numbers[1:] else ''} {', '.join(_ranges(numbers))}"


def _ranges(rows: list[int]) -> Iterator[str]:
    for _, run in itertools.groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
        first, *rest = (row for _, row in run)
        yield f"{first} to {rest[-1]}" if rest else str(first)
