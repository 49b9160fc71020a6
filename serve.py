"""Starts the dashboard, and takes the flags of `streamlit run`."""

import runpy
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from core.interrupt import exit_at_ctrl_c

if __name__ == "__main__":
    exit_at_ctrl_c()
    # Streamlit imports this file again, and serves the `app` below.
    sys.argv[1:1] = "run", __file__
    runpy.run_module("streamlit", run_name="__main__")
    sys.exit()

import streamlit as st

from app import main


@asynccontextmanager
async def _opening_the_browser(_: st.App) -> AsyncIterator[None]:
    """Streamlit does so only for a script."""
    if not st.get_option("server.headless"):
        host, port, path = (
            st.get_option(f"server.{e}") for e in ("address", "port", "baseUrlPath")
        )
        host = "localhost" if host in (None, "0.0.0.0", "::") else host
        scheme = "https" if st.get_option("server.sslCertFile") else "http"
        address = f"{scheme}://{host}:{port}/{path.strip('/')}"
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    yield


# Given a script, Streamlit takes the pages/ beside it for its old kind of navigation until the
# script has run once, and greets any address but Home's with "Page not found".
app = st.App(main, lifespan=_opening_the_browser)
