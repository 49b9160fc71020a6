from core.scenario.document import from_json, to_json
from core.scenario.scenario import Snapshot
from core.shop.settings import BOOK
from core.shop.tables.actuals import ACTUALS
from pages.home.dropped import layout_of
from pages.widgets.tables.table_set import Upload
from tests.core.shop.test_actuals import SHOP14, TICKETS
from tests.dashboard import opened, tables_of, with_picks, words

TAB = {"tab:orders": "Actuals"}


def test_the_tab_shows_estimate_against_actual_and_a_scenario_keeps_the_tickets():
    app = with_picks(
        opened("order_book", orders=SHOP14 / "open_jobs_mon.csv", actuals=TICKETS), TAB
    )
    assert "In 160 tickets, set-ups took 1.43 times their estimate, and runs took 1.08" in words(
        app
    )
    standards = app.dataframe[-1].value
    assert abs(standards["over_h"]).idxmax() == 0
    assert round(standards["actual_h"].sum() - standards["estimate_h"].sum()) > 50
    saved = to_json(Snapshot(app.session_state["workspace"].scenario))
    assert from_json(saved, "x.json").scenario[BOOK].estimates == tables_of(app).problem.estimates


def test_home_takes_a_ticket_file_as_one_and_the_tab_needs_no_orders():
    app = with_picks(opened("order_book"), TAB)
    assert "scatter is a guess" in words(app)
    assert layout_of(tables_of(app), Upload("x.csv", TICKETS.read_bytes())) is ACTUALS
    assert "In 160 tickets" in words(with_picks(opened("order_book", actuals=TICKETS), TAB))
