"""Which of an export's orders are still open, and how much of each."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ...errors import quoted
from ...tables import dates, numbers
from ...tables.headings import Field, is_preferred
from ...tables.sifting import RowRules, rows_note
from ...tables.table import Row
from ...tables.text import TextRow

_CLOSED = re.compile(
    r"(\d+\W+)?(fully )?((closed|cancell?ed)\b.*|done|finished|completed?|cancel|void|deleted"
    r"|rejected|delivered|shipped|invoiced|to bill|abgeschlossen|storniert|erledigt)",
    re.IGNORECASE,
)
_CLOSED_IN_SAP = re.compile(r"\b(TECO|CLSD|DLV|DLFL)\b")
_TICKED = "true", "yes", "y", "x", "1", "-1", "wahr", "ja", "closed", "cancelled", "canceled"


class OpenOrders(RowRules):
    def why_left_out(self, cells: list[str]) -> str:
        for field in self.fields:
            key, text = field.column.key, field.text(cells)
            if key == "status" and (_CLOSED.fullmatch(text) or _CLOSED_IN_SAP.search(text)):
                return f"finished or cancelled ({quoted(text)})"
            if key == "closed" and (text.casefold() in _TICKED or dates.readings(text)):
                return "closed"
        left = [
            n for each in self._open_quantity for n in numbers.readings(each.text(cells)).values()
        ]
        return "having nothing open" if left and max(left) <= 0 else ""

    def notes_on(self, kept: Sequence[TextRow]) -> list[str]:
        statuses = [field for field in self.fields if field.column.key == "status"]
        others = list(dict.fromkeys(field.text(cells) for _, cells in kept for field in statuses))
        notes = (
            [f"Statuses taken as open: {', '.join(map(quoted, others[:20]))}."] if others else []
        )
        if self._open_quantity and self._quantity_done:
            notes.append("The quantity is the open one, so what is done is not taken off again.")
        return notes

    def fields_to_read(self) -> list[Field]:
        done = [] if self._open_quantity else self._quantity_done
        return sorted([*super().fields_to_read(), *done], key=lambda field: field.position)

    def finished(self, rows: list[Row]) -> tuple[list[Row], list[str]]:
        kept, finished, reduced = [], [], 0
        for row in rows:
            values = dict(row.values)
            if (done := values.pop("quantity_done", 0)) and row.sound:
                values["quantity"], reduced = values["quantity"] - done, reduced + 1
                if values["quantity"] <= 0:
                    finished.append(row.number)
                    continue
            kept.append(replace(row, values=values))
        notes = (
            [f"Rows whose quantity is reduced by what is already done: {reduced:,}."]
            if reduced
            else []
        )
        return kept, notes + ([rows_note("having nothing open", finished)] if finished else [])

    @cached_property
    def _open_quantity(self) -> list[Field]:
        return [field for field in self.fields if is_preferred(field)]

    @cached_property
    def _quantity_done(self) -> list[Field]:
        return [field for field in self.fields if field.column.key == "quantity_done"]
