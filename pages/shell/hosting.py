"""The operator's settings, from the environment or from Streamlit's secrets."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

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
    from core.scenario.database import URL_SETTING, Database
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
