"""An order book under its rules, as a model, with what is needed to find the way back."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from ..shop.assemblies import children_of
from ..shop.book import Book
from ..shop.calendar import Calendar
from ..shop.estimates import with_estimates
from ..shop.fleet import fleet_for
from ..shop.machine import Machine
from ..shop.timeline import DAY
from ..speeds.costing import Costing
from ..speeds.menus import ways_for
from .clock import Clock
from .crews import Crews, nobody_for
from .kept_plan import StepKey, order_keys
from .model import NO_FAMILY, Job, Mode, Model, Operation, Resource, Room
from .outside import away_notes, aways_in, with_waits_run_down
from .precedence import inflows_of, lots_in_turn, overlaps_of
from .rations import Rations, rations_for
from .sources import Source, mode_of, price_cuts, sources_in
from .steering import Pin, Steering

DEFAULT_LATE_COST_PER_DAY = 500.0
MOST_LATE_COST = 1e9
LATE_POLICIES = "price", "fewest", "in-order"
METHODS = "exact", "m3-1", "m3-2", "m3-3"


@dataclass(frozen=True)
class Rules:
    calendar: Calendar
    machines: tuple[Machine, ...]
    costing: Costing
    late_cost_per_day: float = DEFAULT_LATE_COST_PER_DAY
    makespan_min: float | None = None
    steering: Steering = field(default_factory=Steering)
    late_policy: str = "price"
    method: str = "exact"
    """Both are for a book in which `has_policies`."""
    scatter: float = 0.0
    """Of the times, to plan for, where no tickets tell it. With 0 all are taken as exact."""


class Problem:
    def __init__(self, book: Book, rules: Rules, rations: Rations | None = None) -> None:
        """Without `rations` they are worked out from the book's stock."""
        self.rules, self.clock, steering = rules, Clock(rules.calendar), rules.steering
        self.order_keys, self.children = order_keys(book.orders), children_of(book.orders)
        self.parents = {child: n for n, own in self.children.items() for child in own}
        self.aways = aways_in(book, rules.calendar.start, steering.last, steering.backs)
        if steering.absent:
            book = replace(book, people=tuple(map(steering.with_times_away, book.people)))
        self.book = book = with_waits_run_down(book, self.aways, self.clock)
        self.policy = (
            rules.late_policy if has_policies(book, rules.calendar, rules.machines) else "price"
        )
        self.is_exact = self.policy != "price" and not steering.steers(
            self.order_keys, rules.calendar.start
        )
        fleet = fleet_for(book, rules.machines, rules.costing.rate_per_min)
        self._crews = Crews(book.people, rules.calendar)
        taught = with_estimates(fleet.machines, book.estimates)
        rated = map(self._crews.with_hours, rules.costing.fleet(taught))
        self.machines = tuple(map(steering.with_times_down, rated))
        self.notes = [*fleet.notes, *self._crews.notes, *_unused_restrictions(book, rules.machines)]
        self.notes += away_notes(book, self.aways, self.clock)
        if rations is None:
            rations = {} if self.is_exact else rations_for(book, rules.machines, rules.costing)
        self.rations = rations
        self.sources = [*sources_in(book, fleet, rations, rules.costing.wear_risk)]
        most_ways = ways_for(len(book.orders), len(self.machines)) if self.is_exact else None
        price_cuts(self.sources, book, self.machines, rules.costing, most_ways)
        self.inflows = inflows_of(book.orders, self.sources, self.clock)
        self.model = self._model()

    @cached_property
    def unrationed(self) -> "Problem":
        """No plan within the stock is cheaper than this one's best."""
        return Problem(self.book, self.rules, {}) if self.rations else self

    @cached_property
    def numbers(self) -> dict[StepKey, int]:
        """Of the operations."""
        return {source.key: number for number, source in enumerate(self.sources)}

    @cached_property
    def pinned(self) -> dict[int, tuple[int, Pin]]:
        """By operation, the mode that a pin asks for. A pin that cannot hold is left out."""
        found = {}
        for pin in self.rules.steering.pins:
            number = self.numbers.get((pin.order, pin.step))
            if number is not None and (mode := self.mode_on(number, pin.machine)) is not None:
                found[number] = mode, pin
        return found

    @cached_property
    def stands_on(self) -> dict[int, int]:
        """By begun operation, its mode in the last plan. The others may stand on any machine."""
        last, found = self.rules.steering.last, {}
        for number, source in enumerate(self.sources):
            old = last.steps.get(source.key) if last and source.step.begun else None
            mode = self.mode_on(number, old.machine_with(source.step.quantity)) if old else None
            if mode is not None:
                found[number] = mode
        return found

    def machines_for(self, operation: int) -> list[str]:
        return [self.machines[each.machine].name for each in self.sources[operation].candidates]

    def mode_on(self, operation: int, machine: str) -> int | None:
        names = [name.casefold() for name in self.machines_for(operation)]
        return names.index(machine.casefold()) if machine.casefold() in names else None

    def _model(self) -> Model:
        resources = tuple(map(self._crews.resource, self.machines))
        self._drop_unstaffed(resources)
        self.notes += self._crews.never_there(resources)
        inflows = (self.inflows[each.order][each.position] for each in self.sources)
        turns, overlaps = lots_in_turn(self.book.orders, self.sources), overlaps_of(self.sources)
        operations = tuple(
            Operation(source.order, modes, inflow.release, inflow.arcs + turn, *overlap)
            for source, modes, inflow, turn, overlap in zip(
                self.sources, self._modes(), inflows, turns, overlaps, strict=True
            )
        )
        jobs = tuple(self._jobs())
        prices = [job.late_price for job in jobs if job.late_price]
        slack = sum(
            max(e.options.slack if e.options else 0 for e in s.candidates) for s in self.sources
        )
        usual = sum(prices) / len(prices) if prices else 0.0
        room = _room_for(operations, resources)
        return Model(operations, jobs, resources, self._crews.timelines, slack, usual, room=room)

    def _drop_unstaffed(self, resources: tuple[Resource, ...]) -> None:
        @cache
        def lacks(work: str, machine: int) -> bool:
            own = resources[machine]
            crew = own.runners if work == "run" else own.setters
            return bool(crew) and not self._crews.can_do(crew, own)

        for source in self.sources if self.book.people else ():
            for each in [*source.candidates]:
                machine, place = self.machines[each.machine], each.place
                attended = machine.attended if place.attended is None else place.attended
                for work, needed in (("set up", place.setup_min), ("run", attended)):
                    if needed and lacks(work, each.machine):
                        source.candidates.remove(each)
                        if not source.candidates:
                            raise nobody_for(work, machine, place.file, place.row)
                        break

    def _modes(self) -> Iterator[tuple[Mode, ...]]:
        families: dict[str, int] = {"": NO_FAMILY}

        def mode(number: int, source: Source, choice: int) -> Mode:
            each, step = source.candidates[choice], source.step
            family = families.setdefault(each.place.family.casefold(), len(families))
            begun = step.begun and self.stands_on.get(number, choice) == choice
            machine = self.machines[each.machine]
            return mode_of(step, each, machine, self.rules.costing, family, begun=begun)

        for number, source in enumerate(self.sources):
            yield tuple(mode(number, source, choice) for choice in range(len(source.candidates)))

    def _jobs(self) -> Iterator[Job]:
        counts, first = Counter(source.order for source in self.sources), 0
        for number, order in enumerate(self.book.orders):
            due, price = self.clock.due_of(order, self.rules.makespan_min), order.late_cost_per_day
            price = self.rules.late_cost_per_day * order.priority if price is None else price
            if number in self.parents:
                due, price = float("inf"), 0.0
            own = range(first, first := first + counts[number])
            yield Job(own, *self.inflows[number][-1], due, price / DAY)


