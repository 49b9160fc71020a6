"""All that one visitor has entered. Nothing in it is shared with another."""

import secrets
from collections.abc import Callable
from copy import copy
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from typing import Any, NamedTuple

import streamlit as st

from core.errors import InputError
from core.inputs.group import Group, Problem, Tables
from core.scenario.packing import LastUpload, Work, packed, unpacked
from core.scenario.scenario import Scenario, Snapshot, assembled, sample_scenario
from core.scenario.settings import GROUPS, SECTIONS
from core.scenario.taking_over import under_new_names
from core.tables.answers import of_tables
from core.tables.samples import is_sample
from core.tables.table import Layout, Table

from .tables.table_set import TableSet


class Note(NamedTuple):
    """It joins the settings only on the way out, so that no baseline holds it."""

    title: str = ""
    text: str = ""

    def put_on(self, snapshot: Snapshot) -> Snapshot:
        settings = replace(snapshot.scenario.settings, share_title=self.title, share_note=self.text)
        return replace(snapshot, scenario=replace(snapshot.scenario, settings=settings))


class Workspace:
    def __init__(self, snapshot: Snapshot, origin: str = "", link: str | None = None) -> None:
        """`origin` says in a few words where the snapshot is kept."""
        scenario = snapshot.scenario
        self.settings, self.baseline = scenario.settings, snapshot.baseline
        self.picks, self.plans, self.tried = dict(snapshot.picks), snapshot.plans, snapshot.tried
        self.is_own = False
        """It is the work that the visitor's browser keeps."""
        self.is_older = False
        """Later changes did not fit into the browser's storage, and are missing."""
        self.name = secrets.token_hex(8)
        """What it is set aside under."""
        self.note: Note | None = None
        self.filed: date | None = None
        self.settle: Callable[[Workspace], None] = lambda space: None
        """Ends the search, so that the plan on the page is the one that is passed on."""
        self.saved, self.origin, self.link = snapshot, origin, link
        self.scratch: dict[str, Any] = {}
        """What widgets derive from these inputs, and must forget with them."""
        self.last_upload: LastUpload | None = None
        """Of the shop's tables."""
        self._new_export: Layout | None = None
        """It is uploaded, but not in use yet."""
        self._tables = {group: TableSet(group, snapshot) for group in GROUPS}
        self._follow_tables()

    @classmethod
    def of(cls, work: Work, origin: str) -> "Workspace":
        space, settings = cls(Note().put_on(work.snapshot), origin), work.snapshot.scenario.settings
        space.note = Note(settings.share_title, settings.share_note)
        space.last_upload, space.filed = work.last_upload, work.filed
        space._enter_waiting(work.waiting)
        return space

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
        kept = dict(self.picks), self.plans, answers, self.tried
        return Snapshot(self.scenario, self.baseline, *kept)

    @property
    def work(self) -> Work:
        waiting = (pair for each in self._tables.values() for pair in each.waiting.items())
        snapshot = (self.note or Note()).put_on(self.snapshot)
        return Work(snapshot, dict(waiting), self.last_upload, self.filed)

    def _enter_waiting(self, waiting: Tables) -> None:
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
    def holds_work(self) -> bool:
        """Something was entered, on this visit or an earlier one."""
        is_blank = self.scenario == sample_scenario() and not self.baseline
        from_before = self.is_own and bool(self.origin) and not is_blank
        return self.unsaved or from_before or any(self.note or ())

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

    def rename(self) -> None:
        """So that what has been set aside of it stays as it is."""
        self.name = secrets.token_hex(8)

    def forget_link(self) -> None:
        """Once its link is revoked, the work is kept nowhere."""
        self.saved, self.origin, self.link = Snapshot(sample_scenario()), "", None

    def twin(self) -> "Workspace":
        """One that can be changed, while this one is kept for Undo."""
        twin = copy(self)
        twin._tables = {group: copy(tables) for group, tables in self._tables.items()}
        twin._follow_tables()
        return twin

    def successor(self, snapshot: Snapshot) -> "Workspace":
        """The same visitor's work, taken back to other inputs."""
        new = Workspace(snapshot, self.origin, self.link)
        for name in ("saved", "scratch", "is_own", "is_older", "name", "note", "filed"):
            setattr(new, name, getattr(self, name))
        return new

    def with_baseline(self, baseline: Scenario | None) -> "Workspace":
        twin = self.twin()
        twin.baseline, twin.plans = baseline, replace(self.plans, baseline=None)
        return twin

    def without_last_upload(self) -> "Workspace":
        """What was changed since stays, where it can. Raises InputError if the copy is damaged."""
        if not (last := self.last_upload):
            return self
        before, now = unpacked(last.before), self.work
        old, scenario = before.snapshot, self.scenario
        changed = {layout for layout in scenario.tables if layout.file_stem in last.tables}
        followed = {k: v for k, v in vars(old.scenario.settings).items() if k in last.settings}
        tables = {**scenario.tables, **{each: old.scenario.tables[each] for each in changed}}
        waiting = {each: table for each, table in now.waiting.items() if each not in changed}
        waiting |= {each: table for each, table in before.waiting.items() if each in changed}
        try:
            scenario = assembled(replace(self.settings, **followed), tables, scenario)
        except InputError:
            # Later edits rest on the upload, and go with it.
            scenario, waiting = old.scenario, dict(before.waiting)
        answers = of_tables(now.snapshot.answers, tables.keys() - changed)
        answers = {**answers, **of_tables(old.answers, changed)}
        plans = replace(old.plans, baseline=self.plans.baseline)
        snapshot = Snapshot(scenario, self.baseline, self.picks, plans, answers, old.tried)
        back = self.successor(snapshot)
        back._enter_waiting(waiting)
        # A search of the upload's would put its own plan in place of the one that is back.
        back.scratch = {name: notes for name, notes in self.scratch.items() if name != "searches"}
        return back

    def _follow_tables(self) -> None:
        for tables in self._tables.values():
            tables.on_use, tables.on_new_file = self._follow, self._new_file
            tables.is_unsettled = self._is_unsettled

    def _is_unsettled(self, upload: Table, problem: object) -> bool:
        return any(section.is_unsettled(self.settings, upload, problem) for section in SECTIONS)

    def _new_file(self, layout: Layout, tables: Tables) -> None:
        self._new_export = layout if layout.daily else self._new_export
        of_the_shop = any(e.daily for g in GROUPS if layout in g.layouts for e in g.layouts)
        if of_the_shop:
            self._note_upload(layout, tables)
        if of_the_shop and not (layout.daily or self.plans.before_export):
            # The shop is still being described, so its plan is none to keep close to.
            self.plans = self.plans.forgotten()

    def _note_upload(self, layout: Layout, tables: Tables) -> None:
        work, file = self.work, tables[layout].file
        in_use = work.snapshot.scenario.tables
        last, entered = self.last_upload, work.waiting.get(layout, in_use[layout])
        if last and last.file == file and tables[layout].says_the_same(entered):
            # A file that is dropped twice is one upload.
            return
        before = Work(replace(self.snapshot, baseline=None, picks={}), work.waiting)
        changed = (each.file_stem for each, table in tables.items() if table is not in_use[each])
        self.last_upload = LastUpload(file, packed(before), tuple(changed))

    def _follow(self, before: Tables, after: Tables) -> None:
        if (export := self._new_export) and before.get(export) is not after.get(export):
            self._new_export = None
            if is_sample(before[export], edited=True):
                self.plans = self.plans.forgotten()
            elif not after[export].says_the_same(before[export]):
                self.plans = under_new_names(self.plans, self.scenario, after).at_a_new_export()
        for section in SECTIONS:
            following = section.following(self.settings, before, after, visitors_time())
            self.change(**following)
            if (last := self.last_upload) and any(e.file_stem in last.tables for e in after):
                self.last_upload = replace(
                    last, settings=tuple(sorted({*last.settings, *following}))
                )


def visitors_time() -> datetime:
    """To the minute, by the browser's time zone: a hosted server keeps another."""
    behind = st.context.timezone_offset
    now = datetime.now() if behind is None else datetime.now(UTC) - timedelta(minutes=behind)
    return now.replace(second=0, microsecond=0, tzinfo=None)
