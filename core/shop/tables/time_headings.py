"""The heading of a time, taken apart: what takes it, whose figure it is, for how many parts."""

import re
from dataclasses import dataclass
from functools import lru_cache

from ...tables.headings import without_noise
from ...tables.unit_words import PER_LOT, names_other_unit, unit_in
from ...tables.words import WORDS, any_of, folded, is_one_of
from ...units import TIME
from .words import TIMES

_PARTS = [
    (f"{group} {name}", re.compile(rf"\b{any_of(words)}\b"))
    for group, names in (
        ("what", ["setup", "handling"]),
        ("per", TIMES["per"]),
        ("what", TIMES["what"]),
        ("whose", TIMES["whose"]),
    )
    for name, words in ((name, TIMES[group][name]) for name in names)
]
_UNITS = [WORDS["units"][name] for name in ("hours", "minutes", "seconds")]
_FILLER = re.compile(rf"\b{any_of(','.join([*_UNITS, TIMES['other']['filler']]))}\b")


@dataclass(frozen=True)
class TimeHeading:
    key: str
    unit_size: float
    """0 if it names no unit."""
    per_part: bool = False
    """It says so in words."""
    vague: bool = False
    """It may be for a part or for the whole step."""


def time_column(heading: str) -> tuple[str, float] | None:
    if is_one_of(without_noise(heading), TIMES["other"]["rate"]):
        return "run_rate", 1.0
    found = time_heading(heading)
    return (found.key, found.unit_size) if found else None


@lru_cache(maxsize=4096)
def time_heading(heading: str) -> TimeHeading | None:
    heading = without_noise(heading)
    lot = PER_LOT.search(heading)
    words, said = folded(PER_LOT.sub("", heading)).replace("piece time", "cycle"), set[str]()
    size = unit_in(heading, TIME) or 0.0
    timed = bool(size or re.search(r"time|zeit|duration|temps|tiempo|tempo", words))
    # `2 h` of `Run (h)` is the typed form of Cutwise's own `run_h`.
    in_hours = size == 60 and not words.endswith(" h")
    for name, pattern in _PARTS:
        words, count = pattern.subn("", words)
        said |= {name} if count else set()
    if _FILLER.sub("", words).strip() or names_other_unit(heading, TIME):
        return None
    per_part = bool(lot) or "per part" in said
    if not timed and not said & {"what setup", "what run", "what cycle"}:
        return None
    key = _key(said, per_part or "per cycle" in said, in_hours)
    vague = key == "run_min" and not (per_part or said & {"what cycle", "per cycle"})
    vague &= "what run" not in said or in_hours or bool(said & {"whose estimate", "per lot"})
    return TimeHeading(key, size, per_part, vague) if key else None


def _key(said: set[str], each: bool, in_hours: bool) -> str:
    actual = said & {"whose booked", "whose left"}
    if "what handling" in said:
        return "" if actual else "handling_min"
    for what in ("setup", "teardown", "move", "wait", "fixed"):
        if f"what {what}" in said:
            mixed = said & {"what run", "what cycle"} and what != "fixed"
            return "" if actual or each or mixed else f"{what}_min"
    each |= "what cycle" in said
    if actual:
        return "" if each else "booked_min" if "whose booked" in said else "left_min"
    if each:
        return "run_min"
    if "what run" in said:
        is_total = "what total" in said or ("whose estimate" in said and in_hours)
        return "total_min" if is_total else "run_min"
    is_whole = "what total" in said or ("whose estimate" in said and in_hours)
    return "whole_step_min" if is_whole else "run_min"