def has_policies(book: Book, calendar: Calendar, machines: tuple[Machine, ...]) -> bool:
    """Whether the exact methods can plan it. They know orders of one step, and one calendar."""
    clock = Clock(calendar)
    return not (
        book.is_routed
        or book.people
        or book.estimates
        or calendar.by_weekday
        or any(each.has_own_time or each.unattended_min for each in machines if each.in_service)
        or any(clock.release_of(order) or order.family for order in book.orders)
        or any(children_of(book.orders).values())
    )


def _room_for(operations: tuple[Operation, ...], machines: tuple[Resource, ...]) -> Room:
    """A guess from the busiest machine, as a plan that ends later has to be timed again."""
    loads = [0.0] * len(machines)
    for each in operations:
        for mode in each.modes:
            loads[mode.machine] += (mode.setup_min + mode.minutes[-1]) / len(each.modes)
    ends = (load * each.timeline.stretch for load, each in zip(loads, machines, strict=True))
    return Room(min(max(2 * max(ends, default=0), Room.horizon), 3650 * DAY))


def _unused_restrictions(book: Book, machines: tuple[Machine, ...]) -> list[str]:
    if machines or book.is_routed or not any(order.machines for order in book.orders):
        return []
    return ["Some orders name machines, but there is no machines table: all run on one machine."]
