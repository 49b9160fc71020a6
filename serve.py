"""Starts the dashboard. Unlike `streamlit run app.py`, whose flags it takes, it loads ahead."""

import gc
import importlib
import os
import sys
import threading
import time
from pathlib import Path

_HOME_NEEDS = "pages.shell.frame", "pages.home.briefing"


def _load_while_the_browser_does() -> None:
    from streamlit import runtime

    try:
        while not runtime.exists() or runtime.get_instance().state is runtime.RuntimeState.INITIAL:
            time.sleep(0.02)
        for module in _HOME_NEEDS:
            importlib.import_module(module)
        importlib.import_module("core.scenario.scenario").sample_scenario()
    finally:
        gc.freeze()
        # A plan is thousands of small objects and no garbage.
        gc.set_threshold(20_000)
        gc.enable()


if __name__ == "__main__":
    # Imports make many objects and no garbage, so collecting during them is wasted time.
    gc.disable()
    # The web server shares the interpreter with every page, and must not wait long for its turn.
    sys.setswitchinterval(0.0005)
    # While Streamlit loads, the other cores are idle.
    importlib.import_module("core.workers").start_early(
        importlib.import_module("pages.shell").FIRST_SOLVER
    )
    from streamlit import env_util
    from streamlit.components.v2 import manifest_scanner
    from streamlit.runtime.pages_manager import PagesManager
    from streamlit.web.cli import main

    # Until app.py has run once, Streamlit takes pages/ for its old kind of navigation, and greets
    # a reload of any page but Home with "Page not found".
    PagesManager.uses_pages_directory = False
    # Cutwise brings its own components. Looking for others reads every package's metadata.
    manifest_scanner.scan_component_manifests = lambda *_, **__: []
    # To see that it runs in no console, Streamlit would look at the file of every module.
    env_util.is_repl = lambda: False
    # No other site frames this server. The browser would check each of Streamlit's messages to
    # itself against Community Cloud's many origins, which takes a tenth of a slider move.
    os.environ.setdefault("STREAMLIT_CLIENT_ALLOWED_ORIGINS", "https://nowhere.invalid")
    threading.Thread(target=_load_while_the_browser_does, daemon=True).start()
    main(["run", str(Path(__file__).with_name("app.py")), *sys.argv[1:]], prog_name="streamlit")
