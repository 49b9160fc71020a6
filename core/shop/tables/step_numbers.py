"""The sequence of an order's steps, by their numbers."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ...tables.table import Row

StepNumber = tuple[float, float, str]

_STEP_NUMBER = re.compile(
    r"(?:(\d{1,9})/)?(?:op\.? ?)?(\d{1,9}(?:\.\d+)?)([a-z]?|-\d|(?<=\d\d)[ :-]+[a-z].*)",
    re.IGNORECASE | re.ASCII,
)
"""`20`, `20A`, `20-1` or `20 Mill`, but not `5 axis`."""


@lru_cache(maxsize=4096)
def step_number(label: str) -> StepNumber | None:
    """`2/10` is step 10 of assembly 2, which comes before the assemblies that it goes into."""
    found = _STEP_NUMBER.fullmatch(label)
    return (-float(found[1] or 0), float(found[2]), found[3].lower()) if found else None


def same_step(first: str, second: str) -> bool:
    return (step_number(first) or first.casefold()) == (step_number(second) or second.casefold())


def step_of(row: Row) -> object:
    """The same for `10` and `0010`. None without a step."""
    return step_number(row.values.get("step", "")) or row.values.get("step")


def in_sequence(rows: Sequence[Row]) -> Sequence[Row]:
    """Rows without a number keep their places."""
    numbers = [step_number(row.values.get("step", "")) for row in rows]
    places = iter(sorted((number, place) for place, number in enumerate(numbers) if number))
    return [rows[next(places)[1]] if n else row for n, row in zip(numbers, rows, strict=True)]
