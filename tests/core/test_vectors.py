from typing import NamedTuple

import numpy as np
import pytest
from numba import njit

from core.vectors import LANES, bit_of, counted, lowest, read, reader_of, write

pytestmark = pytest.mark.slow


class Pair(NamedTuple):
    x: float
    y: float


pairs_from, pair_at = reader_of(Pair), reader_of(Pair, one_column=True)


@njit
def work_out(table, results):
    x, y = pairs_from(table, 3)
    vectors = (
        2 - x * y + 0.5,
        max(x, y) - min(1.0, y),
        (x > y) + 2 * (x < 7) + 4 * (x != y),
        bit_of(read(table, 1, 3), 2),
        pair_at(table, 1).y * counted(),
    )
    for row, vector in enumerate(vectors):
        write(results, row, 1, vector)
    return lowest(y)


@pytest.mark.parametrize("lane", [0, 5, LANES - 1])
def test_vectors_agree_with_numpy(lane):
    table = np.random.default_rng(lane).integers(3, 12, (2, LANES + 3)).astype("f4")
    x, y = table[:, 3:]
    x[2], y[lane] = np.nan, 2
    results = np.zeros((5, LANES + 2), "f4")
    assert work_out(table, results) == (2, lane)
    expected = [
        2 - x * y + 0.5,
        np.fmax(x, y) - np.fmin(1, y),
        (x > y) + 2 * (x < 7) + 4 * (x != y),
        y // 4 % 2,
        table[1, 1] * np.arange(LANES),
    ]
    np.testing.assert_array_equal(results, np.pad(expected, [(0, 0), (1, 1)]))


def test_a_table_of_other_numbers_is_refused_and_not_misread():
    with pytest.raises(TypeError, match="float32"):
        njit(lambda table: lowest(read(table, 0, 0)))(np.zeros((1, LANES)))
