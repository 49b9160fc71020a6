"""Which of a file's columns holds what: by the user's choice, by exact name, or by meaning."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from ..errors import Fault, quoted, some_of
from .table import Column, Layout, plain
from .text import TextRow

_SAME_WORD = {
    **dict.fromkeys(("number", "num", "nr", "nbr", "id", "code"), "no"),
    **dict.fromkeys(("quantity", "qnty"), "qty"),
}
_NOISE = re.compile(
    r"^[A-Z][a-z]+[A-Z][a-z]+[._]|[(\[](?:[A-Z]{5}|(?i:pcs?|ea|each|units?|stk))\.?[)\]]"
)
"""A table's name in front, and in brackets SAP's field names or a word for pieces."""
_CHOSEN, _PREFERRED, _EXACT, _SYNONYM = range(4)


@dataclass(frozen=True)
class Field:
    """A column as one file has it."""

    position: int
    heading: str
    column: Column
    unit_size: float
    rank: tuple[int, int] = (_EXACT, 0)

    @property
    def is_guessed(self) -> bool:
        return self.rank[0] not in (_CHOSEN, _EXACT)

    def text(self, cells: list[str]) -> str:
        return cells[self.position] if self.position < len(cells) else ""


def gist(heading: str, *, with_table: bool = False) -> str:
    """`JobHead_JobNum`, `Job No.` and `job number (AUFNR)` all become `jobno`."""
    heading = heading[:100].replace("#", " no ")
    heading = heading if with_table else _NOISE.sub("", heading)
    # `Outstanding ($)` is not `Outstanding`.
    heading = re.sub("[$€£¥%]", " amount ", heading)
    words = plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)).split("_")
    return "".join(_SAME_WORD.get(word, word) for word in words)


@cache
def _meanings(layout: Layout) -> dict[str, tuple[Column, float, tuple[int, int]]]:
    """By a heading's gist: its column, the size of its unit, and its rank."""
    found: dict[str, tuple[Column, float, tuple[int, int]]] = {}
    for column in layout.readable:
        for kind, phrases in ((_PREFERRED, column.preferred), (_SYNONYM, column.synonyms)):
            for place, phrase in enumerate(phrases):
                for form in (gist(phrase), gist(f"{phrase} no"))[: 1 + (column.kind == "text")]:
                    # "Part number" is a better key than a bare "Part" beside it.
                    found.setdefault(
                        form, (column, 1.0, (kind, 2 * place + (not form.endswith("no"))))
                    )
        for place, phrase in enumerate(column.worded, 2 * len(column.synonyms)):
            for suffix, size in column.dimension.sizes.items() if column.dimension else ():
                found.setdefault(gist(f"{phrase} {suffix}"), (column, size, (_SYNONYM, place)))
    return found


class Matcher:
    """`chosen` maps a heading that Cutwise knows to the file's own, or to "" for none."""

    def __init__(self, layout: Layout, chosen: Mapping[str, str]) -> None:
        self.layout, self.chosen = layout, chosen
        self._meanings = _meanings(layout)

    def candidates(self, headings: Sequence[str]) -> list[Field]:
        """Every heading that could be a column, the best first."""
        picks = [
            (match, h.casefold())
            for key, h in self.chosen.items()
            if (match := self.layout.match(key))
        ]
        settled, found = {match[0] for match, _ in picks}, []
        for position, heading in enumerate(headings):
            picked = [match for match, wanted in picks if wanted and wanted == heading.casefold()]
            found += [Field(position, heading, *match, (_CHOSEN, 0)) for match in picked]
            guess = None if picked else self._guess(position, heading)
            found += [guess] if guess and guess.column not in settled else []
        return sorted(found, key=lambda field: field.rank)

    def match(self, header: TextRow, file: str) -> tuple[list[Field], list[Fault], list[str]]:
        number, headings = header
        fields: dict[Column, Field] = {}
        faults, also = [], []
        for field in self.candidates(headings):
            first = fields.setdefault(field.column, field)
            if (
                first is not field
                and field.column in self.layout.extras
                and not field.column.numeric
            ):
                # Any of several status columns can rule a row out.
                also.append(field)
            elif first is not field and first.rank == field.rank:
                cause = f"It means the same as column {quoted(first.heading)}."
                remedy = "Remove or rename one of the two, or say which to use."
                faults.append(Fault(cause, remedy, file, number, field.heading, setting="columns"))
        found = sorted([*fields.values(), *also], key=lambda field: field.position)
        used = {field.position for field in found}
        unused = [h for position, h in enumerate(headings) if h and position not in used]
        faults += [
            Fault(cause, remedy, file, number, column, setting="columns")
            for column, cause, remedy in self._lacking(fields, unused)
        ]
        return found, faults, _notes(found, unused)

    def _guess(self, position: int, heading: str) -> Field | None:
        if exact := self.layout.match(heading):
            return Field(position, heading, *exact)
        meaning = self._meanings.get(gist(heading, with_table=True)) or self._meanings.get(
            gist(heading)
        )
        return Field(position, heading, *meaning) if meaning else None

    def _lacking(
        self, fields: dict[Column, Field], unused: list[str]
    ) -> list[tuple[str, str, str]]:
        """The column, cause and remedy."""
        found, known = [], ", ".join(column.key for column in self.layout.readable)
        for key, heading in self.chosen.items():
            if not (match := self.layout.match(key)):
                found.append((key, "Cutwise has no such column.", f"Use one of {known}."))
            elif heading and match[0] not in fields:
                found.append((heading, "The file has no such heading.", "Check its spelling."))
        declined = {match[0] for key in self.chosen if (match := self.layout.match(key))}
        for column in (column for column in self.layout.columns if column not in fields):
            stems = (column.stem, plain(column.label), f"{column.stem}_time")
            bare = [heading for heading in unused if plain(heading) in stems]
            if bare and column.dimension and not column.worded and column not in declined:
                named = " or ".join(dict.fromkeys([column.key, column.heading("inch")]))
                found.append((bare[0], "It has no unit.", f"Name it {named}."))
            elif column.needed:
                found.append(
                    (
                        column.key,
                        "The column is missing.",
                        f"Add it, or say which column holds it. {column.help}",
                    )
                )
        return found


def _notes(fields: list[Field], unused: list[str]) -> list[str]:
    guessed = [f"{quoted(f.heading)} as {f.column.key}" for f in fields if f.rank[0] != _EXACT]
    listed = some_of([*map(quoted, unused)], 60)
    return [
        *([f"Columns matched: {', '.join(guessed)}."] if guessed else []),
        *([f"Columns not used: {listed}."] if unused else []),
    ]


def is_preferred(field: Field) -> bool:
    return gist(field.heading) in map(gist, field.column.preferred)
