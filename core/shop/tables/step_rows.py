"""Reading a file that has a row for each step."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...errors import Doubt, Fault, quoted
from ...tables.headings import Field, gist
from ...tables.table import Known, Row, Table
from ...tables.text import TextRow
from ...tables.unit_words import minutes_in, split_unit
from ...tables.words import NO
from ...units import TIME
from ..steps import MAX_STEPS
from . import step_columns as columns
from .order_lines import OrderLines
from .progress import progress_doubts, says_done
from .times import Times

_OPERATION_CODE = re.compile(r"op(eration)?[ _]?code$", re.IGNORECASE)
_PLACES = {"work_centre", "machines", "wait_min", "wait_days", "outside"}
_TIMES = {
    "run_min",
    "total_min",
    "run_figure",
    "whole_step_min",
    "run_left_min",
    "wait_min",
    "wait_days",
}
_FIGURES = {"setup_figure": columns.SETUP, "run_figure": columns.RUN, "wait_figure": columns.WAIT}
_ONLY_FOR_STEPS = {*columns.OF_A_STEP, *columns.EXTRAS, columns.QUANTITY_DONE, columns.STATUS} - {
    columns.SETUP_FIGURE
}


def has_steps(fields: Sequence[Field]) -> bool:
    keys = {field.column.key for field in fields}
    numbered = {"work_centre", "step"} <= keys and not keys & {"cut_min", "volume_mm3"}
    named = any(f.column.key in _TIMES and not f.is_guessed for f in fields)
    return bool(keys & _PLACES and keys & _TIMES) or numbered or named


class StepRows(OrderLines):
    def __init__(self, table: Table, fields: Sequence[Field]) -> None:
        super().__init__(table, fields)
        self.stepped = has_steps(fields)
        self._with_own_units: dict[Field, Field] = {}
        self.marks = self.having(*_PLACES, "step") if self.stepped else self.marks
        self.most_rows = MAX_STEPS if self.stepped else self.most_rows

    @classmethod
    def presets(
        cls, candidates: Sequence[Field], headings: Sequence[str], known: Known
    ) -> dict[str, str]:
        # An operation's code reads like its number, but stands for where it runs.
        codes = [each for each in headings if _OPERATION_CODE.search(each)]
        if not (
            has_steps(candidates) or (codes and any(f.column.key in _TIMES for f in candidates))
        ):
            guessed = (f.column for f in candidates if f.is_guessed)
            return {c.key: "" for c in (*guessed, columns.STEP_TICKED) if c in _ONLY_FOR_STEPS}
        named, found = {gist(heading): heading for heading in headings}, dict[str, Any]()
        if {"manufacturingorder", "workorder"} <= named.keys():
            found |= {"order": named["manufacturingorder"], "step": named["workorder"]}
        if {"runtype", "runhrs"} <= named.keys():
            found["total_h"] = named["runhrs"]
        if "runtimeunitofmeasno" in named and "lotsize" in named:
            found["run_lot"] = named["lotsize"]
        if "workstation" in named and (minutes := named.get("time", named.get("operationtime"))):
            found["total_min"] = minutes
        if "operation" in named and sum(f.column is columns.STEP for f in candidates) > 1:
            found["step_name"] = named["operation"]
        if codes and not any(f.column is columns.WORK_CENTRE for f in candidates):
            found["work_centre"] = codes[0]
        elif codes and sum(f.column is columns.STEP for f in candidates) > 1:
            found["step_name"] = codes[0]
        if "machine" in named and sum(f.column is columns.WORK_CENTRE for f in candidates) > 1:
            found["machines"] = named["machine"]
        return found

    def filled(self, body: Sequence[TextRow]) -> Sequence[TextRow]:
        for field in self.having(*_FIGURES):
            column, texts = (
                _FIGURES[field.column.key],
                {field.text(cells) for _, cells in body} - {""},
            )
            if (
                texts
                and not self.having(column.key)
                and all(minutes_in(t) or split_unit(t, TIME) for t in texts)
            ):
                self._with_own_units[field] = replace(field, column=column)
        return super().filled(body)

    def fields_to_read(self) -> list[Field]:
        extras = columns.EXTRAS if self.stepped else (columns.SETUP_FIGURE,)
        read = (f for f in self.fields if f.column not in self.layout.extras or f.column in extras)
        return [self._with_own_units.get(field, field) for field in read]

    def notes_on(self, kept: Sequence[TextRow]) -> list[str]:
        notes = super().notes_on(kept)
        return [*notes, *progress_doubts(self.table, self.fields, kept)] if self.stepped else notes

    def finished(self, rows: list[Row]) -> tuple[list[Row], list[str]]:
        times, made, keys = Times(self.table), [], {field.column.key for field in self.fields}
        for row in rows:
            values = dict(row.values)
            if sound := row.sound and times.settle(row, values):
                _settle_outside_work(values)
                _settle_progress(values)
            made.append(replace(row, values=values, sound=sound))
        self.faults += times.faults
        if (
            self.stepped
            and not keys & {*_TIMES, "setup_min", "setup_figure"}
            and self.layout.name == "orders"
        ):
            cause = "The file has steps, but no column of times was recognised."
            remedy = "Say which holds the set-up and which the run."
            self.faults.append(Fault(cause, remedy, self.table.file, setting="columns"))
        return self._with_whole_names(made), self._notes(made)

    def _with_whole_names(self, rows: list[Row]) -> list[Row]:
        """Lots and assemblies go into the names only where an order has several."""
        seen: dict[tuple[str, object], set[object]] = defaultdict(set)
        for row, key in ((row, key) for row in rows for key in ("order_lot", "assembly")):
            seen[key, row.values.get("order")].add(row.values.get(key))
        named = []
        for row in rows:
            values, order = (
                {k: v for k, v in row.values.items() if k not in _EXTRA_KEYS},
                row.values.get("order"),
            )
            if len(seen["order_lot", order]) > 1:
                values["order"] = f"{order}/{row.values.get('order_lot', '')}"
            if len(seen["assembly", order]) > 1 and "step" in values:
                values["step"] = f"{row.values.get('assembly', 0)}/{values['step']}"
            named.append(replace(row, values=values))
        return named

    def _notes(self, rows: list[Row]) -> list[str]:
        headings, notes = self.table.headings, list[str]()
        if self.stepped and gist(headings.get("run_min", "")) in ("runhrs", "runhours"):
            notes.append(Doubt(f"{quoted(headings['run_min'])} is read as the time for each part."))
        if gist(headings.get("total_min", "")).startswith("total") and any(
            row.values.get("total_min") and row.values.get("setup_min") for row in rows
        ):
            notes.append(f"The set-up is taken to come on top of {quoted(headings['total_min'])}.")
        return notes


_EXTRA_KEYS = {column.key for column in columns.EXTRAS}


def _settle_outside_work(values: dict[str, Any]) -> None:
    outside = values.pop("outside", "").casefold() not in ("", *NO)
    placed = values.keys() & {"work_centre", "machines"}
    timed = any(values.get(key) for key in ("setup_min", "run_min", "total_min"))
    if (days := values.pop("outside_days", 0)) and (outside or not (placed and timed)):
        values.setdefault("wait_days", days)
    if outside:
        values.setdefault("wait_days", 0.0)
        if name := values.pop("work_centre", None):
            values.setdefault("step_name", name)
        for key in ("machines", "setup_min", "run_min", "total_min"):
            values.pop(key, None)


def _settle_progress(values: dict[str, Any]) -> None:
    status = "step_status" if "quantity" in values else "status"
    closed, ticked = values.pop("step_closed", ""), values.pop("step_ticked", False)
    if ticked or says_done(closed):
        values[status] = "done"
    left, quantity = values.pop("run_left_min", 0), values.get("quantity", 1)
    if left and (done := values.get("step_quantity_done", 0)) < quantity:
        values["total_min"] = left * quantity / (quantity - done)
        values.pop("run_min", None)
