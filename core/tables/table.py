"""What a table is: its columns, and its rows of typed values in metric units."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from ..errors import Fault, InputError, reworded
from ..units import TIME, Dimension, System, titled
from . import dates
from .dates import DateOrder
from .numbers import Decimal
from .questions import Question
from .text import TextRow

if TYPE_CHECKING:
    from .answers import Answers
    from .rules import RowRules

FIRST_ROW = 2
"""Rows count as in a spreadsheet, where the headings are row 1."""

Durations = Literal["h:mm", "m:ss"]
Kind = Literal["text", "number", "whole", "date", "names", "rpm_list", "yes_no"]


@dataclass(frozen=True)
class Column:
    stem: str
    label: str
    help: str
    kind: Kind = "number"
    dimension: Dimension | None = None
    needed: bool = False
    least: float = 0.0
    most: float = 1e9
    aliases: tuple[str, ...] = ()
    """Other stems, which take a unit as the stem does."""
    money: bool = False
    most_entries: int = 200
    """In a list of speeds."""
    seldom: bool = False
    """An editor or a template shows it only if a row fills such a one."""
    rare: bool = False
    """They show it only if a row fills this one."""
    several: bool = False
    """A file may have several such columns, and the value is the tuple of their cells."""
    shown_only: bool = False
    """It changes no figure, so the first of several such columns will do."""

    @cached_property
    def key(self) -> str:
        if self.dimension and self.dimension.stored_suffix:
            return f"{self.stem}_{self.dimension.stored_suffix}"
        return self.heading("metric")

    @property
    def numeric(self) -> bool:
        return self.kind in ("number", "whole")

    def heading(self, system: System) -> str:
        return f"{self.stem}_{self.dimension.unit(system).suffix}" if self.dimension else self.stem

    def title(self, system: System, currency: str = "") -> str:
        return titled(self.label, self.dimension, system, currency if self.money else "")

    def unit_size(self, system: System) -> float:
        return self.dimension.unit(system).size if self.dimension else 1.0


@dataclass(frozen=True, eq=False)
class Layout:
    name: str
    columns: tuple[Column, ...]
    extras: tuple[Column, ...] = ()
    """Read from an export for the `rules`, and then dropped."""
    rules: "type[RowRules] | None" = None
    words: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """What files call each column, by its key. See `headings`."""
    grammar: Callable[[str], tuple[str, float] | None] = lambda heading: None
    """For a heading that no list has: its column's key, and its unit's size or 0."""
    starts_empty: bool = False
    """The sample scenario does without it, and its sample is only a template."""
    added_later: bool = False
    """The first scenario format lacked it. A file without it gets no rows, never the sample's."""
    ordered: bool = True
    """Whether the order of its rows can change a result."""
    rows_repeat: bool = False
    """As measurements do. In any other table, a row that stands twice is a doubt."""
    daily: bool = False
    """A new file of it is a new day's work, whose plan is compared with the last."""

    @property
    def readable(self) -> tuple[Column, ...]:
        return *self.columns, *self.extras

    @property
    def file_stem(self) -> str:
        return self.name.replace(" ", "_")

    def __getitem__(self, key: str) -> Column:
        return next(column for column in self.readable if column.key == key)

    def match(self, heading: str) -> tuple[Column, float] | None:
        """The column a heading names, and the size of the heading's unit."""
        return self._headings.get(plain(heading))

    @cached_property
    def _headings(self) -> dict[str, tuple[Column, float]]:
        known = {}
        for column in self.readable:
            sizes = column.dimension.sizes if column.dimension else {"": 1.0}
            timed = [f"{column.stem}_time"] if column.dimension is TIME else []
            for stem in (column.stem, plain(column.label), *column.aliases, *timed):
                for suffix, size in sizes.items():
                    known[f"{stem}_{suffix}".rstrip("_")] = column, size
        return known


def plain(heading: str) -> str:
    """`Volume (mm³)` becomes `volume_mm3`."""
    heading = unicodedata.normalize("NFKC", heading[:200]).casefold().replace("μ", "u")
    return re.sub(r"[\W_]+", "_", heading.replace("^", "")).strip("_")


@dataclass(frozen=True)
class Row:
    number: int
    values: dict[str, Any]
    """By column key. Blank cells are absent, and a cell that could not be read keeps its text."""
    sound: bool = True
    was: Mapping[str, Any] | None = None
    """What its file said, if it has been corrected since. That is nothing for an added row."""


