"""Inserts from a catalogue, passes, today's speeds and the settings sheet."""

from math import pi

import numpy as np
import pytest

from benchmarks.linuxcnc import machine_calls
from core.errors import InputError
from core.tables.samples import example_table, sample_table
from core.turning.allocation import Batch, allocate_tools
from core.turning.cautions import cut_cautions, uncounted_changes
from core.turning.frontier import plan_turning
from core.turning.sheets.gcode import settings_for
from core.turning.shop import Lathe
from core.turning.tables.laws import with_measured_life
from core.turning.tables.layouts import OPERATIONS, TOOLS
from core.turning.tables.shop import assemble_shop
from core.turning.today import today_for_batch, today_for_plan
from tests.support import SAMPLES, command_json, table_from

LATHE = Lathe(1.25, 7.5, 4000, safe_limits=False)
INSERT = {
    "tool": "CNMG",
    "cost": 3,
    "nose_radius_mm": 0.8,
    "ref_speed_m_min": 230,
    "ref_feed_mm_rev": 0.25,
    "ref_life_min": 15,
    "min_feed_mm_rev": 0.08,
    "max_feed_mm_rev": 0.4,
    "kc_n_mm2": 2200,
}
ROUGHING = {"diameter_mm": 50, "length_mm": 100, "depth_mm": 2.5, "roughness_um": 6.3}
FINISHING = {"diameter_mm": 45, "length_mm": 100, "depth_mm": 0.4, "roughness_um": 0.8}
TODAY = {"current_speed_m_min": 180, "current_feed_mm_rev": 0.25}


def one_row(values, layout):
    given = {key: value for key, value in values.items() if value is not None}
    return table_from(f"{','.join(given)}\n{','.join(map(str, given.values()))}\n", layout)


def shop_of(operation=ROUGHING, **tool):
    operations = one_row({"operation": "Op", "tools": "CNMG", **operation}, OPERATIONS)
    return assemble_shop(operations, one_row(INSERT | tool, TOOLS))


def cut_of(operation=ROUGHING, **tool):
    return plan_turning(shop_of(operation, **tool), LATHE).cuts[0]


def life_min(speed, feed):
    return 15 * (230 / speed) ** 4 * (0.25 / feed) ** 1.4


@pytest.mark.parametrize(
    ("operation", "speed", "feed", "cost"),
    [(ROUGHING, 204.5, 0.4, 0.2864), (FINISHING, 335.9, 0.1431, 0.4902)],
)
def test_the_reference_answers(operation, speed, feed, cost):
    plan = plan_turning(shop_of(operation), LATHE)
    (cut,) = plan.cuts
    assert (cut.speed_m_min, cut.feed_mm_rev, plan.cost) == pytest.approx((speed, feed, cost), 3e-4)
    assert cut_cautions(plan.cuts) == []


def test_a_box_in_inches_gives_the_same():
    metric = dict.fromkeys(("nose_radius_mm", "ref_speed_m_min", "ref_feed_mm_rev"))
    inch = {
        "nose_radius_in": 0.8 / 25.4,
        "ref_speed_sfm": 230 / 0.3048,
        "ref_feed_ipr": 0.25 / 25.4,
    }
    found = cut_of(FINISHING, **metric, **inch, units="inch")
    assert (found.speed_m_min, found.feed_mm_rev) == pytest.approx((335.9, 0.1431), 3e-4)


def test_a_material_stands_for_its_cutting_force():
    cut = cut_of(ROUGHING | {"depth_mm": 4}, kc_n_mm2=None, material="4140 steel")
    force = 1500 * 0.25**-0.22
    assert cut.speed_m_min * cut.feed_mm_rev * 4 * force / 60_000 == pytest.approx(7.5)


