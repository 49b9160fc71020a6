"""The largest change from today, the margin on the finish, and the feed that a nose can take."""

import inspect
from dataclasses import replace
from math import ceil, pi

import numpy as np
import pytest

from core import api
from core.api import Batch, InputError, Lathe, allocate_tools, plan_turning
from core.scenario.scenario import sample_scenario
from core.scenario.settings import Settings
from core.scenario.solving.allocation import allocation_of
from core.scenario.solving.lathe import lathe_of
from core.scenario.solving.turning import turning_of
from core.turning.sheets.gcode import settings_for
from core.turning.today import today_for_batch, today_for_plan
from tests.support import DATA, SAMPLES, command, command_json

from .test_inserts import FINISHING, ROUGHING, life_min, shop_of

LATHE = Lathe(1.25, 22)
FILES = DATA / "advice/turn_ops.csv", "--tools", DATA / "advice/turn_tools.csv"
COMMANDS = [("frontier",), ("allocate", "--batch", 200)]


def today(speed, feed):
    return {"current_speed_m_min": speed, "current_feed_mm_rev": feed}


def planned(shop, lathe=LATHE):
    (cut,) = plan_turning(shop, lathe).cuts
    return cut.speed_m_min, cut.feed_mm_rev


def feed_for(roughness_um):
    return (roughness_um * 32 * 0.8 / 1000) ** 0.5


@pytest.mark.parametrize("call", COMMANDS)
@pytest.mark.parametrize(("flags", "most"), [((), 1.2), (("--max-change", 0.05), 1.05)])
def test_a_command_keeps_within_the_largest_change(capsys, call, flags, most):
    found = command_json(capsys, *call, *FILES, "--rate", 1.25, "--power-kw", 22, *flags)
    settings = [(each["speed_m_min"], each["feed_mm_rev"]) for each in found["operations"]]
    shares = np.divide(settings, [(180, 0.1), (150, 0.25)])
    assert most - 0.03 < shares.min() <= shares.max() <= most + 1e-9
    assert found["warnings"] == []


def test_the_safe_limits_can_be_dropped(capsys):
    call = "frontier", *FILES, "--rate", 1.25, "--power-kw", 22
    finish, rough = command_json(capsys, *call, "--no-safe-limits")["operations"]
    assert (finish["feed_mm_rev"], rough["feed_mm_rev"]) == pytest.approx((feed_for(1.6), 0.8))
    assert command(capsys, *call, "--max-change", 20)[0] == 2


def test_without_today_the_finish_has_a_margin_and_the_nose_limits_the_feed():
    assert planned(shop_of(FINISHING))[1] == pytest.approx(feed_for(0.8 * 0.8))
    assert planned(shop_of(ROUGHING | {"roughness_um": 25}, max_feed_mm_rev=None))[1] == (
        pytest.approx(0.4)
    )


@pytest.mark.parametrize(
    ("roughness", "feed", "new_feed", "broken"),
    [
        (1.6, 0.19, 0.19, ""),
        (1.6, 0.30, feed_for(0.8 * 1.6), "roughness"),
        (50, 0.50, 0.50, ""),
        (50, 0.80, 0.8 * 2 / 3, "feed for the nose"),
    ],
)
def test_today_may_use_up_a_margin_but_not_pass_a_limit(roughness, feed, new_feed, broken):
    operation = ROUGHING | {"roughness_um": roughness} | today(180, feed)
    plan = plan_turning(shop_of(operation, max_feed_mm_rev=None), LATHE)
    (cut,), notes = plan.cuts, today_for_plan(plan).notes
    assert cut.feed_mm_rev == pytest.approx(new_feed)
    assert 144 <= cut.speed_m_min <= 216.001
    assert [f"limit on {broken}" in note for note in notes] == [True] * bool(broken)
    assert float(settings_for(plan, "metric").dialled[0].feed) <= new_feed + 1e-12


def test_a_limit_far_from_today_is_reached_and_no_more():
    speed, feed = planned(shop_of(ROUGHING | today(100, 0.25), min_speed_m_min=160))
    assert (160 <= speed <= 164, feed) == (True, pytest.approx(0.3))


def test_no_change_at_all_gives_today():
    plan = plan_turning(shop_of(ROUGHING | today(180, 0.25)), replace(LATHE, max_change=0))
    assert "G96 S180\nG99 F0.250" in settings_for(plan, "metric").text()
    assert today_for_plan(plan).cost == pytest.approx(plan.cost)
    with pytest.raises(InputError, match="largest change"):
        replace(LATHE, max_change=-0.1)


