import pytest

from core.schedule.analysis.insights import load_of
from core.schedule.analysis.outlook import prospects
from core.schedule.analysis.replay import Scatter, risk_of
from core.schedule.sheets.briefing import next_sheet, prospects_sheet
from core.schedule.sheets.plan import orders_sheet, people_sheet, steps_sheet

from ....support import PAPERS_WEAR
from .shops import cells, planned

ROWS = (
    "order,quantity,due,step,work_centre,setup_min,run_min,parent | "
    "Sub,1,2027-01-04,10,M,60,600,Top | Top,1,2027-01-08,10,N,30,60,"
)
MACHINES = "machine,attended_pct,unattended_h | M,50,1 | N,,"
PEOPLE = "person,work_centres,does | Ann,M;N,set-up | Bob,M,run | Ann,N,run"

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def plan():
    return planned(ROWS, machines=MACHINES, people=PEOPLE)


def test_the_steps_name_their_people_only_where_there_are_any(plan):
    sheet = steps_sheet(plan, plan.steps)
    assert cells(sheet, "order", "set_up_by", "run_by") == [
        ("Sub", "Ann", "Bob"),
        ("Top", "Ann", "Ann"),
    ]
    bare = planned(ROWS)
    assert b"run_by" not in steps_sheet(bare, bare.steps).csv()
    assert cells(next_sheet(plan), "machine", "order") == [("M", "Sub"), ("N", "Top")]


def test_a_persons_list_leaves_out_the_hour_with_nobody(plan):
    def listed(person):
        rows = cells(
            people_sheet(plan, [person]), "start", "work", "machine", "hours", "attended_pct"
        )
        return [(f"{start:%a %H:%M}", *rest) for start, *rest in rows]

    ann, bob = plan.problem.book.people
    assert listed(bob) == [("Mon 09:00", "Run", "M", 9, 50)]
    assert listed(ann) == [
        ("Mon 08:00", "Set up", "M", 1, 100),
        ("Tue 10:00", "Set up", "N", 0.5, 100),
        ("Tue 10:30", "Run", "N", 1, 100),
    ]
    load = load_of(plan)
    assert (load.planned.tolist(), load.available.tolist()) == ([[660], [90]], [[2460], [2400]])


def test_a_sub_job_has_its_parent_and_no_chance_of_its_own(plan):
    dates = orders_sheet(prospects(plan, risk_of(plan, Scatter(0.2, 0, 0))))
    assert cells(dates, "order", "parent", "on_time_pct") == [
        ("Top", "", 100),
        ("Sub", "Top", None),
    ]
    sheet = prospects_sheet(prospects(plan, risk_of(plan, Scatter(0.2, 0, 0))))
    assert cells(sheet, "order", "on_time_pct") == [("Top", 100), ("Sub", None)]


def test_under_per_order_wear_the_steps_show_what_to_dial():
    options = {**PAPERS_WEAR, "late_policy": "fewest"}
    plan = planned("order,quantity,volume_mm3 | A,100,80000", options)
    run, sheet = plan.jobs[0].run, steps_sheet(plan, plan.steps)
    ((rpm, feed, edges),) = cells(sheet, "rpm", "feed_mm_min", "edges")
    assert (rpm, feed, edges) == (int(run.rpm), pytest.approx(0.06 * rpm), run.edges)


def test_the_steps_of_a_sub_job_show_the_date_of_its_assembly(plan):
    days = [due.day for _, due in cells(steps_sheet(plan, plan.steps), "order", "due")]
    assert days == [8, 8]
