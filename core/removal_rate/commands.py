"""`cutwise mrr`."""

import argparse
from collections.abc import Sequence

from ..cli.report import Report, timed
from ..exports.sheet import Sheet, SheetColumn
from ..units import System
from .advice import advice_for, better_limit, simplest, where_the_paper_fails
from .best_plan import Terms
from .control import Profile, Roughing, policies, regime
from .feed_change import FeedChange
from .settings import RemovalRateSettings
from .sheets import GUESS, ONLY_ROUGHING, changes_sheet

_FLAGS = {
    "price": "what a part earns",
    "volume": "removed per part",
    "operating": "b: a minute at rate r costs b r^2",
    "holding": "per unit of volume and minute, until the tool change",
    "max-rate": "B: the highest removal rate, per minute",
    "life-n": "n in B T^n = k",
    "life-k": "k in B T^n = k",
}
_KEYS_OF_A_CUT = "part", "step", "cutter", "feed_pct", "saving", "held_by"
_OPTIONAL = {
    "tool-cost": ("of one edge", RemovalRateSettings.mrr_tool_cost),
    "change-min": ("the stop to change it", RemovalRateSettings.mrr_change_min),
    "parts-per-hour": ("the output that is required", 0.0),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for flag, help in _FLAGS.items():
        parser.add_argument(f"--{flag}", type=float, required=True, help=help)
    for flag, (help, usual) in _OPTIONAL.items():
        help += " (default: %(default)g)"
        parser.add_argument(f"--{flag}", type=float, default=usual, help=help)
    help = "the handbook's range of rates (default: only the highest removal rate)"
    parser.add_argument("--handbook", type=float, nargs=2, metavar=("LOW", "HIGH"), help=help)


def run(options: argparse.Namespace) -> Report:
    part = options.price, options.volume, options.operating, options.holding
    job = Roughing(*part, options.life_n, options.life_k)
    low, high = sorted(options.handbook or [options.max_rate] * 2)
    terms = Terms((low, high), options.tool_cost, options.change_min, True, options.parts_per_hour)
    report, seconds = timed(lambda: removal_report(job, options.max_rate, terms))
    return report.taking(seconds)


def removal_report(job: Roughing, limit: float, terms: Terms) -> Report:
    """The text is the advice. The JSON also has the paper's own policies, sensible or not."""
    papers = policies(job, limit)
    advice = advice_for(job, limit, terms, "{:,.4g}".format, "{:,.2f}".format)
    better = better_limit(job, terms, advice.plan)
    plans = {"advice": advice.plan, "better_limit": better}
    figures = {name: _advised(plan, terms) for name, plan in plans.items() if plan}
    fields = {
        "sentence": advice.sentence,
        **{name: figures.get(name) for name in plans},
        "paper_holds": not where_the_paper_fails(job, limit),
        "life_min": papers["best_profile"].life_min.item(),
        "regime": regime(papers["best_profile"]),
        **{name: _figures(profile) for name, profile in papers.items()},
        "notes": [*advice.notes],
    }
    columns = (
        SheetColumn(key, key, [each[key] for each in figures.values()], 2)
        for key in next(iter(figures.values()), ())
    )
    summary = [advice.sentence]
    if advice.plan:
        summary.append(
            f"An hour's profit is after an edge cost of {terms.tool_cost:g} and a change of "
            f"{terms.change_min:g} min."
        )
    if better:
        summary.append(f"A rate limit of {better.limit.item():,.4g} would do better.")
    return Report(fields, summary, Sheet((SheetColumn("plan", "Plan", [*figures]), *columns)))


def _advised(plan: Profile, terms: Terms) -> dict[str, float]:
    return {
        "limit": plan.limit.item(),
        "edge_min": plan.life_min.item(),
        **_figures(plan),
        **dict(zip(("first_rate", "last_rate"), simplest(plan).ends, strict=True)),
        "profit_per_hour": terms.hourly.profit(plan).item(),
        "parts_per_hour": terms.hourly.parts(plan).item(),
    }


def _figures(profile: Profile) -> dict[str, float]:
    first, last = profile.ends
    profit, parts = profile.profit.item(), profile.parts.item()
    return {"profit": profit, "parts": parts, "first_rate": first, "last_rate": last}


def feeds_report(changes: Sequence[FeedChange], system: System) -> Report:
    sheet, saving = changes_sheet(changes, system), sum(each.saving for each in changes)
    columns = [each for each in sheet.columns if each.heading in _KEYS_OF_A_CUT]
    cuts = [{each.heading: each.cells[row] for each in columns} for row in range(len(changes))]
    fields = {"saving": saving, "cuts": cuts, "notes": [ONLY_ROUGHING, GUESS]}
    return Report(fields, [f"These feeds save about {saving:,.0f} on the open orders."], sheet)
