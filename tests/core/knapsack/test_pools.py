import itertools

import numpy as np
import pytest

from core.knapsack.pools import Pooled, solve


@pytest.mark.parametrize("seed", range(25))
def test_time_and_stock_together_agree_with_brute_force(seed):
    """Options are drawn freely, so that no price finds the best plan and CBC has to."""
    random = np.random.default_rng(seed)
    cost, minutes, use = random.uniform(1, 10, (3, 6, 4)) * [[[1e5]], [[1]], [[1e-2]]]
    cost[0, 0] = np.inf
    pool = np.array([0, 0, 0, 1, 1, 2])
    stock = np.append(np.bincount(pool, np.median(use[:, 1:], axis=1))[:2], np.inf)
    problem, limit = Pooled(cost, minutes, use, pool, stock), random.uniform(18, 32)
    plans = np.array(list(itertools.product(range(4), repeat=6)))
    total, taken, used = (each[np.arange(6), plans] for each in (cost, minutes, use))
    fits = (taken.sum(axis=1) <= limit) & (used @ np.eye(3)[pool] <= stock).all(axis=1)
    best, found = total.sum(axis=1)[fits].min(initial=np.inf), solve(problem, limit, 20)
    if found is None:
        assert best == np.inf
    else:
        assert problem.allows(found.picks, limit)
        assert (problem.cost_of(found.picks), found.bound) == pytest.approx((best, best), rel=2e-6)
