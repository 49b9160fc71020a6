"""Putting another workspace in place of the visitor's, and taking that back."""

from dataclasses import replace

import streamlit as st

from core.scenario.scenario import Scenario

from .state import kept, workspace
from .workspace import Workspace

_STEPS = 5


def replace_workspace(new: Workspace) -> None:
    old, steps = workspace(), _steps()
    # A double click is one step.
    if (old.scenario, old.baseline) != (new.scenario, new.baseline) or old.has_waiting_edits:
        steps[:] = [*steps, (old, new.scenario)][-_STEPS:]
    st.session_state["workspace"] = new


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
