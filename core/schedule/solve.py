"""From a problem to its plan. The page, the command and Python all come this way."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, cast

from .aim import aim_of
from .carrying import carried, share_known
from .checking.plan import check_plan
from .dispatching import best_start
from .exact.methods import exact_plan, proved
from .model import LARGE_SHOP, Solution
from .plan import Plan
from .problem import Problem
from .search.parameters import Effort, Parameters
from .search.search import Search, has_people_enough

_LEAST_WORK = 1e4
"""For each operation of a large shop. Less gains nothing on dispatching, and is slow to start."""


class Stage(NamedTuple):
    share: float
    """Of the effort."""
    opening: Callable[[Effort], Search]


def solve(problem: Problem, effort: Effort) -> Plan:
    return improved(first_plan(problem, effort), effort)


def improved(plan: Plan, effort: Effort) -> Plan:
    return Solver(plan, effort).run()


def first_plan(problem: Problem, effort: Effort, *starts: Solution) -> Plan:
    """By an exact method, by dispatching, or from the last plan. None needs anything compiled."""
    if problem.is_exact:
        return exact_plan(problem, effort.seconds)
    aim, steering = aim_of(problem), problem.rules.steering
    if steering.last:
        aheads = dict.fromkeys([(), steering.rushed[-1:], steering.rushed])
        starts += tuple(carried(steering.last, problem, each) for each in aheads)
    return Plan(problem, aim, best_start(aim, *map(aim.conforming, starts)))


class Solver:
    """Improves a plan in steps, so that a page can show it meanwhile. `warm` is for a good one."""

    def __init__(
        self,
        plan: Plan,
        effort: Effort,
        *,
        warm: bool = False,
        parameters: Parameters | None = None,
    ) -> None:
        size, anew = len(plan.aim.operations), not (warm or plan.problem.rules.steering.last)
        in_vain = anew and size > max(LARGE_SHOP, effort.whole_work / _LEAST_WORK)
        self.plan, self.done, self._effort = plan, in_vain or plan.is_final, effort
        self._found, self._search = plan.solution, cast(Search | None, None)
        self._stages = self._stages_for(plan, warm, parameters or Parameters())
        self._spent = self._seconds = 0.0
        self._stage = None if self.done else next(self._stages)

    @property
    def progress(self) -> float:
        own = self._stage.share * self._search.progress if self._stage and self._search else 0.0
        return 1.0 if self.done else self._spent + own

    def run(self) -> Plan:
        while not self.done:
            self.step()
        return check_plan(self.plan)

    def step(
        self,
        seconds: float = float("inf"),
        call: Callable[..., Any] = lambda work: work(),
        *,
        look: bool = True,
    ) -> None:
        """Searches on for so long. `call` may send the work to another process.

        Without a `look`, the plan stays as it is until the stage ends.
        """
        assert self._stage
        share, opening = self._stage
        search: Search = self._search or call(partial(opening, self._effort.share(share)))
        self._search = search = call(partial(search.run, seconds))
        if not look and search.progress < 1:
            return
        self._found = search.best
        found = replace(self.plan, solution=self._found)
        if found.score < self.plan.score * (1 - 1e-12):
            self.plan = found
        if search.progress >= 1:
            self._search, self._stage = None, next(self._stages, None)
            self._spent, self._seconds = self._spent + share, self._seconds + search.seconds
        if not self._stage:
            self.plan = proved(self.plan, self._effort.seconds - self._seconds)
        self.done = not self._stage or self.plan.is_final

    def _stages_for(self, plan: Plan, warm: bool, p: Parameters) -> Iterator[Stage]:
        """Each is worked out when the one before it has ended."""
        aim, last, left = plan.aim, plan.problem.rules.steering.last, 1.0
        search = partial(Search, parameters=p)
        if last and aim.move_price and share_known(last, plan.problem) > 0.5:
            yield Stage(p.mending, partial(search, aim, plan.solution, warm=True))
            plan, warm, left = self.plan, False, 1 - p.mending
        small = len(aim.operations) <= p.small_shop and aim.people and p.unstaffed
        if small and not warm and has_people_enough(aim, plan.solution, plan.score, p):
            yield Stage(left * p.unstaffed, partial(search, aim.unstaffed(), plan.solution))
            yield Stage(left * (1 - p.unstaffed), partial(search, aim, self._found, warm=True))
        else:
            yield Stage(left, partial(search, aim, plan.solution, warm=warm))
