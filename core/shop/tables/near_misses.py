"""Rows that no order uses, for a part that is all but an order's."""

from collections.abc import Iterable, Iterator

from ...errors import Doubt, quoted, some_of
from ...tables.table import Table
from ..machine import bare_name


def near_misses(ordered: Iterable[str], tables: Iterable[Table]) -> Iterator[Doubt]:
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
