"""The operator's settings, from the environment or from Streamlit's secrets."""

import ipaddress
import os
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

import streamlit as st
from streamlit.errors import StreamlitSecretNotFoundError

from core.errors import StoreError

if TYPE_CHECKING:
    from core.scenario.store import Store


class SetupError(Exception):
    """The server is set up wrongly, in a way that must keep everyone out."""


def secrets() -> Mapping[str, Any]:
    try:
        return st.secrets.to_dict()
    except StreamlitSecretNotFoundError as error:
        # A file that cannot be read may have asked for sign-in.
        if error.error_id == "no-secrets-found":
            return {}
        raise SetupError("Its secrets file cannot be read. The server's log says why.") from None


def operator_setting(name: str) -> Any:
    """Streamlit copies top-level secrets over the environment, so the secrets win."""
    return secrets().get(name, os.environ.get(name))


def link_store() -> "Store":
    # Imported here, as SQLAlchemy is slow to load and most visits need no link.
    from core.scenario.address import URL_SETTING
    from core.scenario.database import Database
    from core.scenario.store import Limits, Store

    days = _count("CUTWISE_LINK_DAYS", Limits.days)
    megabytes = _count("CUTWISE_STORE_MB", Limits.total_bytes >> 20)
    database = Database(str(operator_setting(URL_SETTING) or ""))
    return Store(database, Limits(days=days, total_bytes=megabytes << 20))


def _count(name: str, default: int) -> int:
    text = str(default if (given := operator_setting(name)) in (None, "") else given).strip()
    if not (text.isascii() and text.isdigit() and len(text) < 7 and int(text)):
        raise StoreError(f"{name} must be a whole number above 0. Tell whoever runs this Cutwise.")
    return int(text)


def public_address() -> str:
    """Empty if links are to use the address in the sharer's browser. Raises StoreError."""
    address = str(operator_setting("CUTWISE_PUBLIC_URL") or "").strip()
    if address and not re.fullmatch(r"(?i)https?://[\w.-]+(:\d+)?(/[^\s?#]*)?", address):
        raise StoreError(
            "CUTWISE_PUBLIC_URL must be like https://cutwise.example.com. "
            "Tell whoever runs this Cutwise."
        )
    return address


def opens_only_here(address: str, listening: tuple[str, int], *, forwarded: bool) -> bool:
    """A server that listens on loopback serves others through a proxy, which has its own port."""
    url, (interface, port) = urlsplit(address), listening
    directly = url.netloc.endswith(f":{port}") and not forwarded
    host = url.hostname or ""
    return _is_loopback(host) or host in ("0.0.0.0", "::") or (directly and _is_loopback(interface))


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.rstrip(".").rpartition(".")[2] == "localhost"


def visitors_address(peer: str | None, forwarded_for: str) -> str | None:
    """A private address that forwards for another is a proxy. A public one could be lying."""
    hops = [*filter(None, (each.strip() for each in forwarded_for.split(",")))]
    while hops and _is_private(peer):
        peer = hops.pop()
    return peer


def _is_private(address: str | None) -> bool:
    try:
        return address is None or not ipaddress.ip_address(address).is_global
    except ValueError:
        return False
