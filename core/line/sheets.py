"""A line's cycle times and simulated measures as sheets."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ..exports.sheet import Sheet, SheetColumn, measure_column, money_column
from ..units import FEED, SPEED, TABLE_FEED, System, titled
from .balance import Balance
from .cycle_costs import Group
from .experiment import Comparison, Trial
from .measures import Estimate, Measures
from .planner import LinePlan
from .simulator import STATES
from .stations import Line, Station
from .what_if import Gain
from .wording import duration, time_unit

_HEADLINE_MEASURES = {
    "full_cost": "Full cost per part",
    "cutting_cost": "Cutting cost per part",
    "parts_per_hour": "Parts per hour",
}


def group_name(balance: Balance, group: Group) -> str:
    names = [station.name for station in balance.curves.stations[group.first : group.end]]
    return " + ".join(names) if len(names) <= 3 else f"{names[0]} … {names[-1]}"


def _times(stem: str, title: str, minutes: Iterable[float], balance: Balance) -> SheetColumn:
    unit = time_unit(balance.whole.cycle_min)
    return measure_column(stem, title, minutes, unit, 1 if unit.size < 1 else 2)


def groups_sheet(balance: Balance) -> Sheet:
    groups = balance.groups.values()
    return Sheet(
        (
            SheetColumn("stations", "Stations running", [group_name(balance, g) for g in groups]),
            _times("cycle", "Best cycle", (g.cycle_min for g in groups), balance),
            money_column("cost", "Cutting cost per part", [g.cost for g in groups]),
            money_column(
                "fitted_cost", "As fitted", [*map(balance.fitted_costs.get, balance.groups)]
            ),
        )
    )


def settings_sheet(balance: Balance, groups: list[Group], system: System) -> Sheet:
    rows = [
        (g, n, balance.curves.stations[g.first + n]) for g in groups for n in range(g.end - g.first)
    ]
    feeds = [(g.settings.feed[n], station.kind == "milling") for g, n, station in rows]
    per_turn = (math.nan if milling else feed for feed, milling in feeds)
    per_minute = (feed if milling else math.nan for feed, milling in feeds)
    speeds = (g.settings.speed_m_min[n] for g, n, _ in rows)
    shortest = np.where(balance.curves.has_a_fastest, balance.curves.shortest, np.nan)
    shares = [100 * g.settings.share[n] for g, n, _ in rows]
    edges = [g.settings.edges[n] for g, n, _ in rows]
    named = [
        SheetColumn("stations", "Stations running", [group_name(balance, g) for g, *_ in rows])
    ]
    return Sheet(
        (
            *(named if len(groups) > 1 else ()),
            SheetColumn("station", "Station", [station.name for *_, station in rows]),
            _times("busy", "Per part", (g.settings.busy_min[n] for g, n, _ in rows), balance),
            _times("shortest", "Shortest", (shortest[g.first + n] for g, n, _ in rows), balance),
            measure_column("speed", "Speed", speeds, SPEED.unit(system), 1),
            SheetColumn("rpm", "rpm", [_rpm(s, g.settings.speed_m_min[n]) for g, n, s in rows], 0),
            measure_column(
                "feed", "Feed", per_turn, FEED.unit(system), 4 if system == "inch" else 3
            ),
            measure_column("table_feed", "Table feed", per_minute, TABLE_FEED.unit(system), 1),
            SheetColumn("percent", "% of today's speed", [s if s > 0 else None for s in shares], 0),
            SheetColumn(
                "passes", "Passes", [s.passes if s.passes > 1 else None for *_, s in rows], 0
            ),
            SheetColumn(
                "parts_per_edge", "Parts per edge", [1 / e if e else None for e in edges], 0
            ),
            money_column("cost", "Cutting cost per part", [g.settings.cost[n] for g, n, _ in rows]),
        )
    )


def _rpm(station: Station, speed_m_min: float) -> float | None:
    """A fitted milling law needs no diameter."""
    known = speed_m_min > 0 and (station.kind != "milling" or station.ref_speed_m_min)
    return 1000 * speed_m_min / (math.pi * station.diameter_mm) if known else None


def how_to_run(plan: LinePlan) -> str:
    if plan.keeps_today:
        return "Keep the line at today's cycles"
    ahead = "" if plan.has_one_cycle else ", with some stations ahead"
    return f"Run the line at {duration(plan.cycle_min)} a part{ahead}"


def plan_sheet(trial: Trial, system: System) -> Sheet:
    sheet = settings_sheet(trial.balance, [trial.balance.whole], system)
    name, *others = sheet.without("shortest_min", "shortest_s", "cost").columns
    buffers = [*(station.buffer for station in trial.line.stations[:-1]), None]
    return Sheet((name, SheetColumn("buffer", "Buffer after", buffers, 0), *others))


def measures_sheet(result: Comparison, currency: str = "") -> Sheet:
    sides = {"fixed": result.fixed, "dynamic": result.dynamic, "difference": result.difference}
    rows = {
        side: dict(_every_measure(each, result.trial.line, currency))
        for side, each in sides.items()
    }
    columns = [SheetColumn("measure", "Measure", list(rows["fixed"]))]
    for side, estimates in rows.items():
        columns += _with_margin(side, side.title(), list(estimates.values()))
    return Sheet(tuple(columns))


def what_if_sheet(gains: Sequence[Gain]) -> Sheet:
    return Sheet(
        (
            SheetColumn("change", "If", [each.change for each in gains]),
            *_with_margin("more_parts", "More parts per hour", [e.parts_per_hour for e in gains]),
            money_column("saving", "Saving per part", [float(each.saving.mean) for each in gains]),
        )
    )


def _with_margin(heading: str, title: str, estimates: list[Estimate]) -> list[SheetColumn]:
    margins = [None if math.isnan(each.margin) else float(each.margin) for each in estimates]
    return [
        SheetColumn(heading, title, [float(each.mean) for each in estimates], 2),
        SheetColumn(f"{heading}_margin", "±", margins, 2, "Half of the 95% confidence interval."),
    ]


def _every_measure(measures: Measures, line: Line, currency: str) -> Iterator[tuple[str, Estimate]]:
    for key, title in _HEADLINE_MEASURES.items():
        yield (
            titled(title, None, "metric", currency if "cost" in key else ""),
            getattr(measures, key),
        )
    for n, station in enumerate(line.stations[:-1]):
        yield f"Parts waiting after {station.name}", Estimate(measures.buffer_level.samples[:, n])
    for n, station in enumerate(line.stations):
        for state, name in enumerate(STATES):
            yield (
                f"{station.name}: {name} (%)",
                Estimate(100 * measures.state_shares.samples[:, n, state]),
            )
