"""The answer of the Speed selection page, and what puts it in doubt."""

import streamlit as st

from core.errors import counted
from core.scenario.scenario import Scenario
from core.speeds.cautions import speed_cautions, untested_notes
from core.speeds.changes import Advice
from core.speeds.plan import SpeedPlan
from pages.order_book.speed_rules import ask_for_top_rpm, purchase_cautions
from pages.widgets.chart_style import sentence_case
from pages.widgets.display import current_display
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.results import answer, caution, finding, plain_finding, standing_cautions

from .inputs import answer_of
from .lives import ask_for_lives

_GUESSES = {
    "life_min": ("how long {} lasts", "it is a quarter shorter", "it is a quarter longer"),
    "taylor_n": (
        "how much speed wears {}",
        "Taylor n is a fifth lower",
        "Taylor n is a fifth higher",
    ),
    "change_min": ("the time to change {}", "it is a quarter shorter", "it is a quarter longer"),
}


def headline(plan: SpeedPlan, advice: Advice, limit_min: float | None) -> None:
    answer(answer_sentence(plan, advice, limit_min))
    with st.container():
        if not advice.listed:
            ask_for_lives(advice)
    headline_figures(_figures)
    plan_cautions(plan, advice)
    purchase_cautions(plan.edges_per_cutter)


def plan_cautions(plan: SpeedPlan, advice: Advice) -> None:
    if not plan.costing.shared:
        _doubts_about_whole_edges(plan, advice)
    for note in untested_notes(plan.runs):
        caution(note)
    ask_for_top_rpm([*zip(plan.runs, plan.machines, strict=True)])


def cautions_on_cuts(plan: SpeedPlan) -> None:
    standing_cautions(speed_cautions(zip(plan.runs, plan.machines, strict=True)))


def answer_sentence(plan: SpeedPlan, advice: Advice, limit_min: float | None) -> str:
    within = "" if limit_min is None else f"within {limit_min / 60:,.1f} h, "
    words = _with_shared_wear(plan, advice) if plan.costing.shared else _per_order(plan)
    return sentence_case(within + words)


def rough(amount: float) -> str:
    """A saving that rests on guesses has no cents."""
    return current_display().money(amount, 0)


def _with_shared_wear(plan: SpeedPlan, advice: Advice) -> str:
    changes, count = counted(len(advice.listed), "change"), len(advice.listed)
    if not count:
        if plan.costing.max_change == 0:
            return "every speed stays as it is, while the largest change is 0%."
        if not any(each.move.cut.has_life for each in advice.left):
            priced = any(each.move.cut.cutter.listed for each in advice.left)
            lacking = "say how long edges last" if priced else "give tool prices and lives"
            return f"every speed stays as it is, until you {lacking}."
        return "no change of speed is worth making."
    if advice.listed_saving <= 0:
        needed = sum(each.needed for each in advice.listed)
        more = f"{rough(-advice.listed_saving)} more than {plan.baseline_name}"
        return f"the limits need {counted(needed, 'change')}. The list below costs about {more}."
    saves = f"{changes} of speed save{'s' * (count == 1)} about {rough(advice.listed_saving)}"
    if advice.listed_low <= 0:
        return f"{saves}, but the saving may be none."
    if rough(plan.saving) == rough(advice.listed_saving) or plan.saving < advice.listed_saving:
        return f"{saves} on the open orders."
    return f"{saves} of the {rough(plan.saving)} possible."


def _per_order(plan: SpeedPlan) -> str:
    money, share = current_display().money, abs(plan.saving) / plan.baseline_cost
    if abs(plan.saving) < 0.005:
        return f"these speeds cost the same as {plan.baseline_name}."
    if plan.saving > 0:
        return f"these speeds save {money(plan.saving)} ({share:.1%}) against {plan.baseline_name}."
    return f"these speeds cost {money(-plan.saving)} ({share:.1%}) more than {plan.baseline_name}."


def _figures(scenario: Scenario) -> list[Figure]:
    plan, advice = answer_of(scenario)
    before, today = plan.baseline, [run.cuts[0].cut.proven for run in plan.runs]
    money = rough if plan.costing.shared else current_display().money
    was = "Today" if all(today) else "Today or textbook" if any(today) else "Textbook"
    whose = "today's" if any(today) else "the textbook's"
    share = f"{abs(plan.saving) / before.cost:.1%} of {whose} cost"
    hours, edges = "{:,.1f} h".format, f"{{:,.{int(plan.costing.shared)}f}}".format
    if plan.saving <= -0.005:
        saving = Figure("Extra cost", -plan.saving, money, share)
    elif plan.costing.shared and rough(advice.low) != rough(advice.high):
        span, likely = f"{rough(advice.low)} to {rough(advice.high)}", rough(plan.saving)
        saving = Figure("Saving", plan.saving, money, f"All cuts: likely {likely}", "higher", span)
    else:
        saving = Figure("Saving", abs(plan.saving), money, share, "higher")
    return [
        Figure("Total cost", plan.cost, money, f"{was}: {money(before.cost)}"),
        saving,
        Figure(
            "Machine time",
            plan.makespan_min / 60,
            hours,
            f"{was}: {hours(before.makespan_min / 60)}",
        ),
        Figure("Tool edges", plan.edges, edges, f"{was}: {edges(before.edges)}"),
    ]


def _doubts_about_whole_edges(plan: SpeedPlan, advice: Advice) -> None:
    if advice.high - advice.low >= 0.5:
        finding(
            f"This model plans on the last minute of each edge. If tool life is a quarter off, the "
            f"saving is {rough(advice.low)} to {rough(advice.high)}"
            f"{', so **it may be none**' * (advice.low <= 0)}. With wear shared between orders, "
            f"these speeds save **{rough(advice.with_wear_shared)}**."
        )
    if worn := sum(
        run.parts_per_edge == 0 and run.cuts[0].cut.proven for run in plan.baseline.runs
    ):
        caution(
            f"For {counted(worn, 'order')}, an edge would not last one part at today's rpm. If it "
            "does in your shop, the cutter's tool life constants are wrong: correct them before "
            "you trust the saving."
        )


def weightiest_guess(advice: Advice) -> None:
    if guess := advice.guess:
        what, lower, higher = _GUESSES[guess.what]
        plain_finding(
            f"The guess that matters most is {what.format(guess.cutter)}. If "
            f"{lower if guess.factor < 1 else higher}, "
            f"{rough(advice.with_wear_shared - guess.saving)} less is saved."
        )
