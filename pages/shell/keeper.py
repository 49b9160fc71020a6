"""The visitor's own work, which their browser keeps from one visit to the next."""

import secrets
from dataclasses import dataclass, field

import streamlit as st

from core.errors import InputError
from core.scenario.packing import Work, packed, unpacked
from core.scenario.scenario import Snapshot, sample_scenario
from pages.widgets.state import kept, workspace
from pages.widgets.undo import replace_workspace
from pages.widgets.workspace import Workspace

from . import browser
from .sign_in import browser_slot

KEPT = "Kept in this browser"
_TROUBLES = "", "off", "full", "elsewhere"


@dataclass
class Keeper:
    tab: str = field(default_factory=lambda: secrets.token_hex(8))
    opened: str = ""
    stamp: str = ""
    """Those of the work as it was found, and as it is now."""
    revision: int = 0
    claims: int = 0
    """Each lets one write replace whatever the browser holds."""
    work: Work = field(default_factory=lambda: Work(Snapshot(sample_scenario())))
    text: str = ""
    has_own_tables: bool = False
    trouble: str = ""
    unopened: str = ""
    """Why the browser's work could not be opened."""

    def take(self, space: Workspace) -> bool:
        """Whether there is anything new to write. Looking around is no work, nor is the sample."""
        work = space.work
        entered = _inputs(work) != _inputs(self.work)
        new, old = ((each.snapshot.plans, each.snapshot.tried) for each in (work, self.work))
        if not entered and (not self.stamp or new == old):
            return False
        self.write(space, new_stamp=entered)
        return True

    def write(self, space: Workspace, *, new_stamp: bool = True) -> None:
        self.revision, self.work = self.revision + 1, space.work
        self.text, self.has_own_tables = packed(self.work), space.has_own_tables
        # A plan alone is no reason to turn another tab away.
        self.stamp = f"{self.tab}.{self.revision}" if new_stamp else self.stamp

    def hear(self, report: object) -> None:
        if isinstance(report, list) and report and report[0] in _TROUBLES:
            self.trouble = report[0]


def keeper() -> Keeper:
    return kept("keeper", Keeper)


def open_own_work() -> None:
    if "workspace" in st.session_state or "held" not in st.session_state:
        return
    own, held = keeper(), st.session_state["held"]
    if held == "off":
        own.trouble = "off"
    elif held:
        own.opened, _, text = held.partition(":")
        try:
            work = unpacked(text)
        except InputError as error:
            own.unopened = str(error)
            return
        space = st.session_state["workspace"] = Workspace(work.snapshot, KEPT)
        space.enter_waiting(work.waiting)
        space.last_upload = work.last_upload
        own.stamp, own.work, own.has_own_tables = own.opened, space.work, space.has_own_tables
    workspace().is_own = True


def keep_work(*, again: bool = False) -> None:
    """`again` is for what has changed since the top of the page, which is the plan."""
    own, space = keeper(), workspace()
    changed = space.is_own and own.take(space)
    if changed or (own.revision and not again):
        names = "tab", "opened", "stamp", "revision", "claims", "text", "trouble"
        data = {name: getattr(own, name) for name in names}
        data |= {"slot": browser_slot("work"), "also": [browser_slot("links")]}
        browser.write_work(f"write:{again}", data, own.hear)


def is_kept() -> bool:
    return workspace().is_own and not keeper().trouble


def may_be_replaced() -> bool:
    """Work with the visitor's own tables gives way only if they say so."""
    return workspace().is_own and not (is_kept() and keeper().has_own_tables)


def open_another(new: Workspace) -> None:
    new.is_own = may_be_replaced()
    replace_workspace(new)


def keep_this_instead() -> None:
    own, space = keeper(), workspace()
    space.is_own, space.link, space.origin = True, None, KEPT
    own.claims, own.trouble, own.unopened = own.claims + 1, "", ""
    own.write(space)


def back_to_own_work() -> None:
    _end_visit(keeping=("own_links", "revoked_links"))


def forget() -> None:
    """A write of nothing clears the browser's copy, and its list of links."""
    _end_visit(keeping=())
    workspace().is_own, keeper().revision = browser.is_there(), 1


def _end_visit(keeping: tuple[str, ...]) -> None:
    for key in [
        key for key in st.session_state if key not in (*keeping, "visit", "worker_started")
    ]:
        del st.session_state[key]
    st.query_params.clear()


def _inputs(work: Work) -> object:
    snapshot = work.snapshot
    return snapshot.scenario, snapshot.baseline, snapshot.answers, work.waiting, work.last_upload
