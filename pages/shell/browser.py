"""The scripts that run in the visitor's own browser."""

from collections.abc import Callable, Collection, Mapping
from functools import cache
from pathlib import Path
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
# The way back from an upload stands after the second colon of the work, and gives way first.
_STORE = """
const bare = text => text.split(":", 2).join(":");
function store(slot, text, least = text) {
  try { return localStorage.setItem(slot, text); } catch {}
  for (const key of Object.keys(localStorage)) {
    if (key.startsWith("cutwise:work:")) localStorage.setItem(key, bare(localStorage.getItem(key)));
  }
  localStorage.setItem(slot, least);
}
"""
_SYNC = """
export default function ({ data, setStateValue }) {
  let links = {};
  try { links = JSON.parse(localStorage.getItem(data.slot)) ?? {}; } catch {}
  links = { ...links, ...data.add };
  for (const id of data.drop) delete links[id];
  const text = JSON.stringify(Object.fromEntries(Object.entries(links).slice(-data.most)));
  try { store(data.slot, text); } catch {}
  if (data.report && text !== data.seen) setStateValue("links", text);
}
"""
# Streamlit connects again after a restart of the server, but refuses the old page's downloads.
_AFTER_AN_OUTAGE = """
const app = document.querySelector(".stApp"), state = "data-test-connection-state";
window.cutwiseWatch ??= new MutationObserver(() => {
  if (window.cutwiseReloads && app.getAttribute(state) === "CONNECTED") location.reload();
});
if (app) window.cutwiseWatch.observe(app, { attributeFilter: [state] });
"""
_READ = """
export default function ({ data, setStateValue }) {
  let held = "off";
  try { held = localStorage.getItem(data.slot) ?? ""; } catch {}
  setStateValue("held", held);
  // Nearly every page has a grid, whose code can load ahead.
  const app = document.querySelector("script[type=module][src]");
  const load = () => import(new URL(data.table, app.src)).catch(() => {});
  if (app && data.table) setTimeout(load, data.table_in_ms);
}
"""
# What is held starts with a stamp, which names the tab that last changed the inputs. A tab writes
# only over its own work, or over that which it opened.
_WRITE = """
export default function ({ data, setStateValue }) {
  const done = (window.cutwiseWrites ??= {})[data.tab] ??= { revision: 0, claims: 0 };
  if (data.revision <= done.revision) return;
  let trouble = "";
  try {
    const stamp = (localStorage.getItem(data.slot) ?? "").split(":", 1)[0];
    const mine = stamp === data.opened || stamp.startsWith(data.tab) || data.claims > done.claims;
    const text = `${data.stamp}:${data.text}`;
    if (!data.text) [data.slot, ...data.also].forEach(slot => localStorage.removeItem(slot));
    else if (mine) store(data.slot, text, bare(text));
    else trouble = "elsewhere";
  } catch (error) {
    trouble = error.name === "QuotaExceededError" ? "full" : "off";
  }
  done.revision = data.revision;
  if (!trouble) done.claims = data.claims;
  if (trouble !== data.trouble) setStateValue("trouble", [trouble, data.revision]);
}
"""
MOST_LINKS = 500


def remember_address() -> None:
    _run(_REMEMBER)


def return_to_address() -> None:
    _run(_RETURN)


def ask_before_leaving(ask: bool) -> None:
    _run(f"window.onbeforeunload = {'event => event.preventDefault()' if ask else 'null'};")


def reload_after_an_outage(harmless: bool) -> None:
    _run(f"window.cutwiseReloads = {str(harmless).lower()};{_AFTER_AN_OUTAGE}")


def sync_links(slot: str, add: Mapping[str, Any], drop: Collection[str], *, report: bool) -> str:
    """Updates the browser's list of its links. With `report`, a second run gets it as JSON."""
    key = f"browser_links:{report}"
    seen = (st.session_state.get(key) or {}).get("links")
    data = {"slot": slot, "add": add, "drop": list(drop), "most": MOST_LINKS}
    component = st.components.v2.component("cutwise_links", js=_STORE + _SYNC)
    component(key=key, data=data | {"report": report, "seen": seen}, on_links_change=lambda: None)
    return seen if isinstance(seen, str) else "{}"


def is_there() -> bool:
    """A script that runs the pages has no browser to wait for."""
    return st.context.timezone_offset is not None


def held_in(slot: str, key: str, table_in_s: float) -> str | None:
    """None until the browser has answered, which runs the page again. "off" if storage is."""
    if isinstance(held := (st.session_state.get(key) or {}).get("held"), str):
        return held
    component = st.components.v2.component("cutwise_read", js=_READ)
    data = {"slot": slot, "table": _table_script(), "table_in_ms": 1000 * table_in_s}
    component(key=key, data=data, on_held_change=lambda: None)
    return None


@cache
def _table_script() -> str:
    scripts = Path(st.__file__).parent / "static" / "static" / "js"
    return next((each.name for each in scripts.glob("DataFrame.*.js")), "")


def write_work(key: str, data: Mapping[str, Any], on_trouble: Callable[[object], None]) -> None:
    def report() -> None:
        on_trouble((st.session_state.get(key) or {}).get("trouble"))

    component = st.components.v2.component("cutwise_write", js=_STORE + _WRITE)
    component(key=key, data=dict(data), on_trouble_change=report, width="content")


def _run(script: str) -> None:
    # The style keeps the empty element from taking a gap on the page.
    hidden = "<style>.stElementContainer:has(> .stHtml > script) {display: none}</style>"
    st.html(f"<span></span>{hidden}<script>{{{script}}}</script>", unsafe_allow_javascript=True)
