"""A scenario: the settings, the tables, and the problems that the tables describe."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import ParamSpec, Protocol, TypeVar

from ..errors import Fault, InputError
from ..inputs.group import Group, Problem, Problems, Tables
from ..schedule.kept_plan import Plans
from ..schedule.options.tried import Tried
from ..tables.answers import Answers
from ..tables.samples import sample_table
from ..tables.table import Table
from .settings import GROUPS, LAYOUTS, SECTIONS, Settings

Picks = Mapping[str, bool | int | str]
"""What is looked at: picked rows, open tabs and panels."""
Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")


class Call(Protocol):
    """Calls a solver. A page's does so in a worker, and remembers the result."""

    def __call__(
        self, solve: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Result: ...


def directly(
    solve: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Result:
    return solve(*args, **kwargs)


@dataclass(frozen=True)
class Scenario:
    settings: Settings
    tables: Tables
    problems: Problems = field(compare=False)

    def __getitem__(self, group: Group[Problem]) -> Problem:
        problem: Problem = self.problems[group]
        return problem


@dataclass(frozen=True)
class Snapshot:
    """What a file or a link holds."""

    scenario: Scenario
    baseline: Scenario | None = None
    picks: Picks = field(default_factory=dict)
    plans: Plans = field(default_factory=Plans)
    answers: Mapping[str, Answers] = field(default_factory=dict)
    """By a table's file stem."""
    tried: Tried = field(default_factory=Tried)
    """The options' finished trials, so that whoever opens it sees the same figures."""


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
    for section in SECTIONS:
        section.check(settings, problems)
    return Scenario(settings, tables, problems)


@cache
def sample_scenario() -> Scenario:
    tables = {each: Table(each) if each.starts_empty else sample_table(each) for each in LAYOUTS}
    return assembled(Settings(), tables)
