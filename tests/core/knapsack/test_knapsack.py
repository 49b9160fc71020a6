import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.knapsack import frontier as frontier_module
from core.knapsack.frontier import frontier
from core.knapsack.late import choose_with_late
from core.knapsack.problem import Menu, Problem, undominated
from core.knapsack.relaxation import relax
from core.knapsack.search import choose


def random_menu(random, options=4):
    """Whole minutes, so that a table over every total gives the true optimum."""
    minutes = np.sort(random.choice(np.arange(3, 25), options, replace=False)).astype(float)
    return Menu(minutes, np.sort(random.uniform(50, 90, options))[::-1])


def random_problem(seed, size, kinds):
    random = np.random.default_rng(seed)
    distinct = [random_menu(random, random.integers(1, 6)) for _ in range(kinds)]
    menus = [distinct[kind] for kind in random.integers(0, kinds, size)]
    fastest = np.cumsum([menu.minutes[0] for menu in menus])
    slowest = np.cumsum([menu.minutes[-1] for menu in menus])
    shares = (
        random.uniform(0.1, 0.9, size),
        np.linspace(0.05, 0.9, size),
        np.where(np.arange(size) == size - 1, random.uniform(), 9),
        np.where(random.uniform(size=size) < 0.05, np.linspace(0.1, 0.9, size), 9),
    )
    return menus, fastest + (slowest - fastest) * shares[seed % 4] + 0.01


def least_cost_by_table(menus, limits):
    best = np.zeros(1)
    for menu, limit in zip(menus, limits, strict=True):
        grown = np.full(len(best) + int(menu.minutes[-1]), np.inf)
        for minutes, cost in zip(menu.minutes.astype(int), menu.cost, strict=True):
            window = grown[minutes : minutes + len(best)]
            np.minimum(window, best + cost, out=window)
        best = grown[: int(limit) + 1]
    return best.min()


def checked_cost(menus, limits, choice):
    ends = np.cumsum([menu.minutes[pick] for menu, pick in zip(menus, choice.picks, strict=True)])
    assert (ends <= limits + 1e-6).all()
    return sum(menu.cost[pick] for menu, pick in zip(menus, choice.picks, strict=True))


@pytest.mark.parametrize(("size", "kinds"), [(8, 8), (60, 60), (60, 1), (150, 2), (150, 6)])
def test_search_agrees_with_a_table_over_all_totals(size, kinds):
    """Few kinds make many twins, whose rules for dropping options must not lose the optimum."""
    for seed in range(60):
        menus, limits = random_problem(seed, size, kinds)
        choice, least = choose(menus, limits, 60), least_cost_by_table(menus, limits)
        assert checked_cost(menus, limits, choice) == pytest.approx(least, rel=1e-6), seed
        assert least * (1 - 1e-6) <= choice.bound <= least * (1 + 1e-10), seed


def test_without_time_there_is_still_a_plan_and_a_true_bound():
    menus, limits = random_problem(1, 80, 80)
    choice = choose(menus, limits, 0)
    assert choice.bound < least_cost_by_table(menus, limits) < checked_cost(menus, limits, choice)


@pytest.mark.parametrize("seed", range(8))
def test_relaxation_agrees_with_a_linear_programming_solver(seed):
    from scipy.optimize import linprog

    menus, limits = random_problem(seed, 30, 30)
    owner = np.repeat(np.arange(30), [len(menu.cost) for menu in menus])
    items = np.arange(30)[:, None]
    solved = linprog(
        np.concatenate([menu.cost for menu in menus]),
        (owner <= items) * np.concatenate([menu.minutes for menu in menus]),
        limits,
        owner == items,
        np.ones(30),
    )
    assert relax(Problem(menus, limits)).bound == pytest.approx(solved.fun, rel=1e-9)


@given(st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6)), max_size=12))
def test_undominated_keeps_exactly_the_points_that_nothing_beats(points):
    minutes, cost = np.array(points, dtype=float).reshape(-1, 2).T
    unbeaten = {
        p for p in points if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points)
    }
    assert [points[index] for index in undominated(minutes, cost)] == sorted(unbeaten)


@pytest.mark.parametrize("seed", range(10))
def test_frontier_holds_every_best_plan(seed):
    menus, _ = random_problem(seed, 5, 5)
    options = (zip(menu.minutes, menu.cost, strict=True) for menu in menus)
    expected = []
    for total in sorted(tuple(np.sum(plan, axis=0)) for plan in itertools.product(*options)):
        if not expected or total[1] < expected[-1][1] - 1e-9:
            expected.append(total)
    found = frontier(menus)
    assert found.complete
    assert np.column_stack([found.minutes, found.cost]) == pytest.approx(np.array(expected))


def test_corners_of_a_large_frontier_are_exact_plans(monkeypatch):
    monkeypatch.setattr(frontier_module, "_MOST_POINTS", 3)
    menus, _ = random_problem(0, 12, 12)
    found = frontier(menus)
    assert not found.complete
    assert len(found.cost) > 5
    for minutes, cost in zip(found.minutes, found.cost, strict=True):
        assert cost == pytest.approx(least_cost_by_table(menus, [minutes + 0.01] * 12))


def fewest_late_by_table(menus, limits):
    """A late item pays a penalty that outweighs any cost."""
    penalty, best = 1e6, np.zeros(1)
    for menu, limit in zip(menus, limits, strict=True):
        grown = np.full(len(best) + int(menu.minutes[-1]), np.inf)
        grown[: len(best)] = best + menu.cost[-1] + penalty
        for minutes, cost in zip(menu.minutes.astype(int), menu.cost, strict=True):
            window = grown[minutes : minutes + len(best)]
            np.minimum(window, best + cost, out=window)
        best = grown[: int(limit) + 1]
    return divmod(best.min(), penalty)


@pytest.mark.parametrize(("size", "kinds"), [(8, 8), (60, 60), (80, 1), (80, 4)])
def test_fewest_late_agrees_with_a_table_over_all_totals(size, kinds):
    for seed in range(40):
        menus, _ = random_problem(seed, size, kinds)
        random, load = np.random.default_rng(seed), sum(menu.minutes[0] for menu in menus)
        limits = np.sort(random.uniform(seed % 3 * 0.2, random.uniform(0.5, 1.3), size)) * load
        choice, (late, least) = (
            choose_with_late(menus, limits, 60),
            fewest_late_by_table(menus, limits),
        )
        picked = list(zip(menus, choice.picks, choice.late, strict=True))
        assert (np.cumsum([m.minutes[p] * (not late) for m, p, late in picked]) <= limits).all()
        assert choice.late.sum() == late, seed
        assert sum(m.cost[p] for m, p, _ in picked) == pytest.approx(least, rel=1e-6), seed
        assert least * (1 - 1e-6) <= choice.bound <= least * (1 + 1e-9), seed
