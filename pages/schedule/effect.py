"""What the last change on the board costs and who becomes late, or why it cannot work."""

from collections.abc import Iterator
from dataclasses import replace

import streamlit as st

from core.errors import counted, quoted
from core.schedule.analysis.changes import changes_between, later_still
from core.schedule.analysis.punctuality import punctuality_of
from core.schedule.evaluation import timed
from core.schedule.plan import Plan
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.state import current

from .risk import ends_so_far, headline_scatter
from .searching import Search
from .steering import Change, last_change, refusal, undo

_MOST_NAMES = 3


def effect_line(search: Search) -> bool:
    """Whether there is anything to say."""
    refused, last = refusal(), last_change()
    if refused:
        st.markdown(":orange[:material/block:]", width="content")
        st.text(f"Nothing was changed. {refused}", width="stretch")
    elif last:
        with st.container():
            results.plain_finding(" ".join(_sentences(last, search)))
    if last:
        st.button("Undo", "steering:undo", icon=":material/undo:", on_click=undo)
    return bool(refused or last)


def _sentences(change: Change, search: Search) -> Iterator[str]:
    before, scatter = change.search, headline_scatter(current())
    plans, final = (before.shown, search.shown), search.settled
    costs = _estimated_costs(*plans) if not (final and scatter.spread) else []
    if not costs:
        ends = [ends_so_far(each, scatter, settled=True) for each in plans]
        final = all(each is not None for each in ends)
        replayed = (
            p.cost + punctuality_of(p, e).ahead.cost for p, e in zip(plans, ends, strict=True)
        )
        costs = [*replayed] if final else _estimated_costs(*plans)
    extra = round(costs[1] - costs[0])
    amount = "about " * bool(scatter.spread) + current_display().money(abs(extra), 0)
    cost = f"costs {amount}" if extra > 0 else f"saves {amount}" if extra else "costs nothing"
    yield f"{'Provisional: ' * (not final)}{change.subject} {cost}, lateness included."
    if extra < 0 and search.progress and not change.frees:
        yield "Searching again may have found some of that."
    changes = changes_between(before.kept, search.kept)
    late, mended = (
        [quoted(each.order) for each in changes if each.kind == kind]
        for kind in ("newly late", "on time again")
    )
    yield f"Newly late: {_first_of(late)}." if late else "No order becomes late."
    if slips := [f"{quoted(e)} by {counted(days, 'day')}" for e, days in later_still(changes)]:
        yield f"Later still: {_first_of(slips)}."
    if mended:
        yield f"On time again: {_first_of(mended)}."
    if steps := sum(len(each.machines) for each in changes):
        yield f"On another machine: {counted(steps, 'step')}."


def _first_of(names: list[str]) -> str:
    more = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + f" and {more:,} more" * (more > 0)


def _estimated_costs(*plans: Plan) -> list[float]:
    """With the lateness to expect as the search reckons it, and no price that nobody pays."""
    hedges = (
        next((job.hedge._replace(risk_price=0.0) for job in jobs if job.hedge), None)
        for jobs in zip(*(each.aim.jobs for each in plans), strict=True)
    )
    pairs = zip(plans[0].problem.model.jobs, hedges, strict=True)
    jobs = tuple(replace(job, hedge=hedge) for job, hedge in pairs)
    return [timed(replace(each.problem.model, jobs=jobs), each.solution).score for each in plans]
