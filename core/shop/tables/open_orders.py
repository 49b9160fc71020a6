"""Which of an export's orders are still open, and how much of each."""

from collections import defaultdict
from collections.abc import Container, Sequence
from dataclasses import replace
from typing import Any

from ...errors import Doubt, quoted, samples
from ...tables import dates, numbers
from ...tables.headings import EXACT, FIRST, GUESSED, NAMED, Field, listed_rank
from ...tables.statuses import OVER, is_ticked, status_in
from ...tables.table import Kind, Row
from ...tables.unused import FileColumn
from ...tables.words import NO, is_one_of, mentions
from ..assemblies import note_on_unread
from . import agreement, meanings, step_columns
from .order_rows import order_key
from .outside import pass_sent_to_steps
from .parents import split_assemblies, sub_jobs_among
from .priorities import settle_priorities
from .progress import meaning_of
from .quantities import counts_in_other_units, in_pieces, still_open
from .step_numbers import step_number
from .step_rows import StepRows
from .words import CELLS

_OF_STEPS = {
    column.key for column in (*step_columns.OF_A_STEP, *step_columns.EXTRAS, step_columns.QUANTITY)
} - {"revision"} | {"step_quantity_done", "step_status"}
_OVER = "closed", "finished", "having nothing"


def _is_a_hold(text: str) -> bool:
    """A tick, or a reason."""
    free = text.casefold() in NO or is_one_of(text, CELLS["holds"]["none"])
    return not (free or dates.is_placeholder(text))


def _quantity_made(row: Row) -> Any:
    """An open quantity is 0 by then."""
    return row.values.get("quantity") or row.values.get("quantity_done", 0)


def _merged(rows: list[Row], others: list[Row]) -> list[Row]:
    return sorted([*rows, *others], key=lambda row: row.number) if others else rows


