"""From the records of replications to means with 95% confidence intervals."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from .simulator import Record


@dataclass(frozen=True, eq=False)
class Estimate:
    samples: Floats
    """One row per replication."""

    @property
    def mean(self) -> Floats:
        return self.samples.mean(axis=0)

    @property
    def margin(self) -> Floats:
        """Half the interval's width, by Student's t. NaN for a single replication."""
        count = len(self.samples)
        if count < 2:
            return self.mean * np.nan
        from scipy.special import stdtrit

        return stdtrit(count - 1, 0.975) * self.samples.std(axis=0, ddof=1) / math.sqrt(count)

    def minus(self, other: "Estimate") -> "Estimate":
        """Paired by replication, which cancels the luck that the two share."""
        return Estimate(self.samples - other.samples)


@dataclass(frozen=True, eq=False)
class Measures:
    parts_per_hour: Estimate
    cutting_cost: Estimate
    """Per part. A station costs nothing while starved, blocked or down, as in the thesis."""
    full_cost: Estimate
    """Per part, with every station's rate charged for all clock time."""
    buffer_level: Estimate
    state_shares: Estimate
    """By station and state."""
    filling: Estimate
    """The share by which more parts entered the line than left it."""

    @property
    def utilisation(self) -> Estimate:
        return Estimate(self.state_shares.samples[:, :, 0])

    def minus(self, other: "Measures") -> "Measures":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Measures(*(own.minus(theirs) for own, theirs in pairs))


def measures_of(records: Sequence[Record], rates: Floats) -> Measures:
    columns = zip(*(_one(record, rates) for record in records), strict=True)
    return Measures(*(Estimate(np.array(column)) for column in columns))


def _one(record: Record, rates: Floats) -> tuple[Floats | float, ...]:
    # Each station's own count, so that parts left in a buffer do not skew the cost.
    made, per_minute = record.finished.clip(1), record.finished[-1] / record.minutes
    wear = (record.wear_cost / made).sum()
    return (
        60 * per_minute,
        wear + (rates * record.work_minutes / made).sum(),
        wear + rates.sum() / per_minute,
        record.waiting_part_minutes[:-1].clip(0) / record.minutes,
        record.state_minutes.clip(0) / record.minutes,
        record.finished[0] / record.finished[-1] - 1,
    )
