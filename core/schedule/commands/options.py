"""`cutwise options`."""

import argparse
from dataclasses import asdict, fields

from ...cli.report import Report
from ...shop.tables.files import shop_in
from ...speeds.commands.arguments import tables_from
from ..naming import keyed_option
from ..options.adopting import check_options
from ..options.headroom import Headroom
from ..options.proposals import proposals
from ..options.spending import QUARTER_WEEKS, Rates
from ..options.trials import Outcome
from ..options.verdicts import Verdict, efficient
from ..options.weighing import Weighing, check_settings, weighed
from ..plan import Plan
from ..sheets.options import COST_PARTS, options_sheet
from .arguments import add_plan_arguments, plan_from, scatter_from, searched
from .option_words import EXAMPLE, option_in, words_of
from .report import notes_on

_USUAL = " (default: %(default)s)"
_MOST_JOBS, _FEW_STEPS = 4, 50
_RATES = {
    "wage_per_h": ("--wage", "an hour, where the people table has none"),
    "overtime_premium": ("--overtime-premium", "as a share of the wage"),
    "machine_a_month": ("--machine-payment", "a month, for another machine"),
    "lights_out_a_month": ("--lights-out-payment", "a month, for each machine"),
    "vendor_per_h": ("--vendor-rate", "for an hour of work that goes outside"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the options").add_argument
    help = f"one of your own, as in {EXAMPLE}; several kinds in one are combined"
    add("--option", nargs="+", action="append", default=[], metavar="WORD", help=help)
    add("--own-only", action="store_true", help="propose none")
    help = f"for lasting options, in times today's{_USUAL}"
    add("--demand", type=float, default=1.0, metavar="SHARE", help=help)
    add("--headroom", action="store_true", help="also try lasting options at other demands")
    add("--jobs", type=int, help=f"processes to use (default: a core each, up to {_MOST_JOBS})")
    for name, (flag, help) in _RATES.items():
        usual = getattr(Rates, name)
        add(flag, dest=name, type=float, default=usual, metavar="X", help=help + _USUAL)
    add_plan_arguments(parser)


def run(options: argparse.Namespace) -> Report:
    rates = Rates(**{each.name: getattr(options, each.name) for each in fields(Rates)})
    check_settings(rates, options.demand, 1 if options.jobs is None else options.jobs)
    scatter, own = scatter_from(options), [*map(option_in, options.option)]
    book = shop_in(tables_from(options))
    own = [keyed_option(book, each) for each in own]
    plan, seconds = plan_from(options, book)
    check_options(own, plan.problem.book, plan.problem.rules)
    listed = [*dict.fromkeys([*([] if options.own_only else proposals(plan)), *own])]
    lasting = [each for each in listed if each.is_lasting and options.headroom]
    jobs = options.jobs or _jobs_for(plan)
    found, more = searched(
        lambda: weighed(plan, scatter, listed, rates, options.demand, lasting, jobs)
    )
    return options_report(plan, found, rates).taking(seconds + more)


def _jobs_for(plan: Plan) -> int:
    """A small shop is done before another process has started."""
    from joblib import cpu_count

    return 1 if len(plan.steps) < _FEW_STEPS else int(min(cpu_count(), _MOST_JOBS))


def options_report(plan: Plan, found: Weighing, rates: Rates) -> Report:
    """Doing nothing over the quarter has no entry of its own, but is under `without`."""
    verdicts, demands = found.verdicts, {each.trial.demand for each in found.verdicts}
    groups = ([e for e in verdicts if e.trial.demand == demand] for demand in demands)
    best = [each.trial.option for group in groups for each in efficient(group)]
    entries = [
        _fields(each, found.rooms.get(each.trial.option)) | {"efficient": each.trial.option in best}
        for each in verdicts
        if each.trial.option.changes or each.trial.demand is None
    ]
    report = {"options": entries, "advice": found.advice, "orders_a_week": found.orders_a_week}
    summary = [found.advice]
    summary += (
        f"A quarter is {QUARTER_WEEKS} weeks with {demand * found.orders_a_week:.1f} new orders a "
        f"week like today's, which is {demand:.0%} of today's demand."
        for demand in demands
        if demand
    )
    report |= {"rates": asdict(rates), "notes": notes_on(plan)}
    return Report(report, summary, options_sheet(verdicts, found.rooms).without(*COST_PARTS))


def _fields(verdict: Verdict, room: Headroom | None) -> dict[str, object]:
    trial, option = verdict.trial, verdict.trial.option
    return {
        "name": option.name,
        "kind": option.kind,
        "words": [*words_of(option)],
        "horizon": "book" if trial.demand is None else "quarter",
        "demand": trial.demand,
        "extra_cost": verdict.extra_cost,
        "costs": {part: verdict.costs.get(part, 0.0) for part in COST_PARTS},
        **_lateness(trial.mean),
        "without": _lateness(verdict.without),
        "net_gain": verdict.net_gain,
        "margin": verdict.margin,
        "noise": bool(option.changes and verdict.is_noise),
        "pays": verdict.pays,
        "more_work": room and room.more_work,
        "more_work_is_least": room and room.is_least,
        "pays_from": room and room.pays_from,
    }


def _lateness(outcome: Outcome) -> dict[str, float]:
    names = "orders", "late_orders", "late_days", "late_cost"
    return {name: getattr(outcome, name) for name in names}
