"""What a status says of an order or a step."""

import re
from functools import lru_cache
from typing import Literal

from . import dates
from .words import WORDS, YES, any_of, folded

Status = Literal["cancelled", "finished", "billed", "held", "lacking", "begun", "open", "unknown"]
"""`lacking` waits for material, tools or the like."""

_WORDS: dict[Status, re.Pattern[str]] = {
    kind: re.compile(rf"(\d+ )?((fully|vollstandig|komplett|entierement) )?{any_of(words)}")
    for kind, words in WORDS["statuses"].items()
}
_CODES: dict[Status, re.Pattern[str]] = {
    kind: re.compile(rf"\b{any_of(codes)}\b") for kind, codes in WORDS["status_codes"].items()
}
_SHARE_DONE = re.compile(r"^(\d{1,3})(?:[.,]\d+)? ?%")
OVER = "cancelled", "finished", "billed"


@lru_cache(maxsize=1024)
def status_in(text: str) -> Status:
    for kind, codes in _CODES.items():
        if codes.search(text):
            return kind
    words = folded(text)
    if share := _SHARE_DONE.search(text[:100]):
        return "finished" if int(share[1]) >= 100 else "begun" if int(share[1]) else "open"
    # Without its accent, the French for closed is that for firm.
    if text.casefold() == "ferme":
        return "unknown"
    return next((kind for kind, known in _WORDS.items() if known.fullmatch(words)), "unknown")


@lru_cache(maxsize=1024)
def is_ticked(text: str) -> bool:
    """In a column such as Closed, a date is a tick too."""
    dated = dates.readings(text) and not dates.is_placeholder(text)
    return bool(text.casefold() in YES or dated or status_in(text) in OVER)
