"""A price list gives the price of a pack or of a whole tool, which may have several edges."""

import re
from dataclasses import replace

from ...errors import Doubt, quoted, some_of
from ...tables.headings import Field
from ...tables.sifting import RowRules
from ...tables.table import Row

_INSERT = re.compile(r"\b([CDSTVW])([NCBP])[MG][GTAW] ?-?\d", re.I)
_CORNERS = {"C": 2, "D": 2, "V": 2, "T": 3, "W": 3, "S": 4}
"""By an ISO insert's shape. One without clearance (N) has them on both sides."""
_FOR_ONE = re.compile(r"unit|each|piece|\bea\b|st[uü]e?ck", re.I)


class PriceList(RowRules):
    def _price_is(self, sign: str | re.Pattern[str]) -> bool:
        return any(re.search(sign, each.heading.casefold()) for each in self.having("edge_cost"))

    def fields_to_read(self) -> list[Field]:
        """A heading that says edge cost is one already."""
        return super().fields_to_read() if self._price_is("edge") else list(self.fields)

    def finished(self, rows: list[Row]) -> tuple[list[Row], list[str]]:
        kept, divided, packed, guessed = [], 0, list[str](), list[str]()
        for row in rows:
            values = dict(row.values)
            edges, pack = values.pop("edges_per_tool", None), values.pop("pack", 1)
            if row.sound and not self._price_is("edge"):
                # A shop's own cost may be that of a corner already. A supplier's price never is.
                corners = 1 if self._price_is("cost") else _corners_of(values["cutter"])
                if not edges and (edges := corners) > 1:
                    guessed.append(f"{quoted(values['cutter'])} ({edges})")
                if pack > 1 and not self._price_is(_FOR_ONE):
                    values["edge_cost"] /= pack
                    packed.append(quoted(values["cutter"]))
                if edges != 1:
                    values["edge_cost"], divided = values["edge_cost"] / edges, divided + 1
                    values |= {"stock": values["stock"] * edges} if "stock" in values else {}
            kept.append(replace(row, values=values))
        by_edges = (
            f"Tools whose price is divided by their edges, and stock multiplied: {divided:,}."
        )
        notes = {
            by_edges: divided,
            Doubt(f"An insert's price is divided by its corners: {some_of(guessed, 3)}."): guessed,
            Doubt(
                f"The price is taken to be that of the whole pack: {some_of(packed, 3)}."
            ): packed,
        }
        return kept, [note for note, due in notes.items() if due]


def _corners_of(name: str) -> int:
    if not (code := _INSERT.search(name)):
        return 1
    return _CORNERS[code[1].upper()] * (2 if code[2].upper() == "N" else 1)
