"""Making links, and remembering them so that whoever made one can revoke it."""

import json
import re
import secrets
from dataclasses import asdict, dataclass

import streamlit as st

from core.errors import StoreError
from core.scenario.document import checked_json
from pages.widgets.state import kept, workspace
from pages.widgets.undo import this_minute, workspaces

from .browser import sync_list
from .hosting import link_store, visitors_address
from .navigation import VIEWS
from .note import note_to_pass_on, received_title, with_note
from .sign_in import browser_slot, signed_in_as

_MOST_LINKS = 500
_TOKEN = re.compile(r"[0-9a-f]{32}")


@dataclass(frozen=True)
class OwnLink:
    id: str
    key: str
    page: str
    made: str
    title: str = ""


def share(page: str) -> OwnLink:
    """Raises StoreError or InputError. Sharing the same view again gives the same link."""
    space, made = workspace(), _made()
    snapshot = space.to_pass_on()
    shared = with_note(snapshot)
    same = space.link in made and shared == space.scratch.get("shared")
    if not (same and _still_opens(space.link or "")):
        key = secrets.token_hex(16)
        link = link_store().save(checked_json(shared), _proof(key), _sharer())
        made[link] = OwnLink(link, key, page, this_minute(), note_to_pass_on().title)
        space.link, space.scratch["shared"] = link, shared
    space.saved, space.origin = snapshot, "Shared as a link"
    return made[space.link or ""]


def revoke(link: OwnLink) -> None:
    """Raises StoreError."""
    link_store().revoke(link.id, _proof(link.key))
    _made().pop(link.id, None)
    _gone().add(link.id)
    for space in workspaces():
        if space.link == link.id:
            space.forget_link()


def keep_in_browser() -> None:
    _sync(report=False)


def remembered_links() -> list[OwnLink]:
    """The newest first. What the browser holds may have been changed, and is checked."""
    try:
        held = [OwnLink(**entry) for entry in json.loads(_sync(report=True)).values()]
    except (ValueError, TypeError, AttributeError, RecursionError):
        held = []
    links = {link.id: link for link in held[-_MOST_LINKS:] if _is_sound(link)} | _made()
    return [link for link in reversed(links.values()) if link.id not in _gone()]


def opened_link_if_own(page: str) -> OwnLink | None:
    """Raises StoreError. Signed in, a link is its maker's in any browser."""
    link = workspace().link
    if link and signed_in_as() and link_store().may_revoke(link, _proof("")):
        return OwnLink(link, "", page, "Open now", received_title())
    return None


def _still_opens(link: str) -> bool:
    try:
        return bool(link_store().load(link))
    except StoreError:
        return False


def _sync(*, report: bool) -> str:
    add = {link.id: asdict(link) for link in _made().values()}
    return sync_list(browser_slot("links"), add, _gone(), _MOST_LINKS, report=report)


def _is_sound(link: OwnLink) -> bool:
    texts = all(isinstance(value, str) for value in vars(link).values())
    return texts and link.page in VIEWS and all(map(_TOKEN.fullmatch, (link.id, link.key)))


def _proof(key: str) -> str:
    """A browser's key is hexadecimal, so it cannot pass for an address."""
    return signed_in_as() or key


def _sharer() -> str:
    forwarded_for = ",".join(st.context.headers.get_all("X-Forwarded-For"))
    address = visitors_address(st.context.ip_address, forwarded_for)
    return signed_in_as() or str(address or kept("visit", secrets.token_hex))


def _made() -> dict[str, OwnLink]:
    return kept("own_links", dict)


def _gone() -> set[str]:
    return kept("revoked_links", set)
