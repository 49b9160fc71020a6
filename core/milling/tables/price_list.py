"""A price list gives the price of a whole tool, which may have several edges."""

from dataclasses import replace

from ...tables.headings import Field
from ...tables.sifting import RowRules
from ...tables.table import Row


class PriceList(RowRules):
    def fields_to_read(self) -> list[Field]:
        """A heading that says edge cost is one already."""
        per_edge = any(
            "edge" in f.heading.casefold() for f in self.fields if f.column.key == "edge_cost"
        )
        return super().fields_to_read() if per_edge else list(self.fields)

    def finished(self, rows: list[Row]) -> tuple[list[Row], list[str]]:
        kept, divided = [], 0
        for row in rows:
            values = dict(row.values)
            if (edges := values.pop("edges_per_tool", 1)) != 1 and row.sound:
                values["edge_cost"], divided = values["edge_cost"] / edges, divided + 1
                values |= {"stock": values["stock"] * edges} if "stock" in values else {}
            kept.append(replace(row, values=values))
        note = f"Tools whose price is divided by their edges, and stock multiplied: {divided:,}."
        return kept, [note] * bool(divided)
