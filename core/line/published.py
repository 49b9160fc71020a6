"""The polynomial fit of Freedman 1983, Chapter 3."""

import numpy as np
from numpy.polynomial import Polynomial

from .cycle_costs import CostCurves

_DEGREE = 6
_POINTS = _DEGREE + 3


def fitted_optimum(curves: CostCurves, first: int, end: int) -> tuple[float, float]:
    """Eq. 3.4 to 3.6: the cycle at which the fitted cost is least, and that fitted cost."""
    low, high = curves.cycle_range(first, end)
    if end - first == 1 or high < low * (1 + 1e-6):
        return high, curves.group(first, end, high).cost
    cycles, stations = np.linspace(low, high, _POINTS), np.arange(first, end)
    costs = curves.at(np.tile(stations, _POINTS), np.repeat(cycles, len(stations))).cost
    fit = Polynomial.fit(cycles, costs.reshape(_POINTS, -1).sum(axis=1), _DEGREE)
    candidates = np.append(fit.deriv().roots().real.clip(low, high), [low, high])
    best = candidates[np.argmin(fit(candidates))]
    return float(best), float(fit(best))
