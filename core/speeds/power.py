"""The power that a milling cut takes: removal rate x specific cutting force / efficiency."""

import math

from ..materials import cutting_force_n_mm2, work_material_in
from ..shop.cutter import Cutter

_EFFICIENCY = 0.8


def work_material(cutter: Cutter) -> str | None:
    """From its material, or else its name."""
    return work_material_in(cutter.material or cutter.name)


def power_kw(radial_mm: float, axial_mm: float, feed_mm_min: float, kc_n_mm2: float) -> float:
    return radial_mm * axial_mm * feed_mm_min * kc_n_mm2 / (60e6 * _EFFICIENCY)


def kw_per_rpm(cutter: Cutter, feed_mm_rev: float | None = None) -> float | None:
    """None without the geometry. An unknown material is taken as steel."""
    radial, axial, feed = (
        cutter.radial_depth_mm,
        cutter.axial_depth_mm,
        feed_mm_rev or cutter.chip_mm_rev,
    )
    if not (radial and axial and feed and cutter.diameter_mm and cutter.teeth):
        return None
    engaged = 2 * min(radial / cutter.diameter_mm, 1)
    mean_chip_mm = feed / cutter.teeth * engaged / math.acos(1 - engaged)
    force = cutting_force_n_mm2(work_material(cutter) or "steel", mean_chip_mm)
    return power_kw(radial, axial, feed, force)
