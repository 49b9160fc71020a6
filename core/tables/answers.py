"""The answers that were given about one file, kept for the next of its layout."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..errors import Fault, InputError
from .dates import DateOrder
from .locate import Grid
from .numbers import Decimal
from .questions import IGNORE, ignoring
from .table import Conventions, Durations, Layout, Table
from .text import CODE_PAGES, read_bytes

_ALIKE = 0.8
"""The share of their headings that two files of a layout have in common."""
_MOST_LAYOUTS = 4
"""Of one table."""
_RENAMED = {"setup_figure": "setup", "run_figure": "run", "wait_figure": "wait", "run_left": "left"}
"""The keys under which release 2 stored a column, and today's."""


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
    settled: dict[str, str] = field(default_factory=dict)
    """By the keys of questions."""

    @property
    def are_sound(self) -> bool:
        return self.encoding is None or self.encoding in CODE_PAGES

    def under(self, given: Conventions, layout: Layout) -> Conventions:
        """What is given now beats what was saved."""
        name, chosen = layout.name, given.columns.get(layout.name, {})
        # An old key with no heading is dropped, or it would switch off today's column.
        named = ((key, own) for key, own in self.columns.items() if own or key not in _RENAMED)
        saved = {_RENAMED.get(key, key): own for key, own in named}
        kept = {key: own for key, own in saved.items() if own not in chosen.values()}
        same = "decimal", "date_order", "encoding", "durations", "time_zone", "skip_hidden"
        return replace(
            given,
            **{each: getattr(given, each) or getattr(self, each) for each in same},
            sheets={name: self.sheet, **given.sheets} if self.sheet else given.sheets,
            columns={name: kept | dict(chosen)},
            answers={**self.settled, **given.answers},
            saved={},
        )

    def fit(self, headings: tuple[str, ...]) -> bool:
        old, new = set(self.headings), set(headings)
        chosen = set(self.columns.values()) - {""}
        return chosen <= new and len(old & new) >= _ALIKE * max(len(old), len(new), 1)


Saved = Mapping[str, Answers]
"""Under a table's file stem, with ` 2`, ` 3` and so on for its earlier layouts."""


def saved_for(saved: Saved, layout: Layout) -> list[Answers]:
    return [saved[name] for name in _names(layout) if name in saved]


def of_tables(saved: Saved, layouts: Iterable[Layout]) -> Saved:
    return {name: saved[name] for each in layouts for name in _names(each) if name in saved}


def _names(layout: Layout) -> Iterator[str]:
    yield layout.file_stem
    yield from (f"{layout.file_stem} {n}" for n in range(2, _MOST_LAYOUTS + 1))


def with_saved(
    given: Conventions, layout: Layout, locate: Callable[[Conventions], Grid]
) -> tuple[Conventions, Grid]:
    """In a file of another layout, dates and numbers may mean something else."""
    for answers in saved_for(given.saved, layout):
        # A sheet is often named after its day.
        for each in [answers, replace(answers, sheet=None)] if answers.sheet else [answers]:
            try:
                grid = locate(merged := each.under(given, layout))
            except InputError:
                continue
            if answers.fit(tuple(grid.header[1])):
                return merged, grid
    return replace(given, saved={}), locate(given)


def is_confirmed(saved: Saved, table: Table) -> bool:
    """A column that the user has not seen yet may have been given a meaning."""
    source = table.source
    known = (each for each in saved_for(saved, table.layout) if each.fit(source.headings))
    return any(source.meanings.keys() <= set(each.headings) for each in known)


def with_confirmed(saved: Saved, table: Table) -> dict[str, Answers]:
    """All that the user saw counts as answered: each proposal, and each column that is not used."""
    source, given, name = table.source, table.source.given, table.layout.name
    asked = {each.key: each.answer or each.proposal for each in source.questions}
    offered = {heading for each in source.questions for heading in each.choices}
    unused = (each for each in source.filled if each not in source.meanings and each not in offered)
    answers = Answers(
        source.headings,
        dict(given.columns.get(name, {})),
        given.sheets.get(name),
        given.decimal,
        given.date_order,
        given.encoding,
        given.durations,
        given.time_zone,
        given.skip_hidden,
        {**given.answers, **source.proved, **asked, **dict.fromkeys(map(ignoring, unused), IGNORE)},
    )
    return _with_layouts(saved, table.layout, [answers, *_others(saved, table)])


def _others(saved: Saved, table: Table) -> list[Answers]:
    return [each for each in saved_for(saved, table.layout) if not each.fit(table.source.headings)]


def _with_layouts(saved: Saved, layout: Layout, layouts: list[Answers]) -> dict[str, Answers]:
    rest = {name: each for name, each in saved.items() if name not in _names(layout)}
    return rest | dict(zip(_names(layout), layouts, strict=False))


def saved_in(path: Path) -> Saved:
    """Those of a scenario file."""
    from pydantic import TypeAdapter

    data = read_bytes(path)
    try:
        return TypeAdapter(dict[str, Answers]).validate_python(json.loads(data)["answers"])
    except (ValueError, KeyError, TypeError, RecursionError):
        remedy = "Give a scenario file, as Save or open downloads it."
        raise InputError([Fault("It holds no saved answers.", remedy, str(path))]) from None
