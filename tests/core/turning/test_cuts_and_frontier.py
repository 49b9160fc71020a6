import math
import re
from dataclasses import replace

import cvxpy
import numpy as np
import pytest

from benchmarks.turning import random_shop
from core.api import InputError, Lathe, NoPlanError, plan_turning
from core.tables.writer import table_to_csv
from core.turning.frontier import jobs_of, plan_jobs, time_cost_curve
from core.turning.plane import plane_of
from core.turning.published_frontier import HEURISTICS, compare_heuristics, heuristic_plan
from core.turning.sheets.gcode import settings_for
from core.turning.tables.layouts import OPERATIONS, TOOLS
from core.turning.tables.shop import assemble_shop
from tests.support import table_from

from .oracle import AKTURK, HP, KAYAN, LATHE, OPERATIONS_12, TOOLS_6, measures

TEN_HP = Lathe(0.5, 10 * HP, max_rpm=None)


def with_tools(shop, **changes):
    return replace(shop, tools=tuple(replace(tool, **changes) for tool in shop.tools))


def halfway(jobs):
    return (jobs.minutes(jobs.fastest).sum() + jobs.minutes(jobs.cheapest).sum()) / 2


def test_kayan_and_akturks_example():
    cheapest, fastest = plan_turning(KAYAN, TEN_HP), plan_turning(KAYAN, TEN_HP, 0.394218)
    for plan, expected in (
        (cheapest, (0.98157, 311.01, 0.01372)),
        (fastest, (0.39422, 447.07, 0.02377)),
    ):
        (cut,) = plan.cuts
        found = plan.makespan_min, cut.speed_m_min / 0.3048, cut.feed_mm_rev / 25.4
        assert found == pytest.approx(expected, rel=3e-4)
    assert cheapest.cost == pytest.approx(0.83298, abs=5e-6)
    assert cheapest.binding == [["roughness"]]
    with pytest.raises(NoPlanError, match=r"at least 0\.3943 min"):
        plan_turning(KAYAN, TEN_HP, 0.39)


@pytest.mark.parametrize("seed", range(4))
def test_a_makespan_limit_agrees_with_one_joint_model_in_cvxpy(seed):
    shop = with_tools(random_shop(5, seed), cost=5.0, max_feed_mm_rev=0.5)
    shop = replace(
        shop, operations=[replace(o, quantity=n + 1) for n, o in enumerate(shop.operations)]
    )
    jobs = jobs_of(shop, TEN_HP)
    times, costs, limits = [], [], []
    for operation in shop.operations:
        speed, feed = cvxpy.Variable(pos=True), cvxpy.Variable(pos=True)
        minutes, usage, power, roughness = measures(
            operation, shop.tools[operation.tools[0]], speed, feed
        )
        times.append(operation.quantity * minutes)
        costs.append(operation.quantity * (0.5 * minutes + 5 * usage))
        limits += [usage <= 1, power <= 10, roughness <= 1, feed <= 0.5]
    limits.append(sum(times[1:], times[0]) <= halfway(jobs))
    expected = cvxpy.Problem(cvxpy.Minimize(sum(costs[1:], costs[0])), limits).solve(gp=True)
    plan = plan_jobs(jobs, halfway(jobs))
    assert plan.cost == pytest.approx(expected, rel=1e-6)
    assert plan.makespan_min <= halfway(jobs)
    sooner = plan_jobs(jobs, halfway(jobs) - 1e-5)
    assert plan.premium == pytest.approx((sooner.cost - plan.cost) / 1e-5, rel=1e-3)


def test_the_next_minute_is_priced_as_a_whole_minute():
    jobs = jobs_of(AKTURK, TEN_HP)
    plan = plan_jobs(jobs)
    sooner = plan_jobs(jobs, plan.makespan_min - 1)
    assert plan.minute_price == pytest.approx(sooner.cost - plan.cost)


def test_the_curve_is_made_of_exact_plans_at_even_steps():
    jobs = jobs_of(AKTURK, TEN_HP)
    curve = time_cost_curve(jobs, 12)
    assert curve.cost == pytest.approx([plan_jobs(jobs, x).cost for x in curve.minutes], rel=1e-6)
    assert np.diff(curve.minutes) == pytest.approx(np.ptp(curve.minutes) / 11, rel=0.2)
    assert plan_jobs(jobs, curve.minutes[0]).minute_price is None


