"""From rows to an order's steps."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ...errors import Fault
from ...tables.statuses import status_in
from ...tables.table import Row, Table
from ..steps import Place, Standard, Step
from .step_numbers import in_sequence, step_of

_TIMES = "setup_min", "run_min", "total_min", "fixed_min"
_NOWHERE = re.compile(r"[-–—?. ]+|n/a|none|null|tb[acd]|unassigned|unknown", re.I)
_ROUNDING_MIN = 0.6
"""Of hours with two decimals."""
_LEFT_OF_AN_OVERRUN = 0.1
"""Of the run of an open step that has used up its hours."""


def is_step(row: Row) -> bool:
    return not row.values.keys().isdisjoint(
        ("run_min", "total_min", "fixed_min", "wait_min", "wait_days")
    )


def revision_rank(row: Row) -> tuple[int, str]:
    """Revision 10 follows 9, and AA follows Z."""
    return len(revision := row.values.get("revision", "")), revision


def is_held(row: Row) -> bool:
    return row.values.get("step_status", row.values.get("status")) == "held"


def is_finished_sub_job(row: Row) -> bool:
    return "parent" in row.values and row.values.get("step_status") == "done"


def _is_begun(status: str) -> bool:
    return status.casefold() == "s" or status_in(status) == "begun"


def _is_done(status: str) -> bool:
    return status.casefold() == "c" or status_in(status) in ("finished", "cancelled")


def standard_in(values: Mapping[str, Any], quantity: int) -> Standard | None:
    """None where the run is blank."""
    run, fixed = values.get("run_min"), values.get("fixed_min", 0.0)
    if not run and "total_min" in values:
        return Standard(values["total_min"] / quantity, 1, fixed)
    if run is None and not fixed:
        return None
    return Standard(run or 0.0, values.get("parts_per_cycle") or 1, fixed)


def _run_left(values: Mapping[str, Any], whole_min: float) -> float | None:
    """By hours or a percentage. None if the row says nothing of that."""
    if "left_min" in values:
        return values["left_min"]
    if values.get("quantity_done") or values.get("step_quantity_done"):
        return None
    if values.get("done_pct"):
        left = whole_min * (1 - values["done_pct"] / 100)
    elif values.get("booked_min"):
        left = whole_min - values["booked_min"]
    else:
        return None
    return left if left > 0 else _LEFT_OF_AN_OVERRUN * whole_min


class StepReader:
    """Gathers the faults and the assumptions of all orders' steps."""

    def __init__(self) -> None:
        self.assumed: Counter[str] = Counter()
        self._placeless: dict[str, dict[int, Fault]] = defaultdict(dict)

    @property
    def faults(self) -> list[Fault]:
        """One for each file, as a missing column would give one for every row."""
        firsts = ((next(iter(rows.values())), len(rows) - 1) for rows in self._placeless.values())
        return [
            replace(fault, cause=f"{fault.cause} Nor have {more:,} more.") if more else fault
            for fault, more in firsts
        ]

    def steps(self, table: Table, rows: Sequence[Row], quantity: int) -> tuple[Step, ...]:
        groups = self._alternatives(in_sequence(rows))
        steps = tuple(
            self._step(table, group, quantity, place) for place, group in enumerate(groups, 1)
        )
        if any(a.takes_a_machine and not b.quantity for a, b in pairwise(steps)):
            self.assumed["a step is still open before a finished one, and is planned."] += 1
        names = [_name(group[0]) for group in groups if "step" in group[0].values]
        if len({*names}) < len(names):
            self.assumed["a step is repeated, and is planned each time."] += 1
        return steps

    def _alternatives(self, rows: Sequence[Row]) -> list[list[Row]]:
        """Rows that repeat a step with other machines."""
        groups: list[list[Row]] = []
        taken = set[object]()
        for row in rows:
            first, place = groups[-1][0] if groups else None, where(row)
            repeats = first and "step" in row.values and _name(row) == _name(first)
            if first and repeats and any(place) and any(where(first)) and place not in taken:
                groups[-1].append(row)
                taken.add(place)
            else:
                groups.append([row])
                taken = {place}
        return groups

    def _step(self, table: Table, rows: list[Row], quantity: int, place: int) -> Step:
        def most(*keys: str) -> Any:
            return max(row.values.get(key, 0) for row in rows for key in keys)

        first, done = rows[0].values, most("quantity_done", "step_quantity_done")
        statuses = [row.values.get("step_status", row.values.get("status", "")) for row in rows]
        quantity = math.ceil(first.get("step_quantity") or first.get("quantity", quantity))
        left = 0 if any(map(_is_done, statuses)) else max(quantity - done, 0)
        begun = bool(done or any(map(_is_begun, statuses)))
        standard = standard_in(first, quantity)
        whole = standard.minutes(quantity) if standard else 0
        rest = _run_left(first, whole) if left and whole and standard else None
        if rest is not None and standard and (begun or rest < 0.99 * whole - _ROUNDING_MIN):
            begun, left = True, left if done else min(math.ceil(quantity * rest / whole), quantity)
            exact = abs(rest - standard.minutes(left)) <= _ROUNDING_MIN
            share = 1.0 if exact or not left else rest / standard.minutes(left)
        else:
            share = 1.0
        started = [
            row
            for row in rows
            if row.values.get("quantity_done") or row.values.get("step_quantity_done")
        ]
        places = (self._place(table, row, quantity, left, share) for row in (started or rows))
        return Step(
            first.get("step", str(place)),
            left,
            tuple(filter(None, places)),
            first.get("step_name", ""),
            begun,
            most("wait_min"),
            most("wait_days"),
            numbered="step" in first,
            vendor=first.get("vendor", ""),
            send_ahead=math.ceil(most("send_ahead")),
            done=quantity - left,
            back=first.get("back"),
        )

    def _place(
        self, table: Table, row: Row, quantity: int, left: int, share: float
    ) -> Place | None:
        """`share` is what the parts that are left take, of their standard."""
        values = row.values
        if not any(where(row)):
            waits = values.get("wait_min") or values.get("wait_days")
            if left and any(values.get(key) for key in _TIMES) and not waits:
                remedy = (
                    "Give its work centre. For outside work, give a wait in place of its times."
                )
                fault = table.fault(row, "work_centre", "The step has no machine.", remedy)
                self._placeless[table.file][row.number] = fault
            return None
        standard = standard_in(values, quantity)
        run = share * standard.per_part(left or quantity) if standard else None
        family = values.get("family", "")
        setup = values.get("setup_min", 0.0)
        attended = values["attended_pct"] / 100 if "attended_pct" in values else None
        return Place(*where(row), setup, run, family, table.file, row.number, standard, attended)


def _name(row: Row) -> tuple[object, str]:
    return step_of(row), row.values.get("step_name", "")


def where(row: Row) -> tuple[str, tuple[str, ...]]:
    """A placeholder would become a machine that the shop does not have."""
    centre, machines = row.values.get("work_centre", ""), row.values.get("machines", ())
    named = tuple(each for each in machines if not _NOWHERE.fullmatch(each))
    return "" if _NOWHERE.fullmatch(centre) else centre, named


def rows_by_owner(
    table: Table, faults: list[Fault]
) -> tuple[Mapping[str, list[Row]], Mapping[str, list[Row]]]:
    """A routings table's rows by order and by part, both in lower case."""
    by_order, by_part = defaultdict(list), defaultdict(list)
    for row in table.rows:
        if "order" in row.values:
            by_order[row.values["order"].casefold()].append(row)
        elif "part" in row.values:
            by_part[row.values["part"].casefold()].append(row)
        elif not any(fault.file == table.file and fault.column == "part" for fault in faults):
            faults.append(
                table.fault(
                    row, "part", "The step belongs to nothing.", "Give its part or its order."
                )
            )
    return dict(by_order), dict(by_part)
