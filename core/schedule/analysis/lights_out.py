"""The tools whose edges will not last a run's hours with nobody there.

At a share s of today's speed an edge lasts L s^(-1/n) cutting minutes. It is taken to be fresh when
the shift ends, and it cuts for its share of the run.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce

import numpy as np

from ...arrays import Floats
from ...shop.book import Cut, PaperOrder
from ...speeds.costing import Costing, CutRun, longest_of
from ...speeds.per_order.options import allowed_rpm
from ...speeds.shared.choices import choices_for
from ...speeds.shared.life import life_and_risk
from ..plan import Plan, PlannedStep
from ..timetable import RUN

_PERCENTS = np.arange(1, 401) / 100


@dataclass(frozen=True)
class ShortEdge:
    step: PlannedStep
    cut: CutRun
    """The tool's longest, as planned."""
    unattended_min: float
    """The step's longest stretch with nobody."""
    lasts_min: float
    """Of that stretch."""
    share: float | None
    """The fastest share of today's speed at which it would last: an allowed one, if any does."""
    allowed: bool

    @property
    def rpm(self) -> float | None:
        return self.share and self.cut.cut.rpm and self.share * self.cut.cut.rpm

    @property
    def tool(self) -> str:
        return self.cut.cut.cutter.name or self.cut.cut.nc_tool

    @property
    def remedy(self) -> str:
        if self.share is None:
            return "No speed makes it last"
        speed = f"{100 * self.share:.0f}% of today's speed"
        if self.rpm:
            rpm = f"{int(self.rpm + 1e-9):,} rpm"
            speed = f"{speed} ({rpm})" if self.cut.cut.proven else rpm
        return (
            f"It lasts at {speed}" if self.allowed else f"No allowed speed lasts: it needs {speed}"
        )


def short_edges(plan: Plan) -> list[ShortEdge]:
    """In order of the steps' starts. A tool whose life is not known is not named."""
    nights, found = _longest_nights(plan), list[ShortEdge]()
    if not nights:
        return []
    costing = plan.problem.rules.costing.for_book(plan.problem.book)
    for step in sorted(plan.steps, key=lambda each: each.start):
        if step.run and step.operation in nights:
            by_edge = defaultdict[object, list[CutRun]](list)
            for each in step.run.cuts:
                by_edge[each.cut.edge].append(each)
            for cuts in by_edge.values():
                found += _if_short(step, cuts, nights[step.operation], costing)
    return found


def _longest_nights(plan: Plan) -> dict[int, float]:
    """By operation, the minutes for which it runs on after a shift."""
    t, machines, found = plan.timing.timetable, plan.problem.model.machines, dict[int, float]()
    for each in t.booked:
        machine, minutes = machines[t.slots[each.operation].machine], each.end - each.start
        if each.kind == RUN and machine.unattended_min:
            worked = machine.timeline.work_by(each.end) - machine.timeline.work_by(each.start)
            if worked < minutes / 2:
                found[each.operation] = max(found.get(each.operation, 0), minutes)
    return found


def _if_short(
    step: PlannedStep, cuts: list[CutRun], night: float, costing: Costing
) -> Iterator[ShortEdge]:
    """`cuts` are those of one edge."""
    parts, planned = step.step.quantity, [each.share for each in cuts]
    rest = step.minutes - step.setup_min - sum(parts * e.cut.cut_min / e.share for e in cuts)

    def edges_a_night(shares: list[float]) -> float:
        """A slower cut also takes a larger share of the run."""
        cutting = [parts * e.cut.cut_min / s for e, s in zip(cuts, shares, strict=True)]
        edges = sum(
            minutes
            * share ** (1 / e.cut.cutter.taylor_n)
            / life_and_risk(e.cut, costing.wear_risk)[0]
            for e, minutes, share in zip(cuts, cutting, shares, strict=True)
        )
        return float(edges * night / (max(rest, 0) + sum(cutting)))

    def fastest_lasting(shares: Floats) -> float | None:
        slower = shares[shares < max(planned)][::-1].tolist()
        return next(
            (each for each in slower if edges_a_night([each] * len(cuts)) <= 1 + 1e-9), None
        )

    if (edges := edges_a_night(planned)) > 1 + 1e-9:
        allowed = reduce(np.intersect1d, (_allowed_shares(step, e.cut, costing) for e in cuts))
        share = fastest_lasting(allowed)
        needed = share or fastest_lasting(_PERCENTS)
        yield ShortEdge(step, longest_of(cuts), night, night / edges, needed, share is not None)


def _allowed_shares(step: PlannedStep, cut: Cut, costing: Costing) -> Floats:
    """Ascending."""
    assert step.machine
    if isinstance(order := step.order, PaperOrder) and cut.rpm and not costing.shared:
        return allowed_rpm(order.cutter, order.current_rpm, costing, step.machine)[0] / cut.rpm
    choices = choices_for([(cut, step.machine)], costing)
    return np.unique(choices.shares[0, np.isfinite(choices.priced.cost[0])])
