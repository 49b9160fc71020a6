"""The unit that a heading or a cell names in its own words."""

import re

from ..units import RATE, TIME, Dimension
from .words import PIECES, WORDS, any_of, folded

_HOURS, _MINUTES, _SECONDS, _DAYS = WORDS["units"].values()
_TIMES = (
    (60.0, re.compile(rf"\b{any_of(_HOURS)}\b|\b(h|std)( (per|pro|par|stk|pcs?|part)\b.*)?$")),
    (
        1.0,
        re.compile(
            rf"\b{any_of(_MINUTES)}\b|(?<=.)\bmin\b|^min( (per|pro|par|stk|pcs?|part)\b.*)?$"
        ),
    ),
    (1 / 60, re.compile(rf"\b{any_of(_SECONDS)}\b|\bs( (per|pro|par|stk|pcs?|part)\b.*)?$")),
)
_RATES = (
    (1 / 60, re.compile(rf"\b({any_of(_HOURS)}|h|std|hourly|horaire|orari[oa])\b|stunden|\buur")),
    (1.0, re.compile(rf"\b({any_of(_MINUTES)}|min)\b|minuten")),
)
_NO_LENGTH_OF_TIME = re.compile(
    rf"(/|\b(per|pro|par) ?)\s*({any_of(_HOURS)}|h|std|min\w*)\b"
    rf"|\b{any_of(_DAYS)}\b"
)
PER_LOT = re.compile(
    r"(?i)(?:/|\b(?:per|pro|je|par|por|pour)) ?([1-9]\d{0,3}(?:[,. ]000)?)\b[^)\]]*"
)
"""As in `min/100 pcs`."""
IN_THOUSANDS = re.compile(
    r"(?i)\b(000s?|x ?1[,. ]?000|thousands?|tsd|tausend|milliers|miles|migliaia)\b"
)
_AFTER_A_NUMBER = re.compile(r"([\d.,' ]*\d) ?([^\W\d_].*|\")")
_HOURS_AND_MINUTES = re.compile(r"(\d{1,5}) ?(?:h|hrs?|std) ?([0-5]?\d) ?(?:m|mins?)?")
_MINUTES_AND_SECONDS = re.compile(r"(\d{1,5}) ?(?:m|mins?) ?([0-5]?\d) ?(?:s|secs?)?")
_CLOCK = re.compile(r"(\d{1,5}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,6})?))?", re.ASCII)


def unit_in(heading: str, dimension: Dimension) -> float | None:
    """Its size, if the heading names exactly one."""
    if dimension is TIME and (lot := PER_LOT.search(heading[:100])):
        size = unit_in(PER_LOT.sub("", heading[:100]), TIME)
        return size and size / int(re.sub(r"\D", "", lot[1]))
    words = folded(heading)
    if dimension in (TIME, RATE):
        known = _TIMES if dimension is TIME else _RATES
        sizes = [size for size, pattern in known if pattern.search(words)]
        return sizes[0] if len(sizes) == 1 and not names_other_unit(heading, dimension) else None
    ends = [each for each in dimension.sizes if f" {words}".endswith(f" {each.replace('_', ' ')}")]
    return dimension.sizes[max(ends, key=len)] if ends else None


def names_other_unit(heading: str, dimension: Dimension) -> bool:
    """Parts per hour are no hours, and a day of work has no one length."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", heading[:100]).casefold()
    return dimension is TIME and bool(_NO_LENGTH_OF_TIME.search(spaced))


def split_unit(text: str, dimension: Dimension) -> tuple[str, float] | None:
    """`1.5 h` gives the figure and the size of its unit."""
    if not (found := _AFTER_A_NUMBER.fullmatch(text[:60])):
        return None
    words = "in" if found[2] == '"' else folded(found[2])
    if dimension is TIME:
        words = re.sub(rf"( per)? {PIECES}$", "", words)
        size = unit_in(words, TIME) if " " not in words else None
    else:
        size = (
            unit_in(words, RATE)
            if dimension is RATE
            else dimension.sizes.get(words.replace(" ", "_"))
        )
    return (found[1], size) if size else None


def minutes_in(text: str) -> dict[str, float]:
    """A time in two or three parts, under each way of reading it. 1:30 has two."""
    if found := _CLOCK.fullmatch(text):
        minutes = 60 * int(found[1]) + int(found[2]) + float(found[3] or 0) / 60
        return {"h:mm": minutes, "m:ss": minutes if found[3] else minutes / 60}
    for pattern, size in ((_HOURS_AND_MINUTES, 60), (_MINUTES_AND_SECONDS, 1)):
        if found := pattern.fullmatch(text.casefold()):
            return dict.fromkeys(("h:mm", "m:ss"), size * (int(found[1]) + int(found[2]) / 60))
    return {}
