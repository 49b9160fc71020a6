"""The sections of the Turning time and cost page."""

import streamlit as st

from core.files.gcode import settings_for
from core.files.sheet import Sheet, SheetColumn
from core.turning.cuts import LIMITS
from core.turning.frontier import Jobs, TurningPlan
from core.turning.plane import plane_of
from core.turning.published_frontier import MAX_JOBS, compare_heuristics
from pages.charts.turning import heuristics_chart, plane_chart

from .choices import choice
from .display import current_display, no_math
from .hours_limit import HoursLimit
from .results import answer, caution, chart, figures, sheet_table
from .state import Setting, remembered

TIME = HoursLimit("turning")
METHOD = Setting("turning_method", "exact")
_HEURISTICS = {
    "lagrangean": "Lagrangean relaxation",
    "response-1": "Response function I",
    "response-2": "Response function II",
    "knapsack": "Knapsack",
}


def headline(plan: TurningPlan) -> None:
    money, jobs = current_display().money, plan.jobs
    fastest, cheapest = (jobs.minutes(end).sum() for end in (jobs.fastest, jobs.cheapest))
    dearest, least = (jobs.costs(end).sum() for end in (jobs.fastest, jobs.cheapest))
    saved = cheapest - plan.makespan_min
    if cheapest - fastest < 1e-6 * cheapest:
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
    price = "Not possible" if plan.minute_price is None else money(plan.minute_price)
    figures(
        ("Total cost", money(plan.cost), f"Fastest plan: {money(dearest)}"),
        ("Cutting time", f"{plan.makespan_min:,.2f} min", f"Fastest plan: {fastest:,.2f} min"),
        (
            "The next minute saved",
            price,
            f"A minute's machine rate: {money(jobs.lathe.rate_per_min)}",
        ),
    )


def job_close_up(plan: TurningPlan) -> None:
    labels = [
        f"{n}. {cut.operation.name} with {cut.tool.name}" for n, cut in enumerate(plan.cuts, 1)
    ]
    job, display = choice("picked_job", "Job", labels), current_display()
    drawing = plane_chart(plane_of(plan.jobs, job), plan, job, display)
    chart(
        drawing, "Speeds and feeds that the limits allow, with lines of equal cost and the optimum."
    )
    saved = dict(zip(LIMITS, plan.savings[:, job], strict=True))
    gains = [
        f"relaxing **{name}** by 1% saves {display.money(saved[name], 3)}"
        for name in plan.binding[job]
    ]
    if gains:
        st.markdown(no_math(f"On this job's whole quantity, {', and '.join(gains)}."))


def control_settings(plan: TurningPlan, limit_min: float | None) -> None:
    settings = remembered(settings_for, plan, current_display().system)
    sheet_table(settings.sheet(), rows=12)
    if None in settings.dialled:
        caution(
            "Some jobs have no round setting in these units, as their tool's lowest and highest "
            "speed or feed are too close. Widen them a little, or change the units."
        )
    elif limit_min is not None and settings.makespan_min > limit_min:
        over = settings.makespan_min - limit_min
        caution(f"Once rounded, the jobs take {over:,.2f} min more than the time available.")
    units = "ft/min and in/rev" if settings.system == "inch" else "m/min and mm/rev"
    st.caption(
        f"In {units}, rounded so that no limit on power, roughness, tool life, speed or feed is "
        f"broken. The rounded settings take {settings.makespan_min:,.2f} min. G99 is feed per "
        "revolution on Fanuc-style lathes: some controls use G95."
    )
    icon, label = ":material/download:", "Download the settings sheet (text)"
    st.download_button(label, settings.text, "settings.txt", icon=icon, on_click="ignore")


def method_picker() -> None:
    names = {"exact": "Cutwise exact method"} | {
        k: f"The paper's {v}" for k, v in _HEURISTICS.items()
    }
    st.selectbox("Solve with", names, format_func=names.__getitem__, width=360, **METHOD.widget())


def heuristics(jobs: Jobs) -> None:
    if len(jobs.quantities) > MAX_JOBS:
        st.caption(f"The paper's heuristics are compared for up to {MAX_JOBS} jobs.")
        return
    found = {_HEURISTICS[key]: each for key, each in remembered(compare_heuristics, jobs).items()}
    excess = [100 * each.excess.clip(0) for each in found.values()]
    columns = (
        SheetColumn("method", "The paper's heuristic", list(found)),
        SheetColumn("mean", "Above the exact cost, mean (%)", [e.mean() for e in excess], 3),
        SheetColumn("worst", "At worst (%)", [e.max() for e in excess], 3),
    )
    sheet_table(Sheet(columns))
    chart(heuristics_chart(found), "How far each heuristic's cost lies above the exact curve.")
