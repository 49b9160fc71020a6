"""Putting a shop's measurements into a cutter."""

from dataclasses import replace

from ..errors import NoPlanError
from ..tool_life.fit import LifeFit
from ..tool_life.stability import Boundary, stable_ranges
from .cutter import MOST_STABLE_RANGES, Cutter


def with_fit(cutter: Cutter, fit: LifeFit) -> Cutter:
    """A feed exponent is folded into C at the cutter's own feed per revolution."""
    taylor_c = fit.taylor_c_m_min.value / float(fit.feed_factor(cutter.feed_mm_rev))
    if not 0.01 <= taylor_c <= 1e5:
        raise NoPlanError(
            "At this cutter's feed the fit gives no sensible life. Test nearer to that feed."
        )
    return replace(
        cutter,
        taylor_n=fit.taylor_n.value,
        taylor_c_m_min=taylor_c,
        wear_shape=fit.wear_shape.value,
        tested_min_speed_m_min=float(fit.records.speed_m_min.min()),
        tested_max_speed_m_min=float(fit.records.speed_m_min.max()),
    )


def with_boundary(
    cutter: Cutter, boundary: Boundary, depth_margin: float, margin_rpm: float
) -> Cutter:
    """Raises NoPlanError if no speed would be left."""
    ranges = stable_ranges(boundary, cutter.axial_depth_mm * (1 + depth_margin), margin_rpm)
    if len(ranges) > MOST_STABLE_RANGES:
        raise NoPlanError(f"That gives over {MOST_STABLE_RANGES} ranges. Widen the margin in rpm.")
    if not ranges:
        share = boundary.depth_mm.max() / cutter.axial_depth_mm
        raise NoPlanError(
            f"No speed is stable with these margins: the boundary peaks at {share:.0%} of the "
            "cutter's depth. Reduce the margins or the cutter's axial depth."
        )
    changed = replace(cutter, stable_rpm=ranges)
    if not len(changed.candidate_rpm):
        raise NoPlanError(
            "Every stable speed lies outside the cutter's lowest and highest speed. Widen those, "
            "or measure the boundary between them."
        )
    return changed
