"""Addresses that carry a scenario: /?page=schedule&s=ID.

They point at the root, because a cold server greets a sub-page with "Page not found".
"""

import json
from urllib.parse import urlencode, urlsplit

import streamlit as st

from core.errors import InputError, StoreError
from core.scenario.document import from_json
from pages.widgets.results import lines
from pages.widgets.state import workspace

from .arrival import LINK
from .hosting import link_store, opens_only_here, public_address
from .keeper import is_kept, open_own_work
from .navigation import QUOTE, SCHEDULE, VIEWS
from .note import opened

_PAGE = "page"


def follow_address() -> None:
    """Opens the link and the page that a new visitor came for, and keeps the link in view."""
    if "workspace" not in st.session_state and LINK in st.query_params:
        _open(st.query_params[LINK].strip())
    open_own_work()
    link = _link_in_view()
    if view := VIEWS.get(st.query_params.get(_PAGE, "")):
        st.switch_page(view.script, query_params={LINK: link} if link else {})
    show_link()


def show_link() -> None:
    """Streamlit drops it at each change of page, and a reload needs it."""
    if link := _link_in_view():
        if st.query_params.get(LINK) != link:
            st.query_params[LINK] = link
    else:
        st.query_params.pop(LINK, None)


def _link_in_view() -> str | None:
    """A reload of the visitor's own work must not open what they shared some changes ago."""
    return None if is_kept() else workspace().link


def root_address() -> str:
    """Raises StoreError."""
    if public := public_address():
        return public.rstrip("/")
    root = (st.context.url or "").rstrip("/")
    last = urlsplit(root).path.rpartition("/")[2]
    return root.removesuffix(f"/{last}") if last in VIEWS else root


def address_of(link: str, page: str) -> str:
    return f"{root_address()}/?{urlencode({_PAGE: page, LINK: link})}"


def is_local() -> bool:
    """Whether a link would open on this computer only. Raises StoreError."""
    listening = st.get_option("server.address") or "", st.get_option("server.port")
    forwarded = bool(public_address() or st.context.headers.get("X-Forwarded-For"))
    return opens_only_here(root_address(), listening, forwarded=forwarded)


def _open(link: str) -> None:
    try:
        snapshot = from_json(data := link_store().load(link), "The link")
    except (StoreError, InputError) as error:
        # Going on unasked would pass other figures off as the sender's.
        st.title("This link did not open", anchor=False)
        lines(str(error).splitlines())
        with st.container(horizontal=True):
            st.button("Try again", icon=":material/refresh:")
            st.button("Go on without it", on_click=st.query_params.clear)
        st.stop()
    st.session_state["workspace"] = opened(snapshot, "As in the shared link", link)
    page = st.query_params.get(_PAGE) or urlsplit(st.context.url or "").path.rpartition("/")[2]
    # Until format 3, the quote was a panel of the scheduling page.
    had_a_quote = page == SCHEDULE.address and snapshot.picks.get("panel:quote") is True
    if had_a_quote and json.loads(data)["version"] < 3:
        st.query_params[_PAGE] = QUOTE.address
