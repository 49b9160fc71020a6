"""From a scenario to its roughing: the order book's own cuts, or the paper's."""

import math
import re
from collections import Counter
from dataclasses import fields, replace

from ...removal_rate.best_plan import Terms
from ...removal_rate.control import Roughing
from ...removal_rate.feed_change import FeedChange
from ...removal_rate.settings import RemovalRateSettings
from ...shop.book import Book, Cut
from ...shop.fleet import workable
from ...shop.settings import BOOK
from ...shop.tables.layouts import ORDERS
from ...shop.tool_kinds import kind_of
from ...speeds.costing import DEFAULT_MAX_CHANGE, Costing
from ...speeds.shared.choices import POWER, cuts_of, limits_of
from ...speeds.shared.life import life_and_risk
from ...speeds.steps import has_open_cuts, steps_as_orders
from ...tables.samples import is_sample
from ...turning.inserts import USUAL_FEED_EXP, nose_radius_in
from ...turning.limits import MOST_FEED_IN_NOSE_RADII
from ..planning import as_adopted, costing_of
from ..scenario import Call, Picks, Scenario, directly
from ..settings import Settings

TAB = "tab:removal_rate"
OWN_CUTS, PAPERS_MODEL = "The order book's cuts", "The paper's model"
NO_CUTS = (
    "The order book has no roughing cut with a tool price. Drop the NC programs with a price list, "
    "or type a cut's minutes, feed and parts per edge under Cuts."
)
_ROUGHING_KINDS = "", "face mill", "end mill", "bull mill", "boring bar"
_FINISHING = re.compile(r"\bfin\b|finish|schlicht|finition|acabado|engrav", re.IGNORECASE)


def roughing_of(chosen: Settings) -> Roughing:
    part = chosen.mrr_price, chosen.mrr_volume_cm3, chosen.mrr_operating, chosen.mrr_holding
    return Roughing(*part, chosen.mrr_life_n, chosen.mrr_life_k_cm3_min)


def terms_of(chosen: Settings) -> Terms:
    low, high = sorted((chosen.mrr_low_cm3_min, chosen.mrr_high_cm3_min))
    per_hour = chosen.mrr_basis == "hour"
    parts = chosen.mrr_parts_per_hour if per_hour else chosen.mrr_parts_per_tool
    return Terms((low, high), chosen.mrr_tool_cost, chosen.mrr_change_min, per_hour, parts)


def tab_of(scenario: Scenario, picks: Picks) -> str:
    """The user's own book comes first, unless they have worked with the paper's model."""
    if (pick := picks.get(TAB)) in (OWN_CUTS, PAPERS_MODEL):
        return str(pick)
    names = (each.name for each in fields(RemovalRateSettings))
    moved = any(getattr(scenario.settings, name) != getattr(Settings, name) for name in names)
    return PAPERS_MODEL if moved or is_sample(scenario.tables[ORDERS], edited=True) else OWN_CUTS


def feed_changes_of(scenario: Scenario, call: Call = directly) -> list[FeedChange]:
    """The largest saving first, and then the most cutting time."""
    book = as_adopted(scenario)[BOOK]
    return call(feed_changes, book, costing_of(scenario)) if has_open_cuts(book) else []


def feed_changes(book: Book, costing: Costing) -> list[FeedChange]:
    largest = DEFAULT_MAX_CHANGE if costing.max_change is None else costing.max_change
    book = workable(book, book.machines)
    costing = replace(costing, shared=True).for_book(book, book.machines)
    parts, found = Counter[Cut](), []
    for order in steps_as_orders(book, book.machines, costing)[0].orders:
        for cut in filter(_may_be_roughing, cuts_of(order, costing)):
            parts[cut] += order.quantity
    for cut, count in parts.items():
        # The feed must suit every machine that may run it, and pay on the cheapest.
        machines = costing.spindles.machines_for(cut) or costing.fleet(book.machines)
        power = float(limits_of([(cut, each) for each in machines], costing).power.min())
        ceiling = min((power, POWER), (_share_at_the_nose(cut), "The nose radius"))
        rate = min(each.rate_per_min for each in machines)
        cutter, (life, risk) = cut.cutter, life_and_risk(cut, costing.wear_risk)
        # More feed is never credited with more parts to an edge.
        exponent = min(cutter.taylor_n / USUAL_FEED_EXP, 1)
        price = cutter.edge_cost + risk * cutter.worn_cost
        found.append(FeedChange(cut, count, life, exponent, price, rate, largest, ceiling))
    return sorted(found, key=lambda each: (-each.saving, -each.parts * each.cut.cut_min))


def _share_at_the_nose(cut: Cut) -> float:
    is_turning = "mill" not in kind_of(cut.cutter.name)
    nose, feed = nose_radius_in(cut.cutter.name), cut.feed_mm_rev
    return MOST_FEED_IN_NOSE_RADII * nose / feed if is_turning and nose and feed else math.inf


def _may_be_roughing(cut: Cut) -> bool:
    name = cut.cutter.name
    is_known = cut.cutter.listed and cut.proven and not (cut.fixed or cut.incomplete)
    return is_known and kind_of(name) in _ROUGHING_KINDS and not _FINISHING.search(name)
