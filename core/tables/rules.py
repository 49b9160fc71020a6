"""What a layout adds to the reading of any table."""

from collections.abc import Collection, Sequence

from .reading import Reading, row_list
from .table import Row, Table
from .text import TextRow
from .unused import FileColumn

MAX_OPEN_ROWS = 10_000


class RowRules:
    """A layout with rules of its own names a subclass. The reader calls these in this order."""

    own_units: Collection[str] = ()
    """Columns whose unit the rules work out, if the heading names none."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading

    def settle_columns(self) -> bool:
        """Decides what the headings leave open between them. False if the rows must wait."""
        return True

    def continues(self, cells: list[str]) -> bool:
        """Whether the row, if it has no name, would belong to the one above."""
        return False

    def filled(self, body: Sequence[TextRow]) -> Sequence[TextRow]:
        """With the cells that a row leaves to those above it."""
        return body

    def belonging_with(self, numbers: Collection[int], body: Sequence[TextRow]) -> Collection[int]:
        """These rows, and those that would mislead without them."""
        return numbers

    def finished(self, rows: list[Row]) -> list[Row]:
        """The rows as they are stored. A cell that could not be read is absent from them."""
        return rows if self.reading.layout.rows_repeat else self._without_repeats(rows)

    def most_rows(self) -> int:
        return MAX_OPEN_ROWS

    def bearing(self, column: FileColumn) -> str:
        """Why a column that is not used could change the result, if it could."""
        return column.bearing(strict=False)

    @classmethod
    def completed(cls, table: Table) -> Table:
        """With what a blank stands for, in a file or in the editor."""
        return table

    def _without_repeats(self, rows: list[Row]) -> list[Row]:
        first: dict[object, Row] = {}
        again = [r for r in rows if first.setdefault(frozenset(r.values.items()), r) is not r]
        if not again:
            return rows
        text = (
            f"Some rows say the same as an earlier one: {row_list(r.number for r in again[:10])}."
        )
        choices = {"once": "Count each once", "all": "Count them all"}
        if self.reading.choose("repeated rows", text, choices, "all") == "all":
            return rows
        self.reading.leave_out("repeating an earlier row", again)
        return [*first.values()]
