import subprocess
import sys

import pytest

from tests.dashboard import opened, with_picks
from tests.support import ROOT

EVERY_PAGE = """
import sys
from pages.shell.navigation import VIEWS
from tests.dashboard import opened
for address in VIEWS:
    opened(address)
print(*sys.modules)
"""


@pytest.mark.slow
def test_the_server_leaves_the_compiler_and_cbc_to_its_workers():
    """The memory is shared out on that footing, and CBC would take over Ctrl-C."""
    loaded = subprocess.check_output([sys.executable, "-c", EVERY_PAGE], cwd=ROOT, text=True)
    assert {"streamlit", "numba", "mip"} & set(loaded.split()) == {"streamlit"}


@pytest.mark.parametrize(
    ("page", "picks", "solve"),
    [
        ("turning", {"heuristics": True}, "compare_heuristics"),
    ],
)
def test_a_hidden_panel_solves_nothing(page, picks, solve):
    def has_run(app):
        return any(str(key).endswith(f".{solve}") for key in app.session_state)

    app = opened(page)
    assert not has_run(app)
    assert has_run(with_picks(app, picks))
