"""From rows to an order's steps."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ...errors import Doubt, Fault
from ...tables.table import Row, Table
from ..places import sounds_outside
from ..steps import Place, Step
from .progress import is_begun, is_done

StepNumber = tuple[float, float, str]

_TIMES = "setup_min", "run_min", "total_min"
_NOWHERE = re.compile(r"[-–—?. ]+|n/a|none|null|tb[acd]|unassigned|unknown", re.I)
_STEP_NUMBER = re.compile(
    r"(?:(\d{1,9})/)?(?:op\.? ?)?(\d{1,9}(?:\.\d+)?)([a-z]?|-\d|(?<=\d\d)[ :-]+[a-z].*)",
    re.IGNORECASE | re.ASCII,
)
"""`20`, `20A`, `20-1` or `20 Mill`, but not `5 axis`."""
_SKIPPED = Doubt("a step is still open before a finished one, and is planned. Is it done too?")
_ONE_STEP_OR_MANY = Doubt(
    "its rows have one step number at several work centres, and are read as a choice of one. "
    "If all are to be run, number them in their sequence."
)
_NO_DAYS_OUTSIDE = Doubt(
    "outside work has no days, so the dates are too early. Give its days as a wait."
)


def is_step(row: Row) -> bool:
    return bool(row.values.keys() & {"run_min", "total_min", "wait_min", "wait_days"})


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
        if any(map(_is_outside_for_no_time, steps, (group[0] for group in groups))):
            self.assumed[_NO_DAYS_OUTSIDE] += 1
        if any(a.takes_a_machine and not b.quantity for a, b in pairwise(steps)):
            self.assumed[_SKIPPED] += 1
        if len(groups) == 1 and len({_where(row)[0] for row in rows} - {""}) > 1:
            self.assumed[_ONE_STEP_OR_MANY] += 1
        names = [_name(group[0]) for group in groups if "step" in group[0].values]
        if len({*names}) < len(names):
            self.assumed["a step is repeated at one place, and is planned each time."] += 1
        return steps

    def _alternatives(self, rows: Sequence[Row]) -> list[list[Row]]:
        """Rows that repeat a step with other machines."""
        groups: list[list[Row]] = []
        for row in rows:
            last = groups[-1] if groups else []
            repeats = "step" in row.values and any(_name(row) == _name(each) for each in last)
            if (
                repeats
                and any(_where(row))
                and all(_where(row) != _where(each) and any(_where(each)) for each in last)
            ):
                last.append(row)
            else:
                groups.append([row])
        return groups

    def _step(self, table: Table, rows: list[Row], quantity: int, place: int) -> Step:
        def most(*keys: str) -> Any:
            return max(row.values.get(key, 0) for row in rows for key in keys)

        first, done = rows[0].values, most("quantity_done", "step_quantity_done")
        statuses = [row.values.get("step_status", row.values.get("status", "")) for row in rows]
        quantity = first.get("quantity", quantity)
        left = 0 if any(map(is_done, statuses)) else max(quantity - done, 0)
        begun = bool(done or any(map(is_begun, statuses)))
        started = [
            row
            for row in rows
            if row.values.get("quantity_done") or row.values.get("step_quantity_done")
        ]
        places = (self._place(table, row, quantity, left) for row in (started or rows))
        return Step(
            first.get("step", str(place)),
            left,
            tuple(filter(None, places)),
            first.get("step_name", ""),
            begun,
            most("wait_min"),
            most("wait_days"),
            numbered="step" in first,
        )

    def _place(self, table: Table, row: Row, quantity: int, left: int) -> Place | None:
        values = row.values
        if not any(_where(row)):
            waits = values.get("wait_min") or values.get("wait_days")
            if left and any(values.get(key) for key in _TIMES) and not waits:
                remedy = (
                    "Give its work centre. For outside work, give a wait in place of its times."
                )
                fault = table.fault(row, "work_centre", "The step has no machine.", remedy)
                self._placeless[table.file][row.number] = fault
            return None
        run = values.get("run_min")
        if not run and "total_min" in values:
            run = values["total_min"] / quantity
        return Place(
            *_where(row),
            values.get("setup_min", 0.0),
            run,
            values.get("family", ""),
            table.file,
            row.number,
        )


def _is_outside_for_no_time(step: Step, row: Row) -> bool:
    values = row.values
    if not step.quantity or step.wait_min or step.wait_days or any(map(values.get, _TIMES)):
        return False
    marked = not step.places and "wait_days" in values
    return marked or sounds_outside(f"{values.get('work_centre', '')} {step.name}")


def _name(row: Row) -> tuple[object, str]:
    return step_number(row.values.get("step", "")) or row.values.get("step"), row.values.get(
        "step_name", ""
    )


def _where(row: Row) -> tuple[str, tuple[str, ...]]:
    """A placeholder would become a machine that the shop does not have."""
    centre, machines = row.values.get("work_centre", ""), row.values.get("machines", ())
    named = tuple(each for each in machines if not _NOWHERE.fullmatch(each))
    return "" if _NOWHERE.fullmatch(centre) else centre, named


def step_number(label: str) -> StepNumber | None:
    """`2/10` is step 10 of assembly 2, which comes before the assemblies that it goes into."""
    found = _STEP_NUMBER.fullmatch(label)
    return (-float(found[1] or 0), float(found[2]), found[3].lower()) if found else None


def same_step(first: str, second: str) -> bool:
    return (step_number(first) or first.casefold()) == (step_number(second) or second.casefold())


def in_sequence(rows: Sequence[Row]) -> Sequence[Row]:
    """Rows without a number keep their places."""
    numbers = [step_number(row.values.get("step", "")) for row in rows]
    places = iter(sorted((number, place) for place, number in enumerate(numbers) if number))
    return [rows[next(places)[1]] if n else row for n, row in zip(numbers, rows, strict=True)]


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
