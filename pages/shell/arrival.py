"""Asking a new visitor's browser for the work that it keeps. This loads no model."""

import secrets

import streamlit as st

from . import browser
from .sign_in import browser_slot

LINK = "s"
_APPEARING_LATE = (
    "<style>.st-key-no_answer {animation: late 0s 5s backwards} "
    "@keyframes late {from {visibility: hidden}}</style>"
)


def ask_for_own_work() -> None:
    """The first run of a visit ends here, and the browser's answer starts the next."""
    state = st.session_state
    if "workspace" in state or "held" in state or LINK in st.query_params or not browser.is_there():
        return
    question = state.setdefault("question", f"held:{secrets.token_hex(8)}")
    answer = browser.held_in(browser_slot("work"), browser_slot("earlier"), question)
    if answer is None:
        st.html(_APPEARING_LATE)
        if not st.button("This browser does not answer. Go on without it", key="no_answer"):
            st.stop()
    state["held"], state["holds_earlier"] = answer or ("off", False)
