"""`cutwise run`: what a page shows for a scenario file, under the keys of that page's command."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..cli.report import Report, timed
from ..errors import Doubt, Fault, InputError, NoPlanError, quoted, require_one_of
from ..inputs.group import Group
from ..inputs.section import wanted_min
from ..knapsack.problem import fits
from ..line.commands import line_report
from ..line.experiment import compare, first_look
from ..line.settings import LINE
from ..removal_rate.commands import feeds_report, removal_report
from ..schedule.analysis.quote import quote_order
from ..schedule.commands.options import options_report
from ..schedule.commands.quote import quote_report
from ..schedule.commands.report import plan_report
from ..schedule.keeping import restored
from ..schedule.options.weighing import weighed
from ..schedule.plan import Plan
from ..schedule.problem import Problem
from ..schedule.solve import first_plan, improved
from ..shop.settings import BOOK
from ..speeds.commands.speeds import speeds_report
from ..speeds.costing import edges_by_cutter
from ..tables.samples import is_sample
from ..tables.text import read_bytes
from ..tool_life.commands import fits_report
from ..tool_life.settings import RECORDS
from ..turning.commands.allocate import allocation_report
from ..turning.commands.frontier import turning_report
from ..turning.settings import SHOP
from . import measurements, planning, quoting
from .document import MAX_BYTES, from_json
from .options import options_for, rates_of, tried_for, unfit_options
from .scenario import Snapshot
from .solving.allocation import allocation_of, batch_of
from .solving.lathe import lathe_of
from .solving.line import length_of, line_plan_of, line_trial_of
from .solving.removal_rate import NO_CUTS, OWN_CUTS, feed_changes_of, roughing_of, tab_of, terms_of
from .solving.speeds import speeds_of
from .solving.turning import turning_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("scenario", metavar="SCENARIO", help="a file from Save or open")
    help = f"{', '.join(_PAGES)}, or the name of its command (default: %(default)s)"
    add("--page", type=str.lower, default="schedule", metavar="NAME", help=help)


def run(options: argparse.Namespace) -> Report:
    return _report(options.scenario, options.page)


def run_scenario(path: str | Path, page: str = "schedule") -> dict[str, Any]:
    """The JSON object of `cutwise run`. Raises InputError or NoPlanError."""
    return _report(path, page).json()


def _report(path: str | Path, page: str) -> Report:
    if page in ("programs", "program"):
        remedy = "Give the programs themselves to cutwise program."
        raise InputError([Fault("A scenario holds no NC programs.", remedy)])
    require_one_of("page", page := _OF_COMMANDS.get(page, page), [*_PAGES])
    snapshot = from_json(read_bytes(Path(path), MAX_BYTES >> 20), str(path))
    report_of, group = _PAGES[page]
    if page == "removal_rate" and tab_of(snapshot.scenario, snapshot.picks) == OWN_CUTS:
        group = BOOK
    report, seconds = timed(lambda: report_of(snapshot))
    tables = (snapshot.scenario.tables[each] for each in (group.layouts if group else ()))
    samples = [each.layout.name for each in tables if is_sample(each, edited=True)]
    notes = [f"These tables are sample data: {', '.join(samples)}."] * bool(samples)
    if page in ("schedule", "quote", "options"):
        notes += planning.adoption_notes(snapshot.scenario)
    return report.noting(notes).taking(seconds)


def _plan(snapshot: Snapshot) -> Plan:
    """The kept plan if it is for these inputs. Otherwise a new one starts from it."""
    scenario, last = snapshot.scenario, snapshot.plans.to_go_on_from(snapshot.scenario[BOOK].orders)
    problem = Problem(*planning.shop_of(scenario, last))
    first = first_plan(problem, effort := planning.effort_of(scenario))
    return (last and restored(last, first)) or improved(first, effort)


def _quote(snapshot: Snapshot) -> Report:
    scenario, chosen = snapshot.scenario, snapshot.scenario.settings
    enquiry, plan = quoting.enquiry_of(scenario, snapshot.picks), _plan(snapshot)
    quote = quote_order(plan, enquiry, chosen.quote_date)
    report = quote_report(plan, quote, planning.scatter_of(scenario), chosen.units)
    name = quoting.just_accepted(scenario, snapshot.picks)
    again = Doubt(f"It has been accepted as {quoted(name)}, so this is a quote for a second one.")
    return report.noting([again] * bool(name))


def _schedule(snapshot: Snapshot) -> Report:
    scenario, plan = snapshot.scenario, _plan(snapshot)
    needed = edges_by_cutter(each.run for each in plan.steps if each.run)
    report = plan_report(plan, planning.scatter_of(scenario), scenario.settings.units)
    return report.noting(map(Doubt, planning.purchases(scenario, needed)))


def _options(snapshot: Snapshot) -> Report:
    """The stored trials where they hold. The headroom is given where the page had tried it."""
    scenario, plan = snapshot.scenario, _plan(snapshot)
    listed, tried = options_for(scenario, plan), tried_for(scenario, plan, snapshot.tried)
    by_level = {each.option for each in tried.by_level}
    scatter, rates = planning.scatter_of(scenario), rates_of(scenario)
    lasting = [each for each in listed if each in by_level]
    found = weighed(plan, scatter, listed, rates, scenario.settings.demand, lasting, known=tried)
    unfit = unfit_options(scenario, plan).items()
    left_out = (Doubt(f"Left out: {option}. {fault}") for option, fault in unfit)
    return options_report(plan, found, rates).noting(left_out)


def _speeds(snapshot: Snapshot) -> Report:
    scenario = snapshot.scenario
    plan, advice, _ = speeds_of(scenario)
    cautions = [
        *_overrun(wanted_min(scenario.settings, "speeds"), plan.makespan_min),
        *planning.purchases(scenario, plan.edges_per_cutter),
    ]
    report = speeds_report(scenario[BOOK], plan, advice, scenario.settings.units)
    return report.noting(map(Doubt, cautions))


def _turning(snapshot: Snapshot) -> Report:
    scenario, chosen = snapshot.scenario, snapshot.scenario.settings
    plan = turning_of(scenario)
    report = turning_report(scenario[SHOP], plan, chosen.units, chosen.lathe_control)
    cautions = _overrun(wanted_min(chosen, "turning"), plan.makespan_min)
    if chosen.turning_method != "exact":
        report = replace(report, fields={**report.fields, "status": "feasible"})
        cautions.append("This is a heuristic's plan. The exact method may find a cheaper one.")
    return report.noting(map(Doubt, cautions))


def _allocation(snapshot: Snapshot) -> Report:
    scenario, chosen = snapshot.scenario, snapshot.scenario.settings
    lathe, batch = lathe_of(chosen), batch_of(chosen)
    plan = allocation_of(scenario)
    return allocation_report(scenario[SHOP], lathe, batch, plan, chosen.units)


def _line(snapshot: Snapshot) -> Report:
    """With the long runs, if they had been made."""
    scenario, chosen = snapshot.scenario, snapshot.scenario.settings
    plan = line_plan_of(scenario) if chosen.line_method == "full" else None
    trial, is_long = plan.trial if plan else line_trial_of(scenario), snapshot.picks.get("ran:line")
    length = length_of(scenario) if is_long is True else first_look(trial, chosen.line_seed)
    report = line_report(compare(trial, length), plan)
    if plan and plan.shortfall:
        wanted = f"The line cannot be counted on for {plan.aim.parts_per_hour:g} parts an hour"
        return report.noting([Doubt(f"{wanted}, so this is its fastest. {plan.shortfall}")])
    return report


def _removal_rate(snapshot: Snapshot) -> Report:
    scenario, chosen = snapshot.scenario, snapshot.scenario.settings
    if tab_of(scenario, snapshot.picks) == OWN_CUTS:
        if not (changes := feed_changes_of(scenario)):
            raise NoPlanError(NO_CUTS)
        return feeds_report(changes, chosen.units)
    report = removal_report(roughing_of(chosen), chosen.mrr_limit_cm3_min, terms_of(chosen))
    return report.noting(["Rates are in cm³ a minute."])


def _tool_life(snapshot: Snapshot) -> Report:
    scenario, pick = snapshot.scenario, str(snapshot.picks.get("cutter", ""))
    name = measurements.measured_cutter(scenario, RECORDS, pick).name
    fit = measurements.life_fit_of(scenario, pick)
    return fits_report({name: fit}, [*scenario[RECORDS].notes, *map(Doubt, fit.cautions)])


def _overrun(limit_min: float | None, minutes: float) -> list[str]:
    if limit_min is None or fits(minutes, limit_min):
        return []
    return [f"The work does not fit in {limit_min:,.2f} min at any speeds. This is the fastest."]


_PAGES: dict[str, tuple[Callable[[Snapshot], Report], Group[Any] | None]] = {
    "schedule": (_schedule, BOOK),
    "quote": (_quote, BOOK),
    "options": (_options, BOOK),
    "speeds": (_speeds, BOOK),
    "turning": (_turning, SHOP),
    "allocation": (_allocation, SHOP),
    "line": (_line, LINE),
    "removal_rate": (_removal_rate, None),
    "tool_life": (_tool_life, RECORDS),
}
"""By its address, each page's report and the tables that it reads."""
_OF_COMMANDS = {
    "frontier": "turning",
    "allocate": "allocation",
    "mrr": "removal_rate",
    "fit-life": "tool_life",
}
