"""The S and F words in a line as it was typed. Every other character stays."""

import math
import re

from ..reading.source import COMMENT

_MOST_BRACKETS = 5
"""As deep as a Fanuc control nests them."""
_BRACKET = r"\[[^\[\]]*\]"
for _ in range(_MOST_BRACKETS - 2):
    _BRACKET = rf"\[(?:[^\[\]]|{_BRACKET})*+\]"
_VALUE = rf"\+?(?:[0-9]+\.?[0-9]*|\.[0-9]+)|#[0-9]+|#<[^>]+>|#?{_BRACKET}"
_WORDS = {
    letter: re.compile(
        rf"{COMMENT.pattern}|<[^>]*>|(?<![A-Z]){letter}[ \t]*+(?P<value>{_VALUE})", re.I | re.A
    )
    for letter in "SPF"
}
_SMALLEST_WHOLE_FEED = 100


def value_in(line: str, letter: str) -> re.Match[str] | None:
    return next((each for each in _WORDS[letter].finditer(line) if each["value"]), None)


def with_scaled(line: str, letter: str, factor: float) -> str:
    if not (word := value_in(line, letter)):
        return line
    return line[: word.start("value")] + scaled(letter, word["value"], factor) + line[word.end() :]


def scaled(letter: str, value: str, factor: float) -> str:
    if factor == 1:
        return value
    if value[0] in "#[":
        # The variable itself may serve other cuts.
        return f"[{value}*{factor:.4g}]"
    new = float(value) * factor
    if letter != "F":
        # Rounded down, as one rpm more may pass a limit.
        return f"{math.floor(new + 1e-6)}{'.' * ('.' in value)}"
    digits = f"{new:.{min(max(3 - math.floor(math.log10(new or 1)), 0), 4)}f}"
    digits = digits.rstrip("0") if "." in digits else f"{digits}."
    # Some controls take a feed without a point in other units, so a large one is left without.
    if "." not in value and (digits.endswith(".") or new >= _SMALLEST_WHOLE_FEED):
        return str(round(new))
    return digits.removeprefix("0") if value.startswith(".") else digits


def with_words(line: str, words: list[str], *, own_line: bool) -> str:
    """They follow the line's code. A line of their own is joined with a line feed."""
    code = COMMENT.sub(lambda found: " " * len(found[0]), line).rstrip()
    if own_line:
        skip = re.match(r"\s*(/[1-9]?|)", line)
        return f"{line}\n{skip[1] if skip else ''}{' '.join(words)}{';' * line.endswith(';')}"
    return f"{line[: len(code)]} {' '.join(words)}{line[len(code) :]}"