@pytest.mark.parametrize("seed", range(40))
def test_a_plan_and_its_sheet_agree_with_a_grid_search(seed):
    random = np.random.default_rng(seed)
    speed, feed, allowed = random.uniform([120, 0.09, 1], [380, 0.39, 9]).round(3)
    shop = shop_of(ROUGHING | {"roughness_um": allowed} | today(speed, feed))
    plan, finish = plan_turning(shop, Lathe(1.25, 9)), 1000 * feed**2 / 25.6
    most = np.clip(finish, 0.8 * allowed, allowed) if finish <= 1.02 * allowed else 0.8 * allowed

    def is_safe(v, f):
        power = v * f * 2.5 * 2200 / 60_000
        return (f <= min(feed_for(most), 0.4) + 1e-9) & (f >= 0.08) & (power <= 9 + 1e-9)

    shares = np.linspace(0.8, 1.2, 401)
    v, f = speed * shares[:, None], feed * shares
    cost = pi * 5 / (v * f) * (1.25 + 3 / life_min(v, f))
    settings = [(plan.cuts[0].speed_m_min, plan.cuts[0].feed_mm_rev)]
    for system, (speed_unit, feed_unit) in {"metric": (1, 1), "inch": (0.3048, 25.4)}.items():
        (dialled,) = settings_for(plan, system).dialled
        settings.append((int(dialled.speed) * speed_unit, float(dialled.feed) * feed_unit))
    assert all(is_safe(*each) for each in settings)
    changes = np.divide(settings, (speed, feed)) - 1
    assert changes.max() <= 0.2 + 1e-9
    if is_safe(0.98 * v[0], f / 0.98).any() and is_safe(v / 0.98, f / 0.98).any():
        assert changes.min() >= -0.2 - 1e-9
        assert plan.cost == pytest.approx(cost[is_safe(v, f)].min(), rel=3e-3)


def test_another_tool_keeps_near_todays_settings_too():
    shop = shop_of(ROUGHING | today(180, 0.25), stock=0)
    tools = shop.tools[0], replace(shop.tools[0], name="Spare", stock=None)
    shop = replace(shop, tools=tools, operations=(replace(shop.operations[0], tools=(0, 1)),))
    (cut,) = (each.cut for each in allocate_tools(shop, LATHE, Batch(10)).assignments)
    assert (cut.tool.name, cut.speed_m_min, cut.feed_mm_rev) == pytest.approx(("Spare", 216, 0.3))


def test_too_few_edges_for_todays_speeds_are_told(capsys, tmp_path):
    parts = int(life_min(260, 0.25) / (pi * 5 / (260 * 0.25)))
    needed, batch = ceil(200 / parts), Batch(200)

    def against_today(stock):
        plan = allocate_tools(shop_of(ROUGHING | today(260, 0.25), stock=stock), LATHE, batch)
        return today_for_batch(plan, LATHE, batch)

    assert (against_today(needed).edges_short, against_today(needed).notes) == ({}, ())
    assert against_today(needed - 2).edges_short == {"CNMG": 2}
    tools = tmp_path / "tools.csv"
    tools.write_text((SAMPLES / "shop/tools.csv").read_text().replace("120408,3,10", "120408,3,7"))
    call = "allocate", SAMPLES / "shop/operations.csv", "--tools", tools, "--batch", 200
    found = command_json(capsys, *call, "--rate", 1.25, "--power-kw", 11)
    assert found["edges_short_today"] == {"CNMG 120408": 3}
    assert '10 of "CNMG 120408" with 7 in stock' in found["warnings"][0]


def test_the_commands_and_python_have_the_pages_defaults(capsys):
    files = SAMPLES / "shop/operations.csv", "--tools", SAMPLES / "shop/tools.csv"
    for call, on_the_page in zip(COMMANDS, (turning_of, allocation_of), strict=True):
        found = command_json(capsys, *call, *files, "--rate", 1.25, "--power-kw", 11)
        assert found["cost"] == on_the_page(sample_scenario()).cost
    assert lathe_of(Settings()) == lathe_of(Settings(max_change=None)) == Lathe(1.25, 11)
    seconds = inspect.signature(api.allocate_tools).parameters["time_limit_s"].default
    assert seconds == Settings().allocation_time_limit_s
