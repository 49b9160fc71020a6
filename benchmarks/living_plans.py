"""A living shop that is planned each morning, and one that only goes by its due dates."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count

from core.schedule.analysis.replay import PATIENCE_MIN, Luck, Scatter, luck_of
from core.schedule.carrying import carried
from core.schedule.evaluation import Timing, filled
from core.schedule.keeping import kept
from core.schedule.kept_plan import KeptPlan
from core.schedule.living.floors import RealFloor
from core.schedule.living.shop import lived_by_rule
from core.schedule.model import Model, Room
from core.schedule.plan import Plan
from core.schedule.problem import Problem
from core.schedule.timetable import NONE, Timetable
from core.shop.timeline import DAY

from .living_exports import export_of


class ByDueDate(RealFloor):
    def pick(self, machine: int, clock: float) -> tuple[int, int] | None:
        jobs, goals = self.model.jobs, self.model.goals
        waiting = self.waiting[machine].items()
        return min(waiting, key=lambda each: jobs[goals[each[0]].job].due, default=None)


class ByLists(RealFloor):
    """A machine keeps to its list. Once its next step is overdue, it takes the first that waits."""

    def __init__(self, model: Model, t: Timetable, luck: Luck) -> None:
        super().__init__(model, t, luck)
        self._lists = [dict[int, tuple[int, float]]() for _ in model.machines]
        """By machine and in turn, each operation with its mode, and when it is overdue."""
        self._ways = [0] * len(model.operations)

    def hand_out(self, plan: KeptPlan, problem: Problem) -> None:
        """`problem` is that of the whole time, and the plan that of one morning."""
        solution, clock = carried(plan, problem), problem.clock
        self._lists, self._ways = [{} for _ in self._lists], solution.ways.tolist()
        for key, step in sorted(plan.steps.items(), key=lambda each: each[1].turn):
            if self.modes[number := problem.numbers[key]] == NONE:
                choice = int(solution.modes[number])
                machine = self.model.operations[number].modes[choice].machine
                hours = self.model.machines[machine].timeline
                overdue = hours.end_of(clock.minutes_to(step.start), PATIENCE_MIN)
                self._lists[machine][number] = choice, overdue
        for machine in range(len(self._lists)):
            self.call(machine, clock.minutes_to(plan.start))

    def way_of(self, number: int, choice: int) -> int:
        return int(self._ways[number])

    def pick(self, machine: int, clock: float) -> tuple[int, int] | None:
        own = self._lists[machine]
        for place, (number, (choice, overdue)) in enumerate(own.items()):
            if number in self.waiting[machine]:
                del own[number]
                return number, choice
            if not place and clock < overdue:
                self.call(machine, overdue)
                break
        return None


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
