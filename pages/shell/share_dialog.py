"""The dialogs behind Share and Your links."""

import streamlit as st

from core.errors import InputError, StoreError
from core.tables.samples import is_sample
from pages.widgets.results import lines
from pages.widgets.state import workspace

from . import own_links
from .hosting import link_store
from .links import address_of, is_local
from .navigation import VIEWS
from .own_links import OwnLink
from .sign_in import signed_in_as


def what_else_goes_in() -> None:
    """What a link or a file holds, or lacks, that the page does not show."""
    space = workspace()
    if space.has_waiting_edits:
        st.warning(
            "Some table changes are not in use yet, and are left out. This holds the tables that "
            "the figures rest on."
        )
    if any(each.removed or each.dormant for each in space.scenario.tables.values()):
        st.info("Your corrections go with it, and so do the rows that you deleted from an export.")
    now, pinned = space.scenario.tables, space.baseline.tables if space.baseline else {}
    if others := [
        table.file or layout.name
        for layout, table in pinned.items()
        if table.rows and table != now[layout] and not is_sample(table)
    ]:
        st.warning("It also holds these tables of the pinned baseline. Unpin it to leave them out.")
        lines(others)


def share(page: str) -> None:
    try:
        link = own_links.share(page)
    except (StoreError, InputError) as error:
        _not_shared(error)
    else:
        _shared(link, page)


@st.dialog("No link was made", on_dismiss="rerun")
def _not_shared(error: Exception) -> None:
    lines(str(error).splitlines())
    st.markdown("Your work is still here. **Save or open** downloads it as a file to send.")


@st.dialog("Share this view", width="medium", on_dismiss="rerun")
def _shared(link: OwnLink, page: str) -> None:
    if workspace().link != link.id:
        st.success("The link is revoked, and its data is deleted.")
    else:
        st.code(address_of(link.id, page), language=None, wrap_lines=True)
        who = "Anyone who may sign in here and has" if signed_in_as() else "Anyone who has"
        st.markdown(
            f"{who} the link sees this page and **all your tables, sliders and the plan** as "
            f"they are now. Later changes, yours or theirs, do not alter it. It lasts "
            f"{link_store().limits.days:,} days."
        )
        what_else_goes_in()
        if is_local():
            st.warning(
                "This address works on this computer only. For a colleague, send the file from "
                "**Save or open**, or have Cutwise put on a server."
            )
        _revoke_button(link)
        st.caption("To revoke it later, look under Save or open.")
    own_links.keep_in_browser()


def your_links(page: str) -> None:
    links = own_links.remembered_links()
    try:
        if (opened := own_links.opened_link_if_own(page)) and all(
            link.id != opened.id for link in links
        ):
            links.insert(0, opened)
    except StoreError as error:
        lines([error])
    if not links:
        st.caption("Links that you share from this browser are listed here, to copy or revoke.")
        return
    names = {f"{link.made}, {VIEWS[link.page].title} ({link.id[:6]}…)": link for link in links}
    link = names[st.selectbox("Link", names, label_visibility="collapsed")]
    st.code(address_of(link.id, link.page), language=None, wrap_lines=True)
    _revoke_button(link)


def _revoke_button(link: OwnLink) -> None:
    if st.button("Revoke this link", icon=":material/link_off:", key=f"revoke:{link.id}"):
        try:
            own_links.revoke(link)
        except StoreError as error:
            st.error("It was not revoked.")
            lines([error])
        else:
            st.toast("The link is revoked.")
            st.rerun(scope="fragment")