def test_deep_stock_is_cut_in_passes_at_falling_diameters():
    cut = cut_of(ROUGHING | {"depth_mm": 7.5}, max_depth_mm=3)
    assert (cut.passes, cut.speed_m_min) == (3, pytest.approx(204.5, 3e-4))
    assert cut.part_min == pytest.approx(pi * (50 + 45 + 40) * 100 / (1000 * 0.4 * cut.speed_m_min))


def test_the_last_pass_keeps_within_the_top_rpm():
    shop = shop_of(ROUGHING | {"diameter_mm": 20, "depth_mm": 6})
    assert "deepest pass is a guess" in shop.notes[-1]
    speed = plan_turning(shop, Lathe(1.25, 30, 3000)).cuts[0].speed_m_min
    assert speed == pytest.approx(pi * 14 * 3)


def paper_with(**more):
    tools = example_table(TOOLS)
    for key, value in more.items():
        for row in range(len(tools.rows)):
            tools = tools.with_value(row, key, value)
    return plan_turning(assemble_shop(example_table(OPERATIONS), tools), Lathe(0.5, 3.7))


def test_a_fitted_tool_without_limits_is_warned_of_on_the_sheet_too():
    plan = paper_with()
    no_limit, no_radius = cut_cautions(plan.cuts)
    assert ("no feed limit" in no_limit, "V12" in no_radius) == (True, True)
    assert "NO FEED LIMIT" in settings_for(plan, "inch").text()


def test_a_nose_radius_holds_back_a_fitted_tool():
    plan = paper_with(nose_radius_mm=25.4 / 32)
    assert all(
        1000 * c.feed_mm_rev**2 / 25.4 <= c.operation.roughness_um * 0.800001 for c in plan.cuts
    )
    assert "roughness with a margin" in plan.binding[-1]


@pytest.mark.parametrize(
    ("operation", "tool", "words"),
    [
        (FINISHING | {"depth_mm": 9}, {}, "roughing first"),
        (ROUGHING | {"roughness_um": 50, "depth_mm": 1}, {"max_feed_mm_rev": None}, "two thirds"),
        (FINISHING, {"cost": 0.1}, "far from"),
    ],
)
def test_what_a_machinist_would_object_to(operation, tool, words):
    assert words in " ".join(cut_cautions([cut_of(operation, **tool)]))


@pytest.mark.parametrize(
    ("operation", "tool", "words"),
    [
        (ROUGHING, {"ref_life_min": None}, "column ref_life_min"),
        (ROUGHING, {"nose_radius_mm": None}, "The finish needs it"),
        (ROUGHING, {"kc_n_mm2": None}, "work material"),
        (ROUGHING, {"kc_n_mm2": None, "material": "cheese"}, "no cutting force"),
        (ROUGHING, {"kc_n_mm2": None, "material": "hardened steel"}, "no cutting force"),
        (ROUGHING | {"depth_mm": 26}, {}, "more than the radius"),
        (ROUGHING, {"life_coef": 9}, "fitted life law too"),
        (ROUGHING, {"power_coef": 9, "kc_n_mm2": None}, "column power_speed_exp"),
        (ROUGHING | {"current_speed_m_min": 100}, {}, "go together"),
    ],
)
def test_what_is_missing_is_named(operation, tool, words):
    with pytest.raises(InputError, match=words):
        shop_of(operation, **tool)


def test_a_measured_life_takes_the_place_of_a_fitted_law():
    tools = with_measured_life(example_table(TOOLS), 2, (200.0, 0.3, 12.0), 0.2, 0.5, (60, 70))
    cut = plan_turning(assemble_shop(example_table(OPERATIONS), tools), Lathe(0.5, 3.7)).cuts[0]
    assert 50 <= cut.speed_m_min <= 84.001
    assert cut.life_min == pytest.approx(
        12 * (200 / cut.speed_m_min) ** 5 * (0.3 / cut.feed_mm_rev) ** 2.5
    )


