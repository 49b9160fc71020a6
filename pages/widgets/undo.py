"""Putting another workspace in place of the visitor's, and taking that back."""

from dataclasses import dataclass, replace

import streamlit as st

from core.scenario.packing import Work, packed
from core.scenario.scenario import Scenario

from .state import kept, workspace
from .workspace import Workspace, visitors_time

_STEPS = 5
MOST_SET_ASIDE = 10


@dataclass(frozen=True)
class Earlier:
    """Work that is set aside. Unlike a step of Undo, it outlasts new work and the visit."""

    when: str
    why: str
    text: str
    """As it is packed."""


def replace_workspace(new: Workspace, aside: str = "") -> None:
    """With `aside`, which says why, the old one is also set aside if it holds any work."""
    old, steps = workspace(), _steps()
    # A double click is one step.
    if _entered(old.work) != _entered(new.work) or old.has_waiting_edits:
        steps[:] = [*steps, (old, new.scenario)][-_STEPS:]
        if aside and old.holds_work:
            set_aside(aside)
            new.rename()
    st.session_state["workspace"] = new


def set_aside(why: str) -> None:
    """In place of what was set aside of this workspace before."""
    space, entries = workspace(), earlier_work()
    entries[space.name] = Earlier(this_minute(), why, packed(space.work))
    for name in [*entries][:-MOST_SET_ASIDE]:
        del entries[name]


def earlier_work() -> dict[str, Earlier]:
    """What this visit has set aside."""
    return kept("earlier_work", dict)


def this_minute() -> str:
    return f"{visitors_time():%d %b %Y, %H:%M}"


def _entered(work: Work) -> object:
    return work.snapshot.scenario, work.snapshot.baseline


def can_undo() -> bool:
    return bool(_steps())


def undo() -> None:
    if steps := _steps():
        st.session_state["workspace"] = steps.pop()[0]


def workspaces() -> list[Workspace]:
    """The one in use, and those that Undo could bring back."""
    return [workspace(), *(old for old, _ in _steps())]


def _steps() -> list[tuple[Workspace, Scenario]]:
    """Each is a workspace and what took its place. New work, which Undo would lose, ends them."""
    steps: list[tuple[Workspace, Scenario]] = kept("undo", list)
    space = workspace()
    if steps:
        began = steps[-1][1]
        began = replace(began, settings=replace(began.settings, **space.display))
        if began != space.scenario or space.has_waiting_edits:
            steps.clear()
    return steps
