"""The sections of the Turning time and cost page."""

import streamlit as st

from core.exports.sheet import Sheet, SheetColumn
from core.scenario.scenario import Scenario
from core.scenario.settings import ABOUT
from core.scenario.solving.turning import jobs_in, turning_of
from core.turning.cautions import cut_cautions, uncounted_changes
from core.turning.frontier import Jobs, TurningPlan, price_a_minute
from core.turning.plane import plane_of
from core.turning.published_frontier import MAX_JOBS, compare_heuristics
from core.turning.sheets.gcode import settings_for
from core.turning.today import today_for_plan
from pages.widgets.choices import choice
from pages.widgets.display import current_display, no_math, rough_money
from pages.widgets.fields import named_options
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.hours_limit import HoursLimit
from pages.widgets.results import answer, caution, chart, plain_cautions, sheet_table
from pages.widgets.solving import remembered
from pages.widgets.state import current

from .against_today import against_today
from .charts import plane_chart

TIME = HoursLimit("turning", "cutting time")


def time_range() -> tuple[float, float]:
    jobs = jobs_in(current(), remembered)
    return float(jobs.minutes(jobs.fastest).sum()), float(jobs.minutes(jobs.cheapest).sum())


def plan_of(scenario: Scenario) -> TurningPlan:
    return turning_of(scenario, remembered)


def headline(plan: TurningPlan, best: TurningPlan) -> None:
    money, jobs = current_display().money, plan.jobs
    fastest, cheapest = (jobs.minutes(end).sum() for end in (jobs.fastest, jobs.cheapest))
    dearest, least = (jobs.costs(end).sum() for end in (jobs.fastest, jobs.cheapest))
    saved = cheapest - plan.makespan_min
    if today := today_for_plan(plan):
        answer(against_today(today, plan.cost, plan.makespan_min))
    elif cheapest - fastest < 1e-6 * cheapest:
        answer(f"The cheapest plan is also the fastest: {cheapest:,.2f} min for {money(least)}.")
    elif saved < 1e-6 * cheapest:
        answer(
            f"The cheapest plan takes {cheapest:,.2f} min. Up to {cheapest - fastest:,.2f} min can "
            f"be saved, for {money(dearest - least)} more."
        )
    else:
        answer(
            f"Saving {saved:,.2f} min costs {money(plan.cost - least)} more than the cheapest plan."
        )
    headline_figures(_figures)
    plain_cautions(
        [*cut_cautions(plan.cuts), *uncounted_changes(plan.cuts), *(today.notes if today else ())]
    )
    if plan is not best:
        excess = abs(plan.cost / best.cost - 1)
        caution(f"This is a heuristic's plan, {excess:.3%} above the best.", mild=True)


def _figures(scenario: Scenario) -> list[Figure]:
    plan, money = plan_of(scenario), current_display().money
    jobs, price = plan.jobs, remembered(price_a_minute, plan)
    fastest, dearest = jobs.minutes(jobs.fastest).sum(), jobs.costs(jobs.fastest).sum()
    today = today_for_plan(plan)
    name, cost, time = (
        ("Today", today.cost, today.minutes) if today else ("Fastest plan", dearest, fastest)
    )
    total, minutes = (rough_money, _rough_minutes) if today else (money, "{:,.2f} min".format)
    return [
        Figure("Total cost", plan.cost, total, f"{name}: {total(cost)}. Both omit tool changes"),
        Figure("Cutting time", plan.makespan_min, minutes, f"{name}: {minutes(time)}"),
        Figure(
            "Cost of saving a minute",
            price,
            money,
            f"A minute's lathe rate: {money(jobs.lathe.rate_per_min)}",
            text="Not possible" if price is None else "",
        ),
    ]


def _rough_minutes(minutes: float) -> str:
    return f"{minutes:,.{0 if minutes >= 10 else 2}f} min"


def job_close_up(plan: TurningPlan) -> None:
    labels = [
        f"{n}. {cut.operation.name} with {cut.tool.name}" for n, cut in enumerate(plan.cuts, 1)
    ]
    job, display = choice("turning_operation", "Operation", labels), current_display()
    drawing = plane_chart(plane_of(plan.jobs, job), plan, job, display)
    chart(
        drawing, "Speeds and feeds that the limits allow, with lines of equal cost and the optimum."
    )
    gains = [
        f"relaxing **{plan.jobs.cuts.name_of(limit, job)}** by 1% saves "
        + (f"about {rough_money(saved)}" if saved >= 0.005 else "next to nothing")
        for limit, saved in enumerate(plan.savings[:, job])
        if plan.solved.weights[limit, job]
    ]
    if gains:
        st.markdown(no_math(f"On this operation's whole quantity, {', and '.join(gains)}."))


def control_settings(plan: TurningPlan, limit_min: float | None) -> None:
    st.radio("Control", horizontal=True, **named_options("lathe_control"))
    control = current().settings.lathe_control
    settings = remembered(settings_for, plan, current_display().system, control)
    sheet_table(settings.sheet(), rows=12)
    if None in settings.dialled:
        caution(
            "Some operations have no round setting in these units, as their limits on speed or "
            "feed are too close. Allow a larger change, widen the tool's range or change the units."
        )
    elif limit_min is not None and settings.makespan_min > limit_min:
        over = settings.makespan_min - limit_min
        caution(f"Once rounded, the operations take {over:,.2f} min more than the time available.")
    units = "ft/min and in/rev" if settings.system == "inch" else "m/min and mm/rev"
    st.caption(
        f"In {units}. They differ a little from the plan: a feed is rounded to stay within your "
        "limits, and the speed rises to make up the time. Where power caps the speed, one step "
        f"less feed can be quicker. These settings take {_rough_minutes(settings.makespan_min)}."
    )
    icon, label = ":material/download:", "Download the settings sheet (text)"
    st.download_button(label, settings.text, "settings.txt", icon=icon, on_click="ignore")


def heuristics(jobs: Jobs) -> None:
    if len(jobs.quantities) > MAX_JOBS:
        st.caption(f"The paper's heuristics are compared for up to {MAX_JOBS} operations.")
        return
    names = ABOUT["turning_method"].names
    found = {names[key]: each for key, each in remembered(compare_heuristics, jobs).items()}
    excess = [100 * each.clip(0) for each in found.values()]
    columns = (
        SheetColumn("method", "Heuristic", list(found)),
        SheetColumn("mean", "Above the exact cost, mean (%)", [e.mean() for e in excess], 3),
        SheetColumn("worst", "At worst (%)", [e.max() for e in excess], 3),
    )
    sheet_table(Sheet(columns))
