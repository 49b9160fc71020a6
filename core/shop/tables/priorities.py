"""From priorities as shops write them to factors on the price of being late."""

import re
import statistics
from collections.abc import Iterable, Sequence
from functools import lru_cache

from ...errors import quoted
from ...tables.reading import Reading
from ...tables.table import Row
from ...tables.words import any_of
from .words import CELLS

_RANK = re.compile(r"(\d{1,6})(?:[.,]0+)?", re.ASCII)
_KINDS = CELLS["priorities"]


@lru_cache(maxsize=256)
def _factor_of(text: str) -> float | None:
    known = (e for e in _KINDS.values() if re.fullmatch(any_of(e["words"]), text, re.IGNORECASE))
    return next((each["factor"] for each in known), None)


def settle_priorities(reading: Reading, rows: Sequence[Row]) -> None:
    for row in rows:
        if (text := row.values.get("priority")) and not (_RANK.fullmatch(text) or _factor_of(text)):
            words = f"How urgent is the priority {quoted(text)}, as in {reading.about(row)}?"
            choices = {kind: kind.capitalize() for kind in _KINDS}
            row.values["priority"] = reading.choose(f"priority {text}", words, choices, "normal")


def factors_for(given: Iterable[str]) -> tuple[dict[str, float], list[str]]:
    """With a note on how they were read. A number is a rank, but 0 and 1 alone are no and yes."""
    texts = list(given)
    ranks = {text: int(found[1]) for text in {*texts} if (found := _RANK.fullmatch(text))}
    levels, factors = sorted(set(ranks.values())), dict[str, float]()
    usual = (
        levels.index(statistics.median_high(ranks[t] for t in texts if t in ranks)) if ranks else 0
    )
    for text in dict.fromkeys(texts):
        if text not in ranks:
            factors[text] = _factor_of(text) or 1.0
        elif levels == [0, 1]:
            factors[text] = 1.0 + ranks[text]
        else:
            factors[text] = min(max(2.0 ** (usual - levels.index(ranks[text])), 0.25), 4)
    listed = ", ".join(f"{quoted(text)} × {factors[text]:g}" for text in sorted(factors)[:12])
    return factors, [f"Where lateness has a price, priorities scale it: {listed}."] * bool(factors)
