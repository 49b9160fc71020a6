"""What the programs come to."""

from collections.abc import Sequence

import streamlit as st

from core.errors import InputError, counted, doubts_among, some_of
from core.programs.matching import Names
from core.programs.program import Program
from core.programs.tables.book import Matched, doubts_in_matching, names_in
from core.programs.timing import Timing, how_far_off, timing_of
from core.scenario.scenario import sample_scenario
from core.shop.tables.tooling import CUTS
from core.tables.samples import is_sample
from core.tables.table import Table
from pages.order_book.book_inputs import book_tables
from pages.order_book.desk import Desk
from pages.widgets import results
from pages.widgets.solving import remembered
from pages.widgets.state import settings, workspace

from .confirming import cuts_table, download_button, programs_table, taking
from .inputs import inch_button, open_questions


def findings(desk: Desk, programs: Sequence[Program], *, own: bool) -> None:
    names, timing = _names(own), _timing(desk, programs, own)
    matched, notes = desk.matched(programs, names), list[str]()
    for each in programs:
        typed = desk.answers.get(each.name, {}).get("parts_per_run")
        notes += each.open_notes(bool(typed or names.parts_per_run(each)))
    _answer(matched, names, timing)
    cuts = book_tables().entered[CUTS] if own else Table(CUTS)
    doubts = [*doubts_among([*notes, *timing.notes]), *doubts_in_matching(cuts, matched, names)]
    with st.container():
        results.plain_cautions(doubts)
        open_questions(desk, programs)
    with st.container():
        if own:
            taking(matched, timing.minutes)
            inch_button(programs)
    programs_table(desk, matched, timing.minutes, names)
    results.finding(how_far_off(programs, timing))
    cuts_table(desk, matched, names)
    st.caption("Double-click a part, a step or a cutter to change it.")
    download_button(matched, timing.minutes)
    results.reading_notes([*notes, *timing.notes], "programs")


def _names(own: bool) -> Names:
    """The sample's names are for the sample's programs alone."""
    if not own:
        return names_in(sample_scenario().tables)
    entered = book_tables().entered
    return names_in({layout: table for layout, table in entered.items() if not is_sample(table)})


def _timing(desk: Desk, programs: Sequence[Program], own: bool) -> Timing:
    machines = settings().machine_times
    with st.container():
        try:
            timing = remembered(timing_of, programs, machines, desk.measured)
        except InputError as error:
            results.fault_list("The measured cycles are not used.", error.faults)
            timing = remembered(timing_of, programs, machines, {})
    if own:
        workspace().change(**{f"{k}_slowness": m.slowness for k, m in timing.machines.items()})
    return timing


def _answer(matched: Matched, names: Names, timing: Timing) -> None:
    cuts = [cut for program, _ in matched for cut in program.cuts]
    tools = [cutter for _, match in matched for cutter in match.cutters.values()]
    incomplete = sum(program.incomplete for program, _ in matched)
    sentence = f"{counted(len(cuts), 'cut')} in {counted(len(matched), 'program')}"
    cycles, cutting = sum(timing.minutes.values()), sum(cut.cut_min for cut in cuts)
    sentence += f": {cutting:,.1f} min of cutting in {cycles:,.1f} min of cycle time."
    if incomplete:
        sentence += (
            f" {counted(incomplete, 'program')} {'is' if incomplete == 1 else 'are'} incomplete."
        )
    results.answer(sentence)
    if not names.steps:
        return
    partless = [program.name for program, match in matched if not match.part]
    words = f"No part fits {some_of(partless, 3)}." if partless else "Each program has its part."
    if names.diameters:
        words += f" {sum(map(bool, tools))} of {counted(len(tools), 'tool')} are on the price list."
    else:
        words += " Drop your price list above, to match their tools with."
    results.plain_finding(f"{words} Check the matches below.")
