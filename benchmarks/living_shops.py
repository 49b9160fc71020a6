"""Made-up shops whose orders keep coming."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from core.shop.book import Book, Order
from core.shop.machine import Machine
from core.shop.people import Person
from core.shop.steps import Place, Step

from .shop_books import START

_CUTTING = {"Lathe": 2, "Mill": 3, "Horizontal": 1}
_DEMAND = 0.42, 0.42, 0.16
"""Their shares of the steps, which make the lathes the bottleneck."""
_CUTS = 0.4, 0.45, 0.15
"""The shares of the orders with one, two and three cutting steps."""
_OTHERS = "Saw", "Deburr", "Inspect"
_DAY_MIN = 480


@dataclass(frozen=True)
class Kind:
    shops: int
    cells: int
    """Of nine machines each."""
    days: int
    load: float
    """Over what the cutting machines can do with every set-up made."""
    whole: bool = False
    """With three setters and two operators for each cell's six cutting machines, and assemblies."""


KINDS = {
    "9 machines": Kind(6, 1, 25, 1.22),
    "36 machines": Kind(3, 4, 15, 1.6),
    "9 machines with people and assemblies": Kind(4, 1, 25, 1.12, whole=True),
}


def living_book(kind: Kind, seed: int) -> Book:
    random, orders = np.random.default_rng([seed, kind.cells]), list[Order]()
    counts = {**_CUTTING, **dict.fromkeys(_OTHERS, 1)}
    machines = tuple(
        Machine(
            f"{centre} {number + 1}",
            float(random.integers(70, 120) if centre in _CUTTING else 45) / 60,
            work_centre=centre,
            attended=0.5 if kind.whole else 1.0,
        )
        for centre, count in counts.items()
        for number in range(count * kind.cells)
    )
    a_day, minutes = kind.load * _DAY_MIN * kind.cells * sum(_CUTTING.values()), 0.0
    while (day := int(minutes / a_day)) < kind.days:
        name, parts = f"J{len(orders) + 1}", 2 * (kind.whole and random.random() < 0.15)
        top, *subs = (
            _order(random, f"{name}{'ab'[n - 1] * bool(n)}", day) for n in range(parts + 1)
        )
        length = _length(top) + max(map(_length, subs), default=0)
        due = _working_day(day - 1 + round(1.3 * length / _DAY_MIN + random.uniform(1, 9)))
        orders += [*(replace(each, parent=name) for each in subs), replace(top, due=due)]
        steps = (step for each in (top, *subs) for step in each.steps)
        minutes += sum(_minutes(step) for step in steps if step.places[0].work_centre in _CUTTING)
    crew = [Person(f"Setter {n + 1}", sets_up=(*_CUTTING,)) for n in range(3 * kind.cells)]
    crew += [Person(f"Operator {n + 1}", runs=(*_CUTTING,)) for n in range(2 * kind.cells)]
    return Book(tuple(orders), machines=machines, people=tuple(crew) * kind.whole)


def _order(random: np.random.Generator, name: str, day: int) -> Order:
    quantity = int(random.integers(10, 60))
    cutting = random.choice([*_CUTTING], random.choice(3, p=_CUTS) + 1, p=_DEMAND).tolist()
    saw, deburr, inspect = ([each] * (random.random() < 0.6) for each in _OTHERS)
    centres, steps = [*saw, *cutting, *deburr, *inspect], list[Step]()
    for centre in centres + ["Inspect"] * (len(centres) == 1):
        cuts = centre in _CUTTING
        setup = float(random.integers(40, 100) if cuts else random.integers(5, 20))
        run = random.lognormal(4.55 if cuts else 3.7, 0.8) / quantity
        place = Place(centre, (), setup, run, f"F{random.integers(6)}" * cuts)
        wait = int(random.integers(2, 4)) * (cuts and random.random() < 0.08)
        steps.append(Step(str(10 * len(steps) + 10), quantity, (place,), wait_days=wait))
    priority = float(random.choice([1, 2], p=[0.75, 0.25]))
    return Order(name, quantity, steps=(*steps,), release=_working_day(day), priority=priority)


def _minutes(step: Step) -> float:
    return step.places[0].setup_min + step.quantity * (step.places[0].run_min or 0)


def _length(order: Order) -> float:
    return sum(_minutes(step) + _DAY_MIN * step.wait_days for step in order.steps)


def _working_day(number: int) -> date:
    return date.fromisoformat(str(np.busday_offset(START.date(), number)))
