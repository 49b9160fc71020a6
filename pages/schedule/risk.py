"""Each order's chance of being on time, from replays of the plan."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from core.arrays import Floats
from core.errors import counted
from core.scenario.planning import scatter_of
from core.schedule.analysis.outlook import Prospect, basis_of, prospects
from core.schedule.analysis.replay import Risk, Scatter, replayed, risk_in, seeds_for
from core.schedule.model import Model, Solution
from core.schedule.plan import Plan
from core.schedule.sheets.briefing import prospects_sheet
from pages.widgets import results
from pages.widgets.exports import record
from pages.widgets.solving import in_background
from pages.widgets.state import current, scratch, settings

WAITING = "This is worked out when the search ends. Stop it to go on now."
_STEPS_A_BATCH = 40_000
_BATCH_SECONDS = 60


def known_ends(name: str, plan: Plan, scatter: Scatter) -> Floats | None:
    made_for, ends = scratch("risks").get(name, (None, None))
    return ends if made_for == (plan, scatter) else None


def replay(
    name: str,
    plan: Plan,
    scatter: Scatter,
    other: Callable[[], tuple[Model, Solution]] | None = None,
) -> Floats:
    """The plan, or another way to do its work. The last one is remembered under each name."""
    if (ends := known_ends(name, plan, scatter)) is None:
        model, solution = other() if other else (plan.problem.model, plan.solution)
        seeds, batches, bar = seeds_for(model, scatter), [], st.empty()
        size = max(_STEPS_A_BATCH // max(len(model.operations), 1), 1)
        for first in seeds[::size]:
            bar.progress(first / len(seeds), "Replaying the plan with scatter and breakdowns…")
            batch = partial(replayed, model, solution, scatter, seeds[first : first + size])
            batches.append(in_background(batch, _BATCH_SECONDS))
        bar.empty()
        scratch("risks")[name] = (plan, scatter), (ends := np.vstack(batches))
    return ends


def risk_of(plan: Plan, name: str) -> Risk:
    return risk_in(plan.problem.model, replay(name, plan, scatter_of(current())))


def prospects_of(plan: Plan) -> list[Prospect]:
    return prospects(plan, risk_of(plan, "plan"))


def risk_sentence(found: list[Prospect]) -> str:
    if not (count := sum(each.at_risk for each in found)):
        return ""
    likely = round(sum(each.chance or 0 for each in found))
    expect = f"With scatter and breakdowns, expect about **{likely:,} on time**. "
    return (
        f"{expect * (not settings().plan_for_scatter)}{counted(count, 'order')} "
        f"{'is' if count == 1 else 'are'} at risk: on time as planned, but less than 9 times in 10."
    )


def assumed(plan: Plan) -> str:
    return basis_of(plan, scatter_of(current()))


def chances(plan: Plan, *, settled: bool) -> list[Prospect]:
    results.section("How safe the dates are")
    if not settled:
        st.caption(WAITING)
        return []
    found = prospects_of(plan)
    results.sheet_table(sheet := prospects_sheet(found), rows=6)
    st.caption(f"{assumed(plan)} The settings are under Steadiness and safety.")
    record("finding", assumed(plan))
    results.sheet_download(sheet, "Download the safe dates", "safe_dates")
    return found
