"""A file's column as its cells show it, and whether the plan could rest on one that is not used."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from ..errors import quoted, samples
from ..units import TIME
from . import dates, numbers
from .headings import without_noise
from .statuses import OVER, status_in
from .table import Column
from .unit_words import minutes_in, unit_in
from .words import NO, WORDS, YES, mentions

_A_NUMBER = re.compile(r"[$€£¥₹]? ?\d[\d.,' ]*((-|–|to|bis|\.\.+) ?\d[\d.,' ]*)?[^\d]{0,8}")
_HINTS = WORDS["unused"]


@dataclass(eq=False)
class FileColumn:
    position: int
    heading: str
    cells: list[str]
    """Its different values, from the top, if there are not too many."""
    has_blanks: bool
    today: date

    def __str__(self) -> str:
        return f"{quoted(self.heading)} ({samples(self.cells, 2)})"

    def says(self, words: str) -> bool:
        return mentions(self.heading, words) or mentions(without_noise(self.heading), words)

    def mostly(self, test: Callable[[str], object], share: float = 0.7) -> bool:
        return sum(bool(test(cell)) for cell in self.cells) >= share * len(self.cells)

    @cached_property
    def days(self) -> list[list[date]]:
        """Each cell's readings that are near today, if this is a column of dates."""
        cells = [c for c in self.cells if not (dates.is_placeholder(c) or dates.is_at_once(c))]
        read = ([*dates.readings(cell).values()] for cell in cells)
        near = [[dates.day_of(d) for d in each if dates.is_near(d, self.today)] for each in read]
        return [*filter(None, near)] if sum(map(bool, near)) >= 0.6 * len(cells) else []

    @cached_property
    def has_dates(self) -> bool:
        """Order numbers and prices can pass for Excel's day numbers."""
        return bool(self.days) and not self.mostly(numbers.readings)

    @property
    def may_be_deadlines(self) -> bool:
        return self.has_dates and not self.says(_HINTS["no_deadline"])

    @property
    def is_ticks(self) -> bool:
        return self.mostly(lambda cell: cell.casefold() in YES or cell.casefold() in NO, 1)

    @cached_property
    def is_figures(self) -> bool:
        return not self.has_dates and self.mostly(lambda c: _A_NUMBER.fullmatch(c) or minutes_in(c))

    @cached_property
    def figures(self) -> set[float]:
        bare = (cell.removesuffix("%") for cell in self.cells)
        return {n for cell in bare for n in numbers.readings(cell).values()}

    def suits(self, column: Column) -> bool:
        if column.kind == "date":
            return bool(self.days)
        if column.kind == "yes_no":
            return self.is_ticks
        return self.is_figures if column.numeric else not self.has_dates

    def bearing(self, *, strict: bool) -> str:
        """Why it could change the result, if it could.

        With `strict`, figures count unless their heading says that they do not.
        """
        if self.has_dates:
            return "holds dates" * self.may_be_deadlines
        if self.says(_HINTS["beside_the_plan"]):
            return ""
        if self.is_figures and self.figures != {0} and unit_in(self.heading, TIME):
            return "holds times"
        if self.is_ticks:
            ticks = {cell.casefold() in YES for cell in self.cells}
            marks = True in ticks and (self.has_blanks or False in ticks)
            return "marks some rows" * (marks and not self._is_named_or_money)
        if not self.is_figures:
            ruling_out = any(status_in(each) in (*OVER, "held", "lacking") for each in self.cells)
            statuses = self.mostly(lambda cell: status_in(cell) != "unknown", 0.5)
            varies = strict and len(self.cells) + self.has_blanks > 1
            if ruling_out and statuses:
                return "calls some rows finished, cancelled or held"
            return "says how some rows stand" * (varies and self.says(_HINTS["a_state"]))
        if self.figures == {0}:
            return ""
        if self.says(_HINTS["limit"]):
            return "looks like a limit"
        if strict and self.says(WORDS["units"]["days"]):
            return "holds times"
        return "holds figures" * (strict and not self._is_named_or_money and not self._is_neutral)

    @property
    def _is_named_or_money(self) -> bool:
        signed = any(sign in self.heading + self.cells[0] for sign in "$€£¥#")
        return signed or self.says(_HINTS["names_a_thing"]) or self.says(_HINTS["money"])

    @property
    def _is_neutral(self) -> bool:
        """As a factor or a percentage, it would change nothing."""
        percent = "%" in self.heading + self.cells[0] or self.says("pct, percent, eff\\w*")
        return self.figures == {1} or (percent and self.figures == {100})
