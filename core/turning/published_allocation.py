"""The options and cost measure of Akturk's procedure, section 3.2."""

import numpy as np

from .cuts import Cuts
from .tool_options import ToolOptions, candidates, change_cost, checked, solve_pairs


def published_options(cuts: Cuts, rate: float, batch: int) -> ToolOptions:
    """Each cut is solved at the full tool price, and life left in a tool is added as waste."""
    pair, wanted = candidates(cuts, rate, batch, uneven=False)
    price = cuts.of_tools("cost")[pair]
    speed, feed, minutes, usage = solve_pairs(cuts, pair, rate, price, wanted)
    lasts = np.floor((1 + 1e-9) / np.nan_to_num(usage, nan=1).clip(1e-12)).astype(np.intp)
    parts = np.maximum(lasts, wanted)
    count = -(-batch // parts)
    tool_cost = price * (batch * usage + batch // parts * (1 - parts * usage))
    changes, cutting = change_cost(cuts, pair, count, rate), rate * batch * minutes
    found = ToolOptions(pair, parts.clip(1, batch), count, speed, feed, cutting, changes, tool_cost)
    return checked(found.best_per_count(), cuts, rate)
