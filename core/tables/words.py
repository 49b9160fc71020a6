"""Words as they are compared: whatever their case, accents and punctuation."""

import re
import unicodedata
from functools import lru_cache

_LONGEST = 100


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """`Quantité_dûe` and `quantiteDue` both become `quantite due`."""
    kilowatts_joined = re.sub(r"kW(?![a-z])", "kw", text[:_LONGEST])
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", kilowatts_joined)
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    bare = "".join(each for each in letters if not unicodedata.combining(each))
    return " ".join(re.findall(r"[^\W_]+", bare))


def any_of(words: str) -> str:
    """A pattern for one of these phrases, which stand between commas and may be patterns."""
    return f"(?:{'|'.join(' '.join(each.split()) for each in words.split(',') if each.strip())})"


def has(words: str) -> str:
    """For the start of a pattern: one of these stands somewhere in the text."""
    return rf"(?=.*\b{any_of(words)}\b)"


def lacks(words: str) -> str:
    return rf"(?!.*\b{any_of(words)}\b)"


YES = frozenset(
    [
        "true",
        "yes",
        "y",
        "x",
        "1",
        "-1",
        "wahr",
        "ja",
        "j",
        "oui",
        "vrai",
        "si",
        "sí",
        "sì",
        "vero",
        "verdadero",
        "waar",
        "✓",
        "✔",
    ]
)
NO = frozenset(["false", "no", "n", "0", "falsch", "nein", "non", "faux", "falso", "nee", "onwaar"])
PIECES = any_of(
    r"""pcs?, pce?s?, pieces?, parts?, ea, each, units?, nos?, stk?, stck, stu?e?ck, stuks?,
    unites?, u, uds?, unidad(?:es)?, pzas?, piezas?, pz, pezzi, unita, nr, einheit(?:en)?"""
)
