"""A column that nothing has claimed, and what its cells look like."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from ..errors import quoted, samples
from . import dates, numbers
from .table import Column
from .unit_words import minutes_in
from .words import NO, YES, folded, has

NO_DEADLINE = re.compile(
    has(
        r"""\w*start\w*, begin\w*, debut, inicio, inizio, scheduled, creat\w+, cree\w*, creac\w+,
        creaz\w+, erstell\w*, angelegt, erfass\w*, aangemaakt, aanmaak\w*, modif\w+, updated?,
        changed, geandert, receiv\w+, posting, posted, entered, entry, issued?, opened, release\w*,
        actual, last, printed, booked, (order|po|so|job|document|doc|invoice|transaction) date,
        ordered, purchas\w+, (auftrags|bestell|beleg|order)datum,
        (date|fecha|data) (de |del |d )?(commande|pedido|ordine)"""
    )
)
A_NUMBER = re.compile(r"[$€£]? ?\d[\d.,' ]*[^\d]{0,8}")


@dataclass
class Unused:
    heading: str
    cells: list[str]
    """Those that are filled, near the top."""
    today: date
    position: int
    blanks: int

    def __str__(self) -> str:
        return f"{quoted(self.heading)} ({samples(self.cells, 2)})"

    def says(self, pattern: str | re.Pattern[str]) -> bool:
        return bool(pattern and re.match(pattern, folded(self.heading)))

    def mostly(self, test: Callable[[str], object], share: float = 0.7) -> bool:
        return sum(bool(test(cell)) for cell in self.cells) >= share * len(self.cells)

    @cached_property
    def days(self) -> list[list[date]]:
        """Each cell's readings that are near today, if this is a column of dates."""
        cells = [
            each
            for each in self.cells
            if not (dates.is_placeholder(each) or dates.is_at_once(each))
        ]
        read = ([*dates.readings(cell).values()] for cell in cells)
        near = [[dates.day_of(d) for d in each if dates.is_near(d, self.today)] for each in read]
        return [*filter(None, near)] if sum(map(bool, near)) >= 0.6 * len(cells) else []

    @cached_property
    def has_dates(self) -> bool:
        """Order numbers and prices can pass for Excel's day numbers."""
        return bool(self.days) and not self.mostly(numbers.readings)

    @property
    def lies_ahead(self) -> bool:
        return 2 * sum(max(each) >= self.today for each in self.days) >= len(self.days)

    @property
    def is_ticks(self) -> bool:
        return self.mostly(lambda cell: cell.casefold() in YES or cell.casefold() in NO, 1)

    def suits(self, column: Column) -> bool:
        if column.kind == "date":
            return bool(self.days)
        if column.kind == "yes_no":
            return self.is_ticks
        if column.numeric:
            return not self.has_dates and self.mostly(
                lambda c: A_NUMBER.fullmatch(c) or minutes_in(c)
            )
        return not self.has_dates
