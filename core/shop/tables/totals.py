"""The proof of a reading: its minutes against the totals that the file itself gives."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...tables.table import Row
from .order_rows import order_key

TOTALS = "total_min", "whole_step_min"
_SHARE = 0.02
"""A total may be off by this share, beside its rounding."""


@dataclass(frozen=True)
class Worked:
    """One row's minutes under one reading."""

    row: Row
    setup_min: float
    run_min: float
    slack_min: float
    """A last cycle that is not full may be counted either way."""


def misfit(worked: Sequence[Worked], key: str, rounding_min: float) -> Worked | None:
    """The first row whose total under `key` is another.

    A total may hold the set-up or not, and may be a step's or its order's, but all in one way.
    """
    first = None
    for groups in _groupings([each for each in worked if each.row.values.get(key)], key):
        for setups in (key == "whole_step_min", key != "whole_step_min"):
            wrong = next((g[0] for g in groups if not _fits(g, key, rounding_min, setups)), None)
            if wrong is None:
                return None
            first = first or wrong
    return first


def _groupings(worked: Sequence[Worked], key: str) -> Iterator[list[list[Worked]]]:
    yield [[each] for each in worked]
    orders = defaultdict[object, list[Worked]](list)
    for each in worked:
        orders[order_key(each.row), each.row.values[key]].append(each)
    yield [*orders.values()]


def _fits(group: Sequence[Worked], key: str, rounding_min: float, setups: bool) -> bool:
    total, found = group[0].row.values[key], sum(e.run_min + setups * e.setup_min for e in group)
    return abs(found - total) <= _SHARE * total + sum(rounding_min + e.slack_min for e in group)
