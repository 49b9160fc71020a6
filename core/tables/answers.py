"""The answers that were given about one file, kept for the next of its kind."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from .dates import DateOrder
from .numbers import Decimal
from .table import Conventions, Durations, Layout, Table
from .text import CODE_PAGES

_ALIKE = 0.8
"""The share of their headings that two files of a kind have in common."""


@dataclass(frozen=True)
class Answers:
    """Rows that were left out are not among them, as their numbers mean nothing in another file."""

    headings: tuple[str, ...]
    columns: dict[str, str]
    sheet: str | None = None
    decimal: Decimal | None = None
    date_order: DateOrder | None = None
    encoding: str | None = None
    durations: Durations | None = None
    time_zone: str | None = None
    skip_hidden: bool = False

    @property
    def are_sound(self) -> bool:
        return self.encoding is None or self.encoding in CODE_PAGES

    def conventions(self, layout: Layout) -> Conventions:
        return Conventions(
            self.decimal,
            self.date_order,
            self.encoding,
            {layout.name: self.sheet} if self.sheet else {},
            {layout.name: self.columns} if self.columns else {},
            self.durations,
            self.time_zone,
            self.skip_hidden,
        )

    def fit(self, table: Table) -> bool:
        old, new = set(self.headings), set(table.source.headings)
        chosen = set(self.columns.values()) - {""}
        return chosen <= new and len(old & new) >= _ALIKE * max(len(old), len(new), 1)


def answers_in(given: Conventions, table: Table) -> Answers | None:
    name = table.layout.name
    answers = Answers(
        table.source.headings,
        dict(given.columns.get(name, {})),
        given.sheets.get(name),
        given.decimal,
        given.date_order,
        given.encoding,
        given.durations,
        given.time_zone,
        given.skip_hidden,
    )
    return answers if answers != Answers(answers.headings, {}) else None


def read_as_before(
    answers: Answers, layout: Layout, read: Callable[[Conventions], Table]
) -> tuple[Conventions, Table] | None:
    """None for a file of another kind, whose dates and numbers may mean something else."""
    # A sheet is often named after its day.
    for each in [answers, replace(answers, sheet=None)] if answers.sheet else [answers]:
        given = each.conventions(layout)
        if answers.fit(table := read(given)):
            return given, table
    return None
