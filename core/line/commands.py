"""`cutwise line`."""

import argparse
import csv
import math
from dataclasses import replace
from functools import partial

import numpy as np

from ..arrays import Floats
from ..cli.arguments import add_reading, reading
from ..cli.report import Report, timed
from ..errors import Doubt, Fault, InputError, NoPlanError, require_between
from ..replications import run_tasks, scheduler_address
from ..tables.samples import example_table
from .aim import Aim
from .balance import METHODS, Balance, balance_line
from .cautions import plan_cautions
from .experiment import Comparison, RunLength, Trial, compare, first_look
from .measures import Measures
from .planner import LinePlan, plan_line
from .sheets import groups_sheet, how_to_run, plan_sheet
from .stations import MAX_BUFFER, Line
from .tables.layout import STATIONS
from .tables.line import line_in, read_line
from .wording import duration, output_beside

_MEASURES = (
    "cutting_cost",
    "full_cost",
    "parts_per_hour",
    "buffer_level",
    "utilisation",
    "state_shares",
)
_VERDICTS = {
    "pays": "Dynamic cycle times lower the full cost.",
    "costs": "Dynamic cycle times raise the full cost.",
    "noise": "Dynamic cycle times make no measurable difference to the full cost.",
    "same": "Dynamic cycle times change nothing.",
}

_IDLE_REPAIRS = "No station fails, so --mttr-min changes nothing. Give --mttf-min too."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add, usual = parser.add_argument, RunLength()
    add(
        "file",
        metavar="STATIONS",
        nargs="?",
        help="as CSV or Excel; without it, the thesis's stations",
    )
    add("--stations", metavar="A,B", help="in this order; quote a name that has a comma")
    add("--buffer", type=int, metavar="N", help="places in every buffer")
    add("--mttf-min", type=float, metavar="X", help="every station's time between failures")
    add("--mttr-min", type=float, metavar="X", help="every station's repair time")
    add("--parts", type=int, help="per run of fixed against dynamic cycles (default: few)")
    add("--replications", type=int, default=usual.replications, help="(default: %(default)s)")
    add("--seed", type=int, default=usual.seed, help="(default: %(default)s)")
    add("--jobs", type=int, default=1, help="processes to use (default: %(default)s)")
    help = "the thesis's cycle, which ignores breakdowns (default: only for its own stations)"
    add("--method", type=str.lower, choices=METHODS, help=help)
    help = "drop the margin on the finish and the nose's limit on the feed"
    add("--no-safe-limits", dest="safe_limits", action="store_false", help=help)
    add = parser.add_argument_group("choosing on the full cost, with breakdowns").add_argument
    add("--full-cost", action="store_true", help="the default for a file; the next three imply it")
    add("--parts-per-hour", type=float, metavar="X", help="the output wanted")
    add("--buffer-places", type=int, metavar="N", help="in all, to be shared out")
    add("--thorough", action="store_true", help="search ten times longer")
    add_reading(parser, "stations")


def run(options: argparse.Namespace) -> Report:
    line, parts = _line(options), RunLength.parts if options.parts is None else options.parts
    length = RunLength(parts, options.replications, options.seed)
    require_between("number of jobs", options.jobs, 0, 257)
    runner = partial(run_tasks, jobs=options.jobs, scheduler=scheduler_address())

    def solve() -> tuple[Comparison, LinePlan | None]:
        trial = Trial(line, balance_line(line, options.method or "exact"))
        plan = _plan(trial, options)
        trial = plan.trial if plan else trial
        short = replace(length, parts=first_look(trial, length.seed).parts)
        return compare(trial, length if options.parts else short, runner), plan

    (result, plan), seconds = timed(solve)
    fails = any(station.mttf_min < math.inf for station in line.stations)
    idle = [_IDLE_REPAIRS] * (options.mttr_min is not None and not fails)
    return line_report(result, plan).noting(idle).taking(seconds)


def line_report(result: Comparison, plan: LinePlan | None) -> Report:
    fields = {
        "groups": _groups(result.trial.balance),
        "parts_simulated": result.parts_simulated,
        "fixed": _measures(result.fixed),
        "dynamic": _measures(result.dynamic),
        "difference": _measures(result.difference),
        "verdict": result.verdict,
        "plan": plan and _plan_fields(plan),
        "notes": [
            *result.trial.line.notes,
            *(plan_cautions(plan) if plan else map(Doubt, result.cautions)),
            *(f"Fixed against dynamic cycles only: {each}" for each in result.cautions if plan),
        ],
    }
    if plan:
        summary = [_plan_in_words(plan), _baseline_in_words(plan), _summary(result)[-1]]
        return Report(fields, summary, plan_sheet(plan.trial, "metric"))
    return Report(fields, _summary(result), groups_sheet(result.trial.balance))


