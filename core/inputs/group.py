"""Tables that belong together."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ..tables.table import Layout, Table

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
    without_unused_faults: Callable[[Tables], Tables] = lambda tables: tables
    """Leaves out the rows at fault that the problem does not need."""
    proved: Callable[[Table, Problem], Table] = lambda table, _: table
    """Adds to an upload the faults and questions that only the whole problem shows."""
    keeping: Callable[[Tables, Table], Table] = lambda _, table: table
    """Adds to an upload what was entered before, and what its file says nothing of."""
    edited: Callable[[Table, Table, Sequence[int | None]], Table] = lambda _, typed, __: typed
    """Completes a typed table from the one before it, given each row's place in that."""
    dropping: Callable[[Problem, Tables, Problem | None], str] = lambda *_: ""
    """In words, what an upload's tables would drop of the problem in use, if that is most of it."""

    def assemble(self, tables: Tables) -> Problem:
        return self.make(*(tables[layout] for layout in self.layouts))


Problems = Mapping[Group[Any], Any]
Groups = tuple[Group[Any], ...]
