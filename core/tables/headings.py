"""What a heading may mean: by the user's choice, by exact name, or by a layout's words.

A layout's `words` hold, under a column's key: `names`, the likeliest first; `first`, which beat
even the exact heading; and for any other heading, the words that it `has` and `lacks`.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Self

from .questions import IGNORE, ignoring, plain_key
from .table import Column, Conventions, Layout, plain
from .text import TextRow
from .unit_words import IN_THOUSANDS, PER_LOT, unit_in
from .words import folded, mentions, phrases

_SAME_WORD = {
    **dict.fromkeys(("number", "num", "nr", "nbr", "id", "code", "nummer", "numero"), "no"),
    **dict.fromkeys(("codigo", "codice", "cod"), "no"),
    **dict.fromkeys(("quantity", "qnty", "quantite", "qte", "cantidad", "cant"), "qty"),
    **dict.fromkeys(("quantita", "qta"), "qty"),
    **dict.fromkeys(("de", "di", "du", "del", "della", "la", "le"), ""),
}
_NOISE = re.compile(
    r"^(?:Job|Order|Part|Labor|Op)(?!Mtl)[A-Z][a-z]+[A-Za-z]*[._](?=[A-Z])|^Calculated_"
    r"|[(\[](?:(?!HOURS)[A-Z]{5}|(?i:pcs?|ea|each|units?|stk|operations))\.?[)\]]"
    r"|^(?i:(?:job|order) ?(?:head|oper|asmbl|dtl|rel)[._ ])"
    r"|^(?i:[^/]*(?:lines?|zeilen|positionen|lignes|l[ií]neas|righe|regels)\b[^/]*/)"
)
"""A table's name in front, and in brackets SAP's field names or a word for pieces."""
_NUMBER_OF = re.compile(r"(?<=[a-z]{3})(nr|num|nummer|code)\b")
_AGAIN = re.compile(r" \[\d+\]$")

CHOSEN, KNOWN, FIRST, EXACT, NAMED, GUESSED = range(6)
"""How a column got its meaning, the surest first. `KNOWN` is by an ERP system's own layout."""


@dataclass(frozen=True, eq=False)
class Field:
    """A column as one file has it."""

    position: int
    heading: str
    column: Column
    unit_size: float
    """0 until the unit is known."""
    rank: tuple[int, int] = (EXACT, 0)

    @property
    def key(self) -> str:
        return self.column.key

    @property
    def is_settled(self) -> bool:
        return self.rank[0] <= KNOWN

    def text(self, cells: list[str]) -> str:
        return cells[self.position] if self.position < len(cells) else ""

    def cells(self, body: Sequence[TextRow]) -> list[str]:
        position = self.position
        return [cells[position] if position < len(cells) else "" for _, cells in body]


def without_noise(heading: str) -> str:
    return _NOISE.sub("", heading[:100])


@lru_cache(maxsize=8192)
def gist(heading: str, *, with_table: bool = False) -> str:
    """`JobHead_JobNum`, `Job No.` and `job number (AUFNR)` all become `jobno`."""
    heading = re.sub(r"#|\b[nN]\.?[°º]", " no ", heading[:100])
    heading = heading if with_table else without_noise(heading)
    # `Outstanding ($)` is not `Outstanding`.
    heading = re.sub("[$€£¥%]", " amount ", re.sub(r"\b[dlDL]['’]", "", heading))
    words = _NUMBER_OF.sub(" no", folded(heading)).split()
    return "".join(_SAME_WORD.get(word, word) for word in words)


@cache
def _meanings(layout: Layout) -> dict[str, tuple[Column, tuple[int, int]]]:
    """By a heading's gist: its column and its rank."""
    found: dict[str, tuple[Column, tuple[int, int]]] = {}
    for column in layout.readable:
        for kind, name in ((FIRST, "first"), (NAMED, "names")):
            for place, phrase in enumerate(phrases(layout.words.get(column.key, {}).get(name, ""))):
                words = gist(phrase, with_table=True)
                numbered = (f"{words}no", f"{words}sno", f"no{words}") * (column.kind == "text")
                for form in (words, *numbered):
                    # "Part number" is a better key than a bare "Part" beside it.
                    bare = form == words and not form.endswith("no")
                    found.setdefault(form, (column, (kind, 2 * place + bare)))
    return found


