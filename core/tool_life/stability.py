"""Chatter-free speeds from a measured stability boundary."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats


@dataclass(frozen=True, eq=False)
class Boundary:
    """The deepest stable cut by rising rpm, straight between the points and unknown beyond them."""

    rpm: Floats
    depth_mm: Floats
    notes: tuple[str, ...] = ()


def stable_ranges(
    boundary: Boundary, depth_mm: float, margin_rpm: float
) -> tuple[tuple[float, float], ...]:
    """Whole-rpm ranges where the boundary is at least `depth_mm`, less the margin at each end."""
    rpm, spare = boundary.rpm, boundary.depth_mm - depth_mm
    stable = spare >= 0
    turns = np.flatnonzero(stable[:-1] != stable[1:])
    crossings = rpm[turns] + np.diff(rpm)[turns] * spare[turns] / (spare[turns] - spare[turns + 1])
    ends = np.concatenate([rpm[:1][stable[:1]], crossings, rpm[-1:][stable[-1:]]]).reshape(-1, 2)
    ranges = ((math.ceil(low + margin_rpm), math.floor(high - margin_rpm)) for low, high in ends)
    return tuple((float(low), float(high)) for low, high in ranges if low <= high)
