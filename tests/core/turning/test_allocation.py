import itertools
import math
from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from benchmarks.turning import random_shop, short_of_stock
from core.api import Batch, InputError, NoPlanError, allocate_tools
from core.turning import stock_table, what_if
from core.turning.allocation import ShortStockError, cautions, stock_of
from core.turning.stock_problem import StockProblem

from .oracle import AKTURK, LATHE, least, measures


def stocked(shop, counts):
    tools = (replace(tool, stock=int(n)) for tool, n in zip(shop.tools, counts, strict=True))
    return replace(shop, tools=tuple(tools))


def batch_cost(tool, batch, parts, minutes, usage):
    count = math.ceil(batch.size / parts)
    last = (batch.size - (count - 1) * parts) * usage if batch.leftover == "reuse" else 1
    machine = batch.size * minutes + (count - 1) * tool.change_min + tool.load_min
    return 0.5 * machine + tool.cost * (count - 1 + last)


def every_way(shop, operation, batch):
    for index, parts in itertools.product(operation.tools, range(1, batch.size + 1)):
        tool = shop.tools[index]
        cost = least(
            lambda *m, t=tool, p=parts: batch_cost(t, batch, p, *m), operation, tool, parts
        )
        yield index, math.ceil(batch.size / parts), cost


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize(
    ("batch", "unlimited", "cost", "tolerance"),
    [
        (Batch(30), 119.778, 122.076, 5e-4),
        (Batch(30, "scrap"), 120.928, 122.390, 5e-4),
        (Batch(30, method="published"), 119.88, 122.11, 5e-3),
    ],
)
def test_reference_answers(batch, unlimited, cost, tolerance):
    plan = allocate_tools(AKTURK, LATHE, batch)
    assert (plan.unlimited_cost, plan.cost) == pytest.approx((unlimited, cost), abs=tolerance)
    assert plan.status == "optimal"


@pytest.fixture(params=["table", "CBC"])
def _either_way(request, monkeypatch):
    if request.param == "CBC":
        monkeypatch.setattr(stock_table, "is_small", lambda _: False)


@cache
def tried_in_every_way(seed):
    """A shop and a batch, with the least outlay on tools and the least cost at that."""
    random = np.random.default_rng(seed)
    batch = Batch(int(random.integers(5, 14)), ("reuse", "scrap")[seed % 2])
    shop = stocked(random_shop(3, seed, types=4), random.integers(0, 4, 4))
    # Short-lived tools, so that a small batch takes several.
    shop = replace(shop, tools=tuple(replace(t, life_coef=t.life_coef / 3) for t in shop.tools))
    outcomes = []
    for plan in itertools.product(*(list(every_way(shop, o, batch)) for o in shop.operations)):
        used = Counter()
        for tool, count, _ in plan:
            used[tool] += count
        bought = sum(max(n - shop.tools[t].stock, 0) * shop.tools[t].cost for t, n in used.items())
        outcomes.append((bought, sum(cost for *_, cost in plan)))
    return shop, batch, *min(outcomes)


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize("seed", range(16))
def test_allocation_and_purchase_agree_with_brute_force(seed):
    shop, batch, outlay, cost = tried_in_every_way(seed)
    if outlay:
        with pytest.raises(ShortStockError) as shortage:
            allocate_tools(shop, LATHE, batch)
        assert shortage.value.outlay == pytest.approx(outlay)
        return
    plan = allocate_tools(shop, LATHE, batch)
    assert (plan.cost, plan.status) == (pytest.approx(cost, rel=2e-6), "optimal")
    for each in plan.assignments:
        cut = each.cut
        minutes, usage, power, rough = measures(
            cut.operation, cut.tool, cut.speed_m_min, cut.feed_mm_rev
        )
        assert max(usage * each.parts_per_tool, power / 5, rough) <= 1 + 1e-8
        assert each.cost == pytest.approx(
            batch_cost(cut.tool, batch, each.parts_per_tool, minutes, usage)
        )


