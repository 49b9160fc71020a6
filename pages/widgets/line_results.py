"""The sections of the Transfer-line what-if page."""

from collections.abc import Iterable
from dataclasses import replace

import streamlit as st

from core.arrays import Floats
from core.files import line_sheets
from core.line.balance import Balance
from core.line.experiment import Comparison
from core.line.simulator import buffer_trace
from pages.charts.line import trace_chart

from .choices import choice
from .display import current_display
from .exports import report
from .results import answer, caution, chart, figures, sheet_download, sheet_table
from .state import remembered

_TRACED_CYCLES = 400


def headline(result: Comparison) -> None:
    money, balance, fixed = current_display().money, result.trial.balance, result.fixed
    cycle, change = balance.whole.cycle_min, result.difference.full_cost
    amount = money(abs(float(change.mean)), 3)
    verdict = {
        "pays": f"saves {amount} per part",
        "costs": f"costs {amount} more per part",
        "noise": "makes no difference beyond the noise",
        "same": "changes nothing",
    }[result.verdict]
    answer(f"Run the line at {cycle:,.2f} min per part. Changing cycles in breakdowns {verdict}.")
    output, full = fixed.parts_per_hour, fixed.full_cost
    figures(
        ("Cycle time", f"{cycle:,.2f} min", f"Shortest: {balance.curves.shortest.max():,.2f} min"),
        (
            "Parts per hour",
            f"{output.mean:,.2f} ± {output.margin:,.2f}",
            f"Without stops: {60 / cycle:,.2f}",
        ),
        (
            "Full cost per part",
            f"{money(float(full.mean))} ± {full.margin:,.2f}",
            f"Cutting only: {money(float(fixed.cutting_cost.mean))}",
        ),
        (
            "Change if dynamic",
            f"{money(float(change.mean), 3)} ± {change.margin:,.3f}",
            f"Cutting only: {money(float(result.difference.cutting_cost.mean), 3)}",
        ),
    )
    report().inputs |= {
        "Stations, in order": ", ".join(station.name for station in result.trial.line.stations),
        "Runs": result.length.replications,
        "Parts per run": result.length.parts,
        "Seed": result.length.seed,
    }
    cautions([result])
    st.caption(
        f"From {result.length.replications} runs of {result.length.parts:,} parts; ± is the 95% "
        "interval. **Dynamic cycles**: while a station is down, its neighbours run at the cycle "
        "that suits them. **Full cost** charges every station for all clock time. **Cutting only** "
        "leaves waiting and repairs out, and so flatters any saving."
    )


def cautions(results: Iterable[Comparison]) -> None:
    if found := dict.fromkeys(each for result in results for each in result.cautions):
        caution(
            f"**These figures may be off by more than their intervals.** {' '.join(found)} Use "
            "more parts per run, under Longer runs and studies."
        )


def cycle_tables(balance: Balance) -> None:
    system = current_display().system
    sheet_table(line_sheets.settings_sheet(balance, [balance.whole], system))
    st.caption("Under dynamic cycles, each unbroken run of working stations has its own best:")
    sheet_table(line_sheets.groups_sheet(balance), rows=6)
    every = line_sheets.settings_sheet(balance, list(balance.groups.values()), system)
    sheet_download(every, "Download speeds and feeds for every run", "line_settings")


def buffer_over_time(result: Comparison) -> None:
    stations, place = result.trial.line.stations[:-1], 0
    if len(stations) > 1:
        place = choice("traced_buffer", "Buffer after", [station.name for station in stations])
    minutes = _TRACED_CYCLES * result.trial.balance.whole.cycle_min
    levels = {side: each[:, place] for side, each in remembered(_traces, result, minutes).items()}
    chart(trace_chart(levels, minutes, stations[place].buffer), "Parts in the buffer over time.")
    st.caption(
        "A stretch of one run, read once per cycle. Each station fails after the same working time "
        "in both."
    )


def _traces(result: Comparison, minutes: float) -> dict[str, Floats]:
    length = replace(result.length, parts=min(result.length.parts, 2000), replications=1)
    return {
        side: buffer_trace(
            result.trial.tasks(length, dynamic=side == "dynamic")[0], minutes, _TRACED_CYCLES
        )
        for side in ("fixed", "dynamic")
    }
