"""Starting the turning pages from a lathe program that the visitor has dropped."""

import math

import streamlit as st

from core.programs.program import programs_in
from core.programs.tables.book import names_in
from core.programs.tables.files import texts_of
from core.scenario.lathe_program import LatheJob, lathe_job, turned_in
from core.scenario.settings import Settings
from core.shop.book import Book
from core.shop.tables.layouts import ORDERS
from core.shop.tables.tooling import CUTS, CUTTERS
from core.tables.samples import is_sample
from core.tables.table import Table
from core.turning.settings import PAPERS_LATHE, SHOP
from core.turning.tables.layouts import OPERATIONS
from pages.order_book.book_inputs import book_tables
from pages.order_book.desk import own_desk
from pages.shell.navigation import PROGRAMS
from pages.widgets.actions import action_button
from pages.widgets.choices import choice
from pages.widgets.display import current_display, no_math
from pages.widgets.solving import remembered
from pages.widgets.state import settings, workspace
from pages.widgets.tables.example import on_the_example
from pages.widgets.tables.panel import would_be_lost
from pages.widgets.undo import replace_workspace

_GUESSED_QUANTITY = 100
_EDGE_IN_LATHE_MINUTES = 2.5
"""A guess at an edge's price that holds in any currency."""


def start_from_a_program() -> None:
    in_use = workspace()[SHOP].in_use[OPERATIONS]
    jobs = {name: job for name, job in _jobs().items() if not job.is_in(in_use)}
    if not jobs:
        if is_sample(in_use, edited=True) and (own_desk().files or workspace().has_own_tables):
            label = "To plan your own cuts, drop a lathe program that turns, bores or faces"
            st.page_link(PROGRAMS.script, label=label, icon=PROGRAMS.icon)
        return
    with st.container(border=True, horizontal=True, vertical_alignment="bottom"):
        job = [*jobs.values()][choice("lathe_program", "Your lathe program", [*jobs], width=260)]
        quantity = job.quantity or st.number_input(
            "Parts (a guess)", 1, 100_000, _GUESSED_QUANTITY, width=140
        )
        price = float(f"{_EDGE_IN_LATHE_MINUTES * _rate(job):.2g}")
        if job.lacks_prices:
            label = no_math(f"Price of an edge ({current_display().currency.strip()}, a guess)")
            price = st.number_input(label, 0.0, 1e9, price, width=210)
        action_button(
            "Plan its cuts",
            "start_from_program",
            lambda: _start(job, quantity, price),
            help="They replace the operations and tools. All pages switch to the program's units.",
            type="primary" if is_sample(in_use, edited=True) else "secondary",
        )


def _jobs() -> dict[str, LatheJob]:
    desk, book = own_desk(), book_tables()
    if not desk.files:
        return {}
    read = texts_of(desk.files), desk.hints_beside(book.entered[CUTS])
    lathes = [each for each in remembered(programs_in, *read)[0] if each.kind == "lathe"]
    cuts = remembered(turned_in, *read, tuple(each.name for each in lathes))
    own = {layout: table for layout, table in book.in_use.items() if not is_sample(table)}
    shop = book.problem if ORDERS in own else Book(())
    prices = own.get(CUTTERS, Table(CUTTERS))
    return {
        program.name: lathe_job(program, cuts[program.name], match, shop, prices)
        for program, match in desk.matched(lathes, names_in(own))
        if program.name in cuts
    }


def _rate(job: LatheJob) -> float:
    return job.machine.rate_per_min or settings().lathe_rate_per_min


def _start(job: LatheJob, quantity: int, price: float) -> None:
    space = workspace().twin()
    if on_the_example(space[SHOP]):
        space.change(**{name: getattr(Settings, name) for name in PAPERS_LATHE})
    at_stake = any(would_be_lost(space[SHOP], layout) for layout in space[SHOP].entered)
    known, top = job.settings(quantity), space.settings.lathe_max_rpm
    # Each cut keeps its own clamp, which says nothing against a top speed that the user has set.
    raises_a_guess = top == Settings.lathe_max_rpm < known.get("lathe_max_rpm", 0)
    if job.machine.max_rpm == math.inf and not raises_a_guess:
        known["lathe_max_rpm"] = top
    space[SHOP].enter(*job.tables(quantity, price))
    space.change(**known, turning_limited=False, lathe_safe_limits=True)
    replace_workspace(space, f"before {job.program.name} was planned" * at_stake)
