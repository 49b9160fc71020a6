"""The answer, and what it gains over today's way: as planned, and then as to expect."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core.scenario.scenario import Scenario
from core.schedule.analysis.insights import gain_from_speeds
from core.schedule.analysis.punctuality import Punctuality, punctuality_of
from pages.widgets.display import current_display
from pages.widgets.exports import record, report
from pages.widgets.figures import Figure, headline_figures
from pages.widgets.results import finding
from pages.widgets.state import current

from .risk import ends_so_far, headline_scatter
from .searching import Search, search_of

_USUAL = "the usual way, by due date at today's speeds"


class Headline:
    def __init__(self, search: Search) -> None:
        self._search = search
        report().doubts[:0] = punctuality_of(search.shown).doubts

    def figures(self) -> None:
        headline_figures(self._figures)

    def gain(self) -> None:
        if not self._search.shown.problem.is_exact:
            finding(self._gain_sentence())

    def left_out(self) -> None:
        priced = not self._search.shown.problem.is_exact
        money = partial(current_display().money, decimals=0) if priced else None
        for sentence in self._counts(current())[0].left_out(money):
            finding(sentence)

    def _counts(self, scenario: Scenario, *, usual: bool = False) -> list[Punctuality]:
        """The plan's, and with `usual` that way's too. Both are from replays, or neither is."""
        search, scatter = search_of(scenario), headline_scatter(scenario)
        plan, settled = search.shown, search.settled and bool(scatter.spread)
        ways = [False, True] if usual else [False]
        ends = [ends_so_far(plan, scatter, settled=settled, usual=each) for each in ways]
        if not settled or any(each is None for each in ends):
            ends = [None, search.today.job_ends] if usual else [None]
        apart = scenario.settings.plan_for_scatter
        return [punctuality_of(plan, each, apart=apart) for each in ends]

    def answer(self, opening: str = "") -> None:
        counts = self._counts(current())[0]
        sentence = counts.sentence
        if not counts.dated:
            sentence = "No order has a due date, so each runs at its cheapest."
        elif counts.counted and not counts.expected and headline_scatter(current()).spread:
            sentence = f"As planned, {sentence}"
        if opening:
            sentence = opening + sentence[0].lower() + sentence[1:]
        st.subheader(sentence, anchor=False)
        record("answer", sentence)

    def _figures(self, scenario: Scenario) -> list[Figure]:
        search, money = search_of(scenario), current_display().money
        plan = search.shown
        counts, *others = self._counts(scenario, usual=not plan.problem.is_exact)
        if plan.problem.is_exact:
            # Lateness has no price here. What the dates cost is in the speeds.
            cheapest = plan.cheapest_cost
            premium, planned = plan.cost - cheapest, counts.dated - plan.late_count
            share = f"{premium / cheapest:.1%} over the cheapest"
            end = max(job.end for job in plan.jobs)
            day = f"{end.day} {end:%b %Y}"
            return [
                _on_time(counts, f"With exact times: {planned:,}"),
                Figure("Total cost", plan.cost, money, f"Cheapest: {money(cheapest)}"),
                Figure("Cost of the due dates", premium, money, share),
                Figure("Last order ready", end.toordinal(), "{:,.0f} d".format, "", text=day),
            ]
        (usual,), expected = others, ", expected" * counts.expected
        days, whole = "{:,.1f}".format, partial(money, decimals=0)
        rows: list[tuple[str, Callable[[float], str], float, float]] = [
            (f"Days late in all{expected}", days, counts.ahead.days, usual.ahead.days),
            ("Machines and tools", whole, plan.cost, search.today.cost),
            (f"Cost of lateness{expected}", whole, counts.ahead.cost, usual.ahead.cost),
        ]
        return [
            _on_time(counts, f"Usual way: {round(usual.on_time):,}"),
            *(Figure(label, own, form, f"Usual way: {form(e)}") for label, form, own, e in rows),
        ]

    def _gain_sentence(self) -> str:
        (counts, usual), plan = self._counts(current(), usual=True), self._search.shown
        if not counts.expected and headline_scatter(current()).spread:
            when = "in a moment" if self._search.settled else "when the search ends"
            return f"These figures take all times as exact. Those to expect follow {when}."
        gain = round(self._search.today.cost + usual.ahead.cost - plan.cost - counts.ahead.cost)
        money, speeds = partial(current_display().money, decimals=0), round(gain_from_speeds(plan))
        costs = "Expect this to cost" if counts.expected else "This costs"
        if gain < 0:
            why = ", which your steering, stock or a limit rules out" * (not counts.expected)
            return f"{costs} {money(-gain)} more than {_USUAL}{why}."
        if not gain:
            return f"{costs} the same as {_USUAL}."
        better = f"**{money(gain)} better** than {_USUAL}"
        if counts.expected:
            share = f" The new speeds save {money(speeds)} in machines and tools." * (speeds > 0)
            return f"Lateness included, expect to do {better}.{share}"
        if speeds <= 0 or speeds >= gain:
            source = "speeds" if speeds > 0 else "sequence and machines"
            return f"Lateness included, {better}, all from {source}."
        parts = f"{money(gain - speeds)} from sequence and machines, {money(speeds)} from speeds"
        return f"Lateness included, {better}: {parts}."


def _on_time(counts: Punctuality, comparison: str) -> Figure:
    label, count = f"On time{', expected' * counts.expected}", round(counts.on_time)
    text = f"{count:,} of {counts.counted:,}"
    if not counts.counted:
        text, comparison = ("None", "All overdue") if counts.dated else ("Unknown", "No due dates")
    return Figure(label, count, "{:,.0f}".format, comparison, "higher", text)
