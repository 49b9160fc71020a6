"""A scenario's plan, whose search goes on in a worker while the page is looked at."""

import threading
import time
from dataclasses import replace
from functools import partial
from typing import Any, Literal, cast

from core.errors import REFUSALS, SolverError
from core.scenario.planning import effort_of, shop_of
from core.scenario.scenario import Scenario, sample_scenario
from core.schedule import keeping
from core.schedule.aim import aim_of
from core.schedule.analysis.comparing import extra_cost
from core.schedule.analysis.insights import todays_way
from core.schedule.carrying import carried
from core.schedule.checking.plan import check_plan
from core.schedule.digests import digest_of
from core.schedule.evaluation import Timing
from core.schedule.kept_plan import KeptPlan
from core.schedule.mornings import with_plan
from core.schedule.plan import Plan
from core.schedule.problem import Problem, Rules
from core.schedule.search.parameters import Effort, Parameters
from core.schedule.solve import Solver, first_plan, solve
from core.shop.book import Book
from core.shop.settings import BOOK
from core.workers import in_worker
from pages.widgets.exports import report
from pages.widgets.solving import remembered
from pages.widgets.state import current, kept, scratch, workspace
from pages.widgets.workspace import Workspace

Inputs = tuple[Book, Rules, Effort]
Slot = Literal["last", "baseline"]

STEPS_DRAWN_A_SECOND = 500
_STEP_SECONDS = 1.0
_COMPILING_SECONDS = 300
_UNWATCHED_SECONDS = 4
_KEPT = 3
_MENDING_SECONDS = 2.0
_HEAD_START_SECONDS, _MOST_WAITED_SECONDS = 0.15, 0.5
SAMPLE_PLANS: dict[str, KeptPlan] = {}
"""Every first visit shows the untouched sample, so the server searches that only once."""


class Search:
    def __init__(
        self, inputs: Inputs, plan: Plan, *, restored: bool = False, mending: bool = False
    ) -> None:
        """The caller checks `plan`. One that is `restored` is searched only on request.

        `mending` is a short search near that plan, which no new one challenges.
        """
        self.inputs, self.latest, self.mending = inputs, plan, mending
        self._effort = effort = inputs[-1]
        if mending:
            effort = effort.share(min(_MENDING_SECONDS / effort.seconds, 1))
        parameters = Parameters(mending=1.0) if mending else None
        self._solver = Solver(plan, effort, warm=restored or mending, parameters=parameters)
        self.undisturbed = not (restored or mending)
        """It ends at the plan that the command gives for these inputs."""
        self.running, self.failure = not (restored or self._solver.done), ""
        self.spurned = False
        """A kept plan for these inputs did not pass its check."""
        self.shown, self.shown_as_running = plan, self.running
        """Both stay the same throughout a run of the page."""
        self._thread: threading.Thread | None = None
        self._watched_at, self._stepped = 0.0, threading.Event()

    @property
    def today(self) -> Timing:
        return todays_way(self.latest.problem)

    @property
    def kept(self) -> KeptPlan:
        """The plan shown, by names."""
        return keeping.kept(self.shown)

    @property
    def settled(self) -> bool:
        return not self.shown_as_running

    @property
    def progress(self) -> float:
        return self._solver.progress

    def settle(self, space: Workspace) -> None:
        """At the plan on the page, though a better one may have been found since."""
        if self.shown_as_running:
            self.running, self.latest, self.undisturbed = False, self.shown, False
            space.plans = with_plan(space.plans, self.kept, self.shown.problem)

    def watch(self) -> None:
        """It pauses unless this is called every few seconds."""
        self._watched_at = time.monotonic()
        if self.running and not (self._thread and self._thread.is_alive()):
            self._thread = threading.Thread(target=self._work, daemon=True)
            self._thread.start()

    def head_start(self) -> None:
        """Waits for its first step, unless the code is still loading."""
        self.watch()
        self._stepped.wait(_MOST_WAITED_SECONDS * self.running)

    def pause(self) -> None:
        self._watched_at = 0.0

    def stop(self) -> None:
        self.running, self.undisturbed = False, False

    def search_on(self) -> None:
        if self._solver.done or self.mending:
            self._solver, self.mending = Solver(self.latest, self._effort, warm=True), False
        self.running, self.failure, self.undisturbed = not self._solver.done, "", False

    def _work(self) -> None:
        looked_at, rest = time.monotonic(), len(self.latest.aim.operations) / STEPS_DRAWN_A_SECOND
        try:
            while self.running and time.monotonic() < self._watched_at + _UNWATCHED_SECONDS:
                solver = self._solver
                brief = self.mending and not self._stepped.is_set()
                seconds = _HEAD_START_SECONDS if brief else _STEP_SECONDS
                # Checking a large plan takes longer than a step, and few are ever drawn.
                look = brief or time.monotonic() + seconds > looked_at + rest / 2
                solver.step(seconds, partial(in_worker, seconds=_COMPILING_SECONDS), look=look)
                plan = solver.plan if solver.plan is self.latest else check_plan(solver.plan)
                looked_at = time.monotonic() if look else looked_at
                if self.running and solver is self._solver:
                    mended = self.mending and solver.progress >= 1
                    self.latest, self.running = plan, not (solver.done or mended)
                if brief:
                    # The page is drawn now, and needs the cores.
                    self.pause()
                self._stepped.set()
        except (*REFUSALS, SolverError) as error:
            self.failure, self.running, self.undisturbed = str(error), False, False


