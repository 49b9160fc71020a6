import pytest

from tests.dashboard import opened, with_picks
from tests.support import ROOT

from .first_visit import modules_loaded_by

SOLVERS = {
    "speeds": "core.speeds.selection",
    "schedule": "core.schedule.solve",
    "turning": "core.turning.frontier",
    "allocation": "core.turning.allocation",
    "removal_rate": "core.removal_rate.control",
    "line": "core.line.simulator",
    "tool_life": "core.tool_life.fit",
}
ONLY_ON_DEMAND = {"mip", "numba", "scipy.optimize", "sqlalchemy", "pydantic", "openpyxl", "xlrd"}


@pytest.mark.parametrize("page", ["order_book", *SOLVERS])
@pytest.mark.slow
def test_a_page_imports_only_its_own_solver(page):
    imported = modules_loaded_by(ROOT / "app.py", page)
    assert {name for name, module in SOLVERS.items() if module in imported} == {
        page
    } & SOLVERS.keys()
    assert imported & ONLY_ON_DEMAND == set()


@pytest.mark.parametrize(
    ("page", "picks", "solve"),
    [
        ("turning", {"heuristics": True}, "compare_heuristics"),
        ("allocation", {"tab:allocation": "Cost against stock"}, "cost_against_stock"),
    ],
)
def test_a_hidden_panel_solves_nothing(page, picks, solve):
    def has_run(app):
        return any(str(key).endswith(f".{solve}") for key in app.session_state)

    app = opened(page)
    assert not has_run(app)
    assert has_run(with_picks(app, picks))
