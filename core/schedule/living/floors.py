"""The ways in which a floor can choose its next work: by a rule, or from the morning's lists."""

import math

from ..analysis.replay import PATIENCE_MIN, Luck
from ..carrying import carried
from ..evaluation import choose
from ..floor import Floor
from ..kept_plan import KeptPlan
from ..model import Model
from ..problem import Problem
from ..timetable import NONE, Timetable
from ..timing import set_up_of, work_by

_SHORTEST_MIN, _LOOK_AHEAD_MIN, _SET_UP_MIN = 30.0, 500.0, 70 / 1.5
_QUEUEING, _WAITS_WORKED = 1.5, 1 / 3
"""Working minutes to a minute of the work that is left, and to one of the waits."""


class RealFloor(Floor):
    """Its steps take their true times. Whoever chooses knows only the estimates."""

    def __init__(self, model: Model, t: Timetable, luck: Luck) -> None:
        super().__init__(model, t)
        self._factors, self._repairs = luck.factors.tolist(), luck.repairs.tolist()
        self.waiting = [dict[int, int]() for _ in model.machines]
        """By machine, each operation that has arrived, with its mode."""

    def offer(self, number: int, choice: int, machine: int) -> None:
        self.waiting[machine][number] = choice

    def way_of(self, number: int, choice: int) -> int:
        return self.model.ways_of(number, choice)[-1]

    def prepare(self, number: int, choice: int) -> None:
        slot, modes = self.t.slots[number], self.model.operations[number].modes
        for mode in modes:
            self.waiting[mode.machine].pop(number, None)
        choose(slot, modes[choice], self.way_of(number, choice))
        more = (self._factors[number] - 1) * slot.run_min
        slot.setup_min *= self._factors[number]
        slot.run_min += more + self._repairs[number]
        slot.run_cost += more * self.t.machines[slot.machine].rate


class ByDueDate(RealFloor):
    def pick(self, machine: int, clock: float) -> tuple[int, int] | None:
        jobs, goals = self.model.jobs, self.model.goals
        waiting = self.waiting[machine].items()
        return min(waiting, key=lambda each: jobs[goals[each[0]].job].due, default=None)


class ByTardinessCost(RealFloor):
    """Apparent tardiness cost with set-ups (Lee, Bhaskaran and Pinedo 1997).

    A machine takes the step with the largest
    ln(price / (minutes + 30)) - max(0, slack) / 500 - 1.5 · set-up / 70.
    """

    def __init__(self, model: Model, t: Timetable, luck: Luck) -> None:
        super().__init__(model, t, luck)
        self._ahead = _working_minutes_ahead(model)

    def pick(self, machine: int, clock: float) -> tuple[int, int] | None:
        t, model, last = self.t, self.model, self.last[machine]
        hours, horizon = t.machines[machine].hours, t.tally[0].horizon
        now, family = work_by(t, hours, clock), t.slots[last].family

        def index(waiting: tuple[int, int]) -> float:
            number, choice = waiting
            mode, job = model.operations[number].modes[choice], model.jobs[model.goals[number].job]
            set_up = set_up_of(mode, last == NONE, family)
            slack = work_by(t, hours, min(job.due, horizon)) - now - self._ahead[number]
            worth = (job.late_price + 1e-12) / (mode.minutes[-1] + _SHORTEST_MIN)
            return math.log(worth) - max(slack, 0) / _LOOK_AHEAD_MIN - set_up / _SET_UP_MIN

        return max(self.waiting[machine].items(), key=index, default=None)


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


def _working_minutes_ahead(model: Model) -> list[float]:
    """By operation, about those from its start to the end of the job that waits for it."""
    found = [0.0] * len(model.operations)
    for job in model.jobs:
        for before, waits in job.arcs:
            found[before] = _WAITS_WORKED * sum(minutes for minutes, _ in waits)
    for number in reversed(model.by_precedence):
        operation = model.operations[number]
        found[number] += _QUEUEING * (operation.modes[0].setup_min + operation.modes[0].minutes[-1])
        for before, waits in operation.arcs:
            ahead = found[number] + _WAITS_WORKED * sum(minutes for minutes, _ in waits)
            found[before] = max(found[before], ahead)
    return found
