"""The inputs in which a scenario differs from its baseline."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import some_of
from ..tables.comparing import cell_words, same_cell
from ..tables.table import FIRST_ROW, Table
from ..units import System
from .scenario import Scenario
from .settings import ABOUT, GROUPS, SECTIONS

_MOST_CELLS = 30

Values = Mapping[str, Any]


@dataclass(frozen=True)
class Difference:
    """All three are plain text, and may hold users' names."""

    what: str
    before: str
    now: str


def differences(baseline: Scenario, scenario: Scenario) -> list[Difference]:
    system, currency = scenario.settings.units, scenario.settings.currency
    old, new = _in_effect(baseline, scenario), _in_effect(scenario, baseline)
    found = [
        Difference(about.title(system, currency), *(about.words(v, system) for v in values))
        for name, about in ABOUT.items()
        if about.bearing and len(set(values := (old[name], new[name]))) > 1
    ]
    for group in GROUPS:
        for before, now in (
            (baseline.tables[each], scenario.tables[each]) for each in group.layouts
        ):
            if now is not before:
                found += _in_table(
                    group.with_implied_rows(before), group.with_implied_rows(now), system
                )
    return found


def _in_effect(scenario: Scenario, other: Scenario) -> dict[str, Any]:
    values = dict(vars(scenario.settings))
    for section in SECTIONS:
        values |= section.in_effect(scenario.settings, other.settings, scenario.problems)
    return values


def _in_table(before: Table, now: Table, system: System) -> Iterator[Difference]:
    title, old, new = now.layout.name.capitalize(), _by_name(before), _by_name(now)
    cells = [
        (name, column)
        for name, values in new.items()
        if name in old and values != old[name]
        for column in now.layout.columns
        if not same_cell(old[name].get(column.key), values.get(column.key))
    ]
    if gone := [name for name in old if name not in new]:
        yield Difference(f"{title}: {len(gone):,} taken out", some_of(gone), "")
    if added := [name for name in new if name not in old]:
        yield Difference(f"{title}: {len(added):,} added", "", some_of(added))
    for name, column in cells[:_MOST_CELLS]:
        values = (cell_words(each[name].get(column.key), column, system) for each in (old, new))
        yield Difference(f"{title}, {name}: {column.title(system)}", *values)
    if more := cells[_MOST_CELLS:]:
        yield Difference(f"{title}: {len(more):,} more cells", "", "")
    if now.layout.ordered and [n for n in old if n in new] != [n for n in new if n in old]:
        yield Difference(f"{title}: the order of the rows", "", "changed")


def _by_name(table: Table) -> dict[str, Values]:
    """Rows are paired by their first column if that is a name, and else by their place."""
    first, seen, rows = table.layout.columns[0], Counter[str](), dict[str, Values]()
    for number, row in enumerate(table.rows, FIRST_ROW):
        name = f"row {number}" if first.numeric else row.values[first.key]
        seen[name] += 1
        rows[name if seen[name] == 1 else f"{name} (line {seen[name]})"] = row.values
    return rows
