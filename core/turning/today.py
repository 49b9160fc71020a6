"""A plan against the speeds and feeds that the operations run at today."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..errors import Doubt, quoted, some_of
from .cuts import Cuts, cuts_of, todays_settings
from .limits import TOLERANCE
from .shop import Lathe, TurningShop
from .tool_options import change_cost

if TYPE_CHECKING:
    from .allocation import Allocation, Batch
    from .frontier import TurningPlan

_LIFE_FACTORS = 0.75, 1.25


@dataclass(frozen=True)
class Today:
    """An operation that gives no speed counts as planned, and so saves nothing."""

    cost: float
    minutes: float
    saving_range: tuple[float, float]
    """If every life is a quarter shorter, or longer."""
    notes: tuple[str, ...]
    edges_short: dict[str, int] = field(default_factory=dict)
    """By tool type: how many more edges today's speeds need than are in stock."""


def today_for_plan(plan: "TurningPlan") -> Today | None:
    jobs = plan.jobs
    given, speed, feed = _given(jobs.cuts)
    if not given.any():
        return None
    planned = plan.solved.x, plan.solved.y
    speed, feed = np.where(given, [speed, feed], planned)
    objective = jobs.cuts.objective(jobs.lathe.rate_per_min, jobs.tool_cost)
    before, after = (objective.at(*each) @ jobs.quantities for each in ((speed, feed), planned))
    minutes = float(jobs.cuts.measures.at(speed, feed)[0] @ jobs.quantities)
    notes = _notes(jobs.cuts, given, speed, feed)
    return Today(float(before.sum()), minutes, _range(*(before - after)), notes)


def today_for_batch(plan: "Allocation", lathe: Lathe, batch: "Batch") -> Today | None:
    """With each operation's first tool, whatever the stock."""
    cuts = cuts_of(plan.ways.cuts.shop, lathe, first_tool_only=True)
    given, speed, feed = _given(cuts)
    if not given.any():
        return None
    minutes, usage = cuts.measures.at(speed, feed)
    count, parts = _edges(usage, batch.size)
    last = (batch.size - (count - 1) * parts) * usage if batch.leftover == "reuse" else 1
    if batch.leftover == "reuse":
        last = np.where(usage > 1, batch.size * usage - count + 1, last)
    tools = cuts.of_tools("cost") * (count - 1 + np.minimum(last, 1))
    changes = change_cost(cuts, np.arange(len(given)), count, lathe.rate_per_min)
    before = np.array([lathe.rate_per_min * batch.size * minutes, tools + changes])
    own = plan.assignments
    after = np.array([(each.cutting_cost, each.tool_cost + each.change_cost) for each in own]).T
    before = np.where(given, before, after)
    total_min = batch.size * np.where(given, minutes, [each.cut.part_min for each in own]).sum()
    saved = (before - after).sum(axis=1)
    short = edges_short_today(cuts.shop, lathe, batch)
    notes = *shortage_note(cuts.shop, short), *_notes(cuts, given, speed, feed)
    return Today(float(before.sum()), float(total_min), _range(*saved), notes, short)


def edges_short_today(shop: TurningShop, lathe: Lathe, batch: "Batch") -> dict[str, int]:
    cuts = cuts_of(shop, lathe, first_tool_only=True)
    given, speed, feed = _given(cuts)
    count = _edges(cuts.measures.at(speed, feed)[1], batch.size)[0]
    needed = zip(shop.tools, np.bincount(cuts.tools, count * given, len(shop.tools)), strict=True)
    return {t.name: int(n) - t.stock for t, n in needed if t.stock is not None and n > t.stock}


def shortage_note(shop: TurningShop, short: dict[str, int]) -> list[Doubt]:
    stock = {tool.name: tool.stock or 0 for tool in shop.tools}
    each = [f"{stock[t] + n:,} of {quoted(t)} with {stock[t]:,} in stock" for t, n in short.items()]
    return [Doubt(f"Today's speeds need more edges than you have: {some_of(each)}.")] * bool(each)


def _edges(usage: Floats, size: int) -> tuple[Ints, Floats]:
    """For the batch, with the whole parts that each cuts. One that lasts no part is used up."""
    parts = np.floor((1 + 1e-9) / usage.clip(1 / size, 1))
    return np.ceil(np.where(usage > 1, size * usage.clip(0, 1e9), size / parts)).astype(
        np.intp
    ), parts


def _given(cuts: Cuts) -> tuple[Bools, Floats, Floats]:
    today = todays_settings(cuts.shop)
    speed, feed = np.nan_to_num(today, nan=1)
    return ~np.isnan(today[0]), speed, feed


def _range(on_time: float, on_tools: float) -> tuple[float, float]:
    low, high = sorted(float(on_time + on_tools / factor) for factor in _LIFE_FACTORS)
    return low, high


def _notes(cuts: Cuts, given: Bools, speed: Floats, feed: Floats) -> tuple[str, ...]:
    broken: dict[str, list[str]] = {}
    for limit, job in np.argwhere((cuts.limits.at(speed, feed) > TOLERANCE) & given).tolist():
        name = quoted(cuts.shop.operations[job].name)
        broken.setdefault(cuts.name_of(limit, job), []).append(name)
    notes: list[str] = [
        Doubt(
            f"Today's speed and feed are past the limit on {limit} for {some_of(names)}. The plan "
            "keeps to it, however large the change. If they work, the limit is too strict."
        )
        for limit, names in broken.items()
    ]
    if not given.all():
        notes.append(
            f"Operations without today's speed, which count as planned: {(~given).sum():,}."
        )
    return tuple(notes)
