"""Five working days at the plater, and then an hour of sawing. The start is a Monday at eight."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from core.schedule.keeping import kept, restored
from core.schedule.problem import Problem
from core.schedule.solve import solve
from core.shop.calendar import Calendar
from core.shop.enquiry import like

from .worked import EFFORT, START, problem_of

HEAD = "order,quantity,step,work_centre,run_min,wait_days,Op Status"


def planned(day, last=None, days=5, status="Started"):
    rows = f"{HEAD} / A,1,20,,,{days},{status} / A,1,30,Saw,60,,"
    return solve(problem_of(rows, Calendar(START + timedelta(day)), last=last), EFFORT)


def end_of(plan):
    return f"{plan.jobs[0].end:%a %d %H:%M}"


def test_the_day_of_return_holds_from_one_export_to_the_next():
    plan = None
    for day in range(5):
        plan = planned(day, plan)
        assert end_of(plan) == "Mon 11 09:00"
        assert '"A" on Mon 11 Jan' in plan.problem.notes[-1]


@pytest.mark.parametrize(
    ("before", "day", "days", "end"),
    [
        ("Open", 2, 5, "Wed 13 09:00"),
        ("Started", 2, 1, "Thu 07 09:00"),
        ("Started", 2, 6, "Thu 14 09:00"),
        ("Started", 8, 5, "Wed 13 09:00"),
        ("Started", -7, 5, "Mon 04 09:00"),
    ],
    ids=["only now sent", "shortened", "lengthened", "overdue", "planned from earlier"],
)
def test_the_wait_where_the_last_plan_does_not_settle_it(before, day, days, end):
    assert end_of(planned(day, planned(0, status=before), days)) == end


def test_a_holiday_that_is_given_later_still_counts():
    problem = planned(2, planned(0)).problem
    calendar = replace(problem.rules.calendar, holidays=(date(2027, 1, 5),))
    plan = solve(Problem(problem.book, replace(problem.rules, calendar=calendar)), EFFORT)
    assert end_of(plan) == "Tue 12 09:00"


def test_such_a_plan_is_restored_and_a_quote_waits_in_full():
    plan = planned(2, planned(0))
    assert end_of(restored(kept(plan), planned(2, plan))) == "Mon 11 09:00"
    assert like(plan.problem.book.orders[0], 1).steps[0].waits == (0, 5)
