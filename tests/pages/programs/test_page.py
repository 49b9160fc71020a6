import pytest

from core.programs.cuts import Tool
from core.shop.tables.tooling import CUTS
from tests.dashboard import labelled, opened, rerun, tables_of, words

ORDERS = "order,part,quantity\nA,Lid,100\n"
CUTTERS = "cutter,edge_cost,life_min\nEnd mill 12,20,900\n"
LID = "O1\nG21\nT4 M6 (12MM EM)\nS1000 M3\nG0 X0. Y0. Z0.\nG1 X312.345 F100.\nM30\n"


def desk_of(app):
    return app.session_state["workspace"].scratch["programs"]["own"]


def dropped(files, **uploads):
    app = opened("programs", **uploads)
    desk_of(app).take((name, text.encode()) for name, text in files.items())
    return rerun(app)


def test_it_opens_on_samples_that_cannot_get_into_a_users_book():
    app = opened("programs", orders=ORDERS)
    assert "10 cuts in 3 programs" in words(app)
    assert "may be 25% off" in words(app)
    assert not any("order book" in each.label for each in app.button)


def test_a_users_programs_are_not_matched_with_the_sample():
    app = dropped({"bearing cap.nc": LID})
    assert app.dataframe[0].value["part"].isna().all()
    assert not any("order book" in each.label for each in app.button)


def test_from_a_dropped_program_to_the_lines_to_edit():
    app = dropped({"lid.nc": LID, "lid.h": "BEGIN PGM LID MM"}, orders=ORDERS, cutters=CUTTERS)
    assert "Heidenhain" in words(app)
    app = rerun(labelled(app.button, "Put 1 cut").click())
    assert not tables_of(app).faults
    assert "312.345" not in str(app.session_state["workspace"].snapshot)
    app = rerun(app.switch_page("pages/speeds/view.py"))
    assert "Lid with End mill 12 is T4 of lid.nc: S in line 4; F in line 6. Write S" in words(app)


def test_parts_per_run_that_come_with_the_click_go_into_the_book():
    app = dropped({"lid.nc": LID}, orders=ORDERS)
    desk_of(app).answer("lid.nc", "parts_per_run", 2)
    (row,) = tables_of(rerun(labelled(app.button, "Put 1 cut").click())).in_use[CUTS].rows
    assert row.values["cut_min"] == pytest.approx(312.345 / 100 / 2, rel=1e-3)


def test_unknown_units_are_asked_for():
    app = dropped({"lid.nc": LID.replace("G21", "")}, orders=ORDERS)
    assert "1 program is incomplete" in words(app)
    app = rerun(labelled(app.radio, "Programs without G20").set_value("inch"))
    (row,) = tables_of(rerun(labelled(app.button, "Put 1 cut").click())).in_use[CUTS].rows
    assert (row.values["current_feed_mm_min"], "incomplete" in row.values) == (2540, False)


def test_a_measured_cycle_calibrates_later_programs_too():
    app = dropped({"lid.nc": LID})
    desk_of(app).answer("lid.nc", "measured", 99)
    assert "No machine runs this program in 99 min" in words(rerun(app))
    desk_of(app).answer("lid.nc", "measured", 3.4)
    app = rerun(labelled(rerun(app).button, "Clear the programs").click())
    desk_of(app).take([("cap.nc", LID.encode())])
    assert rerun(app).dataframe[0].value["cycle_min"][0] == pytest.approx(3.4)
    app = rerun(labelled(app.button, "Forget the calibration").click())
    assert "may be 25% off" in words(app)


def test_a_cutter_that_is_picked_once_holds_for_the_same_comment():
    app = dropped({"a.nc": LID, "b.nc": LID}, orders=ORDERS, cutters="cutter,edge_cost\nX1,9\n")
    desk_of(app).cutters["a.nc", Tool(4, "12MM EM")] = "X1"
    assert [*rerun(app).dataframe[1].value["cutter"]] == ["X1", "X1"]


def test_inch_programs_offer_inches():
    app = dropped({"lid.nc": LID.replace("G21", "G20")}, orders=ORDERS)
    rerun(labelled(app.button, "These programs are in inches").click())
    assert labelled(app.slider, "Mill's rapids").label.endswith("(in/min)")
