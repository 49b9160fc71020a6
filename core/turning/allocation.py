"""A tool type, speed, feed and number of tools for every operation, at least cost within stock."""

import math
import time
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Ints
from ..errors import (
    Fault,
    InputError,
    NoPlanError,
    SolverError,
    quoted,
    require_between,
    require_one_of,
)
from ..proof import DEFAULT_SECONDS, Status, status_of
from ..workers import in_worker
from . import stock_model
from .cautions import cut_cautions
from .cuts import Cut, Cuts, cuts_of
from .published_allocation import published_options
from .shop import Lathe, Tool, TurningShop
from .stock_problem import StockProblem
from .tool_options import ToolOptions, tool_options

LEFTOVER_RULES = ("reuse", "scrap")
METHODS = ("exact", "published")
MAX_BATCH = 100_000
_CREDIBLE_LIFE_MIN = 480
_PLENTY = 10**9


@dataclass(frozen=True)
class Batch:
    size: int
    leftover: str = "reuse"
    method: str = "exact"

    def __post_init__(self) -> None:
        if not 1 <= self.size <= MAX_BATCH or self.size != int(self.size):
            remedy = f"Give a whole number from 1 to {MAX_BATCH:,}."
            raise InputError([Fault(f"The batch is {self.size}.", remedy)])
        require_one_of("leftover rule", self.leftover, LEFTOVER_RULES)
        require_one_of("method", self.method, METHODS)
        if self.method == "published" and self.leftover == "scrap":
            cause = "The paper's procedure has its own rule for leftover life."
            raise InputError([Fault(cause, "Use the method named exact to scrap it.")])


@dataclass(frozen=True)
class Assignment:
    cut: Cut
    parts_per_tool: int
    tools_used: int
    cutting_cost: float
    change_cost: float
    tool_cost: float

    @property
    def cost(self) -> float:
        return self.cutting_cost + self.change_cost + self.tool_cost


class ShortStockError(NoPlanError):
    def __init__(self, purchase: dict[Tool, int], proved: bool) -> None:
        self.purchase, self.proved = purchase, proved
        self.outlay = sum(tool.cost * count for tool, count in purchase.items())
        items = ", ".join(f"{count} of {quoted(tool.name)}" for tool, count in purchase.items())
        kind = (
            "The cheapest purchase that does" if proved else "The cheapest purchase found that does"
        )
        super().__init__(
            f"The stock cannot cover the batch. {kind} costs {self.outlay:.2f}: {items}."
        )

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (self.purchase, self.proved)


@dataclass(frozen=True, eq=False)
class Ways:
    """All ways to run a batch. They do not depend on the stock, so what-ifs on it share them."""

    cuts: Cuts
    every: ToolOptions

    @cached_property
    def useful(self) -> ToolOptions:
        return self.every.undominated()

    def problem(self, stock: Ints) -> StockProblem:
        pair, useful = self.useful.pair, self.useful
        operations, tools = self.cuts.operations[pair], self.cuts.tools[pair]
        # A huge limit would magnify the rounding in its price.
        stock = np.minimum(stock, useful.tools_used.sum())
        return StockProblem(operations, tools, useful.tools_used, useful.cost, stock)

    def assignments(self, options: ToolOptions) -> tuple[Assignment, ...]:
        cuts = self.cuts.take(options.pair).at(options.speed, options.feed)
        counts = options.parts_per_tool, options.tools_used
        columns = (*counts, options.cutting_cost, options.change_cost, options.tool_cost)
        return tuple(map(Assignment, cuts, *(column.tolist() for column in columns)))

    def alternatives(self, operation: int) -> tuple[Assignment, ...]:
        """For each of its tools: from one tool up to one more than is cheapest."""
        kept: list[int] = []
        for pair in np.flatnonzero(self.cuts.operations == operation):
            own = np.flatnonzero(self.every.pair == pair)
            kept += own[: self.every.cost[own].argmin() + 2].tolist() if len(own) else []
        return self.assignments(self.every.take(np.array(kept)))


