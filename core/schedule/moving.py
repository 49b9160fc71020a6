"""A step that the planner moves by hand, as pins."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NoReturn

from ..errors import Fault, InputError, quoted, some_of
from .aim import under_way
from .bounds import alone
from .kept_plan import StepKey
from .plan import Plan
from .steering import Pin
from .timetable import NONE


def pins_after(plan: Plan, step: StepKey, machine: str, behind: StepKey | None) -> tuple[Pin, ...]:
    """All that hold once it runs on the machine behind that step, or first there.

    Raises InputError if the move cannot work.
    """
    problem, slots = plan.problem, plan.timing.slots
    number, ahead = problem.numbers.get(step), problem.numbers.get(behind) if behind else NONE
    if number is None or ahead is None or number == ahead:
        _refuse("That step is no longer in the plan.", "Move it again.")
    name = _name_of(plan, number)
    if (mode := problem.mode_on(number, machine)) is None:
        others = some_of([*map(quoted, problem.machines_for(number))])
        _refuse(f"{name} cannot run on {quoted(machine)}.", f"It can run on {others}.")
    target = problem.model.operations[number].modes[mode].machine
    if ahead != NONE and slots[ahead].machine != target:
        _refuse("The plan has changed meanwhile.", "Move the step again.")
    if number in under_way(problem) and slots[number].machine == target:
        _refuse(f"{name} is running.", "Let it end, or move it to another machine.")
    if ahead != NONE and number in problem.model.with_all_before([ahead]):
        _refuse(f"{_name_of(plan, ahead)} needs its parts first.", "Put it before that step.")
    hours, ready = problem.model.machines[target].timeline, alone(problem.model).ready[number]
    free = 0.0 if ahead == NONE else slots[ahead].end
    followed = any(e.machine == target and free <= e.start < ready for e in slots)
    if followed and hours.work_by(ready) - hours.work_by(free) > hours.minutes_a_day:
        day = problem.clock.moment(ready)
        cause = f"{name} cannot have its parts before {day:%a} {day.day} {day:%b}"
        _refuse(f"{cause}, and {quoted(machine)} would stand idle until then.", "Put it later.")
    pin = Pin(*step, problem.machines[target].name, behind is None, behind)
    return *_making_way(plan, pin), pin


def _making_way(plan: Plan, moved: Pin) -> Iterator[Pin]:
    """The other pins. What followed it stays where it is, and what stood there comes after it."""
    step, numbers = (moved.order, moved.step), plan.problem.numbers
    before = plan.timing.slots[numbers[step]].before
    left = None if before == NONE else plan.problem.sources[before].key
    for _, pin in plan.problem.pinned.values():
        if (pin.order, pin.step) == step:
            continue
        if pin.behind == step:
            pin = replace(pin, behind=left)
        is_next = pin.next and moved.next and pin.machine.casefold() == moved.machine.casefold()
        if is_next or (moved.behind and pin.behind == moved.behind):
            pin = replace(pin, next=False, behind=step)
        yield pin


def _name_of(plan: Plan, operation: int) -> str:
    source = plan.problem.sources[operation]
    return f"Step {source.step.label} of {quoted(plan.problem.book.orders[source.order].name)}"


def _refuse(cause: str, remedy: str) -> NoReturn:
    raise InputError([Fault(cause, remedy)])