def _plan(trial: Trial, options: argparse.Namespace) -> LinePlan | None:
    aim = Aim(options.parts_per_hour, options.buffer_places, options.seed, options.thorough)
    is_asked = options.full_cost or aim != Aim(seed=options.seed)
    # As on the page, the thesis's stations come with the thesis's method.
    if not is_asked and (options.method or not options.file):
        return None
    if (plan := plan_line(trial.line, trial.balance, aim)).shortfall:
        raise NoPlanError(
            f"The line cannot be counted on for {aim.parts_per_hour:g} parts an hour. At its "
            f"fastest it makes {_output(plan)}. {plan.shortfall}"
        )
    return plan


def _plan_fields(plan: LinePlan) -> dict[str, object]:
    figures = {
        "parts_per_hour": plan.outcome.parts_per_hour,
        "full_cost": plan.outcome.full_cost,
        "baseline_parts_per_hour": plan.baseline.parts_per_hour,
        "baseline_cost": plan.baseline.full_cost,
        "saving": plan.saving,
    }
    return {
        "cycle_min": plan.cycle_min,
        "station_min": plan.trial.balance.whole.settings.busy_min.tolist(),
        "buffers": [*plan.buffers],
        **{key: float(each.mean) for key, each in figures.items()},
        "margins": {key: float(each.margin) for key, each in figures.items()},
    }


def _output(plan: LinePlan) -> str:
    output = plan.outcome.parts_per_hour
    return f"{output_beside(float(output.mean), plan.aim.parts_per_hour)} +/- {output.margin:.2f}"


def _plan_in_words(plan: LinePlan) -> str:
    cost = plan.outcome.full_cost
    return (
        f"{how_to_run(plan)}: {_output(plan)} parts per hour, at a full cost of {cost.mean:.3f} "
        f"+/- {cost.margin:.3f}."
    )


def _baseline_in_words(plan: LinePlan) -> str:
    output, cost = plan.baseline.parts_per_hour.mean, plan.baseline.full_cost.mean
    name = "Today's cycles" if plan.against_today else "A cycle that ignores breakdowns"
    return f"{name}, with the table's buffers: {output:.2f} parts per hour at {cost:.3f}."


def _line(options: argparse.Namespace) -> Line:
    line = (
        read_line(options.file, **reading(options))
        if options.file
        else line_in(example_table(STATIONS))
    )
    line = line.made_safe() if options.safe_limits else line
    if options.stations is not None:
        line = line.picked(next(csv.reader([options.stations], skipinitialspace=True), []))
    if options.buffer is not None:
        require_between("buffer", options.buffer, -1, MAX_BUFFER + 1)
        line = line.with_all(buffer=options.buffer)
    if options.mttf_min is not None:
        if options.mttf_min != math.inf:
            require_between("time between failures", options.mttf_min, 0)
        line = line.with_all(mttf_min=options.mttf_min)
    if options.mttr_min is not None:
        require_between("repair time", options.mttr_min, -1e-300, 1e9)
        return line.with_all(mttr_min=options.mttr_min)
    if any(station.mttf_min < math.inf and not station.mttr_min for station in line.stations):
        raise InputError([Fault("Some stations have no repair time.", "Give --mttr-min too.")])
    return line


def _groups(balance: Balance) -> list[dict[str, object]]:
    return [
        {
            "stations": [station.name for station in balance.curves.stations[slice(*span)]],
            "cycle_min": group.cycle_min,
            "cost": group.cost,
            "fitted_cost": balance.fitted_costs.get(span),
            "speeds_m_min": _plain(group.settings.speed_m_min),
            "feeds": _plain(group.settings.feed),
            "percents": _plain(100 * group.settings.share),
        }
        for span, group in balance.groups.items()
    ]


def _measures(measures: Measures) -> dict[str, object]:
    means = {key: _plain(getattr(measures, key).mean) for key in _MEASURES}
    return {**means, "margins": {key: _plain(getattr(measures, key).margin) for key in _MEASURES}}


def _plain(values: Floats) -> object:
    """JSON has no NaN."""
    return np.where(np.isnan(values), np.array(None), values).tolist()


def _summary(result: Comparison) -> list[str]:
    sides = {"Fixed": result.fixed, "Dynamic": result.dynamic, "Difference": result.difference}
    several = result.length.replications > 1
    lines = [f"Run the line at {duration(result.trial.balance.whole.cycle_min)} a part."]
    for name, each in sides.items():
        margin = f" +/- {each.full_cost.margin:.3f}" if several else ""
        lines.append(
            f"{name}: full cost {each.full_cost.mean:.3f}{margin}, cutting cost "
            f"{each.cutting_cost.mean:.3f}, {each.parts_per_hour.mean:.3f} parts per hour."
        )
    return [*lines, _VERDICTS[result.verdict] if several else "One replication gives no intervals."]
