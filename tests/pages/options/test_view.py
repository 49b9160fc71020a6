import threading
import time
from datetime import date, datetime

import pytest

from core.errors import SolverError
from core.exports.report import Text
from core.exports.sheet import Sheet
from core.scenario.document import to_json
from core.schedule.options.option import Change, Option
from pages.shell.hosting import link_store
from pages.widgets import long_runs
from tests.dashboard import following, labelled, opened, rerun, search_on, searched, upload, words
from tests.small_shop import FILES

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("brief_searches")]

# 44 hours at one mill, due on Sunday. Five hours on Saturday save the last order's day.
ORDERS = """order,part,quantity,due,work_centre,run_min
A,Lid,20,2027-01-10,*Mill*,60
B,Cap,20,2027-01-10,*Mill*,60
C,Pin,4,2027-01-10,*Mill*,60
"""
SATURDAY = Option((Change("overtime", ("*Mill*",), 5, (date(2027, 1, 9),)),))
MACHINE = Option((Change("machine", ("*Mill*",)),))


@pytest.fixture(autouse=True)
def runs(monkeypatch):
    """Each trial's option and demand. They run in this process, and only while the gate is open."""

    class Runs(list):
        gate, failing = threading.Event(), None

    def in_worker(run, **_):
        assert made.gate.wait(60)
        (task,) = run.args[0]
        made.append(task.args[:2])
        if task.args[0] == made.failing:
            raise SolverError("The solver crashed.")
        return [task()]

    made = Runs()
    made.gate.set()
    monkeypatch.setattr(long_runs, "in_worker", in_worker)
    yield made
    made.gate.set()


def space(app):
    return app.session_state["workspace"]


def planned(files=None, **chosen):
    app = opened("order_book", **files or {"orders": ORDERS})
    exact = {"replay_spread": 0.0, "shifts": "08:00-16:00", "late_cost_per_day": 1000.0}
    space(app).change(start=datetime(2027, 1, 4, 8), start_chosen=True, **exact | chosen)
    return searched(rerun(app.switch_page("pages/options/view.py")))


def tried(app):
    if search_on(app).running:
        searched(app)
    backlog = space(app).scratch["options"]["notes"].backlog
    while not backlog.is_empty:
        backlog.watch()
        time.sleep(0.02)
    return rerun(app)


def rows(app):
    """Those of the report, by the option's name."""
    found = {}
    for sheet in (each for each in app.session_state["report"].blocks if isinstance(each, Sheet)):
        for cells in zip(*(column.cells for column in sheet.columns), strict=True):
            found[cells[0]] = dict(zip((e.heading for e in sheet.columns), cells, strict=True))
    return found


def click(app, label):
    return rerun(labelled(app.button, label).click())


def choose(app, option):
    return rerun(labelled(app.selectbox, "Option").select(option.name))


def test_a_saturday_is_priced_as_by_hand_and_the_report_has_it_all():
    app = tried(planned())
    row, report = rows(app)[SATURDAY.name], app.session_state["report"]
    assert (row["extra_cost"], row["on_time"]) == (pytest.approx(5 * 30 * 1.5), 3)
    assert row["parts"] == "wages $150, overtime premium $75"
    assert row["net_gain"] == pytest.approx(row["saved"] - 225)
    (sentence,) = (e.words for e in report.blocks if isinstance(e, Text) and e.kind == "answer")
    assert sentence.startswith(f"{SATURDAY.name}, which gains about")
    assert sentence in (each.value for each in app.text)
    assert not any("*Mill*" in each.value for each in (*app.markdown, *app.subheader))
    assert len([each for each in report.blocks if not isinstance(each, Text | Sheet)]) == 2
    assert report.inputs["Wage an hour ($)"] == 30


def test_a_rate_runs_nothing_and_the_demand_only_what_lasts(runs):
    app = tried(planned())
    runs.clear()
    rerun(labelled(app.slider, "Wage").set_value(40.0))
    assert rows(app)[SATURDAY.name]["extra_cost"] == pytest.approx(300)
    before = rows(tried(app))
    runs.gate.clear()
    assert not runs
    rerun(labelled(app.slider, "Demand").set_value(50.0))
    assert "quarter at 100% demand** :orange-badge[Out of date]" in words(app)
    assert "orders** :orange-badge" not in words(app)
    runs.gate.set()
    assert "Out of date" not in words(tried(app))
    assert {demand for _, demand in runs} == {0.5}
    assert rows(app)[MACHINE.name] != before[MACHINE.name]
    assert rows(rerun(labelled(app.slider, "Demand").set_value(100.0))) == before


def test_a_stop_holds_until_the_visitor_goes_on(runs):
    runs.gate.clear()
    app = click(planned(), "Stop")
    runs.gate.set()
    assert "Stopped after 0 of" in words(tried(app))
    assert "Do nothing" not in words(app)
    assert SATURDAY.name in rows(tried(click(app, "Go on")))


