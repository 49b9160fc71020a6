"""Rows that a report adds to its data: totals, group headings, page breaks and footers."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from functools import lru_cache

from ..errors import quoted
from ..units import TIME
from . import dates, numbers
from .headings import Field
from .questions import Question
from .reading import Reading
from .statuses import OVER, status_in
from .text import TextRow
from .words import WORDS, any_of, folded, is_one_of

_TOTAL = any_of(WORDS["rows"]["total"])
_ONLY_TOTAL = re.compile(_TOTAL)
_WITH_TOTAL = re.compile(rf"{_TOTAL} .*|.* {_TOTAL}")
_COUNTED_GROUP = re.compile(r".+ \(\d+\)")
_PAGE = re.compile(any_of(WORDS["rows"]["footer"]) + "$")
_ROWS_COMPARED = 20
_ROUNDING = 0.005
_A_TOTAL, _A_GROUP = "a total", "a heading or a footer"


class _Sums:
    """Of the rows so far. They are added up only when asked for, and each only once."""

    def __init__(self, fields: Sequence[Field]) -> None:
        self.rows: list[list[str]] = []
        self._fields, self._added = fields, 0
        self._sums = defaultdict[tuple[int, str], float](float)

    def of(self, field: Field, mark: str) -> float:
        for row in self.rows[self._added :]:
            for each in self._fields:
                for own, value in numbers.readings(each.text(row)).items():
                    self._sums[each.position, own] += value
        self._added = len(self.rows)
        return self._sums[field.position, mark]

    def matched(self, cells: list[str], rounding: float = 0.0) -> list[Field]:
        return [
            field
            for field in self._fields
            if any(
                value and math.isclose(value, self.of(field, mark), rel_tol=rounding, abs_tol=0.01)
                for mark, value in numbers.readings(field.text(cells)).items()
            )
        ]


class ReportRows:
    """`continues` tells a row that takes its name from the one above."""

    def __init__(
        self, reading: Reading, continues: Callable[[list[str]], bool], skipped: Container[int]
    ) -> None:
        fields = self._fields = reading.fields
        self._reading, self._continues, self._skipped = reading, continues, skipped
        self._numeric = [field for field in fields if field.column.numeric]
        self._worded = [field for field in fields if not field.column.numeric]
        self._needed = [field for field in fields if field.column.needed]
        self._name = next((f for f in self._needed if f.column.kind == "text"), None)
        self._all, self._group = _Sums(self._numeric), _Sums(self._numeric)

    def reasons(self, body: Sequence[TextRow]) -> Iterator[str]:
        """For each row, why it is no data, or nothing."""
        # A grouped export starts with a group, and its other rows say more than that one.
        grouped = bool(body) and self._is_counted_group(body[0][1])
        grouped = grouped and any(len(self._words(cells)) > 1 for _, cells in body[:_ROWS_COMPARED])
        for row in body:
            cells = row[1]
            if grouped and self._is_counted_group(cells):
                reason = self._group_heading(self._label(cells).rpartition(" (")[0])
            else:
                reason = self._why_not_data(row, is_last=row is body[-1])
            if not reason:
                self._all.rows.append(cells)
                self._group.rows.append(cells)
            elif reason in (_A_TOTAL, _A_GROUP):
                if reason == _A_TOTAL and self._reading.is_of_steps:
                    self._check_hours(row)
                self._group = _Sums(self._numeric)
            yield reason

    def _label(self, cells: list[str]) -> str:
        return (self._name and self._name.text(cells)) or next(filter(None, cells), "")

    def _words(self, cells: list[str]) -> list[str]:
        return [text for field in self._worded if (text := field.text(cells))]

    def _is_counted_group(self, cells: list[str]) -> bool:
        first = next(filter(None, cells), "")
        return bool(_COUNTED_GROUP.fullmatch(first)) and self._words(cells) in ([], [first])

    def _why_not_data(self, row: TextRow, *, is_last: bool) -> str:
        cells, fields = row[1], self._fields
        if len(fields) > 1 and all(field.text(cells) == field.heading for field in fields):
            return "repeating the headings"
        # A customer may be called Total, but then the row has a name of its own.
        label = self._label(cells)
        if not folded(label) and not any(map(folded, cells)):
            return "a ruled line"
        if _ONLY_TOTAL.fullmatch(folded(label)):
            return _A_TOTAL
        words = self._words(cells)
        if len(words) > 1 and not any(map(_may_be_a_total, words)):
            return ""
        figures = [field for field in self._numeric if numbers.readings(field.text(cells))]
        if not figures:
            return self._why_only_words(cells, label)
        # TOTAL-4711 is a name.
        labelled = _WITH_TOTAL.fullmatch(folded(label)) and (" " in label or _is_a_word(label))
        says_more = any(text != label for text in words)
        if labelled and self._summed(cells, 1 + says_more):
            return _A_TOTAL
        if says_more:
            # A part's total may stand under the part's own name.
            called = any(_is_a_word(text) and _may_be_a_total(text) for text in words)
            return _A_TOTAL if called and len(self._summed(cells, 2)) == len(figures) else ""
        if self._all.rows and is_one_of(label, WORDS["rows"]["statistic"]):
            return "a figure about the rows above"
        if labelled:
            return self._asked(row, "is called a total, but does not sum the rows above", "leave")
        return self._why_a_sum(row, label, figures, is_last=is_last)

    def _why_only_words(self, cells: list[str], label: str) -> str:
        lone = sum(map(bool, cells)) == 1
        if self._all.rows and _PAGE.match(folded(label)):
            return "a footer"
        if len(self._needed) < 2 or not lone or self._continues(cells):
            return ""
        if _WITH_TOTAL.fullmatch(folded(label)) and " " in label:
            return _A_TOTAL
        if ": " in label:
            return self._group_heading(label.partition(": ")[2])
        if not any(field.text(cells) for field in self._fields):
            return "a remark"
        # It may also be an order that lacks all but its name.
        named = self._name and self._name.text(cells)
        if len(label.split()) > 2 or (
            self._is_unlike_the_names(label) if named else cells[0] and not label[0].isdecimal()
        ):
            return self._group_heading(label)
        return ""

    def _why_a_sum(self, row: TextRow, label: str, figures: list[Field], *, is_last: bool) -> str:
        cells = row[1]
        if not all(field.text(cells) for field in self._needed) and not (
            self._name and self._name.text(cells)
        ):
            least = 1 if len(self._group.rows) < len(self._all.rows) else 2
            return _A_TOTAL if not self._continues(cells) and self._summed(cells, least) else ""
        if not _is_a_word(label):
            return ""
        matched, above = self._summed(cells, 2), self._all.rows[-_ROWS_COMPARED:]
        # Rates and speeds add up by chance, as 60 + 60 does, so a count must be among them.
        if not any(field.column.kind == "whole" for field in matched):
            return ""
        thinner = any(not f.text(cells) and all(map(f.text, above)) for f in self._fields)
        if thinner or len(matched) > 1 or (matched == figures and self._is_unlike_the_names(label)):
            return self._asked(row, "sums the rows above", "leave")
        if is_last and matched == figures:
            return self._asked(row, "sums the rows above", "keep")
        return ""

    def _asked(self, row: TextRow, why: str, proposal: str) -> str:
        if row[0] in self._skipped:
            return ""
        label = self._label(row[1])
        text = f"Row {row[0]} ({quoted(label)}) {why}."
        choices = {"leave": "It is a total", "keep": "It is a row like the others"}
        answer = self._reading.ask(Question(f"row {label}", text, choices, proposal))
        return _A_TOTAL if answer == "leave" else ""

    def _check_hours(self, row: TextRow) -> None:
        """A total that the rows do not reach is a sign of rows that are missing."""
        sums = self._group, self._all
        right = [field for each in sums for field in each.matched(row[1], _ROUNDING)]
        for field in (each for each in self._numeric if each.column.dimension is TIME):
            stated = numbers.readings(field.text(row[1]))
            if field in right:
                self._reading.checks[f"The total row of {quoted(field.heading)} adds up."] = None
            elif any(stated.values()):
                found = (self._group if self._group.rows else self._all).of(
                    field, next(iter(stated))
                )
                text = f"Row {row[0]} gives a total of {field.text(row[1])} under "
                text += f"{quoted(field.heading)}, but the rows above add up to {found:.10g}. "
                choices = {"ignore": "No row is missing, so plan the rows as they are"}
                self._reading.ask(Question("totals", f"{text}Are rows missing?", choices))

    def _group_heading(self, value: str) -> str:
        """It is asked about if it says what no column does."""
        has = self._reading.has
        says_status = status_in(value) in (*OVER, "held") and not has("status")
        if says_status or (dates.readings(value) and not has("due") and not self._all.rows):
            text = f"Rows are grouped under headings such as {quoted(value)}, which are not read."
            choices = {"ignore": "Plan all rows without them"}
            self._reading.ask(Question("groups", f"{text} Export that as a column.", choices))
        return _A_GROUP

    def _summed(self, cells: list[str], least: int) -> list[Field]:
        sums = (each for each in (self._group, self._all) if len(each.rows) >= least)
        return max((each.matched(cells) for each in sums), key=len, default=[])

    def _is_unlike_the_names(self, label: str) -> bool:
        above = map(self._label, self._all.rows[-_ROWS_COMPARED:])
        return _is_a_word(label) and not any(map(_is_a_word, above))


@lru_cache(maxsize=4096)
def _may_be_a_total(text: str) -> bool:
    words = folded(text)
    return bool(_ONLY_TOTAL.fullmatch(words) or _WITH_TOTAL.fullmatch(words))


def _is_a_word(label: str) -> bool:
    return not any(map(str.isdecimal, label)) and (len(label) > 2 or not label.isascii())
