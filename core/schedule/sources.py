"""The steps that take a machine, each with the machines that may run it and its speeds there."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..errors import Fault, InputError
from ..shop.book import Book, Order, PaperOrder
from ..shop.fleet import steps_of
from ..shop.machine import Machine
from ..shop.places import Fleet, out_of_service
from ..shop.steps import Place, Step
from ..speeds.costing import Costing, Options
from ..speeds.menus import no_machine_for, options_on
from ..speeds.per_order.baseline import baseline_run
from ..speeds.shared.options import SharedOptions
from ..speeds.steps import cutting_order, too_short_a_run
from .kept_plan import StepKey, order_keys, step_keys
from .model import Mode
from .rations import Rations

MAX_MODES = 300_000
_WAYS = (30, 400), (1000, 48), (math.inf, 16)
"""For up to so many pairs of a step with cuts and a machine, so many choices of speeds."""


@dataclass(eq=False)
class Candidate:
    """A step on one machine."""

    place: Place
    machine: int
    cutting: Order | None
    options: Options | None = None


@dataclass(frozen=True, eq=False)
class Source:
    """The step that an operation stands for, with its candidates in the order of the modes."""

    order: int
    position: int
    step: Step
    candidates: list[Candidate]
    key: StepKey


def sources_in(book: Book, fleet: Fleet, rations: Rations, wear_risk: float) -> Iterator[Source]:
    numbers, modes = {each.name: n for n, each in enumerate(fleet.machines)}, 0
    for number, (order, name) in enumerate(zip(book.orders, order_keys(book.orders), strict=True)):
        for position, (step, key) in enumerate(zip(steps_of(order), step_keys(order), strict=True)):
            if not step.takes_a_machine:
                continue
            candidates: dict[str, Candidate] = {}
            for place in step.places:
                cutting = cutting_order(order, step, place, wear_risk) if step.cuts else None
                if cutting and (ration := rations.get((number, position))):
                    cutting = replace(cutting, most_edges=ration)
                for each in fleet.at(place):
                    candidates.setdefault(each.name, Candidate(place, numbers[each.name], cutting))
            if not candidates:
                raise out_of_service(step.places[0])
            if (modes := modes + len(candidates)) > MAX_MODES:
                cause = f"Steps times their machines comes to more than {MAX_MODES:,}."
                raise InputError([Fault(cause, "Plan fewer orders, or smaller work centres.")])
            yield Source(number, position, step, [*candidates.values()], (name, key))


def price_cuts(
    sources: Sequence[Source],
    book: Book,
    machines: Sequence[Machine],
    costing: Costing,
    most_ways: int | None = None,
) -> None:
    """Gives each candidate its speeds. A machine that is too slow gets a step only if all are."""
    alike: dict[Machine, list[Candidate]] = defaultdict(list)
    kinds = [Machine("", m.rate_per_min, m.max_rpm, m.min_rpm, m.power_kw) for m in machines]
    for each in (each for source in sources for each in source.candidates if each.cutting):
        alike[kinds[each.machine]].append(each)
    pairs, costing = sum(map(len, alike.values())), costing.for_book(book)
    most_ways = most_ways or next(ways for most, ways in _WAYS if pairs <= most)
    for machine, candidates in alike.items():
        orders = [each.cutting for each in candidates if each.cutting]
        found = options_on(orders, costing, machine, most_ways)
        for each, options in zip(candidates, found, strict=True):
            each.options = options
    for source in (source for source in sources if source.step.cuts):
        able = [each for each in source.candidates if each.options]
        if not able:
            raise no_machine_for(book.orders[source.order])
        source.candidates[:] = [e for e in able if e.options and not e.options.forced] or able


def mode_of(
    step: Step, each: Candidate, machine: Machine, costing: Costing, family: int, *, begun: bool
) -> Mode:
    place, rate, minutes = each.place, machine.rate_per_min, tuple[float, ...]()
    if each.options and each.cutting:
        menu, today = each.options.menu, _today(each.cutting, each.options, costing, rate)
        minutes, cost = tuple(menu.minutes.tolist()), tuple(menu.cost.tolist())
        if minutes[0] <= 0:
            raise too_short_a_run(place)
    else:
        run = step.quantity * (place.run_min or 0.0)
        minutes, cost, today = (run,), (rate * run,), (run, rate * run)
    if more := machine.run_factor / machine.efficiency - 1:
        ways = *zip(minutes, cost, strict=True), today
        *slowed, today = ((m + more * m, c + more * m * rate) for m, c in ways)
        # A slower way whose minutes now cost more than its edges save is no choice any more.
        cheapest = min(range(len(slowed)), key=lambda way: slowed[way][1])
        minutes, cost = zip(*slowed[: cheapest + 1], strict=True)
    attended = machine.attended if place.attended is None else place.attended
    setup = place.setup_min * machine.setup_factor / machine.efficiency
    mode = Mode(each.machine, setup, family, minutes, cost, today, attended, begun)
    if machine.least_speed:
        ways_left = ways_as_fast_as(machine.least_speed, each, mode)
        return replace(mode, minutes=minutes[:ways_left], cost=cost[:ways_left])
    return mode


def ways_as_fast_as(speed: float, each: Candidate, mode: Mode) -> int:
    """How many cut at so many times today's speed, on the whole. The fastest always counts."""
    if not (each.cutting and each.options):
        return len(mode.minutes)
    slowed = mode.minutes[0] / each.options.menu.minutes[0]
    idle = slowed * each.cutting.idle_min
    most = idle + (mode.today[0] - idle) / speed
    return max(sum(minutes <= most * (1 + 1e-9) for minutes in mode.minutes), 1)


def _today(order: Order, options: Options, costing: Costing, rate: float) -> tuple[float, float]:
    if isinstance(options, SharedOptions):
        return options.today
    assert isinstance(order, PaperOrder)
    run = baseline_run(order, replace(costing, rate_per_min=rate))
    return run.minutes, run.cost
