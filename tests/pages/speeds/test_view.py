import pytest

from core.milling.tables.layouts import CUTTERS, ORDERS
from pages.widgets.tables.table_set import Upload
from tests.core.milling.test_book import cutters
from tests.dashboard import figure, labelled, opened, rerun, tables_of, words
from tests.support import ORDERS_20, SAMPLES


def limited(app, minutes):
    rerun(labelled(app.toggle, "Limit the machine time").set_value(True))
    return rerun(labelled(app.number_input, "Or in minutes").set_value(minutes))


def test_it_opens_solved_on_a_sample_that_says_so():
    text = words(opened("speeds"))
    for expected in ("These speeds save $", "made-up data", "half of all edges", "Proved optimal"):
        assert expected in text


@pytest.mark.parametrize("method", ["exact", "m2"])
def test_reference_answers(method):
    app = opened("speeds", orders=ORDERS_20)
    rerun(labelled(app.selectbox, "Solve with").set_value(method))
    assert (figure(app, "Total cost"), figure(app, "Saving")) == ("$13,212.93", "$626.15")
    assert "made-up" not in words(app)
    assert figure(limited(app, 4300), "Total cost") == "$13,384.89"


def test_reference_answer_with_any_whole_rpm():
    row = "Any,19.05,1,4.7,3,0.06,0.388,735.2,12.5,2,220,418,,"
    app = opened("speeds", cutters=f"{cutters()}\n{row}", orders=ORDERS_20)
    assert figure(app, "Total cost") == "$13,182.84"


def test_too_few_hours_show_the_fastest_plan_and_a_remedy():
    app = limited(opened("speeds", orders=ORDERS_20), 3000)
    assert "at least 65.16 h (3,909.21 min)" in words(app)
    assert figure(app, "Machine time") == "65.2 h"
    assert not rerun(labelled(app.button, "Allow 3,909.21 min").click()).warning


def test_an_uncuttable_order_is_explained():
    app = opened("speeds", orders="order,quantity,volume_mm3\nHuge,1,900000")
    assert 'No speed can cut order "Huge"' in words(app)


def test_a_slider_widens_to_hold_an_uploaded_value():
    yen = (SAMPLES / "cutters.csv").read_text().replace(",620,24,", ",620,3600,")
    slider = labelled(opened("speeds", cutters=yen).slider, "Edge cost")
    assert slider.value == 3600 < slider.max


def test_inch_display_changes_labels_but_not_the_answer():
    app = opened("speeds", orders=ORDERS_20)
    rerun(labelled(app.segmented_control, "Units").set_value("inch"))
    assert labelled(app.slider, "Taylor C (ft/min)").value == pytest.approx(735.2 / 0.3048)
    assert figure(app, "Total cost") == "$13,212.93"


def test_tables_that_do_not_fit_yet_wait_until_they_do():
    app = opened("home", orders="order,quantity,volume_mm3,cutter\nA,5,900,C1")
    tables = tables_of(app)
    assert len(tables.problem.orders) == 20
    assert "There is no such cutter" in words(app)
    app = opened(
        "home", orders="order,quantity,volume_mm3,cutter\nA,5,900,C1", cutters=cutters("90,99,,")
    )
    tables = tables_of(app)
    assert [len(tables.in_use[layout].rows) for layout in (ORDERS, CUTTERS)] == [1, 1]


def test_a_file_that_reads_two_ways_asks():
    app = opened("home", orders="order;quantity;volume_mm3\nA;5;9.125")
    rerun(labelled(app.button, "Decimal comma").click())
    assert tables_of(app).in_use[ORDERS].rows[0].values["volume_mm3"] == 9125


def test_the_template_uploads_even_after_a_book_without_cutters():
    app = opened("home", orders=ORDERS_20)
    tables = tables_of(app)
    tables.upload(ORDERS, Upload("template.csv", (SAMPLES / "orders.csv").read_bytes()))
    assert (tables.faults, len(tables.problem.cutters)) == ((), 3)


def test_own_cutters_first_lead_on_to_the_orders():
    assert "upload yours next" in words(opened("home", cutters=cutters("90,99,,")))
