"""A page opened in a process that has loaded nothing of Cutwise, so this imports none of it."""

import multiprocessing
import sys
from concurrent.futures import ProcessPoolExecutor

from streamlit.testing.v1 import AppTest

_EVERY_PAGE_NEEDS = "pandas", "plotly.graph_objects", "pyarrow"


def modules_loaded_by(script, page):
    forking = "forkserver" in multiprocessing.get_all_start_methods()
    context = multiprocessing.get_context("forkserver" if forking else "spawn")
    context.set_forkserver_preload([__name__, *_EVERY_PAGE_NEEDS])
    with ProcessPoolExecutor(1, context) as process:
        return process.submit(_visit, str(script), page).result()


def _visit(script, page):
    assert not {"core", "pages"} & sys.modules.keys()
    app = AppTest.from_file(script, default_timeout=60)
    app.query_params["page"] = page
    assert not app.run().exception
    loaded = set(sys.modules)
    # A process cannot end before its own workers.
    if workers := sys.modules.get("core.workers"):
        workers._pool.dismiss_idle()
    return loaded
