"""What a living shop ships late and spends, under two rules and under each morning's plan.

The planner has its defaults but a shorter search. True times scatter by 25%, which it is not told.
The seeds from 100 on were not used in choosing its figures.
"""

from dataclasses import replace
from datetime import datetime

import numpy as np

from core.schedule.analysis.outlook import prospects
from core.schedule.analysis.replay import DEFAULT_SCATTER, Scatter, risk_of
from core.schedule.living.floors import ByDueDate
from core.schedule.living.shop import lived_by_plans, lived_by_rule
from core.schedule.plan import Plan
from core.schedule.planner import DEFAULT_MOVE_COST
from core.schedule.problem import Problem, Rules
from core.schedule.search.parameters import Effort, Parameters
from core.schedule.solve import solve
from core.schedule.steering import Steering
from core.shop.calendar import Calendar
from core.speeds.costing import Costing

from .living_shops import KINDS, Kind, living_book
from .measure import MOST_CASES, print_headings, print_row
from .shop_books import START

_TRUE = Scatter(0.25, 0.0, 0.0)
_FIRST_SEED = 100
_SECONDS_A_CELL = 0.15
_STEERINGS = {
    "Cutwise, afresh each morning": Steering(afresh=True),
    "Cutwise, steady": Steering(move_cost=DEFAULT_MOVE_COST),
}


def planned(problem: Problem, seed: int, seconds: float) -> list[float]:
    """Late orders and cost. Then the safe dates held and given: an order's first, and all."""
    effort, promises = Effort(work=seconds * Parameters.work_a_second), dict[str, list[datetime]]()

    def plan_for(today: Problem) -> Plan:
        plan = solve(today, effort)
        for each in prospects(plan, risk_of(plan, DEFAULT_SCATTER)):
            if each.job.due:
                promises.setdefault(today.order_keys[each.job.position], []).append(each.safe_end)
        return plan

    lived = lived_by_plans(problem, _TRUE, seed, plan_for)
    ends = dict(zip(problem.order_keys, map(problem.clock.moment, lived.job_ends), strict=True))
    held = [[ends[key] <= safe for safe in own] for key, own in promises.items()]
    firsts, every = sum(own[0] for own in held), sum(map(sum, held))
    return [lived.late_count, lived.total, firsts, len(held), every, sum(map(len, held))]


def shop(kind: Kind, seed: int) -> tuple[int, list[list[float]]]:
    book = living_book(kind, seed)
    rules = Rules(Calendar(START), book.machines, Costing(), scatter=DEFAULT_SCATTER.spread)
    model, seconds = Problem(book, rules).model, _SECONDS_A_CELL * kind.cells**1.3
    by_rules = lived_by_rule(model, _TRUE, seed, ByDueDate), lived_by_rule(model, _TRUE, seed)
    problems = (Problem(book, replace(rules, steering=each)) for each in _STEERINGS.values())
    return sum(not each.parent for each in book.orders), [
        *([each.late_count, each.total, 0, 0, 0, 0] for each in by_rules),
        *(planned(problem, seed, seconds) for problem in problems),
    ]


def main() -> None:
    headings = ["", "late", "over the rule's", "cost over the rule's"]
    for title, kind in [*KINDS.items()][:MOST_CASES]:
        seeds = range(_FIRST_SEED, _FIRST_SEED + kind.shops)
        orders, figures = zip(*(shop(kind, seed) for seed in seeds), strict=True)
        title = f"{kind.shops} living shops of {title}, {sum(orders):,} orders"
        print_headings(title, [*headings, "first safe dates held", "all safe dates held"])
        names, sums = ["By due date", "The rule", *_STEERINGS], np.sum(figures, axis=0)
        for name, (late, cost, *safe) in zip(names, sums, strict=True):
            ratios = f"{late / max(sums[1, 0], 1):.2f}", f"{cost / sums[1, 1]:.3f}"
            shares = (f"{safe[n] / safe[n + 1]:.0%}" if safe[n + 1] else "" for n in (0, 2))
            print_row([name, f"{late:.0f}", *ratios, *shares])
