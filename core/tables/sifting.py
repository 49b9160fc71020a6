"""Which of a file's rows count, and notes that list every other one."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache

from ..errors import Doubt, Fault, reworded, samples
from .furniture import Furniture
from .headings import Field
from .table import Known, Row, Table
from .text import TextRow

MAX_OPEN_ROWS = 10_000
_DITTO = frozenset(['"', "''", "”", "“", "〃", '-"-', "ditto", "Ditto", "dito", "dto.", "idem"])


class RowRules:
    """Which of a file's rows count, and how. A layout with rules of its own names a subclass."""

    most_rows = MAX_OPEN_ROWS

    def __init__(self, table: Table, fields: Sequence[Field]) -> None:
        """`table` has no rows yet."""
        self.table, self.layout, self.fields = table, table.layout, fields
        self.faults: list[Fault] = []
        self.having = cache(self._having)
        """The fields with any of these keys."""

    def _having(self, *keys: str) -> list[Field]:
        return [field for field in self.fields if field.column.key in keys]

    @classmethod
    def presets(
        cls, candidates: Sequence[Field], headings: Sequence[str], known: Known
    ) -> dict[str, str]:
        """Columns that the headings settle between them, in the form of a user's choices."""
        return {}

    @classmethod
    def contents(cls, table: Table) -> str:
        """What was understood, in a few words."""
        return ""

    def continues(self, cells: list[str]) -> bool:
        """Whether the row, if it has no name, would belong to the one above."""
        return False

    def belonging_with(self, numbers: Collection[int], body: Sequence[TextRow]) -> Collection[int]:
        """These rows, and those that would mislead without them."""
        return numbers

    def filled(self, body: Sequence[TextRow]) -> Sequence[TextRow]:
        """With the cells that a row leaves to those above it."""
        return body

    def why_left_out(self, cells: list[str]) -> str:
        return ""

    def notes_on(self, kept: Sequence[TextRow]) -> list[str]:
        return []

    def fields_to_read(self) -> list[Field]:
        return [field for field in self.fields if field.column not in self.layout.extras]

    def finished(self, rows: list[Row]) -> tuple[list[Row], list[str]]:
        """The rows without their extras, and notes on what those changed."""
        return rows, []


def sift(
    rules: RowRules, body: Sequence[TextRow], unwanted: Collection[int], unseen: Collection[int]
) -> tuple[list[TextRow], list[str]]:
    """The rows to keep. The user has asked to leave out the `unwanted` and the `unseen`."""
    left_out: dict[str, list[int]] = defaultdict(list)

    def without(rows: Sequence[TextRow], reasons: Iterable[str]) -> list[TextRow]:
        kept = []
        for row, reason in zip(rows, reasons, strict=True):
            if reason:
                left_out[reason].append(row[0])
            else:
                kept.append(row)
        return kept

    furniture = Furniture(rules.fields, rules.continues)
    data = rules.filled([*_without_dittos(without(body, furniture.reasons(body)), rules.fields)])
    unwanted = rules.belonging_with(unwanted, data)
    names = (next(filter(None, cells), "") for number, cells in data if number in unwanted)
    asked = Doubt(f"you asked ({samples(names, 10)})")
    kept = without(
        data,
        (
            asked
            if number in unwanted
            else "hidden or struck through"
            if number in unseen
            else rules.why_left_out(cells)
            for number, cells in data
        ),
    )
    notes = (rows_note(*each) for each in left_out.items())
    doubts = [] if body and body[-1][0] in unwanted else furniture.doubts
    return kept, [*notes, *doubts, *rules.notes_on(kept)]


def _without_dittos(body: Sequence[TextRow], fields: Sequence[Field]) -> Iterator[TextRow]:
    """In a column of units, the same mark means inches."""
    above = list[str]()
    for number, cells in body:
        if not _DITTO.isdisjoint(cells):
            cells = [*cells]
            for field in fields:
                if field.text(cells) in _DITTO and "unit" not in field.column.key:
                    cells[field.position] = field.text(above)
        yield number, (above := cells)


def rows_note(reason: str, rows: list[int]) -> str:
    return reworded(reason, f"Left out as {reason}: {row_list(rows)}.")


def row_list(rows: list[int]) -> str:
    return f"row{'s' if rows[1:] else ''} {', '.join(_ranges(rows))}"


def _ranges(rows: list[int]) -> Iterator[str]:
    for _, run in itertools.groupby(enumerate(rows), lambda pair: pair[1] - pair[0]):
        first, *rest = (row for _, row in run)
        yield f"{first} to {rest[-1]}" if rest else str(first)
