"""The parts that a book's other tables describe."""

from collections.abc import Iterable, Iterator, Mapping

from ...errors import Doubt, quoted, some_of
from ...tables.samples import is_sample
from ...tables.table import Known, Layout, Table
from ..machine import bare_name
from .cuts import is_placeholder, part_among
from .layouts import ORDERS, PARTS
from .routings import ROUTINGS
from .tooling import CUTS


def names_known(tables: Mapping[Layout, Table], reading: Layout) -> Known:
    """The orders' column of parts is the one that holds them."""
    describing = (tables[each] for each in (PARTS, CUTS, ROUTINGS) if not is_sample(tables[each]))
    rows = (row for table in describing for row in table.rows if not is_placeholder(row))
    parts = _Parts(row.values["part"].casefold() for row in rows if "part" in row.values)
    return {"part": parts} if parts and reading is ORDERS else {}


def near_misses(ordered: Iterable[str], tables: Iterable[Table]) -> Iterator[Doubt]:
    """Rows that no order uses, for a part that is all but an order's."""
    names = dict.fromkeys(filter(None, ordered))
    exact, spellings = {*map(str.casefold, names)}, {bare_name(name): name for name in names}
    for table in tables:
        own = dict.fromkeys(row.values["part"] for row in table.rows if "part" in row.values)
        near = (n for n in own if n.casefold() not in exact and bare_name(n) in spellings)
        if pairs := [f"{quoted(name)} for {quoted(spellings[bare_name(name)])}" for name in near]:
            yield Doubt(
                f"{table.file}: Not used, as the part is spelt otherwise than in the orders: "
                f"{some_of(pairs, 3)}. If it is the same part, spell it alike."
            )


class _Parts:
    def __init__(self, names: Iterable[str]) -> None:
        self._names = frozenset(names)

    def __bool__(self) -> bool:
        return bool(self._names)

    def __contains__(self, text: object) -> bool:
        return part_among(str(text), self._names) is not None
