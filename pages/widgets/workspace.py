"""All that one visitor has entered. Nothing in it is shared with another."""

from collections.abc import Callable
from copy import copy
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from typing import Any

import streamlit as st

from core.inputs.group import Group, Problem, Tables
from core.scenario.packing import Work
from core.scenario.scenario import Scenario, Snapshot, sample_scenario
from core.scenario.settings import GROUPS, SECTIONS
from core.tables.samples import is_sample
from core.tables.table import Layout, Table

from .tables.table_set import TableSet


class Workspace:
    def __init__(self, snapshot: Snapshot, origin: str = "", link: str | None = None) -> None:
        """`origin` says in a few words where the snapshot is kept."""
        scenario = snapshot.scenario
        self.settings, self.baseline = scenario.settings, snapshot.baseline
        self.picks, self.plans = dict(snapshot.picks), snapshot.plans
        self.is_own = False
        """It is the work that the visitor's browser keeps."""
        self.settle: Callable[[Workspace], None] = lambda space: None
        """Ends the search, so that the plan on the page is the one that is passed on."""
        self.saved, self.origin, self.link = snapshot, origin, link
        self.scratch: dict[str, Any] = {}
        """What widgets derive from these inputs, and must forget with them."""
        self._new_export: Layout | None = None
        """It is uploaded, but not in use yet."""
        self._tables = {group: TableSet(group, snapshot) for group in GROUPS}
        self._follow_tables()

    def __getitem__(self, group: Group[Problem]) -> TableSet[Problem]:
        return self._tables[group]

    @property
    def scenario(self) -> Scenario:
        sets = self._tables.items()
        tables = {layout: table for _, each in sets for layout, table in each.in_use.items()}
        return Scenario(self.settings, tables, {group: each.problem for group, each in sets})

    @property
    def snapshot(self) -> Snapshot:
        answers = {stem: a for each in self._tables.values() for stem, a in each.answers.items()}
        return Snapshot(self.scenario, self.baseline, dict(self.picks), self.plans, answers)

    @property
    def work(self) -> Work:
        waiting = (pair for each in self._tables.values() for pair in each.waiting.items())
        return Work(self.snapshot, dict(waiting))

    def enter_waiting(self, waiting: Tables) -> None:
        for group, tables in self._tables.items():
            if own := [waiting[layout] for layout in group.layouts if layout in waiting]:
                tables.enter(*own)

    def to_pass_on(self) -> Snapshot:
        self.settle(self)
        return self.snapshot

    @property
    def has_waiting_edits(self) -> bool:
        return any(each.faults or each.checks for each in self._tables.values())

    @property
    def unsaved(self) -> bool:
        """Looking around changes the picks, which is no work that could be lost."""
        same = self.scenario == self.saved.scenario and self.baseline == self.saved.baseline
        return not same or self.has_waiting_edits

    @property
    def display(self) -> dict[str, Any]:
        """The settings that change how figures are shown, and no figure."""
        return {"units": self.settings.units, "currency": self.settings.currency}

    @property
    def has_own_tables(self) -> bool:
        tables = (table for each in self._tables.values() for table in each.entered.values())
        return any(table.rows and not is_sample(table) for table in tables)

    def change(self, **settings: Any) -> None:
        self.settings = replace(self.settings, **settings)

    def forget_link(self) -> None:
        """Once its link is revoked, the work is kept nowhere."""
        self.saved, self.origin, self.link = Snapshot(sample_scenario()), "", None

    def with_baseline(self, baseline: Scenario | None) -> "Workspace":
        twin = copy(self)
        twin.baseline, twin.plans = baseline, replace(self.plans, baseline=None)
        twin._tables = {group: copy(tables) for group, tables in self._tables.items()}
        twin._follow_tables()
        return twin

    def _follow_tables(self) -> None:
        for tables in self._tables.values():
            tables.on_use, tables.on_new_file = self._follow, self._new_file
            tables.is_unsettled = self._is_unsettled

    def _is_unsettled(self, upload: Table, problem: object) -> bool:
        return any(section.is_unsettled(self.settings, upload, problem) for section in SECTIONS)

    def _new_file(self, layout: Layout) -> None:
        self._new_export = layout if layout.daily else self._new_export
        of_the_shop = any(e.daily for g in GROUPS if layout in g.layouts for e in g.layouts)
        if of_the_shop and not (layout.daily or self.plans.before_export):
            # The shop is still being described, so its plan is none to keep close to.
            self.plans = self.plans.forgotten()

    def _follow(self, before: Tables, after: Tables) -> None:
        if (export := self._new_export) and before.get(export) is not after.get(export):
            self._new_export = None
            if is_sample(before[export], edited=True):
                self.plans = self.plans.forgotten()
            elif not after[export].says_the_same(before[export]):
                self.plans = self.plans.at_a_new_export()
        for section in SECTIONS:
            self.change(**section.following(self.settings, before, after, visitors_time()))


def visitors_time() -> datetime:
    """To the minute, by the browser's time zone: a hosted server keeps another."""
    behind = st.context.timezone_offset
    now = datetime.now() if behind is None else datetime.now(UTC) - timedelta(minutes=behind)
    return now.replace(second=0, microsecond=0, tzinfo=None)
