"""Runs a living shop to its last order, by the one timing rule.

Its book holds every order of the whole time, each released on the day that it comes in. The same
seed gives each step the same luck, whoever plans. Waits take their estimated time.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import count

from ...shop.timeline import DAY
from ..analysis.replay import Scatter, luck_of
from ..evaluation import Timing, filled
from ..keeping import kept
from ..model import Model, Room
from ..plan import Plan
from ..problem import Problem
from ..timetable import Timetable
from .exports import export_of
from .floors import ByDueDate, ByLists, ByTardinessCost


def lived_by_rule(
    model: Model,
    scatter: Scatter,
    seed: int,
    rule: type[ByDueDate | ByTardinessCost] = ByTardinessCost,
) -> Timing:
    """Nobody plans. Each machine applies the rule as steps arrive."""
    luck = luck_of(model, scatter, seed)
    return filled(model, lambda t: rule(model, t, luck).run())


def lived_by_plans(
    problem: Problem, scatter: Scatter, seed: int, planned: Callable[[Problem], Plan]
) -> Timing:
    """Each working day starts with a plan for that morning's export, under the problem's rules."""
    model, clock, rules = problem.model, problem.clock, problem.rules
    luck = luck_of(model, scatter, seed)

    def fill(t: Timetable) -> None:
        floor, last = ByLists(model, t, luck), rules.steering.last
        for dawn in count(0, DAY):
            floor.run(dawn)
            if len(floor.sequence) == len(model.operations):
                return
            is_worked = clock.timeline.work_by(dawn + DAY) > clock.timeline.work_by(dawn)
            if is_worked and (book := export_of(problem, floor, dawn)).orders:
                calendar = replace(rules.calendar, start=clock.moment(dawn))
                today = replace(
                    rules, calendar=calendar, steering=replace(rules.steering, last=last)
                )
                floor.hand_out(last := kept(planned(Problem(book, today))), problem)

    # Running out of room would mean planning every morning again.
    horizon = 3 * float(lived_by_rule(model, scatter, seed, ByDueDate).job_ends.max()) + 60 * DAY
    return filled(replace(model, room=Room(horizon)), fill, books=True)
