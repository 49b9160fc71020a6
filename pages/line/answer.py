"""The cheapest way to run the line, with breakdowns counted."""

import streamlit as st

from core.line.cautions import plan_cautions
from core.line.planner import LinePlan
from core.line.sheets import how_to_run, plan_sheet
from core.line.tries import REPLICATIONS
from core.scenario.scenario import Scenario
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.exports import report
from pages.widgets.figures import Figure, headline_figures

from .charts import output_chart
from .inputs import plan_of


def plan_headline(plan: LinePlan) -> None:
    output, cost = float(plan.outcome.parts_per_hour.mean), float(plan.outcome.full_cost.mean)
    what = f"{output:,.3g} parts an hour" if output < 100 else f"{output:,.0f} parts an hour"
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
    return "Today" if plan.against_today else f"At {_steady_cycle(plan)}"


def _steady_cycle(plan: LinePlan) -> str:
    return f"{float(f'{plan.steady_min:.3g}'):,.4g} min"


def _figures(scenario: Scenario) -> list[Figure]:
    plan, money, minutes = plan_of(scenario), current_display().money, "{:,.4g} min".format
    name, outcome, before = _baseline_name(plan), plan.outcome, plan.baseline
    output, cost, saving = outcome.parts_per_hour, outcome.full_cost, float(plan.saving.mean)
    # As a share, since two costs rounded to cents need not differ by the saving beside them.
    share = abs(saving) / (float(before.full_cost.mean) or 1)
    return [
        Figure(
            "Cycle time",
            plan.cycle_min,
            minutes,
            f"Best if nothing broke: {_steady_cycle(plan)}",
            "neither",
        ),
        Figure(
            "Parts per hour",
            float(output.mean),
            "{:,.2f}".format,
            f"{name}: {before.parts_per_hour.mean:,.2f}",
            "higher",
            f"{output.mean:,.2f} ± {output.margin:,.2f}",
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
            "Against today" if plan.against_today else f"Against a cycle of {_steady_cycle(plan)}",
            "higher" if saving >= 0 else "lower",
            f"{money(abs(saving), 3)} ± {plan.saving.margin:,.3f}",
        ),
    ]


def plan_details(plan: LinePlan) -> None:
    display = current_display()
    results.sheet_table(sheet := plan_sheet(plan.trial, display.system))
    steady = (
        f"The cycle of **{_steady_cycle(plan)}** would be best if the line never stopped. Its "
        "figures are with the same breakdowns, and the table's buffers. "
    )
    st.caption(
        f"Confirmed on fresh random numbers, in {REPLICATIONS} runs of {plan.parts:,} parts; ± is "
        f"the 95% interval. {'' if plan.against_today else steady}"
        "**Full cost** charges every station for all clock time."
    )
    results.sheet_download(sheet, "Download the plan", "line_plan")
    results.section("What more output costs")
    drawing = output_chart(plan, _baseline_name(plan), display)
    results.chart(drawing, "Full cost per part against parts per hour, with this plan marked.")
