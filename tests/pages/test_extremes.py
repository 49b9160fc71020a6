"""Every slider at both ends, and every table empty, tiny and large."""

import re
from dataclasses import replace

import pytest

from core.scenario.document import checked_json
from core.scenario.scenario import assembled
from core.scenario.settings import GROUPS, LAYOUTS
from core.scenario.stored_tables import restored
from core.tables.samples import sample_table
from core.tables.writer import table_to_csv
from pages.shell.navigation import DECISIONS
from tests.dashboard import labelled, on_paper, opened, rerun, tables_of, upload, with_picks, words

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("brief_searches")]

STABLE_SPEEDS = {"tab:tool_life": "Stable speeds"}
EVERYTHING_OPEN = {"panel:tool_constants": True, "panel:breakdowns": True, "panel:load": True}
EVERYTHING_OPEN |= STABLE_SPEEDS
PAGES_OF = {
    "orders": ("order_book", "home", "speeds", "schedule", "tool_life"),
    "parts": ("order_book", "home", "speeds"),
    "cutters": ("order_book", "home", "speeds", "schedule", "tool_life"),
    "cuts": ("order_book", "home", "speeds", "schedule"),
    "routings": ("order_book", "home", "speeds", "schedule"),
    "machines": ("order_book", "home", "schedule"),
    "people": ("order_book", "home", "schedule"),
    "deliveries": ("order_book", "home", "speeds", "schedule"),
    "actuals": ("order_book", "home", "schedule"),
    "operations": ("turning", "allocation"),
    "tools": ("turning", "allocation"),
    "stations": ("line",),
    "life_tests": ("tool_life",),
    "stability_limits": ("tool_life",),
}
A_CAUSE_AND_A_REMEDY = re.compile(r"\w{2}.*[.:] [A-Z].*\.")


@pytest.fixture(autouse=True)
def _tables_restored_once(monkeypatch):
    """Every move's scenario is saved and opened, and no move changes a table."""
    known, last = {}, [None]

    def once(given, layout):
        if layout not in known or known[layout][0] != given:
            known[layout] = given, restored(given, layout)
        return known[layout][1]

    def like_the_last(settings, tables, like):
        last[0] = assembled(settings, tables, like or last[0])
        return last[0]

    monkeypatch.setattr("core.scenario.document.restored", once)
    monkeypatch.setattr("core.scenario.document.assembled", like_the_last)


def assert_result_or_reason(app):
    figures = " ".join(f"{m.value} {m.proto.delta_description}" for m in app.metric)
    shown = words(app)
    assert not re.search(r"\b(nan|inf|None)\b", f"{figures} {shown}")
    assert not re.search("crashed|No answer came", shown)
    reasons = [text.value for text in app.text if A_CAUSE_AND_A_REMEDY.search(text.value)]
    explained = (app.error or app.warning) and reasons
    in_words = (
        "cannot cover this batch|but no cuts|runs next|Go on under|Until you confirm|They need"
    )
    in_words += "|Free of chatter|so upload yours next"
    in_words += "|more than a shift|within its first part|Every rate loses money|would mean nothing"
    assert app.metric or explained or re.search(in_words, shown)
    checked_json(app.session_state["workspace"].snapshot)


def put_back(space, saved):
    """In place, as the widgets that are drawn hold on to its tables."""
    tables = space._tables
    for group, each in tables.items():
        each.__init__(group, saved)
    space.__init__(saved)
    space._tables = tables
    space._follow_tables()


def shape_of(widget):
    return widget.id, widget.min, widget.max, widget.value


@pytest.mark.parametrize("widgets", ["slider", "number_input"])
@pytest.mark.parametrize("view", DECISIONS, ids=lambda view: view.address)
def test_both_ends_of_every_slider_and_of_what_may_be_typed(view, widgets):
    """Typed values are tried in inches, where their limits have been converted."""
    fitted = view.address == "turning"
    app, typed = (on_paper if fitted else opened)(view.address), widgets == "number_input"
    limited = {"speeds_limited": True, "turning_limited": True}
    app.session_state["workspace"].change(units="inch" if typed else "metric", **limited)
    with_picks(app, {**EVERYTHING_OPEN, "type_values": typed})
    labels = [each.label for each in getattr(app, widgets)]
    assert len(labels) > (15 if fitted else 1)
    first_figures, saved = set(), app.session_state["workspace"].snapshot
    usual = {label: shape_of(labelled(getattr(app, widgets), label)) for label in labels}
    for label in labels:
        put_back(app.session_state["workspace"], saved)
        # The page need not be drawn again where the last move has left this widget as it was.
        if usual[label] not in map(shape_of, getattr(app, widgets)):
            rerun(app)
        widget, changed = labelled(getattr(app, widgets), label), False
        for value in (widget.min, widget.max):
            labelled(getattr(app, widgets), label).set_value(
                type(widget.min if widget.value is None else widget.value)(value)
            )
            assert_result_or_reason(rerun(app))
            first_figures.add(app.metric[0].value if app.metric else None)
            changed |= app.session_state["workspace"].scenario != saved.scenario
        assert changed, label
    if (view.address, typed) == ("speeds", False):
        assert len(first_figures) > 10


def resized(layout, size):
    table, name = sample_table(layout), layout.columns[0]
    rows = {"empty": (), "one row": table.rows[:1], "ten times": table.rows}[size]
    for copy in range(1, 10 if size == "ten times" else 0):
        for row in table.rows:
            value = row.values[name.key]
            other = value + copy / 100 if name.numeric else f"{value}/{copy}"
            rows += (replace(row, values={**row.values, name.key: other}),)
    return table_to_csv(replace(table, rows=rows)).decode("utf-8-sig")


@pytest.mark.parametrize("size", ["empty", "one row", "ten times"])
@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.file_stem)
def test_a_table_of_any_size_is_used_or_explained(layout, size):
    name, group = layout.file_stem, next(each for each in GROUPS if layout in each.layouts)
    app = opened(PAGES_OF[name][0])
    app.session_state["workspace"].change(schedule_time_limit_s=1)
    upload(app, name, resized(layout, size))
    with_picks(app, {f"panel:{group.layouts[0].file_stem}": True, "tab:orders": name.capitalize()})
    if name == "stability_limits":
        with_picks(app, STABLE_SPEEDS)
    tables = tables_of(app, group)
    if faults := tables.checks[layout].faults if layout in tables.checks else tables.faults:
        assert faults[0].cause in words(app) or re.search("so upload yours|They need", words(app))
        assert size != "ten times" or re.search("Give from 2 to 20|They need", words(app))
    else:
        assert tables.in_use[layout].file == f"{name}.csv"
    for page in set(PAGES_OF[name]) - {"order_book"}:
        assert_result_or_reason(rerun(app.switch_page(f"pages/{page}/view.py")))
        if page == "tool_life" and name != "stability_limits":
            assert_result_or_reason(with_picks(app, STABLE_SPEEDS))
