"""What the labour tickets say: estimate against actual, by work centre and by part."""

import streamlit as st

from core.errors import counted
from core.shop.book import Book
from core.shop.machine import Machine
from core.shop.sheets import WORDS, centres_sheet, standards_sheet
from core.shop.tables.actuals import findings_in, tickets_in
from core.shop.tables.layouts import ORDERS
from core.shop.tickets import KINDS, Findings, findings_from, minutes_of
from core.tables.samples import is_sample
from pages.order_book.ticket_chart import overrun_chart
from pages.widgets import results
from pages.widgets.tables.table_set import TableSet


def ticket_findings(tables: TableSet[Book]) -> Findings:
    if not is_sample(tables.in_use[ORDERS]):
        return findings_in(tables.in_use, tables.problem)
    # The sample's centres say nothing of the visitor's shop.
    tickets = [*tickets_in(tables.in_use)]
    return findings_from(tickets, [*map(Machine, dict.fromkeys(e.work_centre for e in tickets))])


def in_a_sentence(findings: Findings) -> str:
    said = []
    for kind in KINDS:
        estimate, actual = minutes_of([each for each in findings.used if each.kind == kind])
        if estimate:
            said.append(f"{WORDS[kind].lower()}s took {actual / estimate:.2f} times their estimate")
    count = counted(findings.estimates[0].tickets, "ticket")
    return f"In {count}, {', and '.join(said)}."


def estimate_against_actual(findings: Findings) -> None:
    results.section("Estimate against actual")
    results.chart(overrun_chart(findings), "Hours over the estimate, by work centre")
    centres, standards = centres_sheet(findings), standards_sheet(findings)
    results.sheet_table(centres)
    st.caption(
        "Plans, chances and quotes use each centre's factors and scatter. A centre with few "
        "tickets gets figures near the whole shop's."
    )
    results.sheet_download(centres, "Work centres", "estimate_against_actual")
    if standards.columns[0].cells:
        results.section("The standards that are furthest off")
        results.sheet_table(standards, rows=10)
        results.sheet_download(standards, "Standards", "standards")
