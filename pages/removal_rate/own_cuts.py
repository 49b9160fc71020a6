"""The feeds of the order book's roughing cuts."""

import streamlit as st

from core.errors import NoPlanError, counted
from core.removal_rate.feed_change import FeedChange
from core.removal_rate.sheets import GUESS, ONLY_ROUGHING, changes_sheet, feed_in_words
from core.scenario.scenario import Scenario
from core.scenario.solving.removal_rate import NO_CUTS, feed_changes_of
from core.shop.tables.lives import with_life
from core.shop.tables.tooling import CUTS
from pages.order_book.book_inputs import book_summary, book_tables
from pages.order_book.speed_rules import rate_and_change_sliders, spindle_inputs
from pages.shell.navigation import PROGRAMS
from pages.widgets import results
from pages.widgets.choices import choice
from pages.widgets.display import current_display, rough_money
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.solving import remembered
from pages.widgets.state import bound, current

METHOD = """
- Speed and depth stay as they are, so the feed sets the removal rate. Life falls with it by the
  paper's law. Parts come out as they are finished, so a ramp would gain nothing.
- Cost is the cut's machine time plus its edges, at the cheapest machine that may run it. The stock
  of edges is not checked.
- The feed keeps within the largest change, and within the spindle's power where a cut gives its
  spindle load, or its cutter the teeth, width and depth. A turning insert's keeps within what its
  nose can take, where its name gives the radius.
- Drills, threads, reamers, form tools and cutters that are named for finishing are left out.
"""


def own_cuts() -> None:
    book_summary()
    with st.sidebar:
        rate_and_change_sliders(machine_rates=True)
        spindle_inputs()
    if not (changes := feed_changes_of(current(), remembered)):
        st.info(NO_CUTS)
        label = "Put your programs' cuts into the order book"
        st.page_link(PROGRAMS.script, label=label, icon=PROGRAMS.icon)
        return
    system = current_display().system
    named = {_name(each): each for each in changes}
    change = [*named.values()][choice("roughing_cut", "Roughing cut", [*named], width=620)]
    if change.has_life:
        results.answer(_sentence(change))
        headline_figures(lambda scenario: _figures(scenario, _name(change)))
        results.caution(ONLY_ROUGHING, mild=True)
    else:
        results.answer("About how many parts does an edge last in this cut today?")
        _ask_for_life(change)
    sheet = changes_sheet(changes, system)
    results.sheet_table(sheet, rows=10)
    guessed = "change_min" in change.cut.cutter.guessed
    stop = f" The {change.cut.cutter.change_min:g} min to change this edge are a guess too."
    st.caption(GUESS + stop * guessed)
    results.sheet_download(sheet, "Download the feeds", "roughing_feeds")


def _name(change: FeedChange) -> str:
    cut = change.cut
    step = f", step {cut.step}" if cut.step else ""
    return f"{cut.part}{step}: {cut.cutter.name} ({cut.cut_min:.3g} min)"


def _sentence(change: FeedChange) -> str:
    if change.percent == 100:
        return "Keep today's feed. No other that is allowed is cheaper."
    today, new = (feed_in_words(change, e, current_display().system) for e in (100, change.percent))
    feeds = f", from {today.split()[0]} to {new}," if today else ""
    return (
        f"{'Raise' if change.percent > 100 else 'Lower'} the feed to {change.percent}%{feeds} and "
        f"save about {rough_money(change.saving)} on {counted(change.parts, 'part')}."
    )


def _figures(scenario: Scenario, name: str) -> list[Figure]:
    changes = feed_changes_of(scenario, remembered)
    if not (change := next((e for e in changes if _name(e) == name and e.has_life), None)):
        raise NoPlanError("It has no such cut.")
    money, minutes, percent = current_display().money, change.cut.cut_min, change.percent
    before, after = (1 / change.edges(each) for each in (100, percent))
    return [
        Figure("Feed override", percent, "{:.0f}%".format, f"Held by: {change.held_by}", "neither"),
        Figure("Cutting time", 100 * minutes / percent, _minutes, f"Today: {_minutes(minutes)}"),
        Figure("Parts per edge", after, _parts, f"Today: {_parts(before)}", "higher"),
        Figure("Cost per part", change.cost(percent), money, f"Today: {money(change.cost(100))}"),
    ]


def _minutes(minutes: float) -> str:
    return f"{minutes:,.2f} min" if minutes >= 1 else f"{60 * minutes:.3g} s"


def _parts(count: float) -> str:
    return f"{count:,.0f}" if count >= 10 else f"{count:.2g}"


def _ask_for_life(change: FeedChange) -> None:
    def store(parts: float | None) -> None:
        if parts:
            tables = book_tables()
            tables.adjust(
                CUTS, lambda cuts: with_life(cuts, tables.problem, {change.cut: 1}, parts)
            )

    column, help = CUTS["life_parts"], "A rough number will do. It goes into the order book."
    widget = bound(f"roughing_life:{_name(change)}", None, store)
    st.number_input(
        "Parts per edge",
        column.least,
        column.most,
        None,
        1.0,
        "%.6g",
        help=help,
        width=220,
        **widget,
    )
