"""The dialogs behind Share and Your links."""

import streamlit as st

from core.errors import InputError, StoreError
from core.tables.samples import is_sample
from pages.widgets.exports import has_report, send_report
from pages.widgets.results import lines
from pages.widgets.state import workspace

from . import own_links
from .hosting import link_store
from .links import address_of, is_local, show_link
from .navigation import VIEWS
from .note import note_fields
from .own_links import OwnLink
from .report_menu import report_button
from .sign_in import signed_in_as

_MAKE_LINK, _REPORT = "share:link", "share:report"
_ONLY_HERE = "**A link works on this computer only**, so a colleague cannot open it."
_FOR_A_TEAM = (
    "To serve a team on a trusted network, start `cutwise --server.address 0.0.0.0` and open it "
    "by this computer's name."
)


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


def is_submitted() -> bool:
    """A run of the whole page that comes with the click must not close the dialog."""
    return any(st.session_state.get(key) for key in (_MAKE_LINK, _REPORT))


@st.dialog("Share this view", width="medium", on_dismiss="rerun")
def share_dialog(page: str, made: list[OwnLink]) -> None:
    """`made` holds the link from one run of the dialog to the next."""
    try:
        if report_instead := is_local():
            instead = "the report" if has_report() else "the file from **Save or open**"
            st.warning(f"{_ONLY_HERE} Send {instead} instead.", icon=":material/computer:")
            st.markdown(_FOR_A_TEAM)
        if st.session_state.get(_MAKE_LINK):
            made[:] = [own_links.share(page)]
            show_link()
    except (StoreError, InputError) as error:
        report_instead = True
        st.error("No link was made.")
        lines(str(error).splitlines())
        st.markdown("Your work is still here. **Save or open** downloads it as a file to send.")
    with_report = report_instead and has_report()
    with st.container():
        if made:
            _shared(made[0], page, with_report=with_report)
        else:
            _form(with_report=with_report)
    send_report(_REPORT)
    own_links.keep_in_browser()


def _form(*, with_report: bool) -> None:
    with st.form("share_form", border=False):
        store_note = note_fields("share")
        what_else_goes_in()
        with st.container(horizontal=True):
            if with_report:
                report_button(_REPORT, store_note)
            st.form_submit_button(
                "Make the link",
                icon=":material/link:",
                type="secondary" if with_report else "primary",
                key=_MAKE_LINK,
                on_click=store_note,
            )


def _shared(link: OwnLink, page: str, *, with_report: bool) -> None:
    if workspace().link != link.id:
        st.success("The link is revoked, and its data is deleted.")
        return
    st.code(address_of(link.id, page), language=None, wrap_lines=True)
    who = "Anyone who may sign in here and has" if signed_in_as() else "Anyone who has"
    st.markdown(
        f"{who} the link sees this page and **all your tables, sliders and the plan** as "
        f"they are now. Later changes, yours or theirs, do not alter it. It lasts "
        f"{link_store().limits.days:,} days."
    )
    if with_report:
        with st.form("report_instead", border=False):
            report_button(_REPORT)
    _revoke_button(link)
    st.caption("To revoke it later, look under Save or open.")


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
    names = {_name(link): link for link in links}
    link = names[st.selectbox("Link", names, label_visibility="collapsed")]
    try:
        if is_local():
            st.markdown(_ONLY_HERE)
        st.code(address_of(link.id, link.page), language=None, wrap_lines=True)
    except StoreError as error:
        lines([error])
    _revoke_button(link)


def _name(link: OwnLink) -> str:
    parts = link.title, link.made, f"{VIEWS[link.page].title} ({link.id[:6]}…)"
    return ", ".join(filter(None, parts))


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
