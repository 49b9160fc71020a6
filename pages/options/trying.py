"""The trials that the page needs: those that are kept, and those that are still being run."""

import hashlib
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

import streamlit as st

from core.scenario.options import options_for, rates_of, tried_for, unfit_options
from core.scenario.planning import scatter_of
from core.schedule.options.headroom import tasks_by_level, verdicts_by_level
from core.schedule.options.option import Option
from core.schedule.options.trials import Ground, Trial
from core.schedule.options.verdicts import Verdict, verdicts_of
from core.schedule.plan import Plan
from core.shop.tables.layouts import ORDERS
from core.tables.table import Table
from pages.widgets.choices import pick, picked
from pages.widgets.long_runs import QUEUED, Backlog
from pages.widgets.state import DIALOG_OPEN, current, scratch, settings, workspace

_STOPPED = "options_stopped"
_POLL_SECONDS = 0.5
_REST_SECONDS = 1.4
"""Between two drawings of the page, which take their time from the trials."""
_MOST_KEPT = 150


class Case(NamedTuple):
    inputs: str
    by_level: bool
    option: Option
    demand: float | None


Tasks = dict[Case, Callable[[], Trial]]


@dataclass
class _Notes:
    backlog: Backlog[Case, Trial] = field(default_factory=Backlog)
    failures: dict[Case, Exception] = field(default_factory=dict)
    probed: Option | None = None
    """It is to be tried at every level of demand."""
    shown: dict[bool, tuple[Table, list[Trial]]] = field(default_factory=dict)
    """The one-off and the lasting trials that were last on the page, with their orders."""


def notes() -> _Notes:
    own: _Notes = scratch("options").setdefault("notes", _Notes())
    return own


class Comparison:
    """How the trials stand in this run of the page. Making one sets those going that it lacks."""

    def __init__(self, plan: Plan) -> None:
        scenario, space = current(), workspace()
        self.plan, self.ground = plan, Ground(plan, scatter_of(scenario))
        self.options, self.unfit = options_for(scenario, plan), unfit_options(scenario, plan)
        space.tried = tried_for(scenario, plan, space.tried)
        self._inputs = space.tried.inputs
        tasks = self.ground.tasks(self.options, settings().demand) if self.options else []
        self._listed, self._levels = self._named(tasks, by_level=False), Tasks()
        if (probed := notes().probed) and probed in self.options:
            self._levels = self._by_level(probed)
        self._have = self._collect()
        lacking = {
            case: task
            for case, task in (self._listed | self._levels).items()
            if case not in self._have and case not in notes().failures
        }
        self.is_stopped = bool(lacking) and picked(_STOPPED, "") == self._sign
        self.is_running = not self.is_stopped and not lacking.keys().isdisjoint(self._listed)
        is_probing = not self.is_stopped and not lacking.keys().isdisjoint(self._levels)
        self.probed = probed if is_probing else None
        """It is being tried at every level of demand."""
        self.is_complete = lacking.keys().isdisjoint(self._listed)
        notes().backlog.want({} if self.is_stopped else lacking)
        notes().backlog.watch()

    def verdicts(self, *, lasting: bool) -> list[Verdict]:
        """Doing nothing comes first. There is none until an option has been tried."""
        cases = (each for each in self._listed if (each.demand is not None) == lasting)
        trials = [self._have[each] for each in cases if each in self._have]
        if len(found := verdicts_of(trials, rates_of(current()))) > 1:
            notes().shown[lasting] = current().tables[ORDERS], trials
            return found
        if self.is_complete or not any(e.is_lasting == lasting for e in self.options):
            notes().shown.pop(lasting, None)
        return []

    def by_level(self, option: Option) -> list[Verdict]:
        """Empty until every level has been tried."""
        cases = self._by_level(option)
        if not cases.keys() <= self._have.keys():
            return []
        return verdicts_by_level([self._have[each] for each in cases], option, rates_of(current()))

    @property
    def failures(self) -> list[str]:
        own = (each for each in notes().failures.items() if each[0] in self._listed | self._levels)
        return [*dict.fromkeys(f"{case.option}: {error}" for case, error in own)]

    @property
    def tally(self) -> str:
        cases = [each for each in self._listed if each.option.changes]
        return f"{sum(each in self._have for each in cases)} of {len(cases)} options"

    def progress(self) -> None:
        """Of the list while that runs, and then of the levels of demand."""
        cases = self._listed if self.is_running else self._levels
        share = sum(each in self._have for each in cases) / len(cases)
        words = f"Tried {self.tally}…" if self.is_running else "Trying other demands…"
        _progress(share, words, self._stop, time.monotonic())

    def _stop(self) -> None:
        notes().probed = None
        notes().backlog.want({})
        pick(_STOPPED, self._sign * self.is_running)

    @cached_property
    def _sign(self) -> str:
        """A link carries the stop, and any other question ends it."""
        words = self._inputs, [*map(str, self.options)], f"{settings().demand:g}"
        return hashlib.sha256(repr(words).encode()).hexdigest()[:16]

    def _by_level(self, option: Option) -> Tasks:
        return self._named(tasks_by_level(self.ground, [option]), by_level=True)

    def _named(self, tasks: Iterable[partial[Trial]], *, by_level: bool) -> Tasks:
        return {Case(self._inputs, by_level, *each.args[:2]): each for each in tasks}

    def _collect(self) -> dict[Case, Trial]:
        """The workspace keeps all that have ended, so that going back to a demand runs nothing."""
        tried, inputs = workspace().tried, self._inputs
        have = {
            Case(inputs, by_level, each.option, each.demand): each
            for by_level, own in ((False, tried.trials), (True, tried.by_level))
            for each in own
        }
        for case, ended in notes().backlog.collect().items():
            if isinstance(ended, Exception):
                notes().failures[case] = ended
            elif case.inputs == inputs:
                have[case] = ended
        spare = [each for each in have if each not in self._listed]
        for oldest in spare[:-_MOST_KEPT]:
            del have[oldest]
        trials, levels = (
            tuple(trial for case, trial in have.items() if case.by_level == by_level)
            for by_level in (False, True)
        )
        workspace().tried = replace(tried, trials=trials, by_level=levels)
        return have


def earlier_verdicts(*, lasting: bool) -> list[Verdict]:
    """Those that were last shown, for other inputs. Those for other orders would only mislead."""
    orders, trials = notes().shown.get(lasting, (None, []))
    return verdicts_of(trials, rates_of(current())) if orders is current().tables[ORDERS] else []


def go_on() -> None:
    pick(_STOPPED, "")
    notes().failures.clear()


def probe(option: Option) -> None:
    notes().probed = option
    go_on()


@st.fragment(run_every=_POLL_SECONDS)
def _progress(share: float, words: str, stop: Callable[[], None], drawn_at: float) -> None:
    backlog = notes().backlog
    with st.container(horizontal=True, vertical_alignment="center", width="content"):
        st.progress(share, QUEUED if backlog.is_queued else words, width=190)
        if st.button("Stop", "options:stop", icon=":material/stop:"):
            stop()
            st.rerun()
    backlog.watch()
    rested = time.monotonic() > drawn_at + _REST_SECONDS or backlog.is_empty
    if backlog.has_news and rested and not st.session_state.get(DIALOG_OPEN):
        st.rerun()
