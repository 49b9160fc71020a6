"""Rows that a report adds to its data: totals, group headings, page breaks and footers."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from ..errors import Doubt, quoted
from . import dates, numbers
from .headings import Field
from .statuses import status_in
from .text import TextRow
from .words import any_of, folded

_TOTAL = any_of(
    r"""(grand |sub ?|sous |report )?total(s|es?)?( general| generale| complessivo)?, sum, totaux,
    somme, suma, somma, (gesamt|zwischen|end|teil)?(summe|ergebnis), (ins)?gesamt, ue?bertrag,
    (sub|eind)?totaal, (carried|brought) forward"""
)
_ONLY_TOTAL = re.compile(_TOTAL)
_WITH_TOTAL = re.compile(rf"{_TOTAL} .*|.* {_TOTAL}")
_STATISTIC = re.compile(
    any_of(
        """average, avg, mean, median, count, minimum, maximum, mittelwert, durchschnitt, anzahl,
        moyenne, promedio, media, gemiddelde"""
    )
)
_PRINTED = re.compile(
    any_of(
        r"""(page|seite|pagina|blad) \d+.*,
        (printed|generated|exported|created|run) (on|by|at|date|\d).*, end of report,
        \d+ (rows|records|items|lines)\b.*, (gedruckt|erstellt|imprime|impreso|stampato) .*,
        afgedrukt .*"""
    )
)
_COUNTED_GROUP = re.compile(r".+ \(\d+\)")
_ROWS_COMPARED = 20
_A_TOTAL, _A_GROUP = "a total", "a group's heading"


class _Sums:
    """Of the rows so far. They are added up only when asked for, and each only once."""

    def __init__(self, fields: Sequence[Field]) -> None:
        self.rows: list[list[str]] = []
        self._fields, self._added = fields, 0
        self._sums: Counter[tuple[Field, str]] = Counter()

    def matched(self, cells: list[str]) -> list[Field]:
        for row in self.rows[self._added :]:
            for field in self._fields:
                self._sums.update(
                    {(field, m): n for m, n in numbers.readings(field.text(row)).items()}
                )
        self._added = len(self.rows)
        return [
            field
            for field in self._fields
            if any(
                value and math.isclose(value, self._sums[field, mark], abs_tol=0.01)
                for mark, value in numbers.readings(field.text(cells)).items()
            )
        ]


class Furniture:
    """`continues` tells a row that takes its name from the one above."""

    def __init__(self, fields: Sequence[Field], continues: Callable[[list[str]], bool]) -> None:
        self._fields, self._continues = fields, continues
        self._numeric = [field for field in fields if field.column.numeric]
        self._worded = [field for field in fields if not field.column.numeric]
        self._needed = [field for field in fields if field.column.needed]
        self._name = next((f for f in self._needed if f.column.kind == "text"), None)
        self._all, self._group = _Sums(self._numeric), _Sums(self._numeric)
        self.doubts: list[Doubt] = []

    def reasons(self, body: Sequence[TextRow]) -> Iterator[str]:
        """For each row, why it is no data, or nothing."""
        # A grouped export starts with a group, and its other rows say more than that one.
        grouped = bool(body) and self._is_counted_group(body[0][1])
        grouped = grouped and any(len(self._words(cells)) > 1 for _, cells in body[:_ROWS_COMPARED])
        for row in body:
            cells = row[1]
            if grouped and self._is_counted_group(cells):
                reason = _group_heading(self._label(cells).rpartition(" (")[0], self._fields)
            else:
                reason = self._why_not_data(row, is_last=row is body[-1])
            if not reason:
                self._all.rows.append(cells)
                self._group.rows.append(cells)
            elif reason.startswith((_A_TOTAL, _A_GROUP)):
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
        if not any(map(folded, cells)):
            return "a ruled line"
        if _ONLY_TOTAL.fullmatch(folded(label)):
            return _A_TOTAL
        figures = [field for field in self._numeric if numbers.readings(field.text(cells))]
        if not figures:
            return self._why_only_words(cells, label)
        # TOTAL-4711 is a name.
        labelled = _WITH_TOTAL.fullmatch(folded(label)) and (" " in label or _is_a_word(label))
        says_more = any(text != label for text in self._words(cells))
        if labelled and self._summed(cells, 1 + says_more):
            return _A_TOTAL
        if says_more:
            # A part's total may stand under the part's own name.
            called = any(_is_called_total(text) for text in self._words(cells))
            return _A_TOTAL if called and len(self._summed(cells, 2)) == len(figures) else ""
        if self._all.rows and _STATISTIC.fullmatch(folded(label)):
            return Doubt(f"a figure about the rows above ({quoted(label)})")
        if labelled:
            return Doubt(f"a total that does not add up ({quoted(label)})")
        return self._why_a_sum(row, label, figures, is_last=is_last)

    def _why_only_words(self, cells: list[str], label: str) -> str:
        if self._all.rows and _PRINTED.fullmatch(folded(label)):
            return "a footer"
        if len(self._needed) < 2 or sum(map(bool, cells)) > 1 or self._continues(cells):
            return ""
        if _WITH_TOTAL.fullmatch(folded(label)) and " " in label:
            return _A_TOTAL
        if ": " in label:
            return _group_heading(label.partition(": ")[2], self._fields)
        if not any(field.text(cells) for field in self._fields):
            return "a remark"
        # It may also be an order that lacks all but its name.
        named = self._name and self._name.text(cells)
        if len(label.split()) > 2 or (
            self._is_unlike_the_names(label) if named else cells[0] and not label[0].isdecimal()
        ):
            return Doubt(f"a heading or a footer ({quoted(label)})")
        return ""

    def _why_a_sum(self, row: TextRow, label: str, figures: list[Field], *, is_last: bool) -> str:
        number, cells = row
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
            return Doubt(f"a total, since it sums the rows above ({quoted(label)})")
        if is_last and matched == figures:
            words = f"Row {number} ({quoted(label)}) is counted, though it sums the rows above."
            self.doubts.append(Doubt(words, "skip_rows"))
        return ""

    def _summed(self, cells: list[str], least: int) -> list[Field]:
        sums = (each for each in (self._group, self._all) if len(each.rows) >= least)
        return max((each.matched(cells) for each in sums), key=len, default=[])

    def _is_unlike_the_names(self, label: str) -> bool:
        above = map(self._label, self._all.rows[-_ROWS_COMPARED:])
        return _is_a_word(label) and not any(map(_is_a_word, above))


def _is_called_total(text: str) -> bool:
    words = folded(text)
    return _is_a_word(text) and bool(_ONLY_TOTAL.fullmatch(words) or _WITH_TOTAL.fullmatch(words))


def _is_a_word(label: str) -> bool:
    return not any(map(str.isdecimal, label)) and (len(label) > 2 or not label.isascii())


def _group_heading(value: str, fields: Sequence[Field]) -> str:
    """It is a doubt if it says what no column does."""
    keys = {field.column.key for field in fields}
    says_status = status_in(value) not in ("open", "begun", "unknown") and "status" not in keys
    if says_status or (dates.readings(value) and "due" not in keys):
        return Doubt(f"{_A_GROUP}, and not applied to its rows ({quoted(value)})")
    return _A_GROUP
