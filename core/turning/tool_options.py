"""Every way to run an operation's batch: a tool type and a number of tools (Akturk).

With p parts per tool, a batch of B takes n = ceil(B / p) tools and costs

    rate (B time + (n - 1) change + load) + (n - 1) tool cost + the last tool,

which is charged by the share of its life used (`reuse`) or in full (`scrap`).
"""

from dataclasses import dataclass, fields

import numpy as np

from ..arrays import Floats, Ints
from ..errors import Fault, InputError, NoPlanError
from .cuts import Cuts

MAX_CUTS = 3_000_000
_CHUNK = 100_000


@dataclass(frozen=True, eq=False)
class ToolOptions:
    """Parallel arrays. `pair` indexes the cuts."""

    pair: Ints
    parts_per_tool: Ints
    tools_used: Ints
    speed: Floats
    feed: Floats
    cutting_cost: Floats
    change_cost: Floats
    tool_cost: Floats

    @property
    def cost(self) -> Floats:
        return self.cutting_cost + self.change_cost + self.tool_cost

    def take(self, which: Ints) -> "ToolOptions":
        return ToolOptions(*(getattr(self, field.name)[which] for field in fields(self)))

    def best_per_count(self) -> "ToolOptions":
        """For each pair and number of tools the cheapest, in that order. Unsolved ones go."""
        solved = np.flatnonzero(~np.isnan(self.cost))
        order = solved[np.lexsort((self.cost[solved], self.tools_used[solved], self.pair[solved]))]
        first = np.diff(self.pair[order], prepend=-1) | np.diff(self.tools_used[order], prepend=-1)
        return self.take(order[first != 0])

    def undominated(self) -> "ToolOptions":
        """Of `best_per_count`: those cheaper than the same pair with any fewer tools."""
        starts = np.flatnonzero(np.diff(self.pair))
        least = [np.minimum.accumulate(costs) for costs in np.split(self.cost, starts + 1)]
        falls = np.diff(np.concatenate(least), prepend=np.inf) < 0
        falls[starts + 1] = True
        return self.take(np.flatnonzero(falls))


def tool_options(cuts: Cuts, rate: float, batch: int, leftover: str) -> ToolOptions:
    reuse = leftover == "reuse"
    pair, parts = candidates(cuts, rate, batch, uneven=reuse)
    count = -(-batch // parts)
    price = cuts.of_tools("cost")[pair]
    # Under `reuse` the last tool is charged by usage, for as many parts as it cuts.
    last_parts = (batch - (count - 1) * parts) * reuse
    speed, feed, minutes, usage = solve_pairs(cuts, pair, rate, price * last_parts / batch, parts)
    tool_cost = price * (count - 1 + (last_parts * usage if reuse else 1))
    changes = change_cost(cuts, pair, count, rate)
    found = ToolOptions(pair, parts, count, speed, feed, rate * batch * minutes, changes, tool_cost)
    return checked(found.best_per_count(), cuts, rate)


def candidates(cuts: Cuts, rate: float, batch: int, *, uneven: bool) -> tuple[Ints, Ints]:
    """(pair, parts per tool): the fewest parts for each number of tools, and uneven splits.

    An uneven split leaves life in the last tool. That can pay only while a tool cuts no more parts
    than at the speed that is cheapest per part.
    """
    even = np.unique(-(-batch // np.arange(1, batch + 1)))
    most = np.zeros(len(cuts.tools), dtype=np.intp)
    if uneven:
        economic = cuts.cheapest(rate, cuts.of_tools("cost"))
        usage = np.nan_to_num(cuts.measures.at(economic.x, economic.y)[1])
        most = np.ceil(1 / np.maximum(usage, 1 / batch)).astype(np.intp).clip(1, batch)
    if most.sum() + len(most) * len(even) > MAX_CUTS:
        cause = "There are too many ways to cut this many operations, tools and parts."
        raise InputError([Fault(cause, "Use a smaller batch, or list fewer tools per operation.")])
    pairs, above = np.nonzero(even > most[:, None])
    counted = np.arange(most.sum()) - np.repeat(np.cumsum(most) - most, most) + 1
    return np.append(np.repeat(np.arange(len(most)), most), pairs), np.append(counted, even[above])


def solve_pairs(cuts: Cuts, pair: Ints, rate: float, price: Floats, parts: Ints) -> Floats:
    """Rows of speed, feed, time and usage. NaN where there is no solution."""
    figures = np.empty((4, len(pair)))
    for first in range(0, len(pair), _CHUNK):
        chunk = slice(first, first + _CHUNK)
        some = cuts.take(pair[chunk])
        solved = some.cheapest(rate, price[chunk], parts[chunk].astype(float))
        figures[:, chunk] = solved.x, solved.y, *some.measures.at(solved.x, solved.y)
    return figures


def change_cost(cuts: Cuts, pair: Ints, count: Ints, rate: float) -> Floats:
    return rate * (
        (count - 1) * cuts.of_tools("change_min")[pair] + cuts.of_tools("load_min")[pair]
    )


def checked(options: ToolOptions, cuts: Cuts, rate: float) -> ToolOptions:
    """Raises NoPlanError for operations that no tool can cut, and for tools that nothing limits."""
    solved = cuts.cheapest(rate, 0.0)
    stuck = ~np.isin(cuts.operations, cuts.operations[options.pair])
    at_fault = np.flatnonzero(stuck | (solved.feasible & ~solved.solved)).tolist()
    if at_fault:
        objective = cuts.objective(rate, 0.0)
        raise NoPlanError(
            "\n".join(cuts.why_unsolved(i, objective, solved) for i in at_fault[:200])
        )
    return options
