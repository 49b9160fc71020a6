"""A plan by names and dates alone, which outlasts the book that it was made for."""

import bisect
import itertools
import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import cached_property
from typing import Literal, TypeVar

from ..shop.book import Order
from ..shop.fleet import steps_of

StepKey = tuple[str, str]
"""An order's key, and the step's within it."""
_MOST_SET_ASIDE = 2
_MOST_STEPS_SET_ASIDE = 20_000
_DAYS_SET_ASIDE = 7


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
    """Work that is outside, with its whole waits."""

    step: str
    wait_min: float
    wait_days: float
    since: datetime
    """The start of the first plan that saw it so."""
    begun: bool = True
    """An export has said so. Otherwise it is only the order's next step."""
    back: date | None = None
    typed: bool = False
    """The planner has given that day, and not the export."""


@dataclass(frozen=True)
class KeptOrder:
    order: str
    end: datetime
    late: bool
    steps: tuple[KeptStep, ...]
    """Those that take a machine."""
    away: Away | None = None
    quantity: int = 0
    """0 in a plan that was stored without this and the due day."""
    due: date | None = None
    soonest: datetime | None = None
    """If it leaves the book before this, and before the day of its end, it was hardly made."""
    release: date | None = None
    """The day of its material: `date.min` if it has none, None if it was stored without this."""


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

    @cached_property
    def by_key(self) -> dict[str, KeptOrder]:
        return {each.order: each for each in self.orders}

    @property
    def work_left(self) -> object:
        """Equal for two plans of one export."""
        return self.by_key.keys(), {key: step.left for key, step in self.steps.items()}

    def with_orders(self, orders: Iterable[KeptOrder]) -> "KeptPlan":
        """Of another plan. Their steps take their turns by when they were to start."""
        own = sorted(self.steps.values(), key=lambda step: step.turn)
        starts = [*itertools.accumulate((step.start for step in own), max)]

        def in_turn(step: KeptStep) -> KeptStep:
            return replace(step, turn=bisect.bisect_left(starts, step.start))

        added = [replace(each, steps=tuple(map(in_turn, each.steps))) for each in orders]
        return replace(self, orders=(*self.orders, *added)) if added else self

    @property
    def dates(self) -> object:
        """Equal for two plans that a planner could not tell apart."""
        return [
            (each.order, each.end, each.late, [(s.step, s.machine, s.start) for s in each.steps])
            for each in self.orders
        ]


@dataclass(frozen=True)
class Promise:
    """An order's dates, and what the exports have shown of its end."""

    order: str
    given_on: date
    open_on: date
    """The last day on which an export had it."""
    due: date | None = None
    safe: date | None = None
    done_by: date | None = None


Named = TypeVar("Named", KeptOrder, Promise)


@dataclass(frozen=True)
class Plans:
    last: KeptPlan | None = None
    """The last whose search ended."""
    before_export: KeptPlan | None = None
    """The last of an earlier day, with which today's are compared."""
    baseline: KeptPlan | None = None
    set_aside: tuple[KeptPlan, ...] = ()
    """Those whose orders a later export lacked, the newest first. That may be a wrong file."""
    history: tuple[Promise, ...] = ()

    def forgotten(self) -> "Plans":
        return Plans(baseline=self.baseline)

    def renamed(self, keys: Mapping[str, str | None]) -> "Plans":
        """None forgets an order. The baseline has a book of its own, and keeps its names."""

        def orders(named: Sequence[Named]) -> tuple[Named, ...]:
            known = {each.order for each in named}
            return tuple(
                replace(each, order=key)
                for each in named
                if (key := keys.get(each.order, each.order))
                and (key == each.order or key not in known)
            )

        def plan(old: KeptPlan) -> KeptPlan:
            return replace(old, orders=orders(old.orders))

        last, before = (each and plan(each) for each in (self.last, self.before_export))
        aside, history = tuple(map(plan, self.set_aside)), orders(self.history)
        return replace(self, last=last, before_export=before, set_aside=aside, history=history)

    def at_a_new_export(self) -> "Plans":
        """On the first day there is no earlier one, so its first export is compared with."""
        last = self.last
        olders = (e for e in self.set_aside if last and e.start.date() < last.start.date())
        return replace(self, before_export=self.before_export or next(olders, last))

    def fitting(self, orders: Set[str]) -> KeptPlan | None:
        """The newest plan that knows these orders. An earlier day's must know many more."""
        few = max(len(orders) // 10, 1)

        def fit(plan: KeptPlan) -> int:
            is_old = self.last is not None and plan.start.date() < self.last.start.date()
            return len(plan.by_key.keys() & orders) - few * is_old

        return max(self._newest_first, key=fit) if self.last else None

    def to_go_on_from(self, orders: Iterable[Order]) -> KeptPlan | None:
        """The plan that fits these orders, with those that only another plan knows."""
        keys = {*order_keys(orders)}
        if not (plan := self.fitting(keys)):
            return None
        for other in self._newest_first:
            lacking = keys - plan.by_key.keys()
            plan = plan.with_orders(each for each in other.orders if each.order in lacking)
        return plan

    def followed_by(self, plan: KeptPlan) -> "Plans":
        if not (before := self.fitting(keys := plan.by_key.keys())):
            return replace(self, last=plan)
        today, aside = plan.start.date(), self._newest_first
        olders = (e for e in (before, self.before_export, *aside) if e and e.start.date() < today)
        earlier = next(olders, self.before_export)
        if earlier and not self.before_export and earlier.work_left == plan.work_left:
            # Another start for the very first export is no news, but the next export will be.
            return replace(self, last=plan, set_aside=(earlier,))
        if earlier is before and before.start.date() < today and before.work_left != plan.work_left:
            aside = [e for e in aside if len(e.by_key.keys() & keys) < len(e.orders) / 2]
        aside = [
            each
            for each in aside
            if each != earlier
            and each.by_key.keys() - keys
            and (plan.start - each.start).days < _DAYS_SET_ASIDE
        ]
        while len(aside) > _MOST_SET_ASIDE or (
            aside[1:] and sum(len(each.steps) for each in aside) > _MOST_STEPS_SET_ASIDE
        ):
            aside.remove(min(reversed(aside), key=lambda each: len(each.orders)))
        return replace(self, last=plan, before_export=earlier, set_aside=tuple(aside))

    @property
    def _newest_first(self) -> list[KeptPlan]:
        others = sorted(
            filter(None, (*self.set_aside, self.before_export)), key=lambda e: e.start, reverse=True
        )
        return [self.last, *others] if self.last else others

    @property
    def are_sound(self) -> bool:
        plans = [*filter(None, (self.last, self.before_export, self.baseline, *self.set_aside))]
        orders = [order for plan in plans for order in plan.orders]
        moments = [
            *(plan.start for plan in plans),
            *(each for order in orders for each in (order.end, order.soonest) if each),
            *(order.away.since for order in orders if order.away),
            *(step.start for order in orders for step in order.steps),
        ]
        finite = all(math.isfinite(plan.cost) for plan in plans)
        return finite and not any(each.tzinfo for each in moments)


def order_keys(orders: Iterable[Order]) -> list[str]:
    """A lot goes by its date, which stays when an earlier one ships."""

    def key(order: Order) -> str:
        name, due = f"{order.name} {order.part}".strip(), order.due
        return f"{name}, due {due:%Y-%m-%d}" if due and order.is_lot else name

    return _told_apart(map(key, orders))


def without_its_date(key: str) -> str:
    return re.sub(r", due [\d-]+$", "", key)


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
