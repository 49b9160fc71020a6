"""A short sign of all that a plan was made for."""

import hashlib
from collections.abc import Iterable, Iterator

import numpy as np

from ..shop.timeline import Timeline
from .memo import memoised
from .problem import Problem


@memoised
def digest_of(problem: Problem) -> str:
    """Stored plans hold these, so a rule that a shop does not use adds nothing to its digest."""
    model, steering = problem.model, problem.rules.steering
    modes = [mode for each in model.operations for mode in each.modes]
    firsts = [model.operations[job.operations[0]] if job.operations else job for job in model.jobs]
    arcs = *(each.arcs for each in model.operations), *(job.arcs for job in model.jobs)
    waits = {arc.before: arc.waits for own in arcs for arc in own if arc.waits}
    figures = (
        [n for mode in modes for n in (mode.machine, mode.family, mode.setup_min, *mode.cost)],
        [n for mode in modes for n in mode.minutes],
        [
            n
            for e, j in zip(firsts, model.jobs, strict=True)
            for n in (e.release, j.due, j.late_price)
        ],
        [
            sum(minutes for minutes, _ in waits.get(number, ()))
            for number in range(len(model.operations))
        ],
        [steering.margin_min, steering.move_cost],
    )
    names = [each.key for each in problem.sources], [each.name for each in problem.machines]
    # Freezing only keeps a plan as it is, so it is no reason to search again.
    wishes = steering.pins, steering.rushed, problem.policy == "fewest"
    words = names, _hours(each.timeline for each in model.machines), wishes, *_further(problem)
    found = hashlib.sha256(repr(words).encode())
    for each in figures:
        # Rounded, as the last digits differ between computers.
        found.update(np.array(each, "<f4").tobytes())
    return found.hexdigest()[:32]


def _further(problem: Problem) -> Iterator[object]:
    model, sources = problem.model, problem.sources
    if model.people or any(each.unattended_min for each in model.machines):
        yield (
            _hours(model.people),
            [(e.setters, e.runners, e.unattended_min) for e in model.machines],
        )
        yield [mode.attended for each in model.operations for mode in each.modes]
    if places := [pin.behind for pin in problem.rules.steering.pins if pin.behind]:
        yield places
    if problem.parents:
        yield [(each.release, [arc.before for arc in each.arcs]) for each in model.operations]
    if heads := [(n, each.head) for n, each in enumerate(model.operations) if each.head < 1]:
        yield heads
    if begun := [source.key for source in sources if source.step.begun]:
        yield begun
    if problem.clock.calendar.vendor_days not in ((), problem.clock.calendar.working_days):
        yield problem.clock.calendar.vendor_days
    if problem.rules.scatter and problem.policy == "price":
        yield (
            problem.rules.scatter,
            [each.scatter and round(each.scatter, 4) for each in model.machines],
        )
    if problem.is_exact:
        yield problem.policy, problem.rules.method, problem.book.stock


def _hours(timelines: Iterable[Timeline]) -> object:
    return [(t.start, t.week, t.breaks, t.holidays, t.down, *t.overtime) for t in timelines]