def search_of(scenario: Scenario) -> Search:
    """A search for new inputs starts from the last plan, and keeps close to it."""
    space, recent = workspace(), _recent_searches()
    slot: Slot = "baseline" if scenario is space.baseline and scenario != current() else "last"
    orders = scenario[BOOK].orders
    last = space.plans.to_go_on_from(orders) if slot == "last" else space.plans.baseline
    inputs = *shop_of(scenario, last, remembered), effort_of(scenario)
    search = next((each for each in recent if each.inputs == inputs), None)
    if (
        slot == "last"
        and (asked := scratch("searches").pop("to mend", None))
        and asked[0] == scenario
    ):
        # Not an earlier plan for the same wishes, which may look quite different.
        search = _mending_search(inputs, Problem(*inputs[:2]), asked[1])
    search = search or _new_search(inputs, _problem_of(inputs, slot))
    others = [each for each in recent if each.inputs != inputs]
    # The page's own search stands first, and the baseline's after it.
    place = int(slot == "baseline")
    recent[:] = [*others[:place], search, *others[place:]][:_KEPT]
    for each in others[bool(space.baseline) :]:
        each.pause()
    if search not in (drawn := drawn_in_this_run()):
        search.shown_as_running, search.shown = search.running, search.latest
        drawn.append(search)
    if slot == "last":
        space.settle = search.settle
    if search.settled:
        _keep(scenario, slot, search)
    return search


def plan_afresh() -> None:
    recent = _recent_searches()
    old, problem = recent[0], recent[0].latest.problem
    steering = replace(problem.rules.steering, last=old.kept, afresh=True)
    problem = Problem(problem.book, replace(problem.rules, steering=steering), problem.rations)
    recent[0] = Search(old.inputs, check_plan(first_plan(problem, old.inputs[-1])))


def mend_for(scenario: Scenario, limited: Plan | None) -> None:
    """Its plan is to be the last one, mended. `limited` is that, if the wish opens no new way."""
    scratch("searches")["to mend"] = scenario, limited


def go_back_to(search: Search) -> None:
    recent = _recent_searches()
    recent[:] = [search, *(each for each in recent if each.inputs != search.inputs)]
    search.running, search.latest = False, search.shown
    scratch("searches").pop("to mend", None)


def drawn_in_this_run() -> list[Search]:
    return of_this_run("searches")


def of_this_run(name: str) -> list[Any]:
    """Each run of the page has a report of its own."""
    marked: list[object] = kept(f"{name}:drawn", lambda: [None, []])
    if marked[0] is not report():
        marked[:] = report(), []
    return cast(list[Any], marked[1])


def _recent_searches() -> list[Search]:
    recent: list[Search] = scratch("searches").setdefault("recent", [])
    return recent


def _problem_of(inputs: Inputs, slot: Slot) -> Problem:
    """The very same one while the inputs stay, so that a refusal is remembered too."""
    known: dict[Slot, tuple[Inputs, Problem]] = scratch("problems")
    if slot not in known or known[slot][0] != inputs:
        known[slot] = inputs, Problem(*inputs[:2])
    return known[slot][1]


def _mending_search(inputs: Inputs, problem: Problem, limited: Plan | None) -> Search | None:
    """No dispatching rule gets a turn, as its plan would look nothing like the last."""
    steering = problem.rules.steering
    if problem.is_exact or not (last := steering.last):
        return None
    aim, aheads = aim_of(problem), dict.fromkeys([(), steering.rushed[-1:]])
    plans = [Plan(problem, aim, aim.conforming(carried(last, problem, each))) for each in aheads]
    first = min(plans, key=lambda each: each.score)
    if limited and extra_cost(limited, first) <= steering.move_cost:
        # There is nothing to mend, and what a search found would pass for the wish's doing.
        return Search(inputs, check_plan(first), restored=True)
    search = Search(inputs, first, mending=True)
    if first.late_count > sum(each.late for each in last.orders) + 1:
        # With every other step in its old turn, one delay runs through a full shop.
        search.head_start()
    if search.latest is first:
        check_plan(first)
    return search


def _new_search(inputs: Inputs, problem: Problem) -> Search:
    effort, recent, last = inputs[-1], _recent_searches(), problem.rules.steering.last
    # A search that a slider has cut short is no plan to keep to, but still a good start.
    starts = [e.kept for e in recent[:1] if e.running and e.progress and e.inputs[0] == inputs[0]]
    if problem.is_exact:
        first: Plan = remembered(solve, problem, effort)
        # A plan of this visit must not stand in for what a longer time limit gives.
        last = None if any(each.settled and each.kept is last for each in recent) else last
    else:
        first = first_plan(problem, effort, *(carried(each, problem) for each in starts))
    digest = digest_of(problem)
    known = last if last and last.inputs == digest else SAMPLE_PLANS.get(digest)
    if known and (plan := keeping.restored(known, first)):
        return Search(inputs, plan, restored=True)
    search = Search(inputs, first if problem.is_exact else check_plan(first))
    search.spurned = known is not None
    search.undisturbed = not starts
    return search


def _keep(scenario: Scenario, slot: Slot, search: Search) -> None:
    """The workspace stores the plan, and passes it on."""
    space, plan = workspace(), search.kept
    if slot == "last":
        space.plans = with_plan(space.plans, plan, search.shown.problem)
    if scenario == space.baseline:
        space.plans = replace(space.plans, baseline=plan)
    untouched = scenario == sample_scenario() and not search.shown.problem.rules.steering.last
    if untouched and search.undisturbed:
        SAMPLE_PLANS.setdefault(plan.inputs, plan)
