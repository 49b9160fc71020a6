"""What the last change on the board costs and who suffers, or why it cannot work."""

from collections.abc import Iterator

import streamlit as st

from core.errors import counted, quoted
from core.schedule.analysis.changes import changes_between, later_still
from core.schedule.analysis.comparing import extra_cost
from core.schedule.analysis.punctuality import punctuality_of
from core.schedule.analysis.replay import Scatter
from core.schedule.plan import Plan
from core.schedule.sheets.quote import drops_in_chance, drops_in_words
from pages.widgets import results
from pages.widgets.display import current_display
from pages.widgets.state import current

from .risk import ends_so_far, headline_scatter, risk_so_far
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
    final = search.settled
    old = new = None
    if final and scatter.spread:
        old, new = (_expected_total(each.shown, scatter) for each in (before, search))
        final = old is not None and new is not None
    extra = round(
        extra_cost(before.shown, search.shown) if old is None or new is None else new - old
    )
    amount = "about " * bool(scatter.spread) + current_display().money(abs(extra), 0)
    cost = f"costs {amount}" if extra > 0 else f"saves {amount}" if extra else "costs nothing"
    yield f"{'Provisional: ' * (not final)}{change.subject} {cost}, lateness included."
    changes = changes_between(before.kept, search.kept)
    late, mended = (
        [quoted(each.order) for each in changes if each.kind == kind]
        for kind in ("newly late", "on time again")
    )
    yield f"Newly late: {_first_of(late)}." if late else "No order becomes late."
    if slips := later_still(changes):
        order, days = slips[0]
        others = f", and {len(slips) - 1:,} more" * (len(slips) > 1)
        yield f"Later still: {quoted(order)} by {counted(days, 'day')}{others}."
    if (now := risk_so_far(search)) and (was := risk_so_far(before)):
        told = {each.order for each in changes if each.kind == "newly late"} | dict(slips).keys()
        if drops := drops_in_chance(search.shown.problem.order_keys, was, now, but=told):
            yield f"Less likely to be on time: {_first_of(drops_in_words(drops))}."
    if mended:
        yield f"On time again: {_first_of(mended)}."
    if steps := sum(len(each.machines) for each in changes):
        yield f"On another machine: {counted(steps, 'step')}."
    if extra < 0 and search.progress and not change.frees:
        yield "Searching again may have found some of the saving."


def _expected_total(plan: Plan, scatter: Scatter) -> float | None:
    """As in the figures at the top. None until it is replayed."""
    ends = ends_so_far(plan, scatter, settled=True)
    return None if ends is None else plan.cost + punctuality_of(plan, ends).ahead.cost


def _first_of(names: list[str]) -> str:
    more = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + f" and {more:,} more" * (more > 0)
