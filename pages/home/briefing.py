"""The morning's questions, each answered in short and leading to its page."""

import streamlit as st

from core.errors import counted, doubts_among
from core.schedule.analysis.cautions import cautions_of
from core.schedule.analysis.insights import load_of
from core.schedule.analysis.outlook import Prospect
from core.schedule.analysis.supplies import run_outs
from core.schedule.plan import Plan
from core.schedule.sheets import briefing as sheets
from core.shop.settings import BOOK
from core.speeds.costing import edges_by_cutter, without_a_life
from core.speeds.shared.choices import NO_LIFE
from core.speeds.sheets.changes import changes_sheet
from core.speeds.steps import has_open_cuts
from pages.order_book.speed_rules import purchase_cautions
from pages.schedule import news, risk
from pages.schedule.adopted import adopted_list
from pages.schedule.headline import Headline
from pages.schedule.packet import packet_buttons
from pages.schedule.progress import search_state, search_troubles
from pages.schedule.searching import Search, search_of
from pages.schedule.sections import bottleneck_sentence
from pages.schedule.working_time import working_time_line
from pages.shell.navigation import OPTIONS, ORDER_BOOK, PROGRAMS, SCHEDULE, SPEEDS
from pages.speeds.headline import answer_sentence, cautions_on_cuts, plan_cautions, rough
from pages.speeds.inputs import answer_of, limit_of
from pages.speeds.stock import what_buying_would_save
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.exports import report
from pages.widgets.glance import glance_table
from pages.widgets.page_view import View
from pages.widgets.state import current

_ROWS = 8
_SPEED_CHANGES = 3


def briefing() -> None:
    search = search_of(current())
    plan = search.shown
    start = plan.calendar.start
    with st.container():
        news.old_start_caution()
        report().doubts[:0] = [*doubts_among(plan.problem.notes), *cautions_of(plan)]
        Headline(search).answer(f"{start:%A} {start.day} {start:%B}: ")
        results.waiting_doubts()
        working_time_line(link=True)
        adopted_list()
    with st.container():
        if (prospects := risk.prospects_of(search)) and any(job.due for job in plan.jobs):
            _late_and_at_risk(plan, prospects)
            news.keep_the_safe_dates(search, prospects)
    with st.container():
        if search.shown_as_running or search.failure or search.spurned:
            search_state(search)
            search_troubles(search)
    with st.container():
        news.since_the_last_plan(search)
    with st.container():
        news.how_dates_have_held(search)
    _machines(search, prospects)
    _cutters(plan)
    with st.container(), results.explained_failures():
        _speeds()


def _leads_to(view: View, label: str) -> None:
    st.page_link(view.script, label=label, icon=":material/arrow_forward:")


def _late_and_at_risk(plan: Plan, prospects: list[Prospect]) -> None:
    if sentence := risk.risk_sentence(prospects):
        results.finding(sentence)
    if worrying := [each for each in prospects if each.job.late or each.at_risk]:
        glance_table(sheets.prospects_sheet(worrying), rows=2 * _ROWS)
    with st.container(horizontal=True, vertical_alignment="center"):
        _leads_to(SCHEDULE, "Why they are late or at risk" if worrying else "See the schedule")
        _leads_to(OPTIONS, "What is worth doing")
        st.caption(risk.assumed(plan), width="content")


def _machines(search: Search, prospects: list[Prospect] | None) -> None:
    plan = search.shown
    if not plan.problem.model.operations:
        return
    results.section("What each machine runs next")
    results.plain_finding(bottleneck_sentence(load_of(plan)))
    packet_buttons(search, prospects)
    glance_table(sheets.next_sheet(plan), rows=2 * _ROWS)
    _leads_to(SCHEDULE, "The board, the load and the dispatch lists")


def _cutters(plan: Plan) -> None:
    book = current()[BOOK]
    if not book.cutters:
        return
    results.section("Cutters that will run out")
    runs = [(each.start, each.run) for each in plan.steps if each.run]
    checked = dict(book.stock).keys() - without_a_life(run for _, run in runs)
    if found := run_outs(runs, book.stock):
        glance_table(sheets.run_outs_sheet(found), rows=_ROWS)
    purchase_cautions(edges_by_cutter(run for _, run in runs))
    known = checked | {each.cutter for each in found}
    enough = "is enough, even if edges last a quarter less."
    if book.stock and (unknown := len({each.name for each in book.cutters} - known)):
        lacking = f"{unknown:,} of {counted(len(book.cutters), 'cutter')}"
        rest = f" The rest {enough}" if known and not found else ""
        results.finding(f"Not checked, for lack of a stock figure or a life: {lacking}.{rest}")
    elif book.stock and not found:
        results.finding(f"The stock {enough}")
    if book.stock:
        _leads_to(SPEEDS, "Edges to have in stock")
    else:
        _leads_to(ORDER_BOOK, "Give their stock, under Cutters, to see this")


def _speeds() -> None:
    results.section("The speed changes worth most")
    if not has_open_cuts(current()[BOOK]):
        _leads_to(PROGRAMS, "Drop your NC programs and your price list to see this")
        return
    plan, advice = answer_of(current())
    results.finding(answer_sentence(plan, advice, limit_of(current())))
    if advice.listed:
        best = sorted(advice.listed, key=lambda each: -each.saving)[:_SPEED_CHANGES]
        glance_table(changes_sheet(advice, current_display().system, best), rows=_ROWS)
        if rest := [each for each in advice.listed if each not in best]:
            amount = sum(each.saving for each in rest)
            effect = ("save" if amount >= 0 else "cost") + "s" * (len(rest) == 1)
            results.finding(f"{counted(len(rest), 'more change')} {effect} {rough(abs(amount))}.")
    what_buying_would_save(plan)
    plan_cautions(plan, advice)
    cautions_on_cuts(plan)
    asked = any(each.held_by == NO_LIFE for each in advice.left) and not advice.listed
    _leads_to(
        SPEEDS, "Say how long your edges last" if asked else "All changes, and the trial sheet"
    )