@pytest.mark.parametrize("seed", range(4))
def test_a_larger_case_agrees_with_a_second_solver(seed):
    from scipy.optimize import LinearConstraint, milp

    shop = short_of_stock(random_shop(40, seed), Batch(30))
    plan = allocate_tools(shop, LATHE, Batch(30))
    cuts, every = plan.ways.cuts, plan.ways.every
    once = LinearConstraint(cuts.operations[every.pair] == np.arange(40)[:, None], 1, 1)
    taken = (cuts.tools[every.pair] == np.arange(10)[:, None]) * every.tools_used
    within = LinearConstraint(taken, ub=stock_of(shop))
    second = milp(every.cost, constraints=[once, within], integrality=1, options={"mip_rel_gap": 0})
    assert plan.cost == pytest.approx(second.fun, rel=1e-6)


@pytest.mark.parametrize("seed", range(40))
def test_the_table_agrees_with_trying_every_plan(seed):
    """Types may be out of stock, scarce or plentiful, and there may be no scarce one."""
    random = np.random.default_rng(seed)
    operation, stock = np.arange(5).repeat(3), random.choice([0, 2, 5, 99], 3)
    problem = StockProblem(
        operation, random.integers(0, 3, 15), random.integers(1, 4, 15), random.random(15), stock
    )
    plans = (np.array(each) for each in itertools.product(*np.arange(15).reshape(5, 3)))
    least = min((problem.cost[each].sum() for each in plans if problem.holds(each)), default=None)
    if (picks := stock_table.least_picks(problem)) is None:
        assert least is None
    else:
        assert problem.holds(picks)
        assert problem.cost[picks].sum() == pytest.approx(least)


def test_the_purchase_named_covers_the_batch():
    bare = stocked(AKTURK, [0, 0, 5, 0, 0, 1])
    with pytest.raises(ShortStockError, match=r"costs 3\.60: 3 of \"T1\", 3 of") as shortage:
        allocate_tools(bare, LATHE, Batch(30))
    counts = [tool.stock + shortage.value.purchase.get(tool, 0) for tool in bare.tools]
    assert allocate_tools(stocked(bare, counts), LATHE, Batch(30)).used.sum() == 12


def test_what_ifs_equal_fresh_solves():
    def cost(shop):
        return pytest.approx(allocate_tools(shop, LATHE, Batch(30)).cost)

    plan, stock = allocate_tools(AKTURK, LATHE, Batch(30)), stock_of(AKTURK)
    one_more = what_if.one_more_of_each(plan)
    assert [each.cost for each in one_more] == [cost(stocked(AKTURK, stock + e)) for e in np.eye(6)]


def test_an_operation_that_no_tool_can_cut_is_named():
    shop = replace(AKTURK, tools=tuple(replace(t, min_feed_mm_rev=0.45) for t in AKTURK.tools))
    shop = replace(
        shop, operations=(shop.operations[0], replace(shop.operations[-1], roughness_um=0.1))
    )
    with pytest.raises(NoPlanError, match='Operation "V12" with tool "T6"') as refusal:
        allocate_tools(shop, LATHE, Batch(30))
    assert '"V1"' not in str(refusal.value)


@pytest.mark.parametrize(
    "arguments", [(0,), (10**6,), (2.5,), (30, "keep"), (30, "scrap", "published")]
)
def test_a_bad_batch_is_refused(arguments):
    with pytest.raises(InputError):
        Batch(*arguments)


def test_a_plan_that_stretches_tool_life_past_belief_says_so():
    assert "lowest speed" not in str(cautions(allocate_tools(AKTURK, LATHE, Batch(30)), Batch(30)))
    assert (
        "lowest speed" in cautions(allocate_tools(AKTURK, LATHE, Batch(10_000)), Batch(10_000))[-1]
    )