@dataclass(frozen=True, eq=False)
class Allocation:
    ways: Ways
    assignments: tuple[Assignment, ...]
    bound: float
    used: Ints
    wanted: Ints
    """By tool type: what the cheapest plan would use if there were enough."""
    unlimited_cost: float

    @property
    def cost(self) -> float:
        return math.fsum(assignment.cost for assignment in self.assignments)

    @property
    def status(self) -> Status:
        return status_of(self.cost, self.bound)


def allocate_tools(
    shop: TurningShop, lathe: Lathe, batch: Batch, time_limit_s: float = DEFAULT_SECONDS
) -> Allocation:
    """Raises NoPlanError where an operation cannot be cut or the stock cannot cover the batch."""
    require_between("time limit", time_limit_s, 0, 1e6)
    started, ways = time.monotonic(), ways_of(shop, lathe, batch)
    left = max(time_limit_s - (time.monotonic() - started), time_limit_s / 4)
    return within_stock(ways, stock_of(shop), left)


def cautions(plan: Allocation, batch: Batch) -> list[str]:
    found: list[str] = [*cut_cautions(each.cut for each in plan.assignments)]
    if any(o.quantity not in (None, batch.size) for o in plan.ways.cuts.shop.operations):
        found.append(
            f"Every operation is run for the batch of {batch.size:,}, not for its own quantity."
        )
    cuts = (assignment.cut for assignment in plan.assignments)
    if slow := sum(c.life_min > _CREDIBLE_LIFE_MIN and not c.tool.min_speed_m_min for c in cuts):
        found.append(
            f"Operations that count on a tool life of over {_CREDIBLE_LIFE_MIN} min: {slow:,}. "
            "Life laws are seldom fitted that far. Give their tools a lowest speed, or stock more "
            "of them."
        )
    return found


def stock_of(shop: TurningShop) -> Ints:
    return np.array([_PLENTY if tool.stock is None else tool.stock for tool in shop.tools])


def ways_of(shop: TurningShop, lathe: Lathe, batch: Batch) -> Ways:
    cuts, size = cuts_of(shop, lathe), int(batch.size)
    if batch.method == "published":
        return Ways(cuts, published_options(cuts, lathe.rate_per_min, size))
    return Ways(cuts, tool_options(cuts, lathe.rate_per_min, size, batch.leftover))


def within_stock(ways: Ways, stock: Ints, seconds: float) -> Allocation:
    problem = ways.problem(stock)
    picks = cheapest = problem.least(problem.cost)
    bound = unlimited = math.fsum(problem.cost[cheapest])
    if (problem.used(cheapest) > stock).any():
        found = stock_model.least_cost(problem, seconds)
        picks, bound = found or (_any_plan(ways, problem, seconds), unlimited)
    assignments = ways.assignments(ways.useful.take(picks))
    used, wanted = problem.used(picks), problem.used(cheapest)
    return Allocation(ways, assignments, bound, used, wanted, unlimited)


def _any_plan(ways: Ways, problem: StockProblem, seconds: float) -> Ints:
    """Picks within the stock, or else the error that says what to buy."""
    tools = ways.cuts.shop.tools
    fewest = np.flatnonzero(np.diff(ways.useful.pair, prepend=-1))
    arguments = problem.take(fewest), np.array([tool.cost for tool in tools]), max(seconds, 1)
    found = in_worker(stock_model.least_purchase, *arguments, seconds=max(seconds, 1))
    if found is None:
        raise SolverError(
            "It is not known yet whether the stock covers the batch. Allow more time."
        )
    picks = fewest[found[0]]
    short = (problem.used(picks) - problem.stock).tolist()
    if max(short) > 0:
        purchase = {tool: count for tool, count in zip(tools, short, strict=True) if count > 0}
        raise ShortStockError(purchase, found[1])
    return picks
