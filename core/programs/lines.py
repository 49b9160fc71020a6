"""In words, the lines that hold a cut's S and F."""

import re
from collections.abc import Sequence

import numpy as np

from ..arrays import Ints
from ..speeds.nc_lines import IN_LINE
from .reading.source import SPAN, Source, file_and_index

_MOST_LISTED = 8


def place_of(address: int, sources: Sequence[Source]) -> str:
    file, index = file_and_index(address)
    return f"{sources[file].name}, line {index + 1}"


def holds_a_variable(letter: str, addresses: Ints, sources: Sequence[Source]) -> bool:
    places = map(file_and_index, addresses[:_MOST_LISTED].tolist())
    return any(re.search(rf"(?<![A-Z]){letter}[#[]", sources[file].lines[n]) for file, n in places)


def lines_in_words(
    letter: str, own: Ints, of_all: Ints, sources: Sequence[Source], home: Source
) -> str:
    """`of_all` are the lines that give such a word to any cut. Both are sorted addresses.

    A long list is shortened to the stretches in which no other cut has one.
    """
    phrases = []
    for file in np.unique(own // SPAN).tolist():
        addresses = own[own // SPAN == file]
        lines = addresses % SPAN + 1
        where = "" if sources[file] is home else f" of {sources[file].name}"
        if len(lines) <= _MOST_LISTED:
            listed = ", ".join(map(str, lines))
            phrases.append(f"{letter} {IN_LINE}{'s' * (len(lines) > 1)} {listed}{where}")
            continue
        breaks = np.flatnonzero(np.diff(of_all.searchsorted(addresses)) > 1) + 1
        spans = [f"{lines[0]}–{lines[-1]} that this speed runs under"]
        if len(breaks) < _MOST_LISTED:
            ends = (dict.fromkeys((run[0], run[-1])) for run in np.split(lines, breaks))
            spans = ["–".join(map(str, each)) for each in ends]
        phrases.append(f"every {letter} {IN_LINE}s {', '.join(spans)}{where}")
    return " and ".join(phrases)
