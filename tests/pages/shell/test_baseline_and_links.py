"""The toolbar on every page, without a browser."""

import re
from datetime import date

import pytest

from core.scenario.document import to_json
from core.scenario.scenario import sample_scenario
from core.schedule.settings.calendar import SAMPLE_START
from pages.shell.hosting import link_store
from pages.shell.navigation import DECISIONS
from tests.dashboard import (
    figure,
    following,
    labelled,
    on_paper,
    opened,
    rerun,
    shared,
    upload,
    with_picks,
    words,
)
from tests.scenarios import unusual_snapshot
from tests.support import ORDERS_20

MOVES = {
    "speeds": ("Machine rate", 150, "Total cost"),
    "schedule": ("Machine rate", 150, "Machines and tools"),
    "turning": ("Lathe rate", 45, "Total cost"),
    "allocation": ("Batch size", 20, "Total cost"),
    "removal_rate": ("Price per part", 20, "Profit per tool"),
    "line": ("Machine rate", 90, "Full cost per part"),
}


def click(app, label):
    return rerun(labelled(app.button, label).click())


def amount(text):
    return float(re.sub(r"[\\$,]", "", text.split()[0]))


def differing(app):
    table = next(each.value for each in app.dataframe if "baseline" in each.value)
    return table.to_numpy().tolist()


def shown(app):
    return [(each.label, each.value, each.delta) for each in app.metric]


@pytest.mark.parametrize("page", MOVES)
def test_a_page_shows_its_figures_against_the_baseline(page):
    slider, value, label = MOVES[page]
    app = click(opened(page), "Pin baseline")
    before = figure(app, label)
    assert [each.delta for each in app.metric if each.delta] == []
    app = rerun(labelled(app.slider, slider).set_value(value))
    metric = labelled(app.metric, label)
    assert metric.proto.delta_description.replace("\\", "") == f"Baseline: {before}"
    assert amount(metric.delta) == pytest.approx(
        amount(metric.value) - amount(before), abs=1.1 if page in ("speeds", "schedule") else 0.011
    )
    assert differing(app)[0][2] == str(value)


def test_other_records_are_compared_with_the_baselines():
    app = click(opened("tool_life"), "Pin baseline")
    before = figure(app, "Taylor n")
    upload(app, "life_tests", "speed_m_min,life_min\n100,16\n200,4\n400,1")
    change = labelled(rerun(app).metric, "Taylor n").delta
    assert amount(change) == pytest.approx(0.5 - amount(before), abs=1e-3)


def test_a_baseline_without_an_answer_does_not_hide_this_one():
    app = rerun(labelled(opened("schedule").text_input, "Shifts").set_value("early"))
    app = rerun(labelled(click(app, "Pin baseline").text_input, "Shifts").set_value("8-16"))
    assert "The baseline has no answer" in words(app)
    assert differing(app) == [["Shifts", "early", "8-16"]]


def test_going_back_to_the_baseline_and_resetting_can_be_undone():
    app = click(on_paper("speeds", orders=ORDERS_20), "Pin baseline")
    moved = figure(rerun(labelled(app.slider, "Edge cost").set_value(30)), "Total cost")
    assert figure(click(app, "Go back"), "Total cost") == "$13,212.93"
    assert figure(click(app, "Undo"), "Total cost") == moved
    assert click(app, "Reset").session_state["workspace"].scenario == sample_scenario()
    assert "Unsaved changes" not in words(app)
    assert figure(click(app, "Undo"), "Total cost") == moved
    assert "Unsaved changes" in words(app)


def test_undo_survives_a_double_click_and_other_units_but_not_new_work():
    app = click(click(on_paper("speeds", orders=ORDERS_20), "Pin baseline"), "Reset")
    click(app, "Reset").session_state["workspace"].change(units="inch")
    assert figure(click(app, "Undo"), "Total cost") == "$13,212.93"
    assert click(click(app, "Unpin"), "Undo").session_state["workspace"].baseline
    upload(click(app, "Reset"), "orders", "order,part,quantity\nA,Unknown,5")
    assert "Undo" not in [each.label for each in rerun(app).button]