@dataclass(frozen=True)
class Conventions:
    """The user's answers for files that read two ways."""

    decimal: Decimal | None = None
    date_order: DateOrder | None = None
    encoding: str | None = None
    sheets: Mapping[str, str] = field(default_factory=dict)
    """By the table's name."""
    columns: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """By the table's name, then by a heading that Cutwise knows: the file's heading, or ""."""
    durations: Durations | None = None
    time_zone: str | None = None
    skip_hidden: bool = False
    skip_rows: Mapping[str, Collection[int]] = field(default_factory=dict)
    """By the table's name."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """By the keys of questions."""
    accept: bool = False
    """A question that has a proposal needs no answer."""
    saved: Mapping[str, "Answers"] = field(default_factory=dict)
    """Those given for earlier files. See `answers`."""
    today: date = field(default_factory=lambda: dates.today())
    """The day that due dates should be near."""


@dataclass(frozen=True)
class Source:
    """How a file was read, so that the user can check that and have it read another way."""

    headings: tuple[str, ...] = ()
    meanings: Mapping[str, Column] = field(default_factory=dict)
    """By the headings that are used."""
    sample: tuple[TextRow, ...] = ()
    filled: tuple[str, ...] = ()
    """The headings with anything below them."""
    is_own: bool = True
    """Cutwise's own layout, in which nothing is guessed."""
    sheets: tuple[str, ...] = ()
    sheet: str = ""
    code_page: str = ""
    rows: int = 0
    """Below the headings. Each is in the table, or under `left_out` with its reason."""
    left_out: Mapping[str, Sequence[int]] = field(default_factory=dict)
    questions: tuple[Question, ...] = ()
    proved: Mapping[str, str] = field(default_factory=dict)
    checks: tuple[str, ...] = ()
    """What the reading was proved against."""
    given: Conventions = field(default_factory=Conventions, compare=False)
    """With the saved answers that fitted."""
    gone: tuple[TextRow, ...] = ()
    """The first rows that were left out."""


@dataclass(frozen=True)
class Table:
    layout: Layout
    file: str = ""
    rows: tuple[Row, ...] = ()
    faults: tuple[Fault, ...] = ()
    notes: tuple[str, ...] = ()
    headings: Mapping[str, str] = field(default_factory=dict)
    """The file's own heading for each column key."""
    header_sound: bool = True
    source: Source = field(default_factory=Source)
    unplanned: tuple[tuple[str, str, str], ...] = ()
    """Of a daily export: each order whose rows are not used, its part, and a word for why."""
    removed: tuple[Row, ...] = ()
    """The file's rows that were deleted. Each has no values, and its place as its number."""
    dormant: tuple[Row, ...] = ()
    """The rows of corrected orders that the file lacks, and a later one may bring back."""
    overruled: tuple[str, ...] = ()
    """In words, the corrections that gave way to this file."""

    @property
    def columns_worth_showing(self) -> list[Column]:
        filled = {key for row in self.rows for key in row.values}
        # They go together, so one that is filled brings the others.
        wanted = any(each.seldom and each.key in filled for each in self.layout.columns)
        usual = (each for each in self.layout.columns if wanted or not each.seldom)
        return [each for each in usual if each.key in filled or not each.rare]

    def says_the_same(self, other: "Table") -> bool:
        return [row.values for row in self.rows] == [row.values for row in other.rows]

    def with_value(self, index: int, key: str, value: object) -> "Table":
        rows = list(self.rows)
        rows[index] = replace(rows[index], values={**rows[index].values, key: value})
        return replace(self, rows=tuple(rows))

    def fault(self, row: Row, key: str, cause: str, remedy: str, value: object = None) -> Fault:
        value = row.values.get(key, "") if value is None else value
        shown = f"{value:.10g}" if isinstance(value, float) else str(value)
        return Fault(cause, remedy, self.file, row.number, self.headings.get(key, key), shown)


def named_rows(table: Table, key: str, faults: list[Fault]) -> dict[str, Row]:
    """Rows by their name in lower case. A name may stand once."""
    rows: dict[str, Row] = {}
    for row in (row for row in table.rows if key in row.values):
        first = rows.setdefault(row.values[key].casefold(), row)
        if first is not row:
            cause = f"Row {first.number} has the same name."
            faults.append(table.fault(row, key, cause, "Remove or rename one of the two."))
    return rows


def notes_or_raise(tables: Sequence[Table], more_faults: Sequence[Fault]) -> tuple[str, ...]:
    """Raises InputError with the tables' faults and these, sorted by file and row."""
    faults = [fault for table in tables for fault in table.faults]
    # What follows from a file that is not understood yet would name the wrong cause.
    if faults := faults if any(each.setting for each in faults) else [*faults, *more_faults]:
        files = [table.file for table in tables]
        raise InputError(sorted(faults, key=lambda f: (files.index(f.file), f.row or 0)))
    return tuple(reworded(note, f"{t.file}: {note}") for t in tables for note in t.notes)
