"""The title and the note that go with a link, a file or a report."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from core.scenario.differences import differences
from core.scenario.scenario import Snapshot
from core.scenario.settings import ABOUT
from pages.widgets.state import scratch, workspace
from pages.widgets.workspace import Note, Workspace

from .navigation import VIEWS

_AS_A_HEADING = "<style>.st-key-note_title * {font-size: 1.25rem; font-weight: 600}</style>"


@dataclass
class _Received:
    note: Note
    about: Snapshot
    page: str = ""
    """The first that was shown."""

    @property
    def is_outdated(self) -> bool:
        space = workspace()
        changes = differences(self.about.scenario, space.scenario)
        return bool(changes) or space.baseline != self.about.baseline


def opened(snapshot: Snapshot, origin: str, link: str | None = None) -> Workspace:
    settings, baseline = snapshot.scenario.settings, snapshot.baseline
    baseline = baseline and Note().put_on(Snapshot(baseline)).scenario
    bare = replace(Note().put_on(snapshot), baseline=baseline)
    space = Workspace(bare, origin, link)
    if any(note := _tidied(settings.share_title, settings.share_note)):
        space.scratch["note"] = {"received": _Received(note, bare)}
    return space


def with_note(snapshot: Snapshot) -> Snapshot:
    return note_to_pass_on().put_on(snapshot)


def note_to_pass_on() -> Note:
    """The visitor's own. Or else the sender's, as long as the figures are the sender's too."""
    return workspace().note or _senders()


def received_title() -> str:
    return received.note.title if (received := _received()) else ""


def show_received(page: str) -> None:
    if received := _received():
        received.page = received.page or page
    here = received if received and received.page == page else None
    # Once a tab has been given a title, Streamlit no longer names it after the page.
    st.set_page_config(page_title=(here and here.note.title) or VIEWS[page].title)
    if here:
        _show(here)


def _show(received: _Received) -> None:
    with st.container(border=True, gap="xsmall"):
        if received.note.title:
            st.container(key="note_title").text(received.note.title)
        if received.note.text:
            st.text(received.note.text)
        if received.is_outdated:
            st.caption("The sender wrote this before your changes, so it is not passed on.")
    st.html(_AS_A_HEADING)


def note_fields(form: str) -> Callable[[], None]:
    """Draws them in a form, and gives the callback for the buttons that submit it."""
    note = note_to_pass_on()
    # A field keeps its text for as long as its key.
    title, text = (f"{form}:{name}:{hash(note)}" for name in Note._fields)
    st.text_input("Title (optional)", note.title, max_chars=ABOUT["share_title"].most, key=title)
    st.text_area("Note (optional)", note.text, max_chars=ABOUT["share_note"].most, key=text)
    return partial(_store, title, text)


def _store(*keys: str) -> None:
    note = _tidied(*(st.session_state[key] for key in keys))
    workspace().note = None if note == _senders() else note


def _received() -> _Received | None:
    return scratch("note").get("received")


def _senders() -> Note:
    return received.note if (received := _received()) and not received.is_outdated else Note()


def _tidied(title: str, text: str) -> Note:
    return Note(" ".join(title.split()), text.strip())
