"""The little that is kept in the visitor's own browser."""

from collections.abc import Collection, Mapping
from typing import Any

import streamlit as st

# The provider sends everyone back to the root. The first address is kept through a refusal and a
# second sign-in, which both happen there.
_REMEMBER = """
const home = !location.search && location.pathname.endsWith("/");
if (!home) sessionStorage.setItem("cutwise:return", location.href);
"""
_RETURN = """
const address = sessionStorage.getItem("cutwise:return");
sessionStorage.removeItem("cutwise:return");
if (address && address !== location.href) location.replace(address);
"""
_SYNC = """
export default function ({ data, setStateValue }) {
  let links = {};
  try { links = JSON.parse(localStorage.getItem(data.slot)) ?? {}; } catch {}
  links = { ...links, ...data.add };
  for (const id of data.drop) delete links[id];
  const text = JSON.stringify(Object.fromEntries(Object.entries(links).slice(-data.most)));
  try { localStorage.setItem(data.slot, text); } catch {}
  if (data.report && text !== data.seen) setStateValue("links", text);
}
"""
MOST_LINKS = 500


def remember_address() -> None:
    _run(_REMEMBER)


def return_to_address() -> None:
    _run(_RETURN)


def ask_before_leaving(ask: bool) -> None:
    _run(f"window.onbeforeunload = {'event => event.preventDefault()' if ask else 'null'};")


def sync_links(slot: str, add: Mapping[str, Any], drop: Collection[str], *, report: bool) -> str:
    """Updates the browser's list of its links. With `report`, a second run gets it as JSON."""
    key = f"browser_links:{report}"
    seen = (st.session_state.get(key) or {}).get("links")
    data = {"slot": slot, "add": add, "drop": list(drop), "most": MOST_LINKS}
    component = st.components.v2.component("cutwise_links", js=_SYNC)
    component(key=key, data=data | {"report": report, "seen": seen}, on_links_change=lambda: None)
    return seen if isinstance(seen, str) else "{}"


def _run(script: str) -> None:
    # The style keeps the empty element from taking a gap on the page.
    hidden = "<style>.stElementContainer:has(> .stHtml > script) {display: none}</style>"
    st.html(f"<span></span>{hidden}<script>{{{script}}}</script>", unsafe_allow_javascript=True)
