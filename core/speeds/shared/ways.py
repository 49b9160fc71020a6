"""The undominated combinations of a part's cuts' choices, for many parts of as many cuts at once.

Rows differ in length. Each is filled up with copies of its last entry, which change nothing.
"""

from typing import NamedTuple

import numpy as np

from ...arrays import Bools, Floats, Ints

_MOST_COMBINATIONS = 40_000


class Ways(NamedTuple):
    """By part and way, fastest first."""

    picks: Ints
    """And by cut."""
    minutes: Floats
    cost: Floats
    slack: Floats
    """By part, the most that a way which is left out could save."""


def undominated_in_rows(minutes: Floats, cost: Floats) -> tuple[Ints, Ints]:
    """Along the last axis, the places of those that no other matches or beats, and their number."""
    *shape, width = cost.shape
    order = np.argsort(minutes.reshape(-1, width), kind="stable")
    order += width * np.arange(len(order))[:, None]
    least, improves = np.minimum.accumulate(cost.take(order), axis=1), np.ones(order.shape, bool)
    np.less(least[:, 1:], least[:, :-1], out=improves[:, 1:])
    (rows, places), ranked = np.divmod(order[improves], width), minutes.take(order[improves])
    cheapest_of_its_time = np.append((ranked[:-1] < ranked[1:]) | (rows[:-1] < rows[1:]), True)
    counts = np.bincount(rows[cheapest_of_its_time])[:, None]
    filled = counts.cumsum(axis=0) - np.maximum(counts - np.arange(counts.max()), 1)
    return places[cheapest_of_its_time][filled].reshape(*shape, -1), counts.reshape(shape)


def ways_of(minutes: Floats, cost: Floats, allowed: Bools, most_ways: int) -> Ways:
    """From choices by part and cut: every way if there are few, or those that a price favours."""
    useful, counts = undominated_in_rows(*(np.where(allowed, e, np.inf) for e in (minutes, cost)))
    minutes, cost = (np.take_along_axis(each, useful, -1) for each in (minutes, cost))
    places = _by_price(minutes, cost, counts, most_ways)
    complete, every = _every_way(minutes, cost, counts, most_ways)
    width = np.arange(max(places.shape[1], every.shape[1]))
    places = places.take(width, axis=1, mode="clip")
    places[complete] = every.take(width, axis=1, mode="clip")
    chosen = np.arange(len(cost))[:, None, None], np.arange(cost.shape[1]), places
    total_minutes, total_cost = (each[chosen].cumsum(axis=2)[..., -1] for each in (minutes, cost))
    slack = abs(np.diff(total_cost)).max(axis=1, initial=0)
    slack[complete] = 0
    return Ways(useful[chosen], total_minutes, total_cost, slack)


def _every_way(minutes: Floats, cost: Floats, counts: Ints, most_ways: int) -> tuple[Ints, Ints]:
    """The parts that have few enough, and their places by way and cut."""
    parts, cuts = np.flatnonzero((counts - 1).sum(axis=1) < most_ways), counts.shape[1]
    places, totals = np.zeros((len(parts), 1, cuts), np.intp), np.zeros((2, len(parts), 1))
    for cut in range(cuts if len(parts) else 0):
        own = np.stack([each[parts, cut, : counts[parts, cut].max()] for each in (minutes, cost)])
        totals = (own[..., None] + totals[:, :, None]).reshape(2, len(parts), -1)
        kept, ways = undominated_in_rows(*totals)
        few = ways <= most_ways
        if cut + 1 < cuts:
            few &= ways * counts[parts, cut + 1] <= _MOST_COMBINATIONS
        rows, kept = np.flatnonzero(few)[:, None], kept[few, :most_ways]
        choice, earlier = np.divmod(kept, places.shape[1])
        parts, places, totals = parts[few], places[rows, earlier], totals[:, rows, kept]
        places[..., cut] = choice
        if not len(parts):
            break
    return parts, places


def _by_price(minutes: Floats, cost: Floats, counts: Ints, most_ways: int) -> Ints:
    """From the fastest, the dearest minutes are given back first."""
    (parts, cuts, choices), steps = cost.shape, (counts - 1).sum(axis=1, keepdims=True)
    prices, real = np.full(cost.shape, np.inf), np.diff(minutes) > 0
    np.divide(np.diff(cost), np.diff(minutes), out=prices[..., :-1], where=real)
    owners = np.argsort(prices.reshape(parts, -1), kind="stable")[:, : steps.max()] // choices
    places = np.zeros((parts, steps.max() + 1, cuts), np.intp)
    np.cumsum(owners[..., None] == np.arange(cuts), axis=1, out=places[:, 1:])
    width = min(most_ways, places.shape[1])
    kept = (np.arange(width) * (steps / max(width - 1, 1))).round().astype(np.intp)
    return places[np.arange(parts)[:, None], kept]
