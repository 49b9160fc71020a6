"""A scenario: the settings, the tables, and the problems that the tables describe."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Generic, TypeVar

from ..errors import Fault, InputError
from ..line.tables import STATIONS, line_in
from ..machines.tables.machines import MACHINES, machines_in
from ..milling.tables.book import assemble_book
from ..milling.tables.layouts import CUTTERS, ORDERS, PARTS
from ..tables.samples import sample_table
from ..tables.table import Layout, Table
from ..tool_life.tables import LIFE_TESTS, STABILITY, boundary_in, records_in
from ..turning.tables import OPERATIONS, TOOLS, assemble_shop
from .settings import Settings

Problem = TypeVar("Problem")
Tables = Mapping[Layout, Table]
Picks = Mapping[str, bool | int | str]
"""What is looked at: picked rows, open tabs and panels."""


@dataclass(frozen=True, eq=False)
class Group(Generic[Problem]):
    """Tables that are checked together and make one problem."""

    layouts: tuple[Layout, ...]
    make: Callable[..., Problem]

    def assemble(self, tables: Tables) -> Problem:
        return self.make(*(tables[layout] for layout in self.layouts))


BOOK = Group((ORDERS, PARTS, CUTTERS), assemble_book)
MACHINE_LIST = Group((MACHINES,), machines_in)
SHOP = Group((OPERATIONS, TOOLS), assemble_shop)
LINE = Group((STATIONS,), line_in)
RECORDS = Group((LIFE_TESTS,), records_in)
BOUNDARY = Group((STABILITY,), boundary_in)
GROUPS: tuple[Group[Any], ...] = BOOK, MACHINE_LIST, SHOP, LINE, RECORDS, BOUNDARY
LAYOUTS = tuple(layout for group in GROUPS for layout in group.layouts)


@dataclass(frozen=True)
class Scenario:
    settings: Settings
    tables: Tables
    problems: Mapping[Group[Any], Any] = field(compare=False)

    def __getitem__(self, group: Group[Problem]) -> Problem:
        problem: Problem = self.problems[group]
        return problem

    @property
    def station_names(self) -> tuple[str, ...]:
        """Those picked for the line, in its order."""
        pick = self.settings.line_stations
        return tuple(each.name for each in self[LINE].stations) if pick is None else pick


@dataclass(frozen=True)
class Snapshot:
    """What a file or a link holds."""

    scenario: Scenario
    baseline: Scenario | None = None
    picks: Picks = field(default_factory=dict)


def assembled(settings: Settings, tables: Tables, like: Scenario | None = None) -> Scenario:
    """Raises InputError with every fault. Problems are taken from `like` where they can be."""
    problems, faults = {}, list[Fault]()
    for group in GROUPS:
        same = like and all(tables[layout] is like.tables[layout] for layout in group.layouts)
        try:
            problems[group] = like[group] if like and same else group.assemble(tables)
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(faults)
    pick, known = settings.line_stations or (), {each.name for each in problems[LINE].stations}
    if len(known.intersection(pick)) < len(pick):
        cause = "The setting line_stations has a name that is unknown or repeated."
        raise InputError([Fault(cause, "Use each name in the stations table at most once.")])
    return Scenario(settings, tables, problems)


@cache
def sample_scenario() -> Scenario:
    empty = PARTS, MACHINES
    tables = {each: Table(each) if each in empty else sample_table(each) for each in LAYOUTS}
    return assembled(Settings(), tables)
