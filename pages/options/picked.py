"""What can be done with one option, and how it fares at other demands."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

import streamlit as st

from core.schedule.options.headroom import LEVELS, Headroom, headroom_of
from core.schedule.options.option import Option
from core.schedule.options.verdicts import Verdict
from pages.widgets import results
from pages.widgets.actions import action_button
from pages.widgets.choices import choice, open_panel
from pages.widgets.display import current_display
from pages.widgets.exports import report
from pages.widgets.state import settings

from . import editor
from .charts import demand_chart
from .listing import PICKED, adopt, bring_back, keep_picked, store
from .trying import Comparison, probe

_LABEL = "Option"


def option_desk(comparison: Comparison, verdicts: Sequence[Verdict]) -> None:
    names = _named([*comparison.options, *comparison.unfit])
    st.subheader("Adopt, change or add one", anchor=False)
    option = _picked(names, [] if comparison.is_running else verdicts) if names else None
    with st.container(horizontal=True, vertical_alignment="center"):
        if option:
            _buttons(option, names, is_fit=option in comparison.options)
        st.button("Add an option", on_click=editor.begin, args=(None,), icon=":material/add:")
    with st.container():
        editor.option_editor(comparison.plan, comparison.options)
    with st.container():
        results.plain_cautions(
            [f"Not tried: {each}. {fault.cause}" for each, fault in comparison.unfit.items()]
        )
        _removed(comparison)
    with st.container():
        if option and option.is_lasting and option in comparison.options:
            _headroom(comparison, option)
    if comparison.probed and not comparison.is_running:
        comparison.progress()


def _named(options: Sequence[Option]) -> dict[str, Option]:
    """A name cuts long lists short, so two options can share one."""
    seen, found = Counter[str](), {}
    for each in options:
        seen[each.name] += 1
        found[each.name + f" ({seen[each.name]})" * (seen[each.name] > 1)] = each
    return found


def _picked(names: dict[str, Option], verdicts: Sequence[Verdict]) -> Option:
    """At first the best that lasts, as there is most to ask about that."""
    options = [*names.values()]
    tried = [each.trial.option for each in verdicts if each.trial.option.changes]
    best = max(tried, key=lambda each: each.is_lasting, default=options[0])
    place = choice(PICKED, _LABEL, [*names], options.index(best), width=760)
    del report().inputs[_LABEL]
    return options[place]


def _buttons(option: Option, names: dict[str, Option], *, is_fit: bool) -> None:
    # With these in its key, a late or second click acts neither on another option nor twice.
    key = hash(option)
    action_button(
        "Adopt into the plan",
        f"adopt:{key}:{len(settings().adopted)}",
        partial(adopt, option),
        disabled=not is_fit,
        type="primary",
    )
    st.button("Change", f"change:{key}", on_click=editor.begin, args=(option,))
    action_button("Remove", f"remove:{key}", partial(store, None, option))
    others = {name: each for name, each in names.items() if each != option}

    def combine() -> None:
        if other := others.get(st.session_state[f"combine:{key}"]):
            editor.begin(None, dict.fromkeys([*option.changes, *other.changes]))
        st.session_state[f"combine:{key}"] = None

    st.selectbox(
        "Combine with",
        [*others],
        None,
        key=f"combine:{key}",
        on_change=combine,
        placeholder="Combine with…",
        label_visibility="collapsed",
        width=320,
    )


def _removed(comparison: Comparison) -> None:
    removed = settings().removed_options
    if removed and (panel := open_panel("panel:removed", f"Removed or changed ({len(removed)})")):
        for place, each in enumerate(removed):
            with panel, st.container(horizontal=True, vertical_alignment="center", wrap=False):
                back = partial(bring_back, each, comparison.plan)
                action_button("Bring back", f"back:{place}:{hash(each)}", back, type="tertiary")
                st.text(each.name)


def _headroom(comparison: Comparison, option: Option) -> None:
    def start() -> None:
        keep_picked(option)
        probe(option)

    if by_level := comparison.by_level(option):
        results.section("With more or less work")
        results.plain_finding(f"{option}. {headroom_words(headroom_of(by_level))}")
        drawing = demand_chart(by_level, current_display())
        results.chart(drawing, "Net gain against demand, with its margin.", width=640)
    elif comparison.probed != option:
        label = "How much more work could we take, and from what demand does it pay?"
        st.button(label, on_click=start, icon=":material/play_arrow:")
    elif comparison.is_running:
        st.caption("Other demands are tried after the list.")


def headroom_words(room: Headroom) -> str:
    if room.more_work is None:
        more = "The quarters tried do not show how much more work the shop could take."
    elif (percent := 5 * round(20 * room.more_work)) > 0:
        about = "at least" if room.is_least else "about"
        more = f"The shop could then take {about} {percent}% more work at the same punctuality."
    else:
        more = "The shop could then take hardly any more work at the same punctuality."
    if room.pays_from is None:
        return f"{more} It does not pay even at {LEVELS[-1]:.0%} of today's demand."
    if room.pays_from <= LEVELS[0]:
        return f"{more} It pays even at {LEVELS[0]:.0%} of today's demand."
    return f"{more} It pays from about {5 * round(20 * room.pays_from)}% of today's demand."
