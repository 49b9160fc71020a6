"""A plan by names and dates alone, which outlasts the book that it was made for."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import Literal

from ..shop.book import Order
from ..shop.fleet import steps_of

StepKey = tuple[str, str]
"""An order's key, and the step's within it."""


@dataclass(frozen=True)
class KeptStep:
    step: str
    machine: str
    turn: int
    """Each machine runs its steps in this order."""
    start: datetime
    part_min: float | None
    """A part's minutes if it is sped up. Otherwise it runs at its cheapest speeds."""
    left: int = 0
    state: Literal["open", "begun", "running"] = "open"
    """A begun step is running once an export has shown it getting on."""
    stands_on: str = ""
    """The machine from which the plan moves a begun step, if it does."""
    yields: bool = False
    """Its run pauses for later set-ups."""

    def machine_with(self, left: int) -> str:
        """Where it stands with so many parts to do. If it has got on, it has been moved."""
        return self.stands_on if self.stands_on and left >= self.left else self.machine


@dataclass(frozen=True)
class Away:
    """Outside work that has begun, with its whole waits."""

    step: str
    wait_min: float
    wait_days: float
    since: datetime
    """The start of the first plan that saw it so."""


@dataclass(frozen=True)
class KeptOrder:
    order: str
    end: datetime
    late: bool
    steps: tuple[KeptStep, ...]
    """Those that take a machine."""
    away: Away | None = None


@dataclass(frozen=True)
class KeptPlan:
    inputs: str
    """A digest of all that it was planned for."""
    start: datetime
    cost: float
    """With that of lateness."""
    orders: tuple[KeptOrder, ...]

    @cached_property
    def steps(self) -> dict[StepKey, KeptStep]:
        return {(each.order, step.step): step for each in self.orders for step in each.steps}

    @property
    def dates(self) -> object:
        """Equal for two plans that a planner could not tell apart."""
        return [
            (each.order, each.end, each.late, [(s.step, s.machine, s.start) for s in each.steps])
            for each in self.orders
        ]


@dataclass(frozen=True)
class Plans:
    last: KeptPlan | None = None
    """The last whose search ended."""
    before_export: KeptPlan | None = None
    """That which stood when the orders were last uploaded."""
    baseline: KeptPlan | None = None

    def forgotten(self) -> "Plans":
        return Plans(baseline=self.baseline)

    def at_a_new_export(self) -> "Plans":
        """On the first day there is no earlier one, so its first export is compared with."""
        return replace(self, before_export=self.before_export or self.last)

    @property
    def are_sound(self) -> bool:
        plans = [plan for plan in (self.last, self.before_export, self.baseline) if plan]
        moments = [
            *(plan.start for plan in plans),
            *(order.end for plan in plans for order in plan.orders),
            *(order.away.since for plan in plans for order in plan.orders if order.away),
            *(step.start for plan in plans for step in plan.steps.values()),
        ]
        finite = all(math.isfinite(plan.cost) for plan in plans)
        return finite and not any(each.tzinfo for each in moments)


def order_keys(orders: Iterable[Order]) -> list[str]:
    """A lot goes by its date, which stays when an earlier one ships."""

    def key(order: Order) -> str:
        name, due = f"{order.name} {order.part}".strip(), order.due
        return f"{name}, due {due:%Y-%m-%d}" if due and order.is_lot else name

    return _told_apart(map(key, orders))


def step_keys(order: Order) -> list[str]:
    """For the steps still to do.

    An export may drop finished steps, so those without a number of their own count from the end.
    """
    steps = order.steps or steps_of(order)
    names = _told_apart(
        step.label if step.numbered else f"{place} from the end" if place > 1 else "last"
        for place, step in enumerate(reversed(steps), 1)
    )
    return [name for name, step in zip(reversed(names), steps, strict=True) if step.quantity]


def _told_apart(names: Iterable[str]) -> list[str]:
    counts, keys = Counter[str](), dict[str, None]()
    for name in names:
        key = name
        while key in keys:
            counts[name] += 1
            key = f"{name} ({counts[name] + 1})"
        keys[key] = None
    return [*keys]
