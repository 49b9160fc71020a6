"""Words as they are compared, whatever their case, accents and punctuation, and lists of them."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from pathlib import Path
from typing import Any

_LONGEST = 100


def vocabulary(beside: str, name: str) -> dict[str, Any]:
    """The data file of this name, in the folder of the module whose `__file__` is given."""
    return tomllib.loads((Path(beside).parent / f"{name}.toml").read_text("utf-8"))


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """`Quantité_dûe` and `quantiteDue` both become `quantite due`."""
    kilowatts_joined = re.sub(r"kW(?![a-z])", "kw", text[:_LONGEST])
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", kilowatts_joined).casefold()
    if not spaced.isascii():
        letters = unicodedata.normalize("NFKD", spaced)
        spaced = "".join(each for each in letters if not unicodedata.combining(each))
    return " ".join(re.findall(r"[^\W_]+", spaced))


def phrases(text: str) -> tuple[str, ...]:
    return tuple(filter(None, (" ".join(phrase.split()) for phrase in text.split(","))))


def any_of(words: str) -> str:
    """A pattern for one of these phrases, which stand between commas and may be patterns."""
    return f"(?:{'|'.join(phrases(words))})"


def mentions(text: str, words: str) -> bool:
    """One of these phrases stands somewhere in the text."""
    return bool(words and _anywhere(words).search(folded(text)))


def is_one_of(text: str, words: str) -> bool:
    return bool(_anywhere(words).fullmatch(folded(text)))


@lru_cache(maxsize=512)
def _anywhere(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b{any_of(words)}\b")


WORDS = vocabulary(__file__, "words")
YES, NO = (frozenset(phrases(WORDS["cells"][name])) for name in ("yes", "no"))
PIECES = any_of(WORDS["cells"]["pieces"])
