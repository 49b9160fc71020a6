"""The sections of the Transfer-line what-if page."""

import streamlit as st

from core.line import sheets
from core.line.balance import Balance
from core.line.experiment import Comparison
from core.line.wording import duration
from core.scenario.scenario import Scenario
from pages.widgets.display import current_display
from pages.widgets.exports import report
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.results import answer, caution, chart, finding, sheet_download, sheet_table
from pages.widgets.state import current

from .charts import states_chart
from .runs import comparison_of, narrowing_button


def headline(result: Comparison) -> None:
    cycle = result.trial.balance.whole.cycle_min
    answer(f"Run the line at {duration(cycle)} a part. {_verdict(result)}")
    headline_figures(_figures)
    _footnotes(result)


def _verdict(result: Comparison) -> str:
    amount = current_display().money(abs(float(result.difference.full_cost.mean)), 3)
    verdict = {
        "pays": f"saves {amount} per part",
        "costs": f"costs {amount} more per part",
        "noise": "makes no measurable difference",
        "same": "changes nothing",
    }[result.verdict]
    return f"Adapting to breakdowns {verdict}."


def simulation(*, with_verdict: bool) -> None:
    slot = st.container()
    if with_verdict:
        narrowing_button()
    result = comparison_of(current())
    with slot:
        if with_verdict:
            finding(f"**{_verdict(result)}**")
            _footnotes(result)
    chart(states_chart(result), "Each station's time working, starved, blocked and down.")
    st.caption("Starved: it waits for a part. Blocked: it waits for room in the next buffer.")
    sheet_table(sheet := sheets.measures_sheet(result, current_display().currency), rows=8)
    sheet_download(sheet, "Download the measures", "line_measures")


def _footnotes(result: Comparison) -> None:
    report().inputs |= {
        "Stations, in order": ", ".join(station.name for station in result.trial.line.stations),
        "Runs": result.length.replications,
        "Parts per run": result.length.parts,
        "Seed": result.length.seed,
    }
    if result.cautions:
        caution(
            f"**These figures may be off by more than their intervals.** "
            f"{' '.join(result.cautions)} Narrow them, or use more parts per run."
        )
    st.caption(
        f"From {result.length.replications} runs of {result.length.parts:,} parts; ± is the 95% "
        "interval. **Dynamic cycles**: while a station is down, its neighbours run at the cycle "
        "that suits them. **Full cost** charges every station for all clock time. **Cutting cost** "
        "leaves waiting and repairs out, and so flatters any saving."
    )


def _figures(scenario: Scenario) -> list[Figure]:
    result, money = comparison_of(scenario), current_display().money
    balance, fixed, change = result.trial.balance, result.fixed, result.difference
    cycle, shortest = balance.whole.cycle_min, balance.curves.shortest.max()
    limited = balance.curves.has_a_fastest[balance.curves.shortest.argmax()]
    output, full, extra = (
        float(each.mean) for each in (fixed.parts_per_hour, fixed.full_cost, change.full_cost)
    )
    return [
        Figure(
            "Cycle time",
            cycle,
            duration,
            f"Shortest: {duration(shortest) if limited else 'none'}",
            "neither",
        ),
        Figure(
            "Parts per hour",
            output,
            "{:,.2f}".format,
            f"Without stops: {60 / cycle:,.2f}",
            "higher",
            f"{output:,.2f} ± {fixed.parts_per_hour.margin:,.2f}",
        ),
        Figure(
            "Full cost per part",
            full,
            money,
            f"Cutting cost: {money(float(fixed.cutting_cost.mean))}",
            text=f"{money(full)} ± {fixed.full_cost.margin:,.2f}",
        ),
        Figure(
            "Extra per part, dynamic cycles",
            extra,
            lambda amount: money(amount, 3),
            f"Cutting cost: {money(float(change.cutting_cost.mean), 3)}",
            "neither",
            f"{money(extra, 3)} ± {change.full_cost.margin:,.3f}",
        ),
    ]


def cycle_tables(balance: Balance) -> None:
    system = current_display().system
    sheet_table(sheets.settings_sheet(balance, [balance.whole], system))
    st.caption("Under dynamic cycles, each unbroken run of working stations has its own best:")
    sheet_table(sheets.groups_sheet(balance), rows=6)
    every = sheets.settings_sheet(balance, list(balance.groups.values()), system)
    sheet_download(every, "Download speeds and feeds for every run", "line_settings")
