"""How many orders are on time, as planned or on average over replays.

One without a due date is neither on time nor late, and one that goes into another counts nowhere.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...errors import Doubt, quoted, some_of
from ...shop.timeline import DAY
from ..model import Model
from ..objective import ON_TIME_MIN
from ..plan import Plan


@dataclass(frozen=True)
class Lateness:
    orders: float
    days: float
    cost: float


@dataclass(frozen=True)
class Punctuality:
    counted: int
    """The dated orders that are not overdue."""
    ahead: Lateness
    """What a plan can change. It has the days that overdue orders still have to wait."""
    overdue: Lateness
    """What had happened by the plan's start."""
    undated: tuple[str, ...]
    expected: bool
    """It comes from replays."""

    @property
    def on_time(self) -> float:
        return self.counted - self.ahead.orders

    @property
    def dated(self) -> int:
        return self.counted + round(self.overdue.orders)

    @property
    def sentence(self) -> str:
        if not self.dated:
            return "No order has a due date."
        order, overdue = f"{'dated ' * bool(self.undated)}order", self.dated - self.counted
        if not self.counted:
            return f"Every {order} was overdue already."
        share = f"{round(self.on_time):,} of {self.counted:,} {order}{'s' * (self.counted != 1)}"
        more = f" {overdue:,} more {'was' if overdue == 1 else 'were'} overdue already."
        return f"{'Expect ' * self.expected}{share} on time.{more * bool(overdue)}"

    def left_out(self, money: Callable[[float], str] | None) -> list[str]:
        """What to say of the overdue orders. Without `money`, lateness has no price."""
        past = self.overdue
        cost = f", which cost {money(past.cost)}," if money and past.cost else ""
        return [
            "Overdue orders count their days from the plan's start. "
            f"The {past.days:,.1f} days before it{cost} are left out."
        ] * bool(past.orders)

    @property
    def doubts(self) -> list[Doubt]:
        if not self.dated:
            return [Doubt("No due dates were read, so this plan does not say what will be late.")]
        names = some_of([*map(quoted, self.undated)])
        words = (
            f"Without a due date, and so not counted as on time ({len(self.undated):,}): {names}."
        )
        return [Doubt(words)] * bool(self.undated)


def punctuality_of(plan: Plan, ends: Floats | None = None, *, apart: bool = True) -> Punctuality:
    """Of the plan's orders with those ends, which have a row for each replay, or with its own.

    Unless `apart`, what is overdue counts like any other lateness.
    """
    rows = np.atleast_2d(plan.timing.job_ends if ends is None else ends)
    undated = (job.run.order.name for job in plan.jobs if job.due is None and job.parent is None)
    figures = lateness_in(plan.problem.model, rows, apart=apart)
    return Punctuality(*figures, tuple(undated), len(rows) > 1)


def lateness_in(
    model: Model, ends: Floats, *, apart: bool = True
) -> tuple[int, Lateness, Lateness]:
    """The first three fields of a `Punctuality`."""
    rows, dues = np.atleast_2d(ends), np.array([job.due for job in model.jobs])
    prices = np.array([job.late_price for job in model.jobs])
    past = np.where(apart & (dues < -ON_TIME_MIN), -dues, 0)
    late, counted = rows - dues > ON_TIME_MIN, np.isfinite(dues) & (past == 0)
    minutes = np.where(late, rows - dues - past, 0).mean(axis=0)

    def lateness(orders: float, minutes: Floats) -> Lateness:
        return Lateness(float(orders), float(minutes.sum()) / DAY, float(minutes @ prices))

    ahead = lateness(late[:, counted].sum() / len(rows), minutes)
    return int(counted.sum()), ahead, lateness((past > 0).sum(), past)
