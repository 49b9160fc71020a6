"""The simulator's line at fixed cycles, some hundred times faster, for searches.

A station fails only while it works, so a part's stay does not depend on any waiting. Part k then
leaves a station once it is done there, and part k - buffer - 1 has left the next.
"""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import Floats, Ints
from ..compiling import entry
from .measures import Estimate
from .simulator import StationSpec, draws_for

_MOST_FAILURES = 100_000
"""Drawn for one station and run. After so many they come round again."""


class Runs:
    """Replications whose random numbers serve for any buffers, and cycles up to `longest_min`."""

    def __init__(
        self,
        specs: Sequence[StationSpec],
        seed: int,
        replications: range,
        parts: tuple[int, int],
        longest_min: float,
    ) -> None:
        """`parts` are those of the warm-up, and those measured."""
        self._parts = parts
        expected = sum(parts) * longest_min / min(spec.mttf_min for spec in specs)
        failures = min(math.ceil(expected + 6 * math.sqrt(expected)) + 9, _MOST_FAILURES)
        counts = failures, failures, sum(parts) if any(spec.variation for spec in specs) else 1
        self._numbers = []
        for replication in replications:
            draws = zip(*(draws_for(spec, seed, replication) for spec in specs), strict=True)
            # The factors, one for each part and station, take nearly all of the memory.
            kinds = zip(draws, counts, (float, float, np.float32), strict=True)
            self._numbers.append(
                [np.array([draw(n) for draw in each], kind) for each, n, kind in kinds]
            )

    def parts_per_hour(self, busy_min: Floats, buffers: Sequence[int]) -> Estimate:
        places = np.minimum(buffers, sum(self._parts)).astype(np.intp)
        shape = len(busy_min), 1 << int(places.max() + 1).bit_length()
        minutes = []
        for up, down, factors in self._numbers:
            given = busy_min, places, up, down, factors, *self._parts
            until_failure, failures = up[:, 0].copy(), np.zeros(len(up), np.intp)
            minutes.append(_minutes(*given, np.zeros(shape), until_failure, failures))
        return Estimate(60 * self._parts[1] / np.array(minutes))


@entry
def _minutes(
    busy: Floats,
    buffers: Ints,
    uptimes: Floats,
    repairs: Floats,
    factors: Floats,
    warm_up: int,
    parts: int,
    left_at: Floats,
    until_failure: Floats,
    failures: Ints,
) -> float:
    """`left_at` is a ring, by station, of the times at which the latest parts left."""
    count, mask, varies = len(busy), np.uint64(left_at.shape[1] - 1), factors.shape[1] > 1
    now = began = 0.0
    for part in range(warm_up + parts):
        began, now = now if part == warm_up else began, 0.0
        # Numba checks a signed index for its sign at each use.
        own, last = np.uint64(part) & mask, np.uint64(part - 1) & mask
        for station in range(count):
            work = busy[station] * factors[station, np.uint64(part * varies)]
            now = max(now, left_at[station, last]) + work
            while work > until_failure[station]:
                work -= until_failure[station]
                now += repairs[station, failures[station]]
                failures[station] = (failures[station] + 1) % uptimes.shape[1]
                until_failure[station] = uptimes[station, failures[station]]
            until_failure[station] -= work
            if station + 1 < count:
                ahead = np.uint64(part - buffers[station] - 1) & mask
                now = max(now, left_at[station + 1, ahead])
            left_at[station, own] = now
    return now - began
