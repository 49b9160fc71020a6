"""A result laid out in rows, for a page's table and its CSV alike."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..tables.writer import to_csv
from ..units import Unit


@dataclass(frozen=True)
class SheetColumn:
    heading: str
    title: str
    cells: Sequence[object]
    decimals: int | None = None
    """None for text and dates."""
    help: str = ""
    money: bool = False

    @property
    def shown_cells(self) -> Sequence[object]:
        """A loss too small for the decimals would read as -0."""
        if self.decimals is None:
            return self.cells
        half = 0.5 / 10**self.decimals
        return [0.0 if isinstance(c, float) and -half <= c <= 0 else c for c in self.cells]

    def title_in(self, currency: str) -> str:
        return self.title + f" ({currency.strip()})" * self.money


def money_column(heading: str, title: str, cells: Sequence[object], help: str = "") -> SheetColumn:
    return SheetColumn(heading, title, cells, 2, help, money=True)


def measure_column(
    stem: str, title: str, values: Iterable[float], unit: Unit, decimals: int, help: str = ""
) -> SheetColumn:
    cells = [None if math.isnan(value) else value / unit.size for value in values]
    return SheetColumn(f"{stem}_{unit.suffix}", f"{title} ({unit.symbol})", cells, decimals, help)


@dataclass(frozen=True)
class Sheet:
    columns: tuple[SheetColumn, ...]

    def csv(self) -> bytes:
        rows = zip(*map(_rounded, self.columns), strict=True)
        return to_csv([column.heading for column in self.columns], rows)

    def without(self, *headings: str) -> "Sheet":
        return Sheet(tuple(each for each in self.columns if each.heading not in headings))

    def without_blank_columns(self) -> "Sheet":
        filled = (c for c in self.columns if any(cell not in (None, "") for cell in c.cells))
        return Sheet(tuple(filled))


def _rounded(column: SheetColumn) -> list[object]:
    # Two more digits than the page shows, so that a spreadsheet's totals match the page's.
    digits = column.decimals + 2 if column.decimals else 0
    return [round(cell, digits) + 0.0 if isinstance(cell, float) else cell for cell in column.cells]
