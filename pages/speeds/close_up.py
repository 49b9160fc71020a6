"""One cut's or one order's cost at every speed."""

import streamlit as st

from core.errors import counted
from core.shop.book import PaperOrder
from core.speeds.changes import Advice
from core.speeds.per_order.options import whole_curve
from core.speeds.plan import SpeedPlan
from core.speeds.savings import saving_curve
from core.speeds.sheets.columns import dialled_rpm
from core.speeds.sheets.set_up import speed_in_words
from pages.widgets.choices import choice
from pages.widgets.display import current_display
from pages.widgets.results import chart, section

from .charts import saving_chart, saw_tooth_chart


def cut_close_up(plan: SpeedPlan, advice: Advice) -> None:
    moves = [each.move for each in (*advice.listed, *advice.left) if each.move.cut.has_life]
    if not moves:
        return
    section("Why this speed?")
    system = current_display().system
    labelled = {
        f"{m.cut.part}: {m.cut.cutter.name} at {speed_in_words(m.before, system)}": m for m in moves
    }
    move = [*labelled.values()][choice("cut", "Cut", [*labelled])]
    drawing = saving_chart(saving_curve(move, plan.costing), move.share, current_display())
    chart(drawing, "What the picked cut saves at each speed, with a band for wrong guesses.")
    st.caption(
        "Faster saves machine time and costs edges. The band shows a life that is a quarter off, "
        "with a Taylor n that is a fifth off."
    )


def order_close_up(plan: SpeedPlan) -> None:
    numbers = [n for n, run in enumerate(plan.runs) if isinstance(run.order, PaperOrder)]
    if not numbers:
        return
    section("Why this speed?")
    labels = [
        f"{n + 1}. {plan.runs[n].order.name} {plan.runs[n].order.part}".strip() for n in numbers
    ]
    number = numbers[choice("order", "Order", labels)]
    run, before = plan.runs[number], plan.baseline.runs[number]
    assert isinstance(run.order, PaperOrder)
    curve = whole_curve(run.order, plan.costing, plan.machines[number])
    drawing = saw_tooth_chart(curve, run, before, current_display())
    chart(drawing, "The picked order's cost against spindle speed, with the chosen speed marked.")
    lasts = counted(int(run.parts_per_edge), "part") if run.parts_per_edge else "less than a part"
    st.caption(
        f"At {dialled_rpm(run.rpm):,} rpm an edge lasts {lasts}, so the order takes "
        f"{counted(int(run.edges), 'edge')}. Cost falls as speed rises, then jumps each time the "
        "order needs another edge. The best speeds lie just before a jump."
    )
