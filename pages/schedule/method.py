"""How the plan is made, and what is proved of it."""

import streamlit as st

from core.scenario.planning import is_exact
from core.schedule.aim import MISS_DAYS
from core.schedule.analysis.insights import hedges
from core.schedule.plan import Plan
from pages.order_book import speed_rules
from pages.widgets import results
from pages.widgets.display import current_display, no_math
from pages.widgets.state import current

from .inputs import method_inputs

_SEARCH = """
- The plan minimises machine time, edges, and each order's price for the days that it is late. A
  due date without a time means the end of that day.{hedging}
- A step runs on one machine of its work centre, and pauses outside its shifts. Its set-up is
  skipped after a step of the same family. A begun step runs first, and is set up again if it has to
  wait or move.
- A set-up takes one whole person, and a run its attended share of one. Work that has nobody pauses
  and keeps its machine. Without a people table, no work waits for a person.
- After a machine's shift, a run that is under way goes on for its unattended hours. No set-up and
  no new step begins then.
- An assembly waits for all its sub-jobs, which have no date of their own. Each delivery is a lot
  with its own date, and lots that follow each other share their set-up.
- Outside work goes on during the vendors' days.
- A step with cuts runs at its cheapest speeds, and faster only where that saves more in lateness.
- The first plan is the best of several dispatching rules, and simulated annealing improves it.
  Later plans start from the last one, and move a step only for a real gain.
- Every plan is checked again from the orders and the calendars before it is shown.
"""
_HEDGING = f"""
- As times scatter, it counts the lateness to expect, so time to spare has a worth. Missing a date
  at all weighs as much as {MISS_DAYS:g} more days, which no figure includes."""
_EXACT = """
- Orders are costed as under Speed selection. The calendar takes the place of its limit on hours.
- All orders can start at once, each runs in one piece on one machine, and set-up time does not
  depend on the sequence. All machines share the calendar.
- A due date without a time means the end of that day. Being late has no price of its own, until you
  pin, rush, freeze or mark a machine down.
- If any sequence meets all dates, due-date order does. So on one machine only the speeds are left
  to choose, and that is done exactly. On several, CBC improves a constructed plan until the time
  limit.
- Every plan is checked again from the orders and the calendar before it is shown.

Model: Ma et al. (2023), *Integration of discrete-event dynamics and machining dynamics for machine
tool*, NAMRC 51.
"""


def method_panel(plan: Plan | None) -> None:
    """Also without a plan, as another method or more time may give one."""
    with st.expander("Method"):
        speed_rules.wear_model_picker()
        method_inputs()
        if plan:
            results.assumptions(_proof(plan))
        hedging = _HEDGING * bool(plan and hedges(plan))
        results.assumptions(_EXACT if is_exact(current()) else _SEARCH.format(hedging=hedging))


def _proof(plan: Plan) -> str:
    if hedges(plan):
        total, least = (no_math(current_display().money(e, 0)) for e in (plan.total, plan.bound))
        return (
            "**Not proved optimal:** another plan may have a lower cost to expect. With exact "
            f"times and all lateness, this one costs {total}, and none costs less than {least}."
        )
    if plan.problem.is_exact and plan.late_count > plan.late_bound:
        return f"**Not proved optimal:** as few as {plan.late_bound:,} late orders may be possible."
    return results.proof_sentence(plan.total, plan.bound)
