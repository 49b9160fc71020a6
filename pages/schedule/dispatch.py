"""The dispatch list of a machine, with the speeds and feeds to set, or of a person."""

from collections.abc import Sequence

import streamlit as st

from core.schedule.plan import Plan
from core.schedule.sheets.plan import by_machine, people_sheet, steps_sheet
from core.shop.book import Cut
from core.shop.machine import Machine
from core.speeds.costing import Run
from core.speeds.sheets.columns import changed_cuts
from core.speeds.sheets.set_up import set_up_sheet
from pages.order_book.edited_programs import edited_programs
from pages.widgets.choices import choice, open_panel
from pages.widgets.display import current_display
from pages.widgets.exports import report
from pages.widgets.results import section, unprinted_table


def dispatch_list(plan: Plan) -> None:
    section("Dispatch list")
    machines, people = plan.problem.machines, plan.problem.book.people
    # The report gets the whole shop's list, which names the speeds too.
    report().blocks.append(steps_sheet(plan, by_machine(plan), current_display().system))
    labels = [*(each.name for each in machines), *(f"{each.name} (person)" for each in people)]
    if not labels:
        return
    place = choice("dispatch_machine", "Machine or person" if people else "Machine", labels)
    if place < len(machines):
        _of_a_machine(plan, machines[place])
    elif (own := people_sheet(plan, [people[place - len(machines)]])).columns[0].cells:
        unprinted_table(own.without("person"), rows=12)
    else:
        st.info("There is no work for this person.")


def _of_a_machine(plan: Plan, machine: Machine) -> None:
    if not (steps := plan.on(machine)):
        st.info("There is no work for this machine.")
        return
    system, routed = current_display().system, plan.problem.book.is_routed
    unprinted_table(steps_sheet(plan, steps, system, machines=False).without("speeds"), rows=12)
    # Under the paper's model of wear, an order's one speed stands in the list itself.
    apart = routed or plan.problem.rules.costing.shared
    cutting = [(e.step.title * routed, e.run) for e in steps if apart and e.run and e.run.cuts]
    if (speeds := set_up_sheet(cutting, machine, system)).columns[0].cells:
        st.caption(
            "Set these speeds and feeds, and leave all other cuts as they are today. They suit "
            "this plan's dates, so they can differ from order to order, and from those of Speed "
            "selection."
        )
        unprinted_table(speeds, rows=8)
        _edits(machine, [run for _, run in cutting])
    elif cutting:
        st.caption("Every cut runs at today's speed.")


def _edits(machine: Machine, runs: Sequence[Run]) -> None:
    """One copy is for one order on this machine, as another order may run at other speeds."""
    found: dict[str, dict[Cut, float]] = {}
    for number, run in enumerate(runs, 1):
        if shares := {each.cut: each.share for each in changed_cuts(run) if each.cut.nc_tool}:
            found[f"{number}. {run.order.name} {run.order.part}".strip()] = shares
    if found and (panel := open_panel("panel:order_edits", "The edited programs")):
        with panel:
            shares = [*found.values()][choice("edited_order", "Order", [*found])]
            edited_programs(shares, machine.name)
