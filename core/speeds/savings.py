"""What a plan's speeds save if the guesses about its tools are a quarter off."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from ..arrays import Bools, Floats
from ..shop.book import Cut, PaperOrder
from ..shop.cutter import PaperCutter
from ..shop.machine import Machine
from .costing import Costing, CutRun, Run
from .plan import SpeedPlan
from .shared.choices import limits_of
from .shared.prices import Constants, constants_of

LIFE_FACTORS = 0.75, 1.25
EXPONENT_FACTORS = 0.8, 1.2
_CORNERS = [(1.0, 1.0), *itertools.product(LIFE_FACTORS, EXPONENT_FACTORS)]

Guessed = Literal["life_min", "taylor_n", "change_min"]


@dataclass(frozen=True, eq=False)
class Move:
    """One cut, and the speed that some orders run it at."""

    before: CutRun
    after: CutRun
    machine: Machine
    runs: list[Run]

    @property
    def cut(self) -> Cut:
        return self.before.cut

    @property
    def share(self) -> float:
        """Where the textbook's speed stands in for today's, the two runs' cuts may differ."""
        new, old = self.after.cut.rpm, self.cut.rpm
        return self.after.share * (new / old if new and old else 1)

    @property
    def parts(self) -> int:
        return sum(run.order.quantity for run in self.runs)


@dataclass(frozen=True)
class Guess:
    """One constant of one cutter, and what is saved in all if it alone is off by `factor`."""

    cutter: str
    what: Guessed
    factor: float
    saving: float


class Savings:
    """Arrays are by move, with wear shared whatever the plan's own model."""

    def __init__(self, plan: SpeedPlan) -> None:
        moves: dict[object, Move] = {}
        for run, was, machine in zip(plan.runs, plan.baseline.runs, plan.machines, strict=True):
            for after, before in zip(run.cuts, was.cuts, strict=True):
                key = before.cut, before.share, after.rpm, after.share, machine
                moves.setdefault(key, Move(before, after, machine, [])).runs.append(run)
        self.plan, self.moves = plan, list(moves.values())
        self.constants = constants_of(
            [(m.cut, m.machine) for m in self.moves], plan.costing.wear_risk
        )
        if not plan.costing.shared:
            self.constants = _at_the_planned_life(self.constants, self.moves, plan.costing)
        self.shares = np.array([(move.before.share, move.share) for move in self.moves])
        self.parts = np.array([move.parts for move in self.moves])

    def under(self, constants: Constants) -> Floats:
        return -self.parts * np.diff(constants.at(self.shares).cost)[:, 0]

    @cached_property
    def at_corners(self) -> Floats:
        """The first row is at the given constants."""
        return np.array([*map(self.under, _cornered(self.constants))])

    @property
    def with_wear_shared(self) -> float:
        return float(self.at_corners[0].sum())

    def least_of(self, moves: set[Move]) -> float:
        return float(self.at_corners[:, [move in moves for move in self.moves]].sum(axis=1).min())

    @property
    def span(self) -> tuple[float, float]:
        """The least and the most that the same speeds save, under the plan's own model."""
        if self.plan.costing.shared:
            totals = self.at_corners[1:].sum(axis=1).tolist()
        else:
            totals = [_in_whole_edges(self.plan, life, n) for life, n in _CORNERS[1:]]
        return min(self.plan.saving, *totals), max(self.plan.saving, *totals)

    @property
    def weightiest_guess(self) -> Guess | None:
        worst = min(self._guesses(), key=lambda guess: guess.saving, default=None)
        return (
            worst
            if worst and worst.saving < self.with_wear_shared - 1e-9 * self.plan.cost
            else None
        )

    def _guesses(self) -> Iterator[Guess]:
        tried: dict[Guessed, tuple[float, float]] = {
            "life_min": LIFE_FACTORS,
            "taylor_n": EXPONENT_FACTORS,
            "change_min": LIFE_FACTORS,
        }
        cutters = [move.cut.cutter for move in self.moves]
        for what, factors in tried.items():
            for factor in factors:
                off = replace(self.constants, **{what: getattr(self.constants, what) * factor})
                shifts: dict[str, float] = defaultdict(float)
                for cutter, shift in zip(
                    cutters, (self.under(off) - self.at_corners[0]).tolist(), strict=True
                ):
                    if what != "change_min" or what in cutter.guessed:
                        shifts[cutter.name] += shift
                total = self.with_wear_shared
                yield from (
                    Guess(name, what, factor, total + shift) for name, shift in shifts.items()
                )


def _at_the_planned_life(constants: Constants, moves: list[Move], costing: Costing) -> Constants:
    """The paper's own lives and prices, so that only the sharing differs from its plan."""
    lives, prices = constants.life_min.copy(), constants.edge_price.copy()
    for row, cut in enumerate(move.cut for move in moves):
        if isinstance(cut.cutter, PaperCutter):
            lives[row] = cut.cutter.life_min(np.array(cut.rpm), costing.wear_risk)
            prices[row] = cut.cutter.edge_cost
    return replace(constants, life_min=lives, edge_price=prices)


def _in_whole_edges(plan: SpeedPlan, life_factor: float, n_factor: float) -> float:
    rows = [
        (
            order.quantity,
            order.revolutions,
            order.cutter.life_min(np.array(was.rpm), plan.costing.wear_risk) * life_factor,
            order.cutter.taylor_n * n_factor,
            plan.costing.rate_per_min * order.cutter.change_min + order.cutter.edge_cost,
            was.rpm,
            run.rpm,
        )
        for run, was in zip(plan.runs, plan.baseline.runs, strict=True)
        if isinstance(order := run.order, PaperOrder)
    ]
    table = np.array(rows, dtype=float).reshape(-1, 7)
    (quantity, revolutions, life, n, edge_price), rpm = table.T[:5, :, None], table[:, 5:]
    parts = (life * (rpm[:, :1] / rpm) ** (1 / n) * rpm / revolutions).clip(1e-12, 1e12)
    edges = np.ceil(quantity / np.where(parts < 1, parts, np.floor(parts)))
    cost = plan.costing.rate_per_min * quantity * revolutions / rpm + edges * edge_price
    return -float(np.diff(cost).sum())


@dataclass(frozen=True, eq=False)
class SavingCurve:
    shares: Floats
    allowed: Bools
    savings: Floats
    """By corner and share. The first row is at the given constants."""


def saving_curve(move: Move, costing: Costing) -> SavingCurve:
    """A little beyond the largest change, to show what that limit gives up."""
    reach = round(100 * max(costing.max_change or 0, abs(move.share - 1))) + 5
    percents = np.arange(max(100 - reach, 30), 101 + reach)
    shares, placed = np.union1d(percents / 100, [move.share])[None], [(move.cut, move.machine)]
    cornered = [*_cornered(constants_of(placed, costing.wear_risk))]
    savings = [
        move.parts * (each.at(np.ones(1)).cost - each.at(shares).cost)[0] for each in cornered
    ]
    broken = np.logical_or.reduce([*limits_of(placed, costing).broken(shares).values()])
    return SavingCurve(shares[0], ~broken[0], np.array(savings))


def _cornered(given: Constants) -> Iterator[Constants]:
    for life, n in _CORNERS:
        yield replace(given, life_min=given.life_min * life, taylor_n=given.taylor_n * n)
