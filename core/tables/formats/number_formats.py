"""A number as a spreadsheet's format shows it, as far as that can make it a name."""

import re
from functools import lru_cache

_PIECE = re.compile(r'"([^"]*)"|\\(.)|([-/ ()+A-Z])|([0#])')
_LONGEST = 60


def displayed(value: float, code: str) -> str:
    """17 under `"WO-"0000` is WO-0017."""
    if code.endswith("%"):
        return f"{100 * value:.12g}%"
    if not (float(value).is_integer() and abs(value) < 1e18):
        return f"{value:.15g}"
    digits, pieces = str(int(value)), _pieces(code)
    if not pieces or value < 0:
        return digits
    shown, places = [], sum(bool(place) for _, place in pieces)
    for text, place in reversed(pieces):
        if place:
            places -= 1
            text, digits = (digits[-1:], digits[:-1]) if places else (digits, "")
        shown.append(text or place.strip("#"))
    return "".join(reversed(shown)).strip()


@lru_cache(maxsize=256)
def _pieces(code: str) -> tuple[tuple[str, str], ...]:
    """Each is a text or a digit's place. Any other kind of format gives none."""
    code = code.partition(";")[0]
    if len(code) > _LONGEST or _PIECE.sub("", code):
        return ()
    pieces = tuple(("".join(texts), place) for *texts, place in _PIECE.findall(code))
    return pieces if any(place for _, place in pieces) else ()