class OpenOrders(StepRows):
    def settle_columns(self) -> bool:
        reading = self.reading
        self._by_cells()
        if not (super().settle_columns() and (reading.is_of_steps or self._without_steps())):
            return False
        other_units = counts_in_other_units(reading)
        for field in reading.having("quantity", "quantity_done", "quantity_lost"):
            # A return leaves its row out, and half a dozen is a whole number of parts.
            kind: Kind = "number" if other_units else "whole"
            reading.change(field, column=replace(field.column, kind=kind, least=-1e9))
        return True

    def _by_cells(self) -> None:
        reading, columns = self.reading, self.reading.columns
        guessed = [each for each in reading.fields if not each.is_settled]
        for field in (each for each in guessed if each.key == "release"):
            # A purchase order has a release too, which is no date.
            if "date" not in field.heading.casefold() and not any(
                map(dates.readings, columns[field.position].cells)
            ):
                reading.drop([field], explained=True)
        # Without a revision beside it, a tick under Active may mark the step that is running.
        reading.drop(e for e in guessed if e.key == "active" and not reading.has("revision"))
        statuses = [each for each in guessed if each.key == "status"]
        unknown = [
            f
            for f in statuses
            if columns[f.position].mostly(lambda c: status_in(c) == "unknown", 1)
        ]
        reading.drop(unknown if len(unknown) < len(statuses) else ())
        reading.drop(reading.having("due_clock") if not reading.has("due") else ())
        named = [
            f for f in reading.having("description") if mentions(f.heading, "part|item|product")
        ]
        if named and not reading.has("part") and "part" not in reading.matcher.settled:
            reading.take(named[0], "part", rank=NAMED)

    def _without_steps(self) -> bool:
        reading = self.reading
        reading.drop(meanings.by_name(reading)[1:], explained=True)
        cycles = reading.having("run_min")
        for field in [f for f in reading.having(*_OF_STEPS) if not f.is_settled]:
            if field.key == "step_quantity" and not reading.has("quantity"):
                reading.take(field, "quantity", rank=NAMED)
            elif field.rank[0] != EXACT or field.column in reading.layout.extras:
                reading.drop(
                    [field], explained=not field.column.numeric and field.key != "step_ticked"
                )
        rpm = [each for each in reading.unused if is_one_of(each.heading, CELLS["headings"]["rpm"])]
        rpm += (reading.columns[each.position] for each in reading.having("current_rpm"))
        if not (cycles and rpm) or reading.has("cut_min", "volume_mm3"):
            return True
        text = f"Is all of {reading.columns[cycles[0].position]} time in the cut, at {rpm[0]}?"
        choices = {"yes": "It is", "no": "It is not, and the cuts are given elsewhere"}
        reading.explained |= {cycles[0].position, rpm[0].position}
        if reading.choose("cycle in the cut", text, choices, "yes") == "yes":
            reading.take(cycles[0], "cut_min", cycles[0].unit_size, GUESSED)
            reading.take(rpm[0], "current_rpm", rank=GUESSED)
        return True

    def finished(self, rows: list[Row]) -> list[Row]:
        reading = self.reading
        self._is_the_rest = any(map(self._names_the_rest, reading.having("quantity")))
        rows, made = self._open(rows)
        in_pieces(reading, [*rows, *made], is_the_rest=self._is_the_rest)
        settle_priorities(reading, [*rows, *made])
        for row in rows:
            self._with_due_time(row)
            if row.values.get("parent") in (row.values.get("order"), "0"):
                row.values.pop("parent", None)
            if self._is_the_rest:
                row.values.pop("quantity_done", None)
                row.values.pop("quantity_lost", None)
        if not reading.is_of_steps:
            return _merged(self._without_repeats(still_open(reading, rows)), made)
        self._pass_progress_to_steps(rows)
        rows = super().finished(_merged(still_open(reading, rows), made))
        agreement.settle_orders(reading, rows)
        split_assemblies(reading, rows)
        return rows

    def bearing(self, column: FileColumn) -> str:
        if self.reading.is_of_steps:
            return super().bearing(column)
        return column.bearing(strict=self._may_be_done(column))

    def _may_be_done(self, column: FileColumn) -> bool:
        """Its whole numbers lie within each row's quantity."""
        if self._is_the_rest or self.reading.has("quantity_done") or not column.figures:
            return False
        body, quantity = self.reading.grid.body, self.having("quantity")[0]
        cells = {
            (row[column.position], quantity.text(row)) for _, row in body if row[column.position :]
        }
        read = (map(numbers.readings, pair) for pair in cells)
        pairs = [(min(own.values()), max(of.values())) for own, of in read if own and of]
        within = all(own.is_integer() and 0 <= own <= of for own, of in pairs)
        return within and any(0 < own < of for own, of in pairs)

    def _names_the_rest(self, field: Field) -> bool:
        listed = listed_rank(self.reading.layout, field.heading)
        return bool(listed and listed[1][0] == FIRST)

    def _open(self, rows: list[Row]) -> tuple[list[Row], list[Row]]:
        """With the finished rows of their sub-jobs, marked as done, which a quote needs."""
        if self.reading.is_of_steps:
            pass_sent_to_steps(self.reading, rows)
            self._fill_steps_not_reached(rows)
        reasons = [self._why_over(row) for row in rows]
        # Without the step that is held, the rest of its order would look quick.
        names = [row.values.get("order") for row in rows]
        held = {n for n, why in zip(names, reasons, strict=True) if why.startswith("on hold")}
        if self.reading.is_of_steps:
            pairs = zip(names, reasons, strict=True)
            reasons = [why or "part of an order on hold" * (name in held) for name, why in pairs]
        whys, unread = [*zip(rows, reasons, strict=True)], {e.row for e in self.reading.faults}
        made = sub_jobs_among(
            [
                row
                for row, why in whys
                if self._is_made(row, why) or self._is_unread(row, why, unread)
            ],
            [row for row, why in whys if not (why or self._is_made(row, why))],
        )
        for values in (row.values for row in made if row.number in unread):
            name, assembly = values.get("order", ""), values.get("assembly", "").strip("0")
            own = (
                (f"{name} asm {values['assembly']}", name) if assembly else (name, values["parent"])
            )
            self.reading.notes.append(note_on_unread(*own))
        made = [row for row in made if row.number not in unread]
        for row in made:
            row.values["quantity"] = _quantity_made(row)
            for key in ("status", "closed", "step_closed", "quantity_done", "quantity_lost"):
                row.values.pop(key, None)
            row.values["step_status"] = "done"
        kept, marked = [], {*map(id, made)}
        for row, why in (each for each in whys if id(each[0]) not in marked):
            if why:
                self.reading.leave_out(why, [row])
                self._note_absent(row, why)
            else:
                kept.append(row)
        if held:
            self.reading.notes.append(
                f"On hold, and so not planned: {samples(sorted(filter(None, held)), 20)}."
            )
        parents = {row.values.get("parent") for row in rows if row.values.get("order") in held}
        if waiting := sorted(filter(None, parents & {*names} - held)):
            note = f"Planned without the orders on hold that go into them: {samples(waiting, 20)}."
            self.reading.notes.append(Doubt(note))
        return kept, made

    def _note_absent(self, row: Row, why: str) -> None:
        if why.startswith(("on hold", "part of an order on hold")):
            self.reading.note_absent("held", row.values)
        elif why.startswith(_OVER):
            word = "cancelled" if self._is_cancelled(row) else "finished"
            self.reading.note_absent(word, row.values)

    def _is_cancelled(self, row: Row) -> bool:
        words = *row.values.get("status", ()), *row.values.get("closed", ())
        return "cancelled" in map(status_in, (*words, self.reading.heading("closed")))

    def _is_unread(self, row: Row, why_over: str, unread: Container[int | None]) -> bool:
        """Finished, though it may be its quantity that cannot be read."""
        return row.number in unread and why_over.startswith(_OVER) and not self._is_cancelled(row)

    def _is_made(self, row: Row, why_over: str) -> bool:
        """Finished, not cancelled, and with the quantity that was made."""
        values, quantity = row.values, _quantity_made(row)
        if quantity <= 0 or self._is_cancelled(row):
            return False
        if why_over or self.reading.is_of_steps or self._is_the_rest:
            return why_over.startswith(_OVER)
        return bool(values.get("quantity_done", 0) >= quantity)

    def _fill_steps_not_reached(self, rows: Sequence[Row]) -> None:
        """After a step that has parts to make, a quantity of 0 means that none has arrived yet."""
        coming: dict[object, float] = {}
        numbered = [row for row in rows if step_number(row.values.get("step", ""))]
        if any(row.values.get("quantity") == 0 for row in numbered):
            for row in sorted(numbered, key=lambda row: step_number(row.values["step"]) or ()):
                if row.values.get("quantity") == 0 and order_key(row) in coming:
                    row.values["quantity"] = coming[order_key(row)]
                    self.reading.notes.append("A step without parts gets those of the step before.")
                elif row.values.get("quantity", 0) > 0 and not self._why_over(row):
                    coming[order_key(row)] = row.values["quantity"]

    def _why_over(self, row: Row) -> str:
        values, quantity = row.values, row.values.get("quantity", 1)
        if row.number in self.headers and not values.keys() & {"part", "quantity"}:
            return "the heading of an order's lines"
        if any(map(is_ticked, values.get("closed", ()))):
            return "closed"
        left = self._is_the_rest or quantity > values.get("quantity_done", quantity)
        texts = sorted(values.get("status", ()), key=lambda text: status_in(text) not in OVER)
        for text in texts if quantity > 0 else ():
            status = meaning_of(self.reading, row, text)
            # A bill says nothing of what has been made.
            if status in OVER and not (status == "billed" and left):
                return f"finished or cancelled ({quoted(text)})"
            if status == "held":
                return f"on hold, stopped or only quoted ({quoted(text)})"
        if any(map(_is_a_hold, values.get("held", ()))):
            return "on hold"
        return "" if quantity > 0 else "a return or a credit" if quantity else "having nothing open"

    def _with_due_time(self, row: Row) -> None:
        if (clock := row.values.get("due_clock")) and (day := row.values.get("due")):
            if moment := next(iter(dates.readings(f"{dates.day_of(day)} {clock}").values()), None):
                row.values["due"] = moment
            else:
                remedy = "Write it as 14:00, or say that the file has no due time."
                self.reading.fault(row, "due_clock", "This is no time of day.", remedy)

    def _pass_progress_to_steps(self, rows: Sequence[Row]) -> None:
        """What is done holds for a row's step, and so does a status that others differ from."""
        statuses, own = defaultdict(set), self.reading.has("step_quantity_done")
        for row in rows:
            statuses[row.values.get("order")].add(row.values.get("status"))
        for row in rows:
            values = row.values
            said = (meaning_of(self.reading, row, text) for text in values.get("status", ()))
            if len(statuses[values.get("order")]) > 1 and "begun" in said:
                values.setdefault("step_status", "begun")
            if (done := values.pop("quantity_done", None)) is not None and not own:
                values["step_quantity_done"] = max(int(done), 0)