@pytest.mark.parametrize(
    "shop", [KAYAN, AKTURK, with_tools(AKTURK, cost=0.0), with_tools(AKTURK, max_feed_mm_rev=0.3)]
)
def test_heuristics_keep_the_makespan_and_never_beat_the_exact_curve(shop):
    jobs = jobs_of(shop, TEN_HP)
    exact = plan_jobs(jobs, halfway(jobs))
    for method in HEURISTICS:
        assert heuristic_plan(exact, method).makespan_min <= halfway(jobs) * (1 + 1e-7)
    for excess in compare_heuristics(jobs).values():
        assert -1e-6 < excess.min() <= excess.max() < 0.5


@pytest.mark.parametrize("system", ["metric", "inch"])
@pytest.mark.parametrize("seed", range(3))
def test_g_code_breaks_no_limit_and_stays_near_the_plan(system, seed):
    shop = with_tools(random_shop(30, seed), max_feed_mm_rev=0.6001)
    jobs = jobs_of(shop, replace(TEN_HP, max_rpm=1200))
    plan = plan_jobs(jobs, halfway(jobs))
    settings = settings_for(plan, system)
    blocks = re.findall(r"G96 S(\d+)\nG99 F(\d\.\d+)", settings.text())
    assert ("G20" if system == "inch" else "G21") + "\nG50 S1200" in settings.text()
    for cut, block in zip(plan.cuts, blocks, strict=True):
        speed, feed = np.array(block, float) * ((0.3048, 25.4) if system == "inch" else 1)
        minutes, usage, power, roughness = measures(cut.operation, cut.tool, speed, feed)
        rpm = 1000 * speed / (math.pi * cut.operation.diameter_mm)
        assert max(usage, power / 10, roughness, rpm / 1200, feed / 0.6001) <= 1
        assert minutes == pytest.approx(cut.part_min, rel=0.05)


def test_a_name_cannot_leave_its_g_code_comment():
    shop = replace(KAYAN, operations=(replace(KAYAN.operations[0], name="Wälze) M30;%("),))
    assert (
        "\n(1. WALZE- M30--- - TOOL T1)\nG96"
        in settings_for(plan_turning(shop, TEN_HP), "inch").text()
    )


def test_the_planes_region_is_bounded_by_the_limits():
    plane = plane_of(jobs_of(KAYAN, TEN_HP), 0)
    _, _, power, roughness = measures(*KAYAN.operations, *KAYAN.tools, *plane.region.T)
    assert (power.max(), roughness.max()) == pytest.approx((10, 1))
    minutes, usage, *_ = measures(*KAYAN.operations, *KAYAN.tools, plane.speeds[7], plane.feeds[20])
    assert plane.part_cost[20, 7] == pytest.approx(0.5 * minutes + 4 * usage)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"min_feed_mm_rev": 2.0},
            '"Job" with tool "T1".* on tool life, roughness and lowest feed',
        ),
        ({"life_speed_exp": 0.5, "power_speed_exp": 0.0}, "give the tool a highest speed"),
    ],
)
def test_a_job_without_an_answer_names_the_limits(changes, message):
    with pytest.raises(NoPlanError, match=message):
        plan_turning(with_tools(KAYAN, **changes), TEN_HP)


def test_metric_tables_with_metric_constants_give_the_same_plan():
    def metric(tool):
        def factor(law):
            speed, feed, depth = (
                getattr(tool, f"{law}_{x}_exp") for x in ("speed", "feed", "depth")
            )
            return 0.3048**speed * 25.4 ** (feed + depth)

        return replace(
            tool,
            units="metric",
            life_coef=tool.life_coef * factor("life"),
            power_coef=tool.power_coef * HP / factor("power"),
            roughness_coef=tool.roughness_coef * 0.0254 / factor("roughness"),
        )

    in_mm = table_to_csv(table_from(OPERATIONS_12.read_text(), OPERATIONS), "metric")
    assert b"diameter_mm" in in_mm
    shop = assemble_shop(table_from(in_mm, OPERATIONS), table_from(TOOLS_6.read_text(), TOOLS))
    shop = replace(shop, tools=tuple(map(metric, shop.tools)))
    assert plan_turning(shop, LATHE, 5.5).cost == pytest.approx(
        plan_turning(AKTURK, LATHE, 5.5).cost
    )


def test_faults_of_both_tables_come_together():
    operations = table_from(OPERATIONS_12.read_text().replace("T1|T2|T6", "T1|T9", 1), OPERATIONS)
    tools = table_from(TOOLS_6.read_text().replace("inch", "yard", 1).replace(",20,", ",x,"), TOOLS)
    with pytest.raises(InputError) as refusal:
        assemble_shop(operations, tools)
    places = [(fault.row, fault.column, fault.value) for fault in refusal.value.faults]
    assert places == [(12, "tools", "T9"), (2, "units", "yard"), (4, "stock", "x")]
