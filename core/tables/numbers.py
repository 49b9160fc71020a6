"""Numbers as people write them. 1,200 and 1.200 each read two ways."""

import re
from collections.abc import Iterable
from typing import Literal

from .words import PIECES

Decimal = Literal["point", "comma"]

_CURRENCY = "$€£¥₹₩₺ \u00a0\u202f"
_CODES = "USD|EUR|GBP|JPY|CHF|CAD|AUD|INR|CNY|SEK|NOK|DKK|PLN|CZK|kr|zł|Kč|(?:US|R)[$]"
_CURRENCY_OR_PIECES = re.compile(
    rf"^(?:{_CODES})|(?:{_CODES})$|(?<=[\d\s])(?i:{PIECES}|stück|pièces?|unités?)\.?$"
)
_NEGATIVE_IN_ACCOUNTS = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")
_SPACED_THOUSANDS = re.compile(r"([+-]?[1-9]\d{0,2}(?:[ \u00a0\u202f'’]\d{3})+)((?:[.,]\d*)?)")
_WITH_POINT = re.compile(
    r"[+-]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,3})?", re.ASCII
)
_SWAP_MARKS = str.maketrans(",.", ".,")
_LONGEST = 40


class Numeral(str):
    """A workbook's number, which reads one way whatever the marks in its text cells."""

    value: float

    @classmethod
    def shown_as(cls, text: str, value: float) -> "Numeral":
        numeral = cls(text)
        numeral.value = float(value)
        return numeral


def readings(text: str) -> dict[Decimal, float]:
    """The value under each decimal mark that can read it."""
    if isinstance(text, Numeral):
        return {"point": text.value, "comma": text.value}
    if text.isascii() and text.isdigit() and len(text) <= _LONGEST:
        return {"point": float(text), "comma": float(text)}
    text = _CURRENCY_OR_PIECES.sub("", text[: _LONGEST + 20])
    text = text.strip(_CURRENCY).replace("\u2212", "-")
    if len(text) > _LONGEST:
        return {}
    if negative := _NEGATIVE_IN_ACCOUNTS.fullmatch(text):
        text = f"-{negative[1] or negative[2]}"
    if spaced := _SPACED_THOUSANDS.fullmatch(text):
        whole = re.sub(r"[^\d+-]", "", spaced[1])
        text = whole + spaced[2]
    forms: dict[Decimal, str] = {"point": text, "comma": text.translate(_SWAP_MARKS)}
    return {
        mark: float(form.replace(",", ""))
        for mark, form in forms.items()
        if _WITH_POINT.fullmatch(form)
    }


def reads_two_ways(text: str) -> bool:
    return len(set(readings(text).values())) > 1


def marks_shown(texts: Iterable[str], *, whole: bool = False) -> set[Decimal]:
    """The decimal marks that some of these values prove, or that keep them `whole`."""
    shown: set[Decimal] = set()
    for text in {text for text in texts if not isinstance(text, Numeral)}:
        found = readings(text)
        if whole and len(found) == 2 and "," in text:
            found = {mark: value for mark, value in found.items() if value.is_integer()}
        if len(found) == 1:
            shown.update(found)
    return shown
