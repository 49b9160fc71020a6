"""Each machine runs one step at a time, of those that it may run, with the right set-up."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterator

from ...errors import quoted
from ...shop.machine import Machine, bare_name
from ...shop.steps import Place
from ..kept_plan import StepKey, order_keys, step_keys
from ..plan import Plan, PlannedStep
from .paces import paces_in

Placed = tuple[PlannedStep, Machine, Place]


def named(each: PlannedStep) -> str:
    return f"step {quoted(each.step.label)} of {quoted(each.order.name)}"


def place_of(plan: Plan, each: PlannedStep, machine: Machine) -> Place | None:
    """The row of its routing that lets it run there."""
    if not machine.in_service:
        return None
    if not (plan.problem.rules.machines or plan.problem.book.is_routed):
        return each.step.places[0]
    spellings: tuple[Callable[[str], object], ...] = str.casefold, bare_name
    for spelt, place in itertools.product(spellings, each.step.places):
        names = {spelt(name) for name in place.machines or [place.work_centre] if name}
        if not names or names & {*map(spelt, (machine.name, *machine.centres))}:
            return place
    return None


def faults_of_machines(plan: Plan, placed: list[Placed]) -> Iterator[str]:
    steering, queues = plan.problem.rules.steering, defaultdict[str, list[Placed]](list)
    steps = _by_key(plan) if steering.pins or steering.last else {}
    # Of a step's pins the last holds that can.
    pins = {
        key: p
        for p in steering.pins
        if _can_use(plan, steps.get(key := (p.order, p.step)), p.machine)
    }
    for key, pin in pins.items():
        if not _is_on(steps[key], pin.machine):
            yield f"the pin {quoted(str(pin))} does not hold"
    moved = set[int]()
    for key, step in steps.items():
        if steering.last and step.step.begun and (old := steering.last.steps.get(key)):
            stood_on = old.machine_with(step.step.quantity)
            if _can_use(plan, step, stood_on) and not _is_on(step, stood_on):
                moved.add(id(step))
    for each in sorted(placed, key=lambda each: (each[0].start, each[0].end)):
        queues[each[1].name].append(each)
    paces = paces_in(plan)
    for name, queue in queues.items():
        yield from _of_queue(queue, moved, paces[name][0])


def _of_queue(queue: list[Placed], moved: set[int], pace: float) -> Iterator[str]:
    # Steps of less than a second leave their order unclear.
    clear = len({(each.start, each.end) for each, _, _ in queue}) == len(queue)
    before, last_family = None, ""
    for each, machine, place in queue:
        if before and each.start < before.end:
            yield f"two steps overlap on {quoted(machine.name)}"
        family = place.family.casefold()
        stands_ready = each.step.begun and not before and id(each) not in moved
        spared = stands_ready or (family and family == last_family)
        setup_min = 0 if spared else place.setup_min * pace
        if clear and not math.isclose(each.setup_min, setup_min):
            yield f"{named(each)} has the wrong set-up"
        before, last_family = each, family


def _by_key(plan: Plan) -> dict[StepKey, PlannedStep]:
    names = order_keys(plan.problem.book.orders)
    return {
        (names[job.position], key): each
        for job in plan.jobs
        for key, each in zip(step_keys(job.run.order), job.steps, strict=True)
    }


def _can_use(plan: Plan, each: PlannedStep | None, machine: str) -> bool:
    """Its routing does not tell, as a machine may be too slow for its cuts or have no people."""
    if not each or each.operation is None:
        return False
    return machine.casefold() in map(str.casefold, plan.problem.machines_for(each.operation))


def _is_on(each: PlannedStep, machine: str) -> bool:
    return each.machine is not None and each.machine.name.casefold() == machine.casefold()
