"""A price list gives the price of a pack or of a whole tool, which may have several edges."""

import re

from ...errors import quoted, some_of
from ...tables.questions import Question
from ...tables.rules import RowRules
from ...tables.table import Row
from ...tables.unit_words import PER_LOT
from ...tables.unused import FileColumn
from ...tables.words import mentions
from .quantities import pieces_in

_INSERT = re.compile(r"\b([CDSTVW])([NCBP])[MG][GTAW] ?-?\d", re.I)
_CORNERS = {"C": 2, "D": 2, "V": 2, "T": 3, "W": 3, "S": 4}
"""By an ISO insert's shape. One without clearance (N) has them on both sides."""
_EDGES = re.compile(r"\b([1-9]\d?)[ -]?(?:cutting )?(?:edges?|corners?)\b", re.I)
_EDGES_AND_PACKS = {1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 100, 1000}
_PACK = re.compile(r"\b(\d{1,4}[ -]?(pack|pk)|(pack|box|pkg) of \d{1,4})\b", re.I)
_PACKS = {"c": 100, "m": 1000}


class PriceList(RowRules):
    def _price_says(self, words: str) -> bool:
        return mentions(self.reading.heading("edge_cost"), words)

    def finished(self, rows: list[Row]) -> list[Row]:
        if self._price_says("edges?"):
            return super().finished(rows)
        packed, divided = list[str](), list[str]()
        for row in (row for row in rows if row.values.keys() >= {"cutter", "edge_cost"}):
            values, name = row.values, row.values["cutter"]
            # A shop's own cost may be that of a corner already. A supplier's price never is.
            edges = values.get("edges_per_tool") or (self._price_says("cost") or _corners_of(name))
            in_unit = self._pieces_in_unit(row)
            pack = in_unit if in_unit > 1 else self._pieces_in_pack(row)
            values["edge_cost"] /= pack * edges
            if "stock" in values:
                values["stock"] *= in_unit * edges
            packed += [f"{quoted(name)} ({pack:g})"] * (pack > 1)
            divided += [f"{quoted(name)} ({edges})"] * (edges > 1)
        for what, names in (("the pieces in a pack", packed), ("a tool's edges", divided)):
            self.reading.notes += [f"Prices are divided by {what}: {some_of(names)}."] * bool(names)
        return super().finished(rows)

    def bearing(self, column: FileColumn) -> str:
        return column.bearing(strict=bool(column.figures) and column.figures <= _EDGES_AND_PACKS)

    def _pieces_in_unit(self, row: Row) -> float:
        """As in `PK10`, `10/BX` or `Box of 5`. The price and the stock are in that unit."""
        in_heading = PER_LOT.search(self.reading.heading("edge_cost"))
        in_name = "pack" not in row.values and _PACK.search(row.values["cutter"])
        unit = row.values.get("price_unit") or (in_heading or in_name or [""])[0]
        figures = re.findall(r"\d+", unit)
        if size := not unit or pieces_in(unit) or _PACKS.get(unit.casefold()):
            return float(size)
        if len(figures) == 1 or row.values.get("pack"):
            return float(int(figures[0]) if figures else row.values["pack"]) or 1.0
        text = f"How many tools are in one {quoted(unit)}, as in row {row.number}?"
        return float(self.reading.ask(Question(f"pieces in {unit}", text, {}, least=1)) or 0) or 1.0

    def _pieces_in_pack(self, row: Row) -> float:
        pack = row.values.get("pack", 1)
        if (
            pack == 1
            or "price_unit" in row.values
            or self._price_says(r"unit|each|piece|ea|stu?e?ck\w*")
        ):
            return 1.0
        if self._price_says(r"pack\w*|pkg|box"):
            return float(pack)
        text = f"Is the price that of a pack or of one tool, as in row {row.number}?"
        choices = {"pack": "Of the whole pack", "each": "Of one tool"}
        return float(pack if self.reading.choose("price", text, choices, "pack") == "pack" else 1)


def _corners_of(name: str) -> int:
    if said := _EDGES.search(name):
        return int(said[1])
    if not (code := _INSERT.search(name)):
        return 1
    return _CORNERS[code[1].upper()] * (2 if code[2].upper() == "N" else 1)
