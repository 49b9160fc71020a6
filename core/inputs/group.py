"""Tables that belong together."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ..tables.table import Known, Layout, Table

Problem = TypeVar("Problem")
Tables = Mapping[Layout, Table]


@dataclass(frozen=True, eq=False)
class Group(Generic[Problem]):
    """Tables that are checked together and make one problem."""

    layouts: tuple[Layout, ...]
    make: Callable[..., Problem]
    make_room: Callable[[Tables, Layout], Tables] = lambda tables, _: tables
    """Fits the other tables to one that was just uploaded."""
    with_implied_rows: Callable[[Table], Table] = lambda table: table
    """Adds the rows that hold without being written, so that two tables compare fairly."""
    names_known: Callable[[Tables, Layout], Known] = lambda tables, _: {}
    """What the other tables can tell the reader of this one."""

    def assemble(self, tables: Tables) -> Problem:
        return self.make(*(tables[layout] for layout in self.layouts))


Problems = Mapping[Group[Any], Any]
Groups = tuple[Group[Any], ...]
