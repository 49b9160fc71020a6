"""A program's moves gathered into cuts: one for each tool and speed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..speeds.nc_lines import BY_A_VARIABLE, SHARED
from .lines import holds_a_variable, lines_in_words
from .path import Path
from .reading.source import Source
from .reading.tools import makes_threads
from .reading.trace import Setting, Trace

POSITIONING_MM_MIN = 10_000.0
THREAD, CLAMP = "A tap or thread", "Held by the rpm clamp"
_BRISK_MM_MIN = 2_500.0
_BRISK_MM_REV = 1.0
_MOST_CLAMPED = 0.25
_MOST_SPEEDS = 6


class Tool(NamedTuple):
    number: int | None
    name: str


@dataclass(frozen=True)
class ProgramCut:
    tool: Tool
    cut_min: float
    rpm: float | None = None
    speed_m_min: float | None = None
    """Under G96, in place of the rpm."""
    feed_mm_min: float | None = None
    feed_mm_rev: float | None = None
    """One of the two: the feed that most of its time is at."""
    fixed_by: str = ""
    incomplete: bool = False
    lines: str = ""
    """Where its S and F stand."""
    high_rpm: float | None = None
    clamp_rpm: float | None = None
    """Both under G96. It runs above the first for as much of its time as may be clamped."""


@dataclass(frozen=True, eq=False)
class Gathered:
    """`rows` holds each cut's moves, without those that only position the tool."""

    rows: dict[tuple[Tool, float, float], Ints]
    positioning: Bools


def gathered(
    trace: Trace, path: Path, tools: Sequence[Tool], positioning_mm_min: float
) -> Gathered:
    """`tools` has one for each of the trace's uses."""
    used = np.unique(path.setting[~path.rapid]).tolist()
    turning = [number for number in used if trace.settings[number].turning]
    keys = {number: _key(trace.settings[number], tools) for number in turning}
    speeds = Counter(tool for tool, _, _ in {*keys.values()})
    numbers: dict[tuple[Tool, float, float], int] = {}
    group = np.full(len(trace.settings), -1)
    for setting, key in keys.items():
        # A program that varies its speed all the time would give hundreds of cuts.
        key = (key[0], -1.0, -1.0) if speeds[key[0]] > _MOST_SPEEDS else key
        group[setting] = numbers.setdefault(key, len(numbers))
    of_move = np.where(path.rapid, -1, group[path.setting])
    order = of_move.argsort(kind="stable")
    parts = np.split(order, of_move[order].searchsorted(np.arange(len(numbers))))[1:]
    threading = np.array([each.threading for each in trace.settings])[path.setting]
    positioning = np.zeros(len(of_move), bool)
    for rows in parts:
        positioning[rows] = _positions(path, rows, positioning_mm_min) & ~threading[rows]
    cutting = (rows[~positioning[rows]] for rows in parts)
    return Gathered(dict(zip(numbers, cutting, strict=True)), positioning)


def _key(setting: Setting, tools: Sequence[Tool]) -> tuple[Tool, float, float]:
    return tools[setting.use], setting.rpm, setting.speed_m_min


def _positions(path: Path, rows: Ints, from_mm_min: float) -> Bools:
    """Far faster than the tool's other moves, and either very fast or a very large chip."""
    minutes, rpm = path.minutes[rows], path.rpm[rows]
    mm_min = np.divide(path.length_mm[rows], minutes, out=np.zeros(len(rows)), where=minutes > 0)
    mm_min *= 1 + 1e-9
    slower = mm_min < from_mm_min
    if not minutes[slower].sum():
        return np.zeros(len(rows), bool)
    usual = _most_used(mm_min[slower].round(3), minutes[slower])
    brisk = (mm_min >= _BRISK_MM_MIN) & (mm_min >= _BRISK_MM_REV * rpm) & (rpm > 0)
    return (~slower & (mm_min >= 2 * usual)) | (brisk & (mm_min >= 3 * usual))


def _most_used(values: Floats, minutes: Floats) -> float:
    distinct, places = np.unique(values, return_inverse=True)
    return float(distinct[np.bincount(places, minutes).argmax()])


def cuts_of(
    found: Gathered,
    trace: Trace,
    path: Path,
    incomplete: set[Tool],
    sources: Sequence[Source],
    home: Source,
) -> Iterator[ProgramCut]:
    settings = {
        key: [trace.settings[number] for number in np.unique(path.setting[rows])]
        for key, rows in found.rows.items()
    }
    s_lines = np.array([each.s_line for each in trace.settings])
    words = {
        "S": {
            key: np.setdiff1d(s_lines[path.setting[rows]], [-1]) for key, rows in found.rows.items()
        },
        "F": {
            key: np.unique(path.feed_line[rows[~path.per_turn[rows]]])
            for key, rows in found.rows.items()
        },
    }
    used = {
        letter: np.unique(np.concatenate([np.empty(0, int), *by_cut.values()]), return_counts=True)
        for letter, by_cut in words.items()
    }
    twice = {letter: lines[counts > 1] for letter, (lines, counts) in used.items()}
    for key, rows in found.rows.items():
        lines = [lines_in_words(c, words[c][key], used[c][0], sources, home) for c in words]
        if "every F" in lines[1] and found.positioning.any():
            lines[1] += ", but for positioning"
        if variables := [c for c in words if holds_a_variable(c, words[c][key], sources)]:
            lines.append(f"{BY_A_VARIABLE} {' and '.join(variables)}")
        if shared := [c for c in words if np.isin(words[c][key], twice[c]).any()]:
            lines.append(f"{SHARED} {' and '.join(shared)}")
        yield _cut(key[0], path, rows, settings[key], key[0] in incomplete, lines)


def _cut(
    tool: Tool, path: Path, rows: Ints, settings: list[Setting], incomplete: bool, lines: list[str]
) -> ProgramCut:
    minutes = path.minutes[rows]
    total = float(minutes.sum())
    weights = minutes if total else path.length_mm[rows]
    clamped = float(np.average(path.clamped[rows], weights=weights))
    speeds = [each.speed_m_min for each in settings]
    by_surface = all(speeds) and clamped < 1 - 1e-6
    per_turn = np.average(path.per_turn[rows], weights=weights) > 0.5
    alike = path.per_turn[rows] == per_turn
    feed = float(f"{_most_used(path.feed[rows][alike], weights[alike]):.9g}")
    threads = makes_threads(tool.name) or any(each.threading for each in settings)
    return ProgramCut(
        tool,
        total,
        None
        if by_surface
        else round(float(np.average(path.rpm[rows], weights=weights)), 6) or None,
        float(np.median(speeds)) if by_surface else None,
        None if per_turn else feed,
        feed if per_turn else None,
        THREAD if threads else CLAMP if clamped > _MOST_CLAMPED else "",
        incomplete or not path.rpm[rows].all(),
        "; ".join(filter(None, lines)),
        _high_rpm(path.rpm[rows], weights) if by_surface else None,
        min((each.clamp_rpm for each in settings if by_surface and each.clamp_rpm), default=None),
    )


def _high_rpm(rpm: Floats, weights: Floats) -> float:
    order = rpm.argsort()
    below = weights[order].cumsum()
    return float(rpm[order[below.searchsorted((1 - _MOST_CLAMPED) * below[-1])]])
