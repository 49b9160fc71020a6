"""One job's speed-feed plane as plain numbers: the allowed region, its limits and the cost."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .frontier import Jobs

_GRID = 60
_POINTS_PER_EDGE = 30


@dataclass(frozen=True, eq=False)
class Plane:
    """Curves are rows of (speed, feed)."""

    speeds: Floats
    feeds: Floats
    part_cost: Floats
    """By feed and speed."""
    region: Floats
    limits: dict[int, Floats]
    """By their place in LIMITS."""


def plane_of(jobs: Jobs, job: int) -> Plane:
    """The view is set round the job's cheapest and fastest settings."""
    ends = np.array([[end.x[job], end.y[job]] for end in (jobs.cheapest, jobs.fastest)])
    low, high = 0.4 * ends.min(axis=0), 1.6 * ends.max(axis=0)
    view = np.log([low, [high[0], low[1]], high, [low[0], high[1]]])
    own, region, limits = jobs.cuts.limits.problems([job]), view, {}
    half_planes = np.hstack([own.log_coef, own.x_exp, own.y_exp])
    for limit, half_plane in enumerate(half_planes):
        if np.isfinite(half_plane[0]):
            region, crossings = _clip(region, half_plane)[0], _clip(view, half_plane)[1]
            if len(crossings) == 2:
                limits[limit] = _curved(crossings)
    speeds, feeds = np.linspace(low, high, _GRID).T
    objective = jobs.cuts.objective(jobs.lathe.rate_per_min, jobs.tool_cost).problems([job])
    cost = objective.at(speeds[:, None, None], feeds[:, None, None, None]).sum(axis=(2, 3))
    return Plane(speeds, feeds, cost, _curved(np.vstack([region, region[:1]])), limits)


def _clip(corners: Floats, half_plane: Floats) -> tuple[Floats, Floats]:
    """The part of a convex polygon inside the half-plane, and where the two outlines cross."""
    excess = half_plane[0] + corners @ half_plane[1:]
    kept, crossings = [], []
    for here, there in enumerate(np.roll(np.arange(len(corners)), -1)):
        if excess[here] <= 0:
            kept.append(corners[here])
        if (excess[here] <= 0) != (excess[there] <= 0):
            share = excess[here] / (excess[here] - excess[there])
            crossings.append(corners[here] + share * (corners[there] - corners[here]))
            kept.append(crossings[-1])
    return np.reshape(kept, (-1, 2)), np.reshape(crossings, (-1, 2))


def _curved(log_corners: Floats) -> Floats:
    """Straight lines in logarithms, as curves in speed and feed."""
    edges = np.linspace(log_corners[:-1], log_corners[1:], _POINTS_PER_EDGE, axis=1)
    return np.exp(edges.reshape(-1, 2))
