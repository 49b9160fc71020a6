"""A shop's measurements as values for a cutter's row."""

from dataclasses import replace
from typing import Any

from ..errors import NoPlanError
from ..shop.cutter import MOST_STABLE_RANGES, Cutter, PaperCutter
from ..tool_life.fit import LifeFit
from ..tool_life.stability import Boundary, stable_ranges


def feed_for(cutter: Cutter, fit: LifeFit) -> float:
    """The cutter's own feed per revolution, or else the records' middle one."""
    return cutter.chip_mm_rev or fit.records.middle_feed_mm_rev


def fitted_values(cutter: Cutter, fit: LifeFit) -> dict[str, Any]:
    """A feed exponent is folded into C."""
    taylor_c = fit.taylor_c_m_min.value / float(fit.feed_factor(feed_for(cutter, fit)))
    if not 0.01 <= taylor_c <= 1e5:
        raise NoPlanError(
            "At this cutter's feed the fit gives no sensible life. Test nearer to that feed."
        )
    return {
        "taylor_n": fit.taylor_n.value,
        "taylor_c_m_min": taylor_c,
        "wear_shape": fit.wear_shape.value,
        "tested_min_speed_m_min": float(fit.records.speed_m_min.min()),
        "tested_max_speed_m_min": float(fit.records.speed_m_min.max()),
    }


def stable_rpm(
    cutter: Cutter, boundary: Boundary, depth_margin: float, margin_rpm: float
) -> tuple[tuple[float, float], ...]:
    """Raises NoPlanError if no speed would be left."""
    if not (depth := cutter.axial_depth_mm):
        raise NoPlanError(
            "Stable speeds depend on the depth. Give the cutter's axial depth under Order book."
        )
    ranges = stable_ranges(boundary, depth * (1 + depth_margin), margin_rpm)
    if len(ranges) > MOST_STABLE_RANGES:
        raise NoPlanError(f"That gives over {MOST_STABLE_RANGES} ranges. Widen the margin in rpm.")
    if not ranges:
        share = boundary.depth_mm.max() / depth
        raise NoPlanError(
            f"No speed is stable with these margins: the boundary peaks at {share:.0%} of the "
            "cutter's depth. Reduce the margins or the cutter's axial depth."
        )
    if isinstance(cutter, PaperCutter) and not len(
        replace(cutter, stable_rpm=ranges).candidate_rpm
    ):
        raise NoPlanError(
            "Every stable speed lies outside the cutter's lowest and highest speed. Widen those, "
            "or measure the boundary between them."
        )
    return ranges
