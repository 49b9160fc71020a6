"""Why each late order is late."""

from dataclasses import dataclass

from ...shop.timeline import DAY
from ..bounds import alone
from ..memo import memoised
from ..plan import Plan, PlannedOrder, PlannedStep
from .waits import Cause, Leg, Waits, longest


@dataclass(frozen=True)
class Reason:
    job: PlannedOrder
    cause: Cause
    words: str
    unavoidable_days: float
    """It would be this late with the shop to itself."""
    machine: int | None
    """Where it waits longest."""


def reasons(plan: Plan) -> list[Reason]:
    """The latest first. The cause is whichever makes up at least half of the lateness."""
    return [*_reasons(plan)]


@memoised
def _reasons(plan: Plan) -> tuple[Reason, ...]:
    late = sorted((job for job in plan.jobs if job.late), key=lambda job: -job.late_days)
    return tuple(map(_Inquiry(plan).reason, late))


class _Inquiry:
    def __init__(self, plan: Plan) -> None:
        self._problem, self._waits = plan.problem, Waits(plan)

    def reason(self, job: PlannedOrder) -> Reason:
        late, path = job.late_days * DAY, [*self._waits.path(job)]
        own, waits = (
            min(float(alone(self._problem.model).late_min[job.position]), late),
            self._waits.along(path),
        )
        stop = longest([each for each in waits if each.cause == "down"])
        wait = longest([each for each in waits if each.cause != "down"])
        if stop and not (wait and wait.days > stop.days):
            wait = stop
        working_days = job.late_min / self._problem.clock.timeline.minutes_a_day
        # With the shop to itself it would still meet the stoppage.
        if wait and (2 * own < late or (wait is stop and 2 * wait.days >= working_days)):
            cause, words = wait.cause, _said_of(wait.job, job, self._waits.in_words(wait))
        else:
            cause, words = self._of_its_own(job, path, own)
        return Reason(job, cause, words, own / DAY, wait.machine if wait else None)

    def _of_its_own(self, job: PlannedOrder, path: list[Leg], own: float) -> tuple[Cause, str]:
        problem, late, first = self._problem, job.late_days * DAY, path[-1].job
        if 2 * problem.clock.release_of(first.run.order) > own:
            words = f"not released until {first.run.order.release:%d %b}"
            return "release", _said_of(first, job, words, "is ")
        if problem.model.jobs[job.position].due <= 0:
            return "overdue", "Overdue before the plan starts"
        if 2 * (own - alone(problem.unrationed.model).late_min[job.position]) >= late:
            return "stock", "Short tool stock slows its cuts"
        if legs := [each for each in path if each.job is not job]:
            child, step = max(legs, key=lambda each: each.step.end - each.step.start)
            if 2 * problem.clock.minutes_to(legs[0].job.end) >= late:
                return "sub-job", f"Waits for {child.run.order.name}, {_whereabouts(step)}"
        return "length", "Its own steps take too long"


def _said_of(held_up: PlannedOrder, job: PlannedOrder, words: str, verb: str = "") -> str:
    if held_up is job:
        return words[0].upper() + words[1:]
    return f"Waits for {held_up.run.order.name}, which {verb}{words}"


def _whereabouts(each: PlannedStep) -> str:
    if place := each.machine.name if each.machine else each.step.vendor:
        return f"at {place}"
    return f"{'at' if each.step.places else 'outside for'} step {each.step.title}"
