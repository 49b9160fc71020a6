"""The cheapest way to run the line, with breakdowns counted."""

import streamlit as st

from core.line.cautions import plan_cautions
from core.line.experiment import Trial
from core.line.planner import LinePlan
from core.line.sheets import how_to_run, plan_sheet, what_if_sheet
from core.line.tries import REPLICATIONS
from core.line.what_if import gains_of
from core.line.wording import duration, output_beside
from core.scenario.scenario import Scenario
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.exports import report
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.solving import remembered
from pages.widgets.state import settings

from .charts import output_chart
from .inputs import plan_of


def plan_headline(plan: LinePlan) -> None:
    output, cost = float(plan.outcome.parts_per_hour.mean), float(plan.outcome.full_cost.mean)
    what = f"{output_beside(output, plan.aim.parts_per_hour, int(output < 100))} parts an hour"
    how = how_to_run(plan)
    if plan.aim.places is not None:
        how += f". Give the buffers {', '.join(map(str, plan.buffers))} places"
    if plan.shortfall:
        wanted = f"{plan.aim.parts_per_hour:,g}"
        results.answer(
            f"The line cannot be counted on for {wanted}. At its fastest it makes {what}."
        )
    else:
        money = current_display().money(cost)
        results.answer(f"{how}. Counting breakdowns and waits, it makes {what}, at {money} each.")
    headline_figures(_figures)
    results.plain_cautions([*filter(None, [plan.shortfall]), *plan_cautions(plan)])
    report().inputs |= {"Parts per run": plan.parts, "Seed": plan.aim.seed}


def _baseline_name(plan: LinePlan) -> str:
    return "Today" if plan.against_today else f"At {duration(plan.steady_min)}"


def _figures(scenario: Scenario) -> list[Figure]:
    plan, money = plan_of(scenario), current_display().money
    steady = duration(plan.steady_min)
    name, outcome, before = _baseline_name(plan), plan.outcome, plan.baseline
    output, cost, saving = outcome.parts_per_hour, outcome.full_cost, float(plan.saving.mean)
    # As a share, since two costs rounded to cents need not differ by the saving beside them.
    share = abs(saving) / (float(before.full_cost.mean) or 1)
    return [
        Figure(
            "Cycle time",
            plan.cycle_min,
            duration,
            f"Best if nothing broke: {steady}",
            "neither",
        ),
        Figure(
            "Parts per hour",
            float(output.mean),
            "{:,.2f}".format,
            f"{name}: {before.parts_per_hour.mean:,.2f}",
            "higher",
            f"{output_beside(float(output.mean), plan.aim.parts_per_hour)} ± {output.margin:,.2f}",
        ),
        Figure(
            "Full cost per part",
            float(cost.mean),
            money,
            f"{share:.1%} {'less' if saving >= 0 else 'more'} than {name.lower()}",
            text=f"{money(float(cost.mean))} ± {cost.margin:,.2f}",
        ),
        Figure(
            "Saving per part" if saving >= 0 else "Extra per part",
            abs(saving),
            lambda amount: money(amount, 3),
            "Against today" if plan.against_today else f"Against a cycle of {steady}",
            "higher" if saving >= 0 else "lower",
            f"{money(abs(saving), 3)} ± {plan.saving.margin:,.3f}",
        ),
    ]


def plan_details(plan: LinePlan) -> None:
    display = current_display()
    results.sheet_table(sheet := plan_sheet(plan.trial, display.system))
    steady = (
        f"The cycle of **{duration(plan.steady_min)}** would be best if the line never stopped. "
        "Its figures are with the same breakdowns, and the table's buffers. "
    )
    st.caption(
        f"From {REPLICATIONS} runs of {plan.parts:,} parts; ± is "
        f"the 95% interval. {'' if plan.against_today else steady}"
        "**Full cost** charges every station for all clock time."
    )
    results.sheet_download(sheet, "Download the plan", "line_plan")
    results.section("What more output costs")
    if all(each.kind == "fixed" for each in plan.trial.line.stations):
        st.caption("No speed can change. For that, a station needs its cycle and its tool's life.")
        return
    drawing = output_chart(plan, _baseline_name(plan), display)
    results.chart(drawing, "Full cost per part against parts per hour, with this plan marked.")


def what_would_help(trial: Trial) -> None:
    gains = remembered(gains_of, trial, settings().line_seed)
    results.sheet_table(sheet := what_if_sheet(gains))
    st.caption("Each change is tried alone, at the same cycles. Its own cost is not counted.")
    results.sheet_download(sheet, "Download the changes", "line_changes")
