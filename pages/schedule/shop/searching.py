"""A search that goes on in a worker while the page is looked at."""

import threading
import time
from dataclasses import dataclass, field
from typing import cast

from core.errors import REFUSALS, SolverError
from core.jobshop.carrying import carried, is_similar
from core.jobshop.check import check_plan
from core.jobshop.insights import todays_way
from core.jobshop.plan import ShopPlan
from core.jobshop.planner import better_of, first_plan, proved
from core.jobshop.problem import Problem, Rules
from core.jobshop.search.annealer import WORK_A_SECOND, Annealer, Effort
from core.jobshop.search.start import search_from
from core.jobshop.timing import Timing
from core.scenario.scenario import Scenario
from core.workers import in_worker
from pages.order_book.speed_rules import book_of, costing_of
from pages.widgets.exports import report
from pages.widgets.state import current, kept, workspace

from ..inputs import calendar_of

_SLICE_SECONDS = 1.0
_COMPILING_SECONDS = 300
_UNWATCHED_SECONDS = 10
_KEPT = 3


@dataclass(eq=False)
class Search:
    inputs: object
    latest: ShopPlan
    today: Timing
    seconds: float
    warm: bool
    running: bool
    progress: float = 0.0
    failure: str = ""
    shown: ShopPlan = field(init=False)
    shown_as_running: bool = True
    """Both stay the same throughout a run of the page."""
    _annealer: Annealer | None = None
    _thread: threading.Thread | None = None
    _watched_at: float = 0.0

    def watch(self) -> None:
        """It pauses unless this is called every few seconds."""
        self._watched_at = time.monotonic()
        if self.running and not (self._thread and self._thread.is_alive()):
            self._thread = threading.Thread(target=self._work, daemon=True)
            self._thread.start()

    def pause(self) -> None:
        self._watched_at = 0.0

    def stop(self) -> None:
        self.running = False

    def search_on(self) -> None:
        if self.progress >= 1:
            self._annealer, self.progress, self.warm = None, 0.0, True
        self.running, self.failure = True, ""

    def _work(self) -> None:
        try:
            while self.running and time.monotonic() < self._watched_at + _UNWATCHED_SECONDS:
                self._slice()
        except (*REFUSALS, SolverError) as error:
            self.failure, self.running = str(error), False

    def _slice(self) -> None:
        plan = self.latest
        annealer = self._annealer or self._new_annealer()
        annealer = in_worker(Annealer.run, annealer, _SLICE_SECONDS, seconds=_COMPILING_SECONDS)
        found = better_of(plan, annealer.best)
        if annealer.progress >= 1:
            found = proved(found)
        if (
            found.bound > plan.bound
            or found.timing.total < plan.timing.total * (1 - 1e-9)
            or annealer.progress >= 1
        ):
            plan = check_plan(found)
        if self.running:
            self.latest, self._annealer, self.progress = plan, annealer, annealer.progress
            self.running = self.progress < 1 and plan.status != "optimal"

    def _new_annealer(self) -> Annealer:
        # The work usually ends it before the clock does, so a book's first search repeats exactly.
        effort = Effort(self.seconds, self.seconds * WORK_A_SECOND)
        inputs = self.latest.problem.shop, self.latest.sequence, effort
        if self.warm:
            return Annealer(*inputs, warm=True)
        return in_worker(search_from, *inputs, seconds=_COMPILING_SECONDS)


def search_of(scenario: Scenario) -> Search:
    """A search for new inputs starts from the plan that was on the page."""
    chosen, recent = scenario.settings, kept("searches", list[Search])
    book, costing = book_of(scenario), costing_of(scenario)
    rules = Rules(calendar_of(scenario), book.machines, costing, chosen.late_cost_per_day)
    inputs = book, rules, chosen.search_seconds
    search = next((each for each in recent if each.inputs == inputs), None)
    if search is None:
        problem, last = Problem(book, rules), recent[0].latest if recent else None
        starts = (
            [carried(last.problem, last.sequence, problem)]
            if last and is_similar(last.problem, problem)
            else []
        )
        plan = check_plan(first_plan(problem, *starts))
        warm = any(plan.sequence is each for each in starts) and recent[0].progress > 0.5
        open_question = plan.status != "optimal" and bool(problem.shop.tasks)
        search = Search(
            inputs, plan, todays_way(problem), chosen.search_seconds, warm, open_question
        )
    others = [each for each in recent if each is not search]
    # The page's own search stands first, and the baseline's after it.
    place = int(scenario is workspace().baseline and scenario != current())
    recent[:] = [*others[:place], search, *others[place:]][:_KEPT]
    for each in others[bool(workspace().baseline) :]:
        each.pause()
    if search not in (drawn := drawn_in_this_run()):
        search.shown_as_running, search.shown = search.running, search.latest
        drawn.append(search)
    return search


def drawn_in_this_run() -> list[Search]:
    """Each run of the page has a report of its own."""
    marked: list[object] = kept("searches:drawn", lambda: [None, []])
    if marked[0] is not report():
        marked[:] = report(), []
    return cast(list[Search], marked[1])