def test_new_stations_end_the_pick_among_the_old_ones_also_after_unpinning():
    app = click(click(opened("line"), "Pin baseline"), "Unpin")
    rerun(labelled(app.multiselect, "Stations").set_value(["milling", "turning"]))
    upload(app, "stations", "station,kind,rate_per_min,fixed_min\nWash,fixed,1,2\nDry,fixed,1,3")
    assert figure(rerun(app), "Cycle time") == "3.00 min"


def test_a_quoted_part_stays_picked_when_the_book_changes():
    book = "order,part,quantity,volume_mm3\nA,Axle,5,9000\nB,Bush,5,9000\nC,Cam,5,9000"
    app = opened("quote", orders=book)
    rerun(labelled(app.selectbox, "Part").set_value("Bush"))
    upload(app, "orders", book.replace("A,Axle,5,9000\n", ""))
    assert labelled(rerun(app).selectbox, "Part").value == "Bush"


def test_an_uploaded_book_starts_today_and_the_sample_on_its_monday():
    assert opened("schedule").session_state["workspace"].settings.start == SAMPLE_START
    own = on_paper("schedule", orders=ORDERS_20).session_state["workspace"].settings.start
    assert abs(own.date() - date.today()).days <= 1


def test_nothing_is_stored_until_the_visitor_shares():
    app = click(on_paper("speeds", orders=ORDERS_20), "Save or open")
    assert link_store().database.absent
    click(app, "Share")
    assert link_store().database.absent
    shared(app)
    assert not link_store().database.absent


@pytest.mark.parametrize("view", DECISIONS, ids=lambda view: view.address)
def test_every_page_opens_from_a_link_and_changes_nothing_in_it(view):
    link = link_store().save(to_json(unusual_snapshot()), "key", "sharer")
    app = following(link, view.address)
    assert app.title[0].value == view.title
    assert "As in the shared link" in words(app)
    assert not app.session_state["workspace"].unsaved


def test_picks_from_a_file_cannot_break_a_page():
    odd = {
        "order": 10**9,
        "cutter": 5,
        "type_values": "no",
        "tab:orders": "Other",
        "turning_operation": -1,
    }
    for page in ("order_book", "speeds", "turning"):
        assert not with_picks(opened(page), odd).error


def test_a_link_repeats_the_senders_long_run():
    app = rerun(labelled(on_paper("line").number_input, "Parts per run").set_value(1300))
    quick, long = shown(app), shown(click(app, "Narrow the intervals"))
    link = shared(app).session_state["workspace"].link
    assert shown(following(link, "line")) == long != quick


def test_a_failed_share_says_why_and_keeps_the_work(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setenv("CUTWISE_DATABASE_URL", f"sqlite:///{tmp_path / 'file' / 'links'}")
    app = shared(on_paper("speeds", orders=ORDERS_20))
    assert "may not write to the link store" in words(app)
    assert "Unsaved changes" in words(app)
    assert figure(app, "Total cost") == "$13,212.93"


def test_an_unknown_link_shows_no_figures_until_the_visitor_goes_on():
    app = following("0" * 32, "speeds")
    assert "This link is not known here" in words(app)
    assert not app.metric
    assert click(app, "Go on without it").title[0].value == "Cutwise"


def test_sharing_again_gives_the_same_link_only_while_it_works():
    def link_of(app):
        return shared(app).session_state["workspace"].link

    first = link_of(app := opened("speeds"))
    assert link_of(app) == first
    link_store().revoke(first, app.session_state["own_links"][first].key)
    assert link_store().load(link_of(app))


def test_sharing_names_the_baselines_tables_that_go_along():
    app = click(on_paper("speeds", orders=ORDERS_20), "Pin baseline")
    assert "also holds these tables" not in words(click(app, "Share"))
    upload(app, "orders", "order,quantity,volume_mm3\nA,5,9000")
    assert "also holds these tables" in words(click(app, "Share"))