def test_the_saving_is_against_today():
    plan = plan_turning(shop_of(ROUGHING | TODAY | {"quantity": 10}), LATHE)
    minutes, (cut,) = 10 * pi * 50 * 100 / (180_000 * 0.25), plan.cuts

    def saving(factor):
        before = minutes * (1.25 + 3 / (factor * life_min(180, 0.25)))
        return before - 10 * cut.part_min * (1.25 + 3 / (factor * cut.life_min))

    today = today_for_plan(plan)
    assert today.cost - plan.cost == pytest.approx(saving(1))
    assert today.saving_range == pytest.approx((saving(0.75), saving(1.25)))
    assert today_for_plan(plan_turning(shop_of(), LATHE)) is None


def test_a_limit_that_today_breaks_is_pointed_out():
    (note,) = today_for_plan(plan_turning(shop_of(FINISHING | TODAY), LATHE)).notes
    assert "limit on roughness" in note


@pytest.mark.parametrize("leftover", ["reuse", "scrap"])
def test_a_batch_that_runs_as_planned_today_saves_nothing(leftover):
    batch = Batch(400, leftover)
    plan = allocate_tools(shop_of(), LATHE, batch)
    cut = plan.assignments[0].cut
    same = {"current_speed_m_min": cut.speed_m_min, "current_feed_mm_rev": cut.feed_mm_rev}
    again = allocate_tools(shop_of(ROUGHING | same), LATHE, batch)
    assert today_for_batch(again, LATHE, batch).cost == pytest.approx(plan.cost)
    assert plan.cost == pytest.approx(plan.unlimited_cost)


def sample_settings(system, control):
    shop = assemble_shop(sample_table(OPERATIONS), sample_table(TOOLS))
    return settings_for(plan_turning(shop, LATHE), system, control)


@pytest.mark.usefixtures("linuxcnc")
@pytest.mark.parametrize("system", ["metric", "inch"])
def test_linuxcnc_takes_its_sheet_as_it_is_meant(system):
    settings = sample_settings(system, "linuxcnc")
    calls = machine_calls(settings.text())

    def given(name):
        return [float(each.replace(",", " ").split()[-1]) for call, each in calls if call == name]

    assert given("SET_FEED_MODE")[-6:] == [1] * 6
    assert given("SET_SPINDLE_MODE")[-6:] == [4000] * 6
    assert given("SET_SPINDLE_SPEED") == [int(each.speed) for each in settings.dialled]
    feeds = [float(each.feed) for each in settings.dialled]
    np.testing.assert_allclose([*filter(None, given("SET_FEED_RATE"))], feeds, atol=1e-4)
    with pytest.raises(ValueError, match="g code"):
        machine_calls(sample_settings(system, "fanuc").text())


@pytest.mark.usefixtures("linuxcnc")
def test_linuxcnc_takes_a_sheet_with_warnings_and_no_clamp():
    assert machine_calls(settings_for(paper_with(), "inch", "linuxcnc").text())


def test_the_command_gives_the_saving_and_the_sheet(capsys):
    files = SAMPLES / "shop/operations.csv", "--tools", SAMPLES / "shop/tools.csv"
    flags = "--rate", 1.25, "--power-kw", 11, "--max-rpm", 4000, "--control", "fanuc"
    found = command_json(capsys, "frontier", *files, *flags)
    assert found["saving_low"] < found["baseline_cost"] - found["cost"] < found["saving_high"]
    assert [each["passes"] for each in found["operations"]] == [1, 2, 2, 1, 1, 1]
    assert "FANUC OR HAAS - NOT A PROGRAM)\nG21\nG50 S4000\n" in found["settings_sheet"]
    assert found["warnings"] == []


def test_a_grade_of_stainless_is_not_taken_for_steel():
    shop = shop_of(ROUGHING | {"material": "SS304 steel"}, kc_n_mm2=None, material="steel")
    assert "another material" in shop.notes[-1]


def test_long_edge_changes_that_the_plan_leaves_out_are_pointed_out():
    assert [len(uncounted_changes([cut_of(change_min=n)])) for n in (1, 10)] == [0, 1]
