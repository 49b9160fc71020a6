"""What must be said beside a quote."""

from datetime import date

from ...errors import quoted, some_of
from ...speeds.sheets.columns import edges_in_words
from ..analysis.quote import Offer
from ..analysis.replay import Risk

_NOTICEABLE_DROP = 0.15
"""In an order's chance of being on time."""


def day_in_words(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B %Y}"


def less_likely(offer: Offer, before: Risk, after: Risk) -> list[tuple[str, float, float]]:
    """Orders that are not made late but less safe, with their chances without and with it."""
    chances = zip(offer.plan.problem.book.orders, before.chances, after.chances, strict=False)
    return [
        (order.name, float(was), float(now))
        for order, was, now in chances
        if was - now >= _NOTICEABLE_DROP and order.name not in offer.made_later
    ]


def side_effects(offer: Offer, before: Risk, after: Risk) -> list[str]:
    riskier = less_likely(offer, before, after)
    drops = [f"{quoted(name)} from {was:.0%} to {now:.0%}" for name, was, now in riskier]
    effects = {
        "Made late, or later": some_of([*map(quoted, offer.made_later)], 12),
        "Less likely to be on time": some_of(drops, 6),
        "To buy beyond the stock": edges_in_words(offer.to_buy),
    }
    return [f"{what}: {which}." for what, which in effects.items() if which]
