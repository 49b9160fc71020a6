"""A shop with changes made, and what they have to be paid."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta
from itertools import count
from typing import NamedTuple

from ...shop.book import Book
from ...shop.calendar import Shifts
from ...shop.fleet import fleet_for
from ...shop.machine import Machine, bare_name
from ...shop.people import Person
from ...shop.timeline import DAY, Timeline, timeline_of
from ..crews import Crews
from ..kept_plan import order_keys, step_keys
from ..problem import Rules
from .option import Change
from .spending import QUARTER_WEEKS, TRAINING_H, Outlay, What

_QUARTER_MONTHS = 3


class Changed(NamedTuple):
    book: Book
    rules: Rules
    outlays: tuple[Outlay, ...]
    """Those of a lasting change are for a quarter."""


def applied(book: Book, rules: Rules, changes: Sequence[Change]) -> Changed:
    """A change whose centre, person or step is gone does nothing."""
    if not changes:
        return Changed(book, rules, ())
    shop = _Shop(book, rules)
    # People and machines come first, so that longer hours are theirs too.
    for change in sorted(changes, key=lambda e: (e.kind == "overtime", e.kind == "shift")):
        getattr(shop, change.kind)(change)
    machines = tuple(shop.machines)
    book = replace(shop.book, people=tuple(shop.people), machines=machines)
    return Changed(book, replace(rules, machines=machines), tuple(shop.outlays))


def machines_at(centres: Iterable[str], machines: Iterable[Machine]) -> list[Machine]:
    """Those in service. No centre stands for all."""
    wanted = {*map(bare_name, centres)}
    return [
        each
        for each in machines
        if each.in_service and (not wanted or wanted & {*map(bare_name, each.centres)})
    ]


class _Shop:
    """It has a method for each kind of change."""

    def __init__(self, book: Book, rules: Rules) -> None:
        self.book, self._rules, self._calendar = book, rules, rules.calendar
        self.people, self.outlays = [*book.people], list[Outlay]()
        added = fleet_for(book, rules.machines, rules.costing.rate_per_min).added
        self.machines = [*map(self._crews.with_hours, (*rules.machines, *added))]

    def overtime(self, change: Change) -> None:
        """It follows the day's last shift. On a free day it starts when the shop usually does."""
        for day in dict.fromkeys(change.days) if (own := self._at(change)) else ():
            hours, midnight = timeline_of(self._calendar, own[0]), datetime.combine(day, time())
            shifts = () if day in self._calendar.holidays else hours.shifts_on(day.weekday())
            opening = min(start for each in range(7) for start, _ in hours.shifts_on(each))
            start = midnight + timedelta(minutes=shifts[-1][1] if shifts else opening)
            start, end = max(start, self._calendar.start), start + timedelta(hours=change.amount)
            if start < end:
                crew, others = self._crew(self._at(change), (start, end))
                self._change(change, overtime=lambda e, new=(start, end): (*e.overtime, new))
                for number in crew:
                    person = self.people[number]
                    self.people[number] = replace(person, overtime=(*person.overtime, (start, end)))
                self._pay("overtime", (end - start) / timedelta(hours=1), crew, others)

    def shift(self, change: Change) -> None:
        """With new people, as many as its machines need."""
        if not (own := self._at(change)):
            return
        extra = (*_after_the_shifts(timeline_of(self._calendar, own[0]), change.amount),)
        crew, others = self._crew(own)

        def shifts(machine: Machine) -> Shifts:
            week = timeline_of(self._calendar, machine).week
            return *((day, period) for day in range(7) for period in week[day]), *extra

        self._change(change, shifts=shifts)
        for number in crew if extra else ():
            old, name = self.people[number], self._free_name("New on the extra shift")
            self.people.append(Person(name, old.sets_up, old.runs, shifts=extra))
        if extra:
            self._pay("wages", self._hours_a_quarter(Machine("", shifts=extra)), crew, others)

    def person(self, change: Change) -> None:
        """On the hours, and at the wage, of the first who does that work there."""
        if not (own := self._at(change)):
            return
        resources = map(self._crews.resource, own)
        crews = (each.runners if change.does == "run" else each.setters for each in resources)
        like = next((self.people[number] for crew in crews for number in crew), Person(""))
        name = self._free_name("New operator" if change.does == "run" else "New setter")
        new = Person(name, days=like.days, shifts=like.shifts, rate_per_min=like.rate_per_min)
        self.people.append(self._taught(new, change))
        hours = self._hours_a_quarter(Machine(name, days=new.days, shifts=new.shifts))
        self._pay("wages", hours, [len(self.people) - 1])

    def training(self, change: Change) -> None:
        for number, each in enumerate(self.people):
            if bare_name(each.name) == bare_name(change.person):
                self.people[number] = self._taught(each, change)
                self._pay("wages", TRAINING_H * len(change.centres), [number])

    def machine(self, change: Change) -> None:
        """A copy of the centre's first, for the people that the shop has."""
        for centre in change.centres:
            for old in self._at(replace(change, centres=(centre,)))[:1]:
                name, crew = self._free_name(f"New {old.centre}"), self._crews.resource(old)
                self.machines.append(replace(old, name=name, work_centre=old.centre, down=()))
                for number in {*crew.setters, *crew.runners}:
                    each = self.people[number]
                    self.people[number] = replace(
                        each,
                        sets_up=each.sets_up + (name,) * (number in crew.setters),
                        runs=each.runs + (name,) * (number in crew.runners),
                    )
                self.outlays.append(Outlay("machine", _QUARTER_MONTHS))

    def lights_out(self, change: Change) -> None:
        minutes = 60 * change.amount
        gaining = sum(each.unattended_min < minutes for each in self._at(change))
        self._change(change, unattended_min=lambda each: max(each.unattended_min, minutes))
        self.outlays.append(Outlay("lights_out", _QUARTER_MONTHS * gaining))

    def outside(self, change: Change) -> None:
        orders, (order_key, step_key) = [*self.book.orders], change.step or ("", "")
        for number, key in enumerate(order_keys(orders)):
            steps = [each for each in orders[number].steps if each.quantity] * (key == order_key)
            for step, own_key in zip(steps, step_keys(orders[number]), strict=False):
                if own_key == step_key and step.takes_a_machine and not step.begun:
                    place, days = step.places[0], step.wait_days + change.amount
                    cutting = sum(orders[number].cuts[each].cut_min for each in step.cuts)
                    minutes = place.setup_min + step.quantity * (place.run_min or cutting)
                    self.outlays.append(Outlay("vendor", minutes / 60))
                    sent = replace(step, places=(), cuts=(), wait_days=days, send_ahead=0)
                    routing = (sent if each is step else each for each in orders[number].steps)
                    orders[number] = replace(orders[number], steps=tuple(routing))
        self.book = replace(self.book, orders=tuple(orders))

    def tools(self, change: Change) -> None:
        """A plan pays for the edges that it uses."""
        self.book = self.book.with_stock({name: math.inf for name, _ in self.book.stock})

    def speeds(self, change: Change) -> None:
        self._change(change, least_speed=lambda _: 1 + change.amount / 100)

    @property
    def _crews(self) -> Crews:
        return Crews(self.people, self._calendar)

    def _at(self, change: Change) -> list[Machine]:
        return machines_at(change.centres, self.machines)

    def _change(self, change: Change, **fields: Callable[..., object]) -> None:
        for old in self._at(change):
            new = {name: value(old) for name, value in fields.items()}
            self.machines[self.machines.index(old)] = replace(old, **new)  # type: ignore[arg-type]

    def _taught(self, person: Person, change: Change) -> Person:
        """Only where somebody is listed, as other work needs nobody and must not wait."""
        staffed = (each for each in self._at(change) if self._crews.resource(each).setters)
        for machine in staffed:
            crew = self._crews.resource(machine)
            # Where nobody is listed to set up, those who run do, and would lose that right.
            for number in crew.setters:
                old = self.people[number]
                self.people[number] = replace(old, sets_up=(*old.sets_up, machine.name))
            sets_up, runs = change.does != "run", change.does != "set-up" and bool(crew.runners)
            person = replace(
                person,
                sets_up=person.sets_up + (machine.name,) * sets_up,
                runs=person.runs + (machine.name,) * runs,
            )
        return person

    def _crew(
        self, machines: Iterable[Machine], during: tuple[datetime, datetime] | None = None
    ) -> tuple[list[int], int]:
        """As few as keep those machines going, and the heads for machines that list nobody."""
        crews, spare, others = self._crews, dict[int, float](), 0.0

        def there(crew: Iterable[int]) -> list[int]:
            aways = ((n, self._rules.steering.with_times_away(self.people[n]).away) for n in crew)
            start, end = during or (datetime.max, datetime.min)
            return [n for n, away in aways if not any(a < end and start < b for a, b in away)]

        for machine in machines:
            resource = crews.resource(machine)
            runners, setters = there(resource.runners), there(resource.setters)
            others += machine.attended * (not resource.setters)
            able = (n for n in sorted(runners, key=lambda n: n not in spare))
            for number in [n for n in able if spare.get(n, 1) >= machine.attended][:1]:
                spare[number] = spare.get(number, 1) - machine.attended
            if setters and spare.keys().isdisjoint(setters):
                spare[setters[0]] = 1.0
        return [*spare], math.ceil(others - 1e-9)

    def _pay(self, what: What, hours: float, crew: Iterable[int], others: int = 0) -> None:
        wages = (self.people[number].rate_per_min for number in crew)
        self.outlays += (Outlay(what, hours, wage and 60 * wage) for wage in wages)
        self.outlays.append(Outlay(what, hours * others))

    def _hours_a_quarter(self, worker: Machine) -> float:
        return QUARTER_WEEKS * timeline_of(self._calendar, worker).minutes_a_week / 60

    def _free_name(self, name: str) -> str:
        taken = {bare_name(each.name) for own in (self.people, self.machines) for each in own}
        names = (f"{name} {number}" if number > 1 else name for number in count(1))
        return next(each for each in names if bare_name(each) not in taken)


def _after_the_shifts(hours: Timeline, length_h: float) -> Iterator[tuple[int, tuple[time, time]]]:
    """On each working day, but not into the next day's first."""
    for day in range(7):
        if shifts := hours.shifts_on(day):
            start = round(shifts[-1][1])
            end = min(start + round(60 * length_h), round(shifts[0][0]) + DAY)
            if start < end:
                period = (time(*divmod(minute % DAY, 60)) for minute in (start, end))
                yield (day + start // DAY) % 7, (next(period), next(period))
