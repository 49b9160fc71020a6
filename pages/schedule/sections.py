"""The orders' dates, the dates that force speed-ups, the lights-out tools and the load."""

import streamlit as st

from core.schedule.analysis.insights import MOST_WEEKS, Load, load_of, pressing_dates
from core.schedule.analysis.lights_out import short_edges
from core.schedule.analysis.outlook import Prospect
from core.schedule.analysis.reasons import reasons
from core.schedule.plan import Plan
from core.schedule.sheets import plan as sheets
from core.schedule.sheets.briefing import prospects_sheet
from pages.shell.navigation import OPTIONS
from pages.widgets import results
from pages.widgets.choices import open_panel
from pages.widgets.exports import record, report

from .charts import load_chart
from .risk import WAITING, assumed, risk_sentence
from .searching import Search


def dates(search: Search, prospects: list[Prospect] | None) -> None:
    """The late orders with their causes, and after the replays all with their chances."""
    plan = search.shown
    results.section("Late orders, and how safe the dates are")
    if prospects is None:
        if plan.late_count:
            late = reasons(plan)
            sheet = prospects_sheet([Prospect(e.job, None, e.job.end) for e in late], late)
            results.sheet_table(sheet.without("safe_end"), rows=8)
        st.caption("The chances follow in a moment." if search.settled else WAITING)
        return
    if sentence := risk_sentence(prospects):
        results.finding(sentence)
    results.sheet_table(prospects_sheet(prospects, reasons(plan)), rows=8)
    st.caption(f"{assumed(plan)} The settings are under Steadiness and safety.")
    record("finding", assumed(plan))


def way_to_the_options() -> None:
    label = "Weigh overtime, a hire or another machine"
    st.page_link(OPTIONS.script, label=label, icon=":material/arrow_forward:")


def speed_ups(plan: Plan) -> None:
    if pressing := pressing_dates(plan):
        results.section("Which due dates force the speed-ups")
        several = len(plan.problem.machines) > 1
        results.sheet_table(sheets.pressing_sheet(pressing, machines=several), rows=8)
        st.caption(
            "Each sped-up order is listed under the first date that would be missed if it ran one "
            "step slower. These are the dates to ask a customer about, though a later one may then "
            "bind."
        )


def lights_out(plan: Plan) -> None:
    if edges := short_edges(plan):
        results.section("Tools that will not last the night")
        results.sheet_table(sheets.lights_out_sheet(edges), rows=6)
        st.caption("Slow the tool down for those hours, or load a sister tool.")


def load(plan: Plan) -> None:
    if not plan.problem.model.operations:
        return
    results.section("Load")
    found = load_of(plan)
    results.plain_finding(bottleneck_sentence(found))
    # Folded away, as loading Plotly would hold up the board for seconds.
    if not (panel := open_panel("panel:load", "Each work centre, week by week")):
        report().blocks.append(load_chart(found))
        return
    with panel:
        results.chart(load_chart(found), "The share of each work centre's hours in use, by week.")
        if len(found.mondays) == MOST_WEEKS:
            st.caption("Only the first year is shown.")


def bottleneck_sentence(found: Load) -> str:
    weeks = [f"{each:.1f} weeks" if each >= 0.15 else "under a day" for each in found.weeks_of_work]
    sentence = f"The bottleneck is {found.centres[0]}, with {weeks[0]} of work."
    return sentence + (f" Next comes {found.centres[1]}, with {weeks[1]}." if weeks[1:] else "")
