"""Which of an export's orders are still open, and how much of each."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ...errors import quoted
from ...routings.tables.step_rows import BEGUN, TICKED, StepRows
from ...tables import dates, numbers
from ...tables.headings import Field, is_preferred
from ...tables.sifting import rows_note
from ...tables.table import Row
from ...tables.text import TextRow

_CLOSED = re.compile(
    r"(\d+\W+)?(fully )?((closed|cancell?ed)\b.*|done|finished|completed?|cancel|void|deleted"
    r"|rejected|delivered|shipped|invoiced|to bill|abgeschlossen|storniert|erledigt)",
    re.IGNORECASE,
)
_CLOSED_IN_SAP = re.compile(r"\b(TECO|CLSD|DLV|DLFL)\b")

_TICKED = *TICKED, "closed", "cancelled", "canceled"
_OF_A_STEP = {"step", "work_centre", "run_min", "total_min", "wait_min", "wait_days"}


class OpenOrders(StepRows):
    _idle: Sequence[Field] = ()

    def filled(self, body: Sequence[TextRow]) -> Sequence[TextRow]:
        # A purchase order has a release too, which is no date.
        self._idle = [
            field
            for field in self.fields
            if field.column.key == "release"
            and "date" not in field.heading.casefold()
            and not any(dates.readings(field.text(cells)) for _, cells in body)
        ]
        return super().filled(body)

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
        statuses = [field for field in self.fields if field.column.key == "status" and self.stepped]
        read = (field for field in super().fields_to_read() if field not in self._idle)
        return sorted([*read, *done, *statuses], key=lambda field: field.position)

    def finished(self, rows: list[Row]) -> tuple[list[Row], list[str]]:
        rows, step_notes = super().finished(
            self._with_steps_progress(rows) if self.stepped else rows
        )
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
        return kept, step_notes + notes + (
            [rows_note("having nothing open", finished)] if finished else []
        )

    def _with_steps_progress(self, rows: list[Row]) -> list[Row]:
        """What is done holds for a row's step, and so does a status that others differ from."""
        statuses, changed = defaultdict(set), []
        for row in rows:
            statuses[row.values.get("order")].add(row.values.get("status"))
        for row in rows:
            values = dict(row.values)
            if BEGUN.fullmatch(values.pop("status", "")) and len(statuses[values.get("order")]) > 1:
                values.setdefault("step_status", "begun")
            if "quantity_done" in values and values.keys() & _OF_A_STEP:
                done = values.pop("quantity_done")
                if "step_quantity_done" not in self.table.headings:
                    values["step_quantity_done"] = done
            changed.append(replace(row, values=values))
        return changed

    @cached_property
    def _open_quantity(self) -> list[Field]:
        return [field for field in self.fields if is_preferred(field)]

    @cached_property
    def _quantity_done(self) -> list[Field]:
        return [field for field in self.fields if field.column.key == "quantity_done"]
