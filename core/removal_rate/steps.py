"""A profile as a few constant rates, which a control can follow."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .control import Profile


@dataclass(frozen=True, eq=False)
class Steps:
    times: Floats
    """One more than there are rates."""
    rates: Floats


def stepped(profile: Profile, count: int) -> Steps:
    """The ramp in `count` steps that remove the same volume. Floor and limit take one each."""
    life = profile.life_min.item()
    _, ramp_end, ramp_start, _ = life - profile.bends[:, 0]
    ramp = np.linspace(ramp_start, ramp_end, count + 1 if profile.slope else 2)
    times = np.unique([0, *ramp, life])
    return Steps(times, profile.rate((times[:-1] + times[1:]) / 2))
