"""Asking a new visitor's browser for the work that it keeps. This loads no model."""

import importlib
import secrets
import sys
import threading

import streamlit as st

from . import browser
from .sign_in import browser_slot

LINK = "s"
_AFTER_HOME_S = 1.5
"""Home needs no grid, so it is drawn before the code for one loads."""
_APPEARING_LATE = (
    "<style>.st-key-no_answer {animation: late 0s 5s backwards} "
    "@keyframes late {from {visibility: hidden}}</style>"
)


def ask_for_own_work(*, at_home: bool) -> None:
    """The first run of a visit ends here, and the browser's answer starts the next."""
    state = st.session_state
    if "workspace" in state or "held" in state or LINK in st.query_params or not browser.is_there():
        return
    question = state.setdefault("question", f"held:{secrets.token_hex(8)}")
    held = browser.held_in(browser_slot("work"), question, _AFTER_HOME_S * at_home)
    if held is None:
        st.html(_APPEARING_LATE)
        if not st.button("This browser does not answer. Go on without it", key="no_answer"):
            st.stop()
    state["held"] = "off" if held is None else held


def load_tables_soon() -> None:
    """Streamlit makes every grid with pandas."""
    if "pandas" not in sys.modules:
        loading = threading.Timer(_AFTER_HOME_S, importlib.import_module, ["pandas"])
        loading.daemon = True
        loading.start()
