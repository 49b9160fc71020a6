"""A lathe program's turning, boring and facing cuts, each as one long pass."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Ints
from ..shop.tool_kinds import kind_of
from ..turning.inserts import nose_radius_in
from .cuts import ProgramCut, cuts_of
from .grouping import most_used
from .reading.control import X, Z
from .reading.trace import MOVE_FIELDS
from .run import Folder, Run

_KINDS = "", "turning tool", "boring bar"
_LEAST_DIAMETER_MM = 1.0
_DEPTH_RANGE_MM = 0.01, 10.0
_MOST_PASSES_MEASURED = 30


@dataclass(frozen=True)
class TurnedCut:
    """A pass of this diameter and length takes as long as the cut does, for one run."""

    cut: ProgramCut
    speed_m_min: float
    feed_mm_rev: float
    diameter_mm: float
    depth_mm: float | None
    """Of a pass. None where no earlier pass shows it."""

    @property
    def length_mm(self) -> float:
        turns = self.cut.cut_min * 1000 * self.speed_m_min / (math.pi * self.diameter_mm)
        return turns * self.feed_mm_rev


def turned_cuts(folder: Folder, name: str) -> list[TurnedCut]:
    """Those that may change their speed. Raises InputError if the program is refused."""
    run, found = folder.run(name), []
    places = np.frombuffer(run.trace.moves).reshape(-1, MOVE_FIELDS)[:, [X, Z]]
    starts, ends, live = places[run.path.move - 1], places[run.path.move], run.of_moves("live")
    for cut in cuts_of(run, folder) if run.dialect.lathe else ():
        if cut.why_held or not cut.cut_min or kind_of(cut.tool.name) not in _KINDS:
            continue
        rows = run.rows[cut.key]
        across, along = np.abs(ends[rows] - starts[rows]).sum(axis=0)
        mean = np.average(np.abs(starts + ends)[rows, 0], weights=run.path.length_mm[rows])
        diameter = float(mean) if cut.speed_m_min else cut.work_diameter_mm or 0
        feed = cut.feed_mm_rev or (cut.feed_mm_min or 0) / (cut.rpm or math.inf)
        # A tool that only plunges may be a grooving blade, unless its name says otherwise.
        plunges = across > along and not nose_radius_in(cut.tool.name)
        if feed and diameter >= _LEAST_DIAMETER_MM and not (plunges or live[rows].any()):
            speed = cut.speed_m_min or math.pi * diameter * (cut.rpm or 0) / 1000
            depth = _depth(run, rows, starts, ends)
            found.append(TurnedCut(cut, speed, feed, diameter, depth and min(depth, diameter / 4)))
    return found


def _depth(run: Run, rows: Ints, starts: Floats, ends: Floats) -> float | None:
    """The usual distance from a straight pass to the nearest earlier one beside it."""
    low, high, depths, lengths = np.minimum(starts, ends), np.maximum(starts, ends), [], []
    level = (high - low < 1e-6) & run.cutting[:, None]
    straight = rows[level[rows].sum(axis=1) == 1]
    for row in straight[np.argsort(-run.path.length_mm[straight])[:_MOST_PASSES_MEASURED]]:
        across = int(level[row].argmax())
        middle = (low[row, 1 - across] + high[row, 1 - across]) / 2
        beside = (low[:row, 1 - across] < middle) & (middle < high[:row, 1 - across])
        gaps = np.abs(low[:row, across] - low[row, across])[beside & level[:row, across]]
        if _DEPTH_RANGE_MM[0] <= (gap := gaps.min(initial=math.inf)) <= _DEPTH_RANGE_MM[1]:
            depths.append(round(gap, 4))
            lengths.append(run.path.length_mm[row])
    # Of two depths that are used alike, the deeper one counts.
    return -most_used(-np.array(depths), np.array(lengths)) if depths else None
