"""What must be said beside a quote."""

from collections.abc import Container, Iterable
from datetime import date

from ...errors import quoted, some_of
from ...speeds.sheets.columns import edges_in_words
from ..analysis.quote import Offer
from ..analysis.replay import Risk

_NOTICEABLE_DROP = 0.15
"""In an order's chance of being on time."""

Drop = tuple[str, float, float]
"""An order, with its chances before and after."""


def day_in_words(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B %Y}"


def drops_in_chance(
    orders: Iterable[str], before: Risk, after: Risk, but: Container[str]
) -> list[Drop]:
    """The orders are named in the sequence of their book."""
    return [
        (order, float(was), float(now))
        for order, was, now in zip(orders, before.chances, after.chances, strict=False)
        if was - now >= _NOTICEABLE_DROP and order not in but
    ]


def drops_in_words(drops: list[Drop]) -> list[str]:
    """The largest first."""
    ranked = sorted(drops, key=lambda each: each[2] - each[1])
    return [f"{quoted(order)} from {was:.0%} to {now:.0%}" for order, was, now in ranked]


def less_likely(offer: Offer, before: Risk, after: Risk) -> list[Drop]:
    """Orders that are not made late but less safe."""
    names = (order.name for order in offer.plan.problem.book.orders)
    return drops_in_chance(names, before, after, but=offer.made_later)


def side_effects(offer: Offer, before: Risk, after: Risk) -> list[str]:
    drops = drops_in_words(less_likely(offer, before, after))
    effects = {
        "Made late, or later": some_of([*map(quoted, offer.made_later)], 12),
        "Less likely to be on time": some_of(drops, 6),
        "To buy beyond the stock": edges_in_words(offer.to_buy),
    }
    return [f"{what}: {which}." for what, which in effects.items() if which]
