"""Which of an export's orders are still open, and how much of each."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ...errors import Doubt, quoted, samples
from ...tables import dates, numbers
from ...tables.headings import Field, gist, is_preferred
from ...tables.sifting import row_list
from ...tables.statuses import OVER, is_ticked, status_in
from ...tables.table import Known, Row, Table
from ...tables.text import TextRow
from .order_rows import grouped, with_routings_joined
from .progress import is_begun, is_done
from .quantities import UNIT_KEYS, in_pieces, pieces_in, still_open
from .step_rows import StepRows, has_steps
from .steps import StepNumber, step_number

_OF_A_STEP = {"step", "work_centre", "run_min", "total_min", "wait_min", "wait_days"}
_DUE_TIME = "duetime", "timedue", "uhrzeit", "heure", "hora", "ora", "tijd"
_RPM = "rpm", "currentrpm", "spindlerpm", "spindlespeedrpm", "drehzahl"


class OpenOrders(StepRows):
    _idle: Sequence[Field] = ()
    _held: Container[str] = ()
    _body: Sequence[TextRow] = ()
    _in_other_units = False

    @classmethod
    def presets(
        cls, candidates: Sequence[Field], headings: Sequence[str], known: Known
    ) -> dict[str, str]:
        """A cycle time beside an rpm is the order's one cut, where nothing else describes it."""
        found, first = (
            super().presets(candidates, headings, known),
            {f.column.key: f for f in candidates[::-1]},
        )
        clock = next((each for each in headings if gist(each) in _DUE_TIME), "")
        if clock and "due" in first and first["due"].heading != clock:
            found = found | {"due_clock": clock}
        rpm = next((each for each in headings if gist(each) in _RPM), "")
        cycle = first.get("run_min") or first.get("run_figure")
        if (
            rpm
            and cycle
            and not (has_steps(candidates) or known or first.keys() & {"cut_min", "volume_mm3"})
        ):
            return found | {"cut": cycle.heading, "current_rpm": rpm}
        return found

    @classmethod
    def contents(cls, table: Table) -> str:
        found = (own for own, _ in grouped(with_routings_joined(table.rows)[0]))
        left = [[row.values for row in own if not _is_finished_step(row.values)] for own in found]
        rows, orders = [values for own in left for values in own], sum(map(bool, left))
        parts = len({each["part"].casefold() for each in rows if "part" in each})
        days = sorted(dates.day_of(each["due"]) for each in rows if "due" in each)
        ends = " to ".join(
            dict.fromkeys(f"{each.day} {each:%b %Y}" for each in days[:1] + days[-1:])
        )
        said = [f"{orders:,} order{'s' * (orders != 1)} open"]
        said += [f"{parts:,} part{'s' * (parts != 1)}"] * bool(parts)
        timed = any("due_min" in each for each in rows)
        return ", ".join([*said, *([f"due {ends}"] if days else [] if timed else ["no due dates"])])

    def filled(self, body: Sequence[TextRow]) -> Sequence[TextRow]:
        # A purchase order has a release too, which is no date.
        self._idle = [
            field
            for field in self.having("release")
            if "date" not in field.heading.casefold()
            and not any(dates.readings(field.text(cells)) for _, cells in body)
        ]
        units = {field.text(cells) for field in self.having("quantity_unit") for _, cells in body}
        self._in_other_units = bool(self.having(*UNIT_KEYS[1:])) or any(
            pieces_in(unit) != 1 for unit in units if unit
        )
        body = self._body = super().filled(body)
        if self.stepped:
            # Without the step that is held, the rest of its order would look quick.
            self._held = {self.name_in(cells) for _, cells in body if self._why_held(cells)}
        return body

    def why_left_out(self, cells: list[str]) -> str:
        """A quantity of nothing may only mean that no part has reached the step yet."""
        why = self._why_over(cells)
        if why and not isinstance(why, Doubt) and (number := self._step_number(cells)):
            first = self._first_open_steps.get(self._name_and_part(cells), number)
            return Doubt(f"{why}, though an earlier step is open") if first < number else why
        return why

    @cached_property
    def _first_open_steps(self) -> dict[tuple[str, ...], StepNumber]:
        found: dict[tuple[str, ...], StepNumber] = {}
        for _, cells in self._body:
            if not self._why_over(cells) and (number := self._step_number(cells)):
                name = self._name_and_part(cells)
                found[name] = min(found.get(name, number), number)
        return found

    def _name_and_part(self, cells: list[str]) -> tuple[str, ...]:
        return tuple(f.text(cells) for f in self.having("order", "order_lot", "part", "assembly"))

    def _step_number(self, cells: list[str]) -> StepNumber | None:
        steps = self.having("step") if self.stepped else []
        return step_number(steps[0].text(cells)) if steps else None

    def _why_over(self, cells: list[str]) -> str:
        if self.only_heads_its_lines(cells):
            return "the heading of an order's lines"
        left = self._left_of(cells)
        for text in (field.text(cells) for field in self.having("status")):
            # A bill says nothing of what has been made.
            if (status := status_in(text)) in OVER and not (status == "billed" and left):
                reason = f"finished or cancelled ({quoted(text)})"
                unmade = status == "finished" and left and self._open_quantity and not self.stepped
                return Doubt(f"{reason}, though a quantity is open") if unmade else reason
        if any(map(is_ticked, (field.text(cells) for field in self.having("closed")))):
            return "closed"
        if self._why_held(cells) or self.name_in(cells) in self._held:
            return Doubt(self._why_held(cells) or "part of an order on hold")
        amounts = [
            n
            for each in self.having("quantity")
            for n in numbers.readings(each.text(cells)).values()
        ]
        if amounts and max(amounts) <= 0:
            return (
                "having nothing open"
                if self._open_quantity or not min(amounts)
                else Doubt("a return or a credit")
            )
        return ""

    def notes_on(self, kept: Sequence[TextRow]) -> list[str]:
        texts = dict.fromkeys(
            field.text(cells) for field in self.having("status") for _, cells in kept
        )
        unknown = [each for each in texts if each and status_in(each) == "unknown"]
        notes = super().notes_on(kept)
        if known := [each for each in texts if status_in(each) in ("open", "begun")]:
            notes.append(f"Statuses taken as open: {samples(known, 20)}.")
        if unknown:
            notes.append(
                Doubt(f"Statuses that are not known, and taken as open: {samples(unknown, 20)}.")
            )
        if billed := [
            n
            for n, cells in kept
            for f in self.having("status")
            if status_in(f.text(cells)) == "billed"
        ]:
            notes.append(Doubt(f"Counted as open, whatever has been billed: {row_list(billed)}."))
        if self._open_quantity and self.having("quantity_done"):
            notes.append("The quantity is the open one, so what is done is not taken off again.")
        for field in (f for f in self.having("cut_min") if "cycle" in gist(f.heading)):
            notes.append(Doubt(f"All of {quoted(field.heading)} is taken as time in the cut."))
        return notes

    def fields_to_read(self) -> list[Field]:
        extras = [] if self._open_quantity else ["quantity_done", "quantity_lost"]
        extras += ["due_clock", *["status"] * self.stepped, *UNIT_KEYS * self._in_other_units]
        read = [
            *(f for f in super().fields_to_read() if f not in self._idle),
            *self.having(*extras),
        ]
        if self._in_other_units:
            # Half a dozen is a whole number of parts.
            read = [
                replace(f, column=replace(f.column, kind="number", least=f.column.least / 1e4))
                if f.column.kind == "whole"
                else f
                for f in read
            ]
        return sorted(read, key=lambda field: field.position)

    def finished(self, rows: list[Row]) -> tuple[list[Row], list[str]]:
        unit_notes: list[str] = []
        if self._in_other_units:
            rows, unit_notes = in_pieces(
                rows, self.table, self.faults, is_open=bool(self._open_quantity)
            )
        rows, step_notes = super().finished(
            self._with_steps_progress(rows) if self.stepped else rows
        )
        rows, notes = still_open([*map(self._with_due_time, rows)])
        return rows, [*unit_notes, *step_notes, *notes]

    def _with_due_time(self, row: Row) -> Row:
        values = dict(row.values)
        clock, day = values.pop("due_clock", ""), values.get("due")
        if clock and row.sound and day:
            if moment := next(iter(dates.readings(f"{dates.day_of(day)} {clock}").values()), None):
                values["due"] = moment
            else:
                remedy = "Write it as 14:00, or say that the file has no due time."
                self.faults.append(
                    self.table.fault(row, "due_clock", "This is no time of day.", remedy)
                )
        return replace(row, values=values)

    def _why_held(self, cells: list[str]) -> str:
        for text in (field.text(cells) for field in self.having("status")):
            if status_in(text) == "held":
                return f"held, stopped or only quoted ({quoted(text)})"
        return "on hold" if any(is_ticked(f.text(cells)) for f in self.having("held")) else ""

    def _left_of(self, cells: list[str]) -> bool:
        """Whether the quantities themselves say that some is still to be made."""

        def amount(key: str) -> float:
            found = (n for f in self.having(key) for n in numbers.readings(f.text(cells)).values())
            return next(found, 0)

        if self._open_quantity:
            return amount("quantity") > 0
        return bool(self.having("quantity_done")) and amount("quantity") > amount("quantity_done")

    def _with_steps_progress(self, rows: list[Row]) -> list[Row]:
        """What is done holds for a row's step, and so does a status that others differ from."""
        statuses, changed = defaultdict(set), []
        for row in rows:
            statuses[row.values.get("order")].add(row.values.get("status"))
        for row in rows:
            values = dict(row.values)
            if is_begun(values.pop("status", "")) and len(statuses[values.get("order")]) > 1:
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


def _is_finished_step(values: Mapping[str, Any]) -> bool:
    made = values.get("step_quantity_done", 0) >= values["quantity"]
    return made or is_done(values.get("step_status", ""))
