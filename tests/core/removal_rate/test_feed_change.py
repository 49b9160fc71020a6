from dataclasses import replace

import pytest

from core.removal_rate.sheets import changes_sheet
from core.scenario.solving.removal_rate import feed_changes
from core.shop.book import Book, Cut, Order
from core.shop.cutter import Cutter
from core.shop.machine import Machine
from core.speeds.costing import Costing

MILL = Cutter(name="End mill 12", edge_cost=60, change_min=5, taylor_n=0.175)
"""At that n, life falls with the square of the feed."""


def changes(cutter=MILL, machines=(), largest=0.2, **given):
    cut = Cut(cutter, 4, 3000, **{"given_feed_mm_min": 600, "life_min": 200, **given})
    orders = Order("A", 70, cuts=(cut,)), Order("B", 30, cuts=(cut,))
    return feed_changes(Book(orders, machines=machines), Costing(2, 0.1, True, largest))


def test_a_cut_worked_by_hand():
    """A part saves 4 - 4 / 1.2 min at 2, and takes 0.024 edges for 0.02, at 60 + 5 x 2 each."""
    (found,) = changes(replace(MILL, radial_depth_mm=5, axial_depth_mm=10))
    assert (found.percent, found.held_by) == (120, "Largest change")
    assert found.saving == pytest.approx(100 * (2 * (4 - 4 / 1.2) - 0.004 * 70))
    row = {column.heading: column.cells[0] for column in changes_sheet([found], "metric").columns}
    assert (row["feed"], row["rate_cm3_min"]) == ("720 mm/min", pytest.approx(36))


@pytest.mark.parametrize("life", [20, 35, 45])
def test_the_feed_is_that_of_taylors_economic_life(life):
    (found,) = changes(life_min=life, largest=0.5)
    assert found.percent == pytest.approx(100 * (2 * life / 70) ** 0.5, abs=0.51)
    assert found.held_by == "Tool wear"


@pytest.mark.parametrize(("load", "percent"), [(90, 111), (100, 100), (130, 100)])
def test_the_spindle_load_holds_the_feed(load, percent):
    (found,) = changes(load_pct=load)
    assert (found.percent, found.held_by) == (percent, "Spindle power")


def test_it_must_pay_on_the_cheapest_machine():
    (found,) = changes(machines=(Machine("Old", 0.2), Machine("New", 3)))
    assert found.percent == round(100 * (0.2 * 200 / 61) ** 0.5)


def test_without_a_life_nothing_is_advised():
    (found,) = changes(life_min=None)
    assert (found.percent, found.saving, found.held_by) == (100, 0, "Life unknown")


@pytest.mark.parametrize("name", ["Tap M10", "Reamer 12", "Drill 8", "VNMG 331 FINISH INSERT"])
def test_what_is_no_roughing_is_left_out(name):
    assert changes(replace(MILL, name=name)) == []


def test_constants_that_give_a_life_of_seconds_count_as_no_life():
    (found,) = changes(replace(MILL, diameter_mm=12, taylor_c_m_min=50), life_min=None)
    assert (found.saving, found.held_by) == (0, "Life unknown")


def test_a_turning_feed_stays_within_two_thirds_of_the_nose_radius():
    insert = replace(MILL, name="CNMG 120408")
    (found,) = changes(insert, given_feed_mm_min=None, given_feed_mm_rev=0.5)
    assert (found.percent, found.held_by) == (106, "The nose radius")
