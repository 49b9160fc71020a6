"""What the visitor is told when their work is not being kept, and how it is forgotten."""

import streamlit as st

from pages.widgets.results import lines
from pages.widgets.state import workspace

from . import browser
from .keeper import back_to_own_work, forget, go_on_with_older, keep_this_instead, keeper

_AS_A_FILE = "**Save or open** downloads it as a file."
_TROUBLES = {
    "off": f"This browser's storage is off, so your work ends with this tab. {_AS_A_FILE}",
    "full": f"This browser's storage is full, so your latest work is not kept. {_AS_A_FILE}",
    "elsewhere": "Your work was changed or cleared in another tab, so this one is only set aside.",
}
_OLDER = (
    "**This is an older copy of your work.** Your latest changes did not fit into this browser's "
    "storage. Open the file that you saved, or upload your latest export again."
)


def keeping_notice() -> None:
    own, space = keeper(), workspace()
    if not browser.is_there():
        return
    if space.is_older:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.warning(_OLDER, icon=":material/history:")
            st.button("Go on with this copy", on_click=go_on_with_older)
    if own.unopened:
        st.warning("The work in this browser did not open. It is left as it is.")
        lines(own.unopened.splitlines()[:3])
        _keep_button("Start afresh with this")
    elif space.is_own and own.trouble == "elsewhere":
        _choice(_TROUBLES[own.trouble], "Open what is kept")
    elif space.is_own and own.trouble and (own.revision or own.trouble == "off"):
        st.warning(_TROUBLES[own.trouble], icon=":material/warning:")
    elif not space.is_own:
        _choice("This is only a view, and your own work is untouched.", "Go to my own work")


def _choice(words: str, back: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(f":orange[:material/visibility:] {words}", width="content")
        st.button(back, on_click=back_to_own_work)
        _keep_button("Keep this as my work")


def _keep_button(label: str) -> None:
    with st.popover(label):
        st.markdown(
            "This takes the place of any work that this browser holds. If the storage has room "
            "for both, that goes to **Earlier work**, under **Save or open**."
        )
        st.button("Replace my work", type="primary", on_click=keep_this_instead)


def forget_button() -> None:
    st.markdown(
        "Your work is kept in this browser only. The server stores nothing until you share."
    )
    with st.popover("Forget my data", icon=":material/delete:"):
        st.markdown(
            "This clears your work, your earlier work and your list of links from this browser, "
            "and cannot be undone. "
            "Links stay open until they expire, so revoke them first if you wish."
        )
        if st.button("Forget it all", type="primary"):
            forget()
            st.rerun()
