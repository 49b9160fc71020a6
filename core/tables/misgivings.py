"""Unused columns that could change the answer, told by their cells where headings fail."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ..errors import Doubt
from ..units import TIME
from . import numbers
from .headings import Field, is_preferred
from .statuses import OVER, status_in
from .table import Column
from .text import TextRow
from .unit_words import unit_in
from .unused import A_NUMBER, NO_DEADLINE, Unused
from .words import NO, YES, folded, has

MOST_NAMED = 6
_JUST_A_DATE = re.compile(r"date|datum|fecha|data")
_LIMIT = re.compile(
    r"^min\b|"
    + has(
        r"""max\w*, \w+max, minim\w+, limit\w*, lowest, highest, top, rpm, kw, hp, \w*drehzahl,
        \w*grenz\w+, hochst\w*, \w*toerental, giri"""
    )
)
_A_RANGE = re.compile(r"\d[\d.,' ]*(-|–|to|bis|\.\.+) ?\d[\d.,' ]*[^\d]{0,8}")
_HARMLESS = re.compile(
    has(
        r"""line, pos\w*, item, no, nr, num\w*, id, seq\w*, rev\w*, version, prio\w*, rank, level,
        act, actual, ist\w*, week, kw, year, month, plant, site, code, op, operation, step, ligne,
        linea, riga, regel, zeile, crew, pct, percent, discount, tax, vat, weight, gewicht"""
    )
)
_MONEY = re.compile(
    has(r"price, costs?, value, amount, total, \w*preis, wert, prix, precio, prezzo, prijs")
)
_DAYS = re.compile(has("days?, tage?, jours?, dias, giorni, dagen"))
_LOTS = {1, 10, 100, 1000}
_EDGES_AND_PACKS = {*_LOTS, 2, 3, 4, 5, 6, 8, 12, 16}


class Misgivings:
    def __init__(
        self, taken: Mapping[Column, Field], lacking: Sequence[Column], body: Sequence[TextRow]
    ) -> None:
        self._lacking, self._body = lacking, body
        self._fields = {column.key: field for column, field in taken.items()}
        self._timed = any(column.dimension is TIME for column in taken)

    def about(self, unused: Sequence[Unused]) -> Iterator[Doubt]:
        found = defaultdict[str, list[Unused]](list)
        for each in unused:
            found[self._likeness(each)].append(each)
        for what, columns in ((what, columns) for what, columns in found.items() if what):
            listed = ", ".join(map(str, columns[:MOST_NAMED]))
            yield Doubt(f"Not used, though it {what}: {listed}.", "columns")

    def _likeness(self, each: Unused) -> str:
        if each.has_dates:
            idle = each.says(NO_DEADLINE) or _JUST_A_DATE.fullmatch(folded(each.heading))
            return "" if idle else "holds dates"
        figures = each.mostly(lambda cell: A_NUMBER.fullmatch(cell) or _A_RANGE.fullmatch(cell))
        if figures and (each.says(_LIMIT) or any(each.says(c.clue) for c in self._lacking)):
            return "looks like a limit or a rate"
        if each.says(_HARMLESS) and figures:
            return ""
        if each.is_ticks and self._marks_some(each):
            return "marks some rows"
        if not figures:
            ruling_out = any(status_in(cell) in (*OVER, "held") for cell in each.cells)
            statuses = each.mostly(lambda cell: status_in(cell) != "unknown")
            return "calls some rows finished, cancelled or held" * (ruling_out and statuses)
        return self._likeness_of_figures(each)

    def _marks_some(self, each: Unused) -> bool:
        ticks = {cell.casefold() for cell in each.cells}
        return not ticks.isdisjoint(YES) and bool(each.blanks or not ticks.isdisjoint(NO))

    def _likeness_of_figures(self, each: Unused) -> str:
        values = {n for cell in each.cells for n in numbers.readings(cell).values()}
        if not any(values):
            return ""
        if unit_in(each.heading, TIME) or (each.says(_DAYS) and self._timed):
            return "holds times"
        if "edge_cost" in self._fields and max(values) > 1 and values <= _EDGES_AND_PACKS:
            return "could be a number of edges, or of tools for the price"
        if each.says(_MONEY):
            return ""
        if self._is_part_of_the_quantity(each):
            return "could be a quantity that is done or still open"
        if self._timed and max(values) > 1 and values <= _LOTS:
            return "could be the number of parts that a time is for"
        return ""

    def _is_part_of_the_quantity(self, each: Unused) -> bool:
        whole = self._fields.get("quantity")
        if not whole or is_preferred(whole) or "quantity_done" in self._fields:
            return False
        cells = (
            (row[each.position], whole.text(row)) for _, row in self._body if row[each.position :]
        )
        pairs = [
            (min(own.values()), max(of.values()))
            for own, of in (map(numbers.readings, pair) for pair in cells)
            if own and of
        ]
        within = all(own.is_integer() and 0 <= own <= of for own, of in pairs)
        return within and any(0 < own < of for own, of in pairs)
