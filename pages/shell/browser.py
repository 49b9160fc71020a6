"""The scripts that run in the visitor's own browser."""

from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any

import streamlit as st

_STORAGE = Path(__file__).with_name("storage.js").read_text("utf-8")
# The provider sends everyone back to the root. The first address is kept through a refusal and a
# second sign-in, which both happen there.
_REMEMBER = """
if (location.search || !location.pathname.endsWith("/")) {
  sessionStorage.setItem("cutwise:return", location.href);
}
"""
_RETURN = """
let address = null;
try {
  address = sessionStorage.getItem("cutwise:return");
  sessionStorage.removeItem("cutwise:return");
} catch {}
if (address && address !== location.href) return location.replace(address);
"""
_ASK = "window.onbeforeunload = call.data.ask ? event => event.preventDefault() : null;"


def is_there() -> bool:
    """A script that runs the pages has no browser to wait for."""
    return st.context.timezone_offset is not None


def remember_address() -> None:
    _mount("remember", _REMEMBER)


def ask_before_leaving(ask: bool) -> None:
    _mount("ask", _ASK, data={"ask": ask})


@st.fragment(run_every=3600)
def run_again_after_an_outage() -> None:
    """A page with a timed fragment does so as soon as its connection is back.

    A restarted server then gets the work from the browser, and makes the downloads anew.
    """


def held_in(work: str, earlier: str, key: str) -> tuple[str, bool] | None:
    """The work, or "off" if storage is, and whether any is set aside.

    None until the browser has answered, which runs the page again. One that has just signed in
    goes back to the address that it came for instead.
    """
    match _state(key, "held"):
        case [str(held), bool(has_earlier)]:
            return held, has_earlier
    data = {"work": work, "earlier": earlier}
    _mount("read", f"{_RETURN} read(call);", key=key, data=data, on_held_change=lambda: None)
    return None


def write_work(key: str, data: Mapping[str, Any], on_trouble: Callable[[object], None]) -> None:
    def report() -> None:
        on_trouble(_state(key, "trouble"))

    _mount("write", "write(call);", key=key, data=dict(data), on_trouble_change=report)


def sync_list(
    slot: str, add: Mapping[str, Any], drop: Collection[str], most: int, *, report: bool
) -> str:
    """Updates one of the browser's lists. With `report`, a second run gets it as JSON."""
    key = f"list:{slot}:{report}"
    seen = _state(key, "list")
    data = {"slot": slot, "add": add, "drop": [*drop], "most": most, "report": report, "seen": seen}
    _mount("sync", "sync(call);", key=key, data=data, on_list_change=lambda: None)
    return seen if isinstance(seen, str) else "{}"


def _state(key: str, name: str) -> object:
    return (st.session_state.get(key) or {}).get(name)


def _mount(name: str, body: str, **arguments: Any) -> None:
    script = f"{_STORAGE}\nexport default function (call) {{ {body} }}"
    st.components.v2.component(f"cutwise_{name}", js=script)(width="content", **arguments)
