"""Sign-in through Streamlit's OpenID Connect support, for a list of addresses and domains."""

import hashlib
import re
from collections.abc import Mapping
from typing import Any, NoReturn

import streamlit as st

from . import browser
from .hosting import SetupError, operator_setting, secrets

_ALLOWED = "CUTWISE_ALLOWED"
_ENTRY = re.compile(r"([^@\s*]*@)?[a-z0-9-]+(\.[a-z0-9-]+)+")


def require_sign_in() -> None:
    """Returns only if no sign-in is asked for, or the visitor is on the list."""
    try:
        allowed = _allowed()
    except SetupError as error:
        _closed(f"This Cutwise is not set up properly, so it is closed. {error}")
    if not allowed:
        return
    if not st.user.get("is_logged_in"):
        st.title("Cutwise", anchor=False)
        st.markdown("Sign in to go on. You will come back to this address.")
        browser.remember_address()
        st.button("Sign in", type="primary", icon=":material/login:", on_click=st.login)
        st.stop()
    if not is_allowed(st.user.to_dict(), allowed):
        _refused()


def signed_in_as() -> str | None:
    email = st.user.get("email") if st.user.get("is_logged_in") else None
    return email.lower() if isinstance(email, str) else None


def browser_slot(name: str) -> str:
    """People who sign in at one computer each have their own."""
    return f"cutwise:{name}:{hashlib.sha256((signed_in_as() or '').encode()).hexdigest()[:16]}"


def is_allowed(claims: Mapping[str, Any], allowed: frozenset[str]) -> bool:
    """A domain admits itself alone, not its subdomains."""
    email = claims.get("email")
    # Some providers send the flag as text, and some not at all.
    verified = str(claims.get("email_verified", True)).lower() == "true"
    # Outside ASCII, a letter can turn into another's lower case.
    if not (verified and isinstance(email, str) and email.isascii() and email.count("@") == 1):
        return False
    return not allowed.isdisjoint((email.lower(), email.lower().partition("@")[2]))


def parse_allowed(given: object) -> frozenset[str]:
    text = ",".join(map(str, given)) if isinstance(given, list | tuple) else str(given or "")
    entries = re.findall(r"[^,;\s]+", text.lower())
    if not all(map(_ENTRY.fullmatch, entries)):
        raise SetupError(f"Each entry of {_ALLOWED} must be an address or a domain.")
    return frozenset(entry.removeprefix("@") for entry in entries)


def _allowed() -> frozenset[str]:
    allowed, auth = parse_allowed(operator_setting(_ALLOWED)), secrets().get("auth")
    if auth is not None and not allowed:
        raise SetupError(f"Sign-in needs {_ALLOWED}, above the [auth] section of its secrets.")
    needed = "redirect_uri", "cookie_secret", "client_id", "client_secret", "server_metadata_url"
    missing = [key for key in needed if not isinstance(auth, Mapping) or not auth.get(key)]
    if allowed and missing:
        raise SetupError(f"The [auth] section of its secrets lacks `{'`, `'.join(missing)}`.")
    return allowed


def _refused() -> NoReturn:
    st.title("Cutwise", anchor=False)
    st.error(
        "This account may not use this Cutwise: its address is not on the list, or is not "
        "verified. Sign in with another, or ask whoever runs it to add you."
    )
    st.text(signed_in_as() or "The account has no e-mail address.")
    st.button("Sign out", on_click=st.logout)
    st.stop()


def _closed(reason: str) -> NoReturn:
    st.title("Cutwise", anchor=False)
    st.error(reason)
    st.stop()
