"""The ways of many parts at once, against trying every combination of each."""

from itertools import product

import numpy as np
import pytest

from core.speeds.shared.ways import ways_of


def choices(seed, cuts):
    """Whole numbers, so that there are ties. The parts differ in how many they may use."""
    random = np.random.default_rng(seed)
    minutes, cost = random.integers(1, 30, (2, 25, cuts, 6)).astype(float)
    allowed = random.random(cost.shape) < 0.7
    allowed[..., 0] = True
    return minutes, cost, allowed


def frontier(minutes, cost, allowed):
    cuts = [[*zip(m[a], c[a], strict=True)] for m, c, a in zip(minutes, cost, allowed, strict=True)]
    found = []
    for total in sorted({tuple(np.sum(each, axis=0)) for each in product(*cuts)}):
        if not found or total[1] < found[-1][1]:
            found.append(total)
    return found


@pytest.mark.parametrize("cuts", [1, 2, 3])
@pytest.mark.parametrize("most_ways", [3, 6, 100])
def test_each_part_gets_its_whole_frontier_or_both_ends_of_it(cuts, most_ways):
    minutes, cost, allowed = choices(cuts, cuts)
    ways, each_cut = ways_of(minutes, cost, allowed, most_ways), np.arange(cuts)
    for part, picks in enumerate(ways.picks):
        found = [*dict.fromkeys(zip(ways.minutes[part], ways.cost[part], strict=True))]
        whole = frontier(minutes[part], cost[part], allowed[part])
        assert allowed[part, each_cut, picks].all()
        assert (minutes[part, each_cut, picks].sum(axis=1) == ways.minutes[part]).all()
        assert (cost[part, each_cut, picks].sum(axis=1) == ways.cost[part]).all()
        assert len(found) <= most_ways
        assert (found[0], found[-1]) == (whole[0], whole[-1])
        if most_ways == 100 or not ways.slack[part]:
            assert found == whole
