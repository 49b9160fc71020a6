import pytest

from tests.core.turning.test_commands import KAYAN_TOOLS, TABLE_5
from tests.dashboard import figure, labelled, on_paper, opened, rerun, with_picks, words
from tests.support import SAMPLES


def test_reference_answers_on_the_allocation_page():
    app = on_paper("allocation")
    assert (figure(app, "Total cost"), figure(app, "Cost of the shortage")) == ("$122.08", "$2.30")
    rerun(labelled(app.radio, "An operation's last").set_value("scrap"))
    assert figure(app, "Total cost") == "$122.39"
    rerun(labelled(app.selectbox, "Solve with").set_value("published"))
    assert figure(app, "Total cost") == "$122.11"
    assert {key: list(app.dataframe[0].value[key]) for key in TABLE_5} == TABLE_5
    tab = {"tab:allocation": "An operation's alternatives"}
    labelled(with_picks(app, tab).selectbox, "Operation").set_value("11. V11")
    table_4 = with_picks(app, tab).dataframe[1].value.query("tool == 'T6'")
    assert list(table_4["cost"]) == pytest.approx([6.10, 5.57, 6.00], rel=1e-3)


def test_a_link_to_a_tab_that_is_gone_opens_what_to_buy():
    app = with_picks(opened("allocation"), {"tab:allocation": "Cost against stock"})
    assert "The best buy is at the top" in words(app)


def test_the_answer_names_the_tools_that_are_short():
    app = opened("allocation")
    assert 'buy 4 more of "CNMG 120408", 2 more of "DNMG 150408".' in " ".join(
        each.value for each in app.text
    )
    assert app.metric[0].proto.delta_description.endswith("$464. Both count tool changes")
    assert "more edges than" not in words(app)


@pytest.mark.parametrize(("stock", "answer"), [(7, "This plan"), (0, "cannot cover this batch")])
def test_it_says_when_todays_speeds_need_more_edges_than_are_in_stock(stock, answer):
    app = rerun(labelled(opened("allocation").slider, "Tools in stock").set_value(float(stock)))
    assert f'10 of "CNMG 120408" with {stock} in stock' in words(app)
    assert answer in words(app)


def test_short_stock_offers_a_purchase_that_works():
    app = on_paper("allocation", tools=KAYAN_TOOLS.replace(",20,", ",0,").replace(",10,", ",0,"))
    assert "cannot cover this batch. Tools for $2.80 would" in words(app)
    assert rerun(labelled(app.button, "Add these to the stock").click()).metric


def test_tools_need_no_stock():
    rows = (line.split(",") for line in (SAMPLES / "shop/tools.csv").read_text().splitlines())
    app = opened("allocation", tools="\n".join(",".join(row[:2] + row[3:]) for row in rows))
    assert figure(app, "Cost of the shortage") == "$0.00"
    assert "To end the shortage" not in words(app)
    assert "More stock would not make this batch cheaper" in words(app)
    assert "best buy" not in words(app)


def test_no_change_in_time_is_not_called_0_percent():
    app = rerun(labelled(opened("allocation").slider, "Largest change").set_value(0.0))
    assert "with about the same cutting time" in words(app)


def test_the_largest_change_is_not_blamed_where_no_change_would_do():
    app = rerun(labelled(opened("allocation").slider, "Top rpm").set_value(200.0))
    assert 'tool "CNMG 120408": no speed and feed meet the limits on top rpm and lowest speed' in (
        words(app)
    )