def test_a_failed_trial_is_named_and_the_others_stand(runs):
    runs.failing = MACHINE
    app = tried(planned())
    assert f"No result for {MACHINE}: The solver crashed." in words(app)
    assert SATURDAY.name in rows(app)
    runs.failing = None
    assert MACHINE.name in rows(tried(click(app, "Try again")))


def test_a_link_shows_the_same_figures_and_the_headroom_without_a_run(runs):
    app = tried(click(choose(tried(planned()), MACHINE), "How much more work"))
    (said,) = (each.value for each in app.text if "today's demand" in each.value)
    runs.clear()
    link = link_store().save(to_json(space(app).to_pass_on()), "key", "sharer")
    colleague = following(link, "options")
    assert rows(colleague) == rows(app)
    assert said in words(tried(colleague))
    assert not runs


def test_an_option_is_changed_combined_removed_and_brought_back():
    app = click(choose(tried(planned()), SATURDAY), "Change")
    rerun(labelled(app.number_input, "Hours a day").set_value(13.0))
    assert "up to 12" in words(app)
    assert labelled(app.button, "Try it").disabled
    rerun(labelled(app.number_input, "Hours a day").set_value(4.0))
    shorter = SATURDAY.name.replace("5 h", "4 h")
    assert rows(tried(click(app, "Try it")))[shorter]["extra_cost"] == pytest.approx(180)
    assert SATURDAY.name not in rows(app)
    rerun(labelled(app.selectbox, "Combine with").select(MACHINE.name))
    both = f"{shorter}, and add a machine at *Mill*"
    assert "payments $4,500" in rows(tried(click(app, "Try it")))[both]["parts"]
    assert both not in rows(click(app, "Remove"))
    space(app).picks["panel:removed"] = True
    assert SATURDAY.name in rows(click(rerun(app), "Bring back"))


def test_every_kind_can_be_added_as_offered_or_says_why_not():
    app, refused = tried(planned(FILES)), {}
    kinds = "overtime shift person training machine lights_out outside tools speeds"
    for kind in kinds.split():
        rerun(labelled(click(app, "Add an option").selectbox, "What").set_value(kind))
        if labelled(app.button, "Try it").disabled:
            refused[kind] = words(app)
            continue
        option = space(click(app, "Try it")).settings.own_options[-1]
        assert option.changes[0].kind == kind
        assert option.name in rows(tried(app))
    assert refused.keys() == {"tools", "speeds"}
    assert "No cutter has a stock" in refused["tools"]


def test_an_adopted_option_is_planned_with_undone_and_dropped(runs):
    app = tried(planned())
    plan, figures = search_on(app).kept, rows(app)
    assert search_on(app).shown.late_count == 1
    tried(click(app, "Adopt it"))
    assert f"Adopted: {SATURDAY}." in words(app)
    assert search_on(app).shown.late_count == 0
    runs.clear()
    assert rows(click(app, "Undo")) == figures
    assert (search_on(app).kept, space(app).plans.last, runs) == (plan, plan, [])
    click(choose(app, SATURDAY), "Adopt into the plan")
    assert f"Adopted: {SATURDAY}." in words(rerun(app.switch_page("pages/schedule/view.py")))
    assert search_on(searched(click(app, "Drop"))).shown.late_count == 1


def test_an_own_option_whose_centre_has_gone_is_named_and_can_be_removed():
    gone = Option((Change("machine", ("Lathe",)),))
    app = tried(planned(own_options=(gone,)))
    assert f'Not tried: {gone}. There is no work centre "Lathe"' in words(app)
    assert "Not tried" not in words(click(choose(app, gone), "Remove"))


def test_a_book_without_dates_and_the_papers_example_get_an_answer():
    undated = tried(planned({"orders": ORDERS.replace("2027-01-10", "")}))
    assert "Do nothing" in words(undated)
    paper = tried(click(opened("options"), "The paper's example"))
    assert "Do nothing" in rows(paper)
    assert "No result" not in words(paper)


def test_the_figures_of_other_orders_are_not_shown_as_out_of_date(runs):
    app = tried(planned())
    runs.gate.clear()
    upload(app, "orders", ORDERS.replace("20,", "21,"))
    assert rows(rerun(app)) == {}


def test_a_book_whose_work_is_all_outside_has_nothing_to_weigh():
    book = """order,part,quantity,due,step,work_centre,run_min,wait_days,Op Status
A,Lid,2,2027-01-10,10,Mill,6,,Complete
A,Lid,2,2027-01-10,20,,,3,Open
"""
    app = tried(planned({"orders": book}))
    assert "There is no option to weigh." in words(app)
    assert labelled(click(app, "Add an option").button, "Try it").disabled
