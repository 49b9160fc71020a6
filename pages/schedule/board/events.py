"""What the planner asks for on the board. Orders and steps are keys, as in a kept plan."""

from dataclasses import dataclass
from datetime import datetime

from core.schedule.kept_plan import StepKey
from core.schedule.problem import Problem
from core.schedule.steering import Absent, Down


@dataclass(frozen=True)
class Drop:
    """The machine may be one that cannot take the step."""

    step: StepKey
    machine: str
    behind: StepKey | None
    """None for first on that machine."""


@dataclass(frozen=True)
class Unpin:
    step: StepKey


@dataclass(frozen=True)
class Rush:
    order_key: str


Event = Drop | Unpin | Rush | Down | Absent


def event_from(sent: object, problem: Problem) -> Event | None:
    """None unless it is well formed and names what the problem has: a browser can send anything."""
    steps, machines = [each.key for each in problem.sources], [e.name for e in problem.machines]
    match sent:
        case ["drop", [str(order), str(step)], str(machine), behind] if machine in machines:
            ahead = tuple(behind) if isinstance(behind, list) else behind
            if (order, step) in steps and ahead != (order, step) and ahead in [None, *steps]:
                return Drop((order, step), machine, ahead)
        case ["unpin", [str(order), str(step)]] if (order, step) in steps:
            return Unpin((order, step))
        case ["rush", str(order)] if order in problem.order_keys:
            return Rush(order)
        case ["stop", str(machine), str(start), str(end)] if machine in machines:
            if span := _span(start, end):
                return Down(machine, *span)
        case ["absent", str(person), str(start), str(end)]:
            if (span := _span(start, end)) and any(e.name == person for e in problem.book.people):
                return Absent(person, *span)
    return None


def _span(*texts: str) -> tuple[datetime, datetime] | None:
    try:
        start, end = (datetime.strptime(each, "%Y-%m-%dT%H:%M") for each in texts)
    except ValueError:
        return None
    return (start, end) if datetime(1970, 1, 1) <= start < end < datetime(3000, 1, 1) else None
