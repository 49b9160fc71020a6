"""An option, tried several times over. The same seed brings every option the same luck and orders.

A trial knows no wages or payments, so those can change without trying again.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...shop.book import Book
from ..aim import aim_of
from ..analysis.punctuality import lateness_in
from ..analysis.replay import Scatter, replayed, replays_for
from ..carrying import carried
from ..evaluation import timed
from ..keeping import kept
from ..living.shop import lived_by_rule
from ..model import Model
from ..plan import Plan
from ..problem import Problem, Rules
from ..search.parameters import Effort, Parameters
from ..search.search import Search
from .applying import applied
from .demand import Demand
from .option import Option
from .spending import Outlay

SEARCHES, QUARTERS = 4, 6
LEAST_DEMAND, MOST_DEMAND = 0.25, 3
_SECONDS_A_STEP, _SECONDS = 1e-3, (0.02, 3.0)
"""For each search, with the least and the most."""


class Outcome(NamedTuple):
    """Of one try. Lateness that has already happened is left out."""

    orders: float
    work_cost: float
    """Of machines and edges."""
    late_orders: float
    late_days: float
    late_cost: float


@dataclass(frozen=True)
class Trial:
    option: Option
    demand: float | None
    """Over a quarter, at so many times today's. None on today's book."""
    outcomes: tuple[Outcome, ...]
    outlays: tuple[Outlay, ...]

    @property
    def mean(self) -> Outcome:
        return Outcome(*np.mean(self.outcomes, axis=0).tolist())


class Ground:
    """All that trials need of today's plan. It can be sent to another process."""

    def __init__(self, plan: Plan, scatter: Scatter) -> None:
        rules = plan.problem.rules
        self._book, self._last, self._scatter = plan.problem.book, kept(plan), scatter
        steering = replace(rules.steering, last=self._last, afresh=True, plans=None)
        self._rules = replace(rules, steering=steering, late_policy="price", method="exact")
        self.demand = Demand(plan)

    def tasks(self, options: Iterable[Option], demand: float) -> list[partial[Trial]]:
        """Each option where it is judged, after doing nothing there. Today's book comes first."""
        cases = [(each, demand if each.is_lasting else None) for each in options if each.changes]
        cases = [(Option(), None), *((Option(), level) for _, level in cases), *cases]
        in_turn = sorted(dict.fromkeys(cases), key=lambda each: each[1] is not None)
        return [partial(self.trial, *each) for each in in_turn]

    def trial(self, option: Option, demand: float | None, tries: int = 0) -> Trial:
        book, rules, outlays = applied(self._book, self._rules, option.changes)
        if demand is None:
            outcomes = self._on_todays_book(Problem(book, rules), tries or SEARCHES)
        else:
            outcomes = [self._lived(book, rules, demand, seed) for seed in range(tries or QUARTERS)]
        return Trial(option, demand, tuple(outcomes), outlays)

    def _on_todays_book(self, problem: Problem, tries: int) -> list[Outcome]:
        """Doing nothing gets the same searches, as those find savings too. Pins hold."""
        model, aim, found = problem.model, aim_of(problem), []
        best = start = aim.conforming(carried(self._last, problem))
        seconds = float(np.clip(_SECONDS_A_STEP * len(model.operations), *_SECONDS))
        scatter, replays = self._scatter, replays_for(model)
        for seed in range(tries):
            if model.operations:
                effort = Effort(seed=seed, work=seconds * Parameters.work_a_second)
                best = Search(aim, start, effort, warm=True).run().best
            seeds = range(seed * replays, (seed + 1) * replays)
            ends = replayed(model, best, scatter, seeds, compiled=True)
            found.append(_outcome(model, timed(model, best).cost, ends))
        return found

    def _lived(self, book: Book, rules: Rules, demand: float, seed: int) -> Outcome:
        """By the rule, as planning each of its mornings would take minutes."""
        model = Problem(self.demand.added_to(book, demand, seed), rules).model
        lived = lived_by_rule(model, self._scatter, seed)
        return _outcome(model, lived.cost, lived.job_ends)


def _outcome(model: Model, work_cost: float, ends: Floats) -> Outcome:
    counted, ahead, _ = lateness_in(model, ends)
    return Outcome(counted, work_cost, ahead.orders, ahead.days, ahead.cost)