def listed_rank(layout: Layout, heading: str) -> tuple[Column, tuple[int, int]] | None:
    meanings = _meanings(layout)
    return meanings.get(gist(heading, with_table=True)) or meanings.get(gist(heading))


def hints_at(heading: str, layout: Layout, column: Column) -> bool:
    words = layout.words.get(column.key, {})
    hinted = "has" in words and all(mentions(heading, each) for each in words["has"])
    return hinted and not mentions(heading, words.get("lacks", ""))


def column_named(layout: Layout, key: str) -> tuple[Column, float] | None:
    """As a user names it: with the size of the unit in the key, or by its stem alone and 0."""
    stems = (column for column in layout.readable if column.stem == plain(key))
    return layout.match(key) or next(((column, 0.0) for column in stems), None)


def field_of(position: int, heading: str, column: Column, size: float, rank: int) -> Field:
    """The heading's own unit beats the one that it was chosen under."""
    if column.dimension:
        size = unit_in(heading, column.dimension) or size
    else:
        size = 1000.0 if column.kind == "whole" and IN_THOUSANDS.search(heading[:100]) else 1.0
    return Field(position, heading, column, size, (rank, 0))


class Matcher:
    """`chosen` maps a heading that Cutwise knows to the file's own, or to "" for none."""

    def __init__(
        self, layout: Layout, chosen: Mapping[str, str], answers: Mapping[str, str]
    ) -> None:
        self.layout, self.chosen = layout, chosen
        self._ignored = {plain_key(key) for key, answer in answers.items() if answer == IGNORE}
        self._picks = [
            (*match, heading.casefold())
            for key, heading in chosen.items()
            if (match := column_named(layout, key))
        ]
        self.settled = {column.key for column, _, _ in self._picks}

    @classmethod
    def of(cls, layout: Layout, given: Conventions) -> Self:
        return cls(layout, given.columns.get(layout.name, {}), given.answers)

    def is_ignored(self, heading: str) -> bool:
        return bool(self._ignored) and plain_key(ignoring(heading)) in self._ignored

    def candidates(self, headings: Sequence[str]) -> list[Field]:
        """Every heading that could be a column, the best first."""
        return sorted(self._fields(headings), key=lambda field: field.rank)

    def _fields(self, headings: Sequence[str]) -> Iterator[Field]:
        for position, heading in enumerate(headings):
            own = [
                field_of(position, heading, column, size, CHOSEN)
                for column, size, wanted in self._picks
                if wanted and wanted == heading.casefold()
            ]
            yield from own
            if heading and not own and not self.is_ignored(heading):
                found = _meaning(self.layout, _AGAIN.sub("", heading[:200]))
                if found and found[0].key not in self.settled:
                    yield Field(position, heading, *found)


@lru_cache(maxsize=8192)
def _meaning(layout: Layout, heading: str) -> tuple[Column, float, tuple[int, int]] | None:
    if exact := layout.match(heading):
        return *exact, (EXACT, 0)
    if listed := listed_rank(layout, heading):
        return listed[0], field_of(0, heading, listed[0], 0, NAMED).unit_size, listed[1]
    parsed = layout.grammar(heading)
    if parsed and (column := column_named(layout, parsed[0])):
        return column[0], parsed[1], (GUESSED, 0)
    # A known name, before a unit in its own words as in `Rate [€/h]`, or without any.
    name = heading.replace("[", "(").partition("(")[0]
    if lot := PER_LOT.search(name[:100]):
        name = name[: lot.start()].strip().rpartition(" ")[0]
    listed = listed_rank(layout, name)
    for each in (each for each in layout.columns if each.dimension):
        names = each.stem, each.label, f"{each.stem} time", *each.aliases
        size = field_of(0, heading, each, 0, GUESSED).unit_size
        named = gist(name) in map(gist, names) or (listed and listed[0] is each)
        if named and (size or name == heading):
            return each, size, (GUESSED, 0)
    return None
