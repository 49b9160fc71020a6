"""What no plan can beat, found without a solver."""

import math
from typing import NamedTuple

from ..arrays import Floats
from .evaluation import choose, filled
from .memo import memoised
from .model import NO_FAMILY, Mode, Model
from .timetable import NONE, Timetable
from .timing import place


class Alone(NamedTuple):
    ready: list[float]
    """By operation."""
    late_min: Floats
    """By job."""
    penalty: float


def simple_bound(model: Model) -> float:
    """Each operation at its cheapest, and each job as late as it would be alone at its fastest."""
    costs = (
        min(
            m.cost[-1] + model.machines[m.machine].rate * m.setup_min * _sets_up(m) for m in e.modes
        )
        for e in model.operations
    )
    return math.fsum(costs) + alone(model, sure=True).penalty


@memoised
def alone(model: Model, *, sure: bool = False) -> Alone:
    """No operation waits for a machine or a person, and each runs at its fastest.

    If `sure`, without the set-ups that a family might spare it.
    """

    def fill(t: Timetable) -> None:
        for number in model.by_precedence:
            slot, ends = t.slots[number], []
            for mode in model.operations[number].modes:
                choose(slot, mode, 0)
                slot.begun = not _sets_up(mode) if sure else mode.begun
                place(t, number, NONE)
                ends.append((slot.end, slot.hands_on))
            slot.end, slot.hands_on = map(min, zip(*ends, strict=True))

    timing = filled(model.unstaffed(), fill)
    return Alone([slot.ready for slot in timing.slots], timing.late_min, timing.penalty)


def _sets_up(mode: Mode) -> bool:
    return mode.family == NO_FAMILY and not mode.begun
