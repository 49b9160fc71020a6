"""What a change has to be paid, in quantities that the manager's rates turn into money.

Machine time and edges are in every plan's own cost, whenever the work is done, so none is here.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

QUARTER_WEEKS = 13
MOST_RATE = 1e9
TRAINING_H = 80.0
"""The wages that learning a centre costs, the teacher's included."""

What = Literal["wages", "overtime", "machine", "lights_out", "vendor"]


class Outlay(NamedTuple):
    what: What
    amount: float
    """Hours, or months of a payment."""
    wage_per_h: float | None = None
    """Where the people table has one."""


@dataclass(frozen=True)
class Rates:
    wage_per_h: float = 30.0
    overtime_premium: float = 0.5
    machine_a_month: float = 1500.0
    lights_out_a_month: float = 500.0
    """For a machine's bar feeder, pallets or robot."""
    vendor_per_h: float = 130.0
    """For each hour that the step would take in the shop."""


def priced(outlays: Iterable[Outlay], rates: Rates) -> dict[str, float]:
    found = defaultdict[str, float](float)
    months = {"machine": rates.machine_a_month, "lights_out": rates.lights_out_a_month}
    for what, amount, own in outlays:
        if what in months:
            found["payments"] += amount * months[what]
        elif what == "vendor":
            found["vendor"] += amount * rates.vendor_per_h
        else:
            found["wages"] += (wages := amount * (own or rates.wage_per_h))
            if what == "overtime":
                found["premium"] += wages * rates.overtime_premium
    return dict(found)
