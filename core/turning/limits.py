"""The limits on a cut, and the safe ones that Cutwise sets within those of the tables."""

from dataclasses import replace

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..gp import planar
from ..gp.planar import Monomials

LIMITS = (
    "tool life",
    "power",
    "roughness",
    "top rpm",
    "highest speed",
    "lowest speed",
    "highest feed",
    "lowest feed",
    "nose radius",
)
LIFE, _, ROUGHNESS, _, TOP_SPEED, LEAST_SPEED, TOP_FEED, LEAST_FEED, CUSP = range(len(LIMITS))
NAMES = (
    *LIMITS,
    "roughness with a margin",
    "feed for the nose",
    "change in speed",
    "change in feed",
)
_MARGIN, _NOSE, _SPEED_CHANGE, _FEED_CHANGE = range(len(LIMITS), len(NAMES))

FINISH_SHARE = 0.8
"""Of the roughness allowed. A real surface is rougher than the nose's marks alone."""
USUAL_FEED_IN_NOSE_RADII = 1 / 2
MOST_FEED_IN_NOSE_RADII = 2 / 3
TOLERANCE = 1.02
"""So far past a limit, today's setting still counts as within it."""


def plain_names(limits: Monomials) -> Ints:
    return np.indices(limits.log_coef.shape)[0]


def made_safe(
    limits: Monomials, nose_mm: Floats, today: Floats, is_todays_tool: Bools, max_change: float
) -> tuple[Monomials, Ints]:
    """The tightened limits, and the place in NAMES of what sets each.

    `today` has rows of speed and feed. It and `nose_mm` are NaN where they are not known.
    What works today is evidence, so it may use up a margin, but no plan goes further than it.
    """
    limits, names = replace(limits, log_coef=limits.log_coef.copy()), plain_names(limits)

    def tighten(limit: int, log_coef: Floats, name: int) -> None:
        tighter = log_coef > limits.log_coef[limit] + 1e-12
        limits.log_coef[limit, tighter], names[limit, tighter] = log_coef[tighter], name

    proven = np.where(is_todays_tool, today, np.nan)
    used = limits.at(*proven)
    for limit in (ROUGHNESS, CUSP):
        share = np.where(used[limit] <= TOLERANCE, used[limit].clip(FINISH_SHARE, 1), FINISH_SHARE)
        tighten(
            limit, np.where(nose_mm > 0, limits.log_coef[limit] - np.log(share), -np.inf), _MARGIN
        )
    radii = np.fmax(proven[1] / nose_mm, USUAL_FEED_IN_NOSE_RADII).clip(0, MOST_FEED_IN_NOSE_RADII)
    tighten(TOP_FEED, -np.log(radii * nose_mm), _NOSE)

    # Where today breaks a limit, the limit wins: the range reaches just as far as that takes.
    breaks = np.flatnonzero(is_todays_tool & (limits.at(*today) > 1 + 1e-9).any(axis=0))
    ends = (TOP_FEED, LEAST_FEED, _FEED_CHANGE), (TOP_SPEED, LEAST_SPEED, _SPEED_CHANGE)
    for axis, (top, least, name) in zip((1, 0), ends, strict=True):
        low, high = today[axis] * max(1 - max_change, 1e-9), today[axis] * (1 + max_change)
        if len(breaks):
            lowest, highest = (_furthest(limits.problems(breaks), axis, way) for way in (-1, 1))
            low[breaks] = np.fmin(low[breaks], highest / TOLERANCE)
            high[breaks] = np.fmax(high[breaks], lowest * TOLERANCE)
            # Where the limits allow nothing at all, the largest change must not take the blame.
            stuck = breaks[np.isnan(lowest) & np.isnan(highest)]
            low[stuck] = high[stuck] = np.nan
        tighten(top, -np.log(high), name)
        tighten(least, np.log(low), name)
    return limits, names


def _furthest(limits: Monomials, axis: int, way: int) -> Floats:
    """The highest or lowest speed (axis 0) or feed that the limits allow. NaN if there is none."""
    term = np.zeros(limits.log_coef.shape[1]), -way * (axis == 0), -way * (axis == 1)
    solved = planar.solve(Monomials.of(term, term), limits)
    return solved.y if axis else solved.x
