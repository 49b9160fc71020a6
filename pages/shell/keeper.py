"""The visitor's own work, which their browser keeps from one visit to the next."""

import secrets
from dataclasses import asdict, dataclass, field

import streamlit as st

from core.errors import InputError
from core.scenario.packing import Work, packed, unpacked
from core.scenario.scenario import Snapshot, sample_scenario
from pages.widgets.state import kept, workspace
from pages.widgets.undo import (
    MOST_SET_ASIDE,
    earlier_work,
    replace_workspace,
    set_aside,
    this_minute,
)
from pages.widgets.workspace import Workspace

from . import browser
from .sign_in import browser_slot

KEPT = "Kept in this browser"
_TROUBLES = "", "off", "full", "elsewhere"
_OLDER, _LATEST = "!", "="
"""The first letter of a stamp."""


@dataclass
class Keeper:
    tab: str = field(default_factory=lambda: secrets.token_hex(8))
    opened: str = ""
    stamp: str = ""
    """Those of the work as it was found, and as it is now."""
    revision: int = 0
    claims: int = 0
    """Each lets one write take the place of whatever the browser holds, which is set aside."""
    work: Work = field(default_factory=lambda: Work(Snapshot(sample_scenario())))
    text: str = ""
    has_own_tables: bool = False
    trouble: str = ""
    unopened: str = ""
    """Why the browser's work could not be opened."""
    beside: object = None
    """What was last set aside of a workspace that is not the one kept."""

    def take(self, space: Workspace) -> bool:
        """Whether there is anything new to write. Looking around is no work, nor is the sample."""
        work = space.work
        entered = _inputs(work) != _inputs(self.work)
        if not entered and (not self.stamp or _results(work) == _results(self.work)):
            return False
        self.write(space, new_stamp=entered)
        return True

    def write(self, space: Workspace, *, new_stamp: bool = True) -> None:
        self.revision, self.work = self.revision + 1, space.work
        self.text, self.has_own_tables = packed(self.work), space.has_own_tables
        # A plan alone is no reason to turn another tab away.
        if new_stamp:
            self.stamp = f"{_OLDER if space.is_older else _LATEST}{self.tab}.{self.revision}"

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
            space = st.session_state["workspace"] = Workspace.of(unpacked(text), KEPT)
        except InputError as error:
            own.unopened = str(error)
            return
        space.is_older = held.startswith(_OLDER)
        own.stamp, own.work, own.has_own_tables = own.opened, space.work, space.has_own_tables
    workspace().is_own = True


def keep_work(later_place: str = "") -> None:
    """At the top of the page. A `later_place` is for what has changed since, such as the plan."""
    own, space = keeper(), workspace()
    changed = space.is_own and own.take(space)
    if (not space.is_own or own.trouble == "elsewhere") and space.holds_work:
        work = space.work
        if (now := (space.name, _inputs(work), _results(work))) != own.beside:
            own.beside, changed = now, True
            set_aside("changed beside your own work")
    if changed or (not later_place and (own.revision or earlier_work())):
        names = "tab", "opened", "stamp", "revision", "claims", "text", "trouble"
        data = {name: getattr(own, name) for name in names}
        data |= {name: browser_slot(name) for name in ("work", "earlier", "links")}
        aside = {name: asdict(each) for name, each in earlier_work().items()}
        data |= {"aside": aside, "most": MOST_SET_ASIDE, "when": this_minute()}
        browser.write_work(f"write:{later_place}", data, own.hear)


def is_kept() -> bool:
    return workspace().is_own and not keeper().trouble


def open_another(new: Workspace, aside: str = "before an example was opened") -> None:
    """Kept work with the visitor's own tables gives way only if they say so. Other is set aside."""
    own = keeper()
    new.is_own = workspace().is_own and (own.trouble == "off" or not own.has_own_tables)
    replace_workspace(new, "" if is_kept() and not new.is_own else aside)


def keep_this_instead() -> None:
    own, space = keeper(), workspace()
    space.is_own, space.link, space.origin = True, None, KEPT
    own.claims, own.trouble, own.unopened = own.claims + 1, "", ""
    own.write(space)


def go_on_with_older() -> None:
    workspace().is_older = False
    keeper().write(workspace())


def back_to_own_work() -> None:
    _end_visit(keeping=("own_links", "revoked_links", "earlier_work"))


def forget() -> None:
    """A write of nothing clears the browser's copy, its earlier work and its list of links."""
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
    beside = work.waiting, work.last_upload, work.filed
    return snapshot.scenario, snapshot.baseline, snapshot.answers, beside


def _results(work: Work) -> object:
    """With the names that are picked, such as a quote's part, but no open tabs and panels."""
    picks = work.snapshot.picks
    names = {key: v for key, v in picks.items() if type(v) is str and not key.startswith("tab:")}
    return work.snapshot.plans, work.snapshot.tried, names
