from datetime import date, datetime

import pytest

from core import api
from core.api import read_book, read_calendar, schedule_orders
from core.schedule.analysis.quote import quote_order
from core.shop.enquiry import like

from ....support import DATA, PAPERS_WEAR
from .shops import START, planned

HEAD = "order,part,quantity,due,step,work_centre,setup_min,run_min,quantity_done,parent | "
FRAME = (
    "Top,Frame,2,,10,Bench,0,30,, | Leg,L,8,,10,Saw,0,5,8,Top | Leg,L,8,,20,Mill,20,10,4,Top | "
    "Foot,F,8,,10,Lathe,0,2,,Leg"
)

pytestmark = pytest.mark.slow


def named(plan, name):
    return next(each for each in plan.problem.book.orders if each.name == name)


def test_an_assembly_brings_its_sub_jobs_whole_and_in_proportion():
    plan = planned(HEAD + FRAME)
    offer = quote_order(plan, like(named(plan, "Top"), 3)).earliest
    new = {each.name: (each.quantity, each.parent) for each in offer.plan.problem.book.orders[3:]}
    assert new == {
        "New order": (3, ""),
        "New order: Leg": (12, "New order"),
        "New order: Foot": (12, "New order: Leg"),
    }
    minutes = 12 * 2 + 12 * 5 + 20 + 12 * 10 + 3 * 30
    assert (offer.job.end_min, offer.job.position) == (minutes, 5)
    # The begun leg gives way, and is set up again.
    assert 2 * minutes <= offer.added_cost <= 2 * (minutes + 20)


STEPS = "order,quantity,due,parent,step,work_centre,setup_min,run_min,"
DONE = "T,5,2027-01-06,,10,Bench,0,10, | S,10,,T,10,Mill,30,4,{0} | U,5,,S,10,Saw,0,3,{0}"
ROUTED = "order,part,quantity,parent,{} | T,T,5,, | S,S,10,T,{} | U,U,5,S,{}"
ROUTINGS = "part,work_centre,setup_min,run_min | T,Bench,0,10 | S,Mill,30,4 | U,Saw,0,3"


@pytest.mark.parametrize(
    ("orders", "tables"),
    [
        (STEPS + "status | " + DONE.format("finished"), {}),
        (STEPS + "step_status | " + DONE.format("done"), {}),
        (STEPS + "closed | " + DONE.format("yes"), {}),
        (STEPS + "quantity_done | " + DONE.format(10), {}),
        (ROUTED.format("status", "finished", "finished"), {"routings": ROUTINGS}),
        (ROUTED.format("quantity_done", 10, 5), {"routings": ROUTINGS}),
        (
            "order,part,qty open,parent,qty completed | T,T,5,,0 | S,S,0,T,10 | U,U,0,S,5",
            {"routings": ROUTINGS},
        ),
        (
            "order,assembly,parent,quantity,step,work_centre,setup_min,run_min,status | "
            "T,0,,5,10,Bench,0,10,open | T,1,0,10,10,Mill,30,4,done | T,2,1,5,10,Saw,0,3,done",
            {},
        ),
    ],
)
def test_an_assembly_brings_its_finished_sub_jobs(orders, tables):
    plan = planned(orders, **tables)
    assert [(job.run.order.name, job.end_min) for job in plan.jobs] == [("T", 50)]
    offer = quote_order(plan, like(named(plan, "T"), 10)).earliest
    assert offer.job.end_min == 10 * 3 + 30 + 20 * 4 + 10 * 10


def test_a_cancelled_sub_job_is_not_quoted():
    plan = planned(STEPS + "status | " + DONE.format("cancelled"))
    assert quote_order(plan, like(named(plan, "T"), 10)).earliest.job.end_min == 100


def test_an_unreadable_cell_of_a_finished_sub_job_does_not_hold_up_the_plan():
    orders = STEPS + "status | " + DONE.format("finished").replace("U,5,", "U,5,soon")
    assert len(planned(orders).jobs) == 1


def test_a_finished_sub_job_that_no_table_describes_does_not_hold_up_the_plan():
    routings = ROUTINGS.partition(" | S,")[0]
    assert (
        len(planned(ROUTED.format("status", "finished", "finished"), routings=routings).jobs) == 1
    )


def test_a_family_of_the_shops_own_is_kept_whatever_its_name():
    orders = "order,quantity,work_centre,setup_min,run_min,family | A,10,Mill,100,10,Lots of A"
    plan = planned(orders, deliveries="order,quantity,due | A,4,2027-01-04")
    assert like(named(plan, "A"), 7).steps[0].places[0].family == "Lots of A"


def test_a_sub_job_is_quoted_as_an_order_of_its_own():
    plan = planned(HEAD + FRAME)
    offer = quote_order(plan, like(named(plan, "Foot"), 5), date(2027, 1, 4)).requested
    assert (offer.job.parent, offer.job.due.day, offer.added_cost) == (None, 4, 20)


def test_a_new_order_does_not_adopt_the_sub_jobs_of_its_namesake():
    plan = planned(HEAD + FRAME.replace("Top", "New order"))
    assert quote_order(plan, like(named(plan, "Foot"), 5)).earliest.job.end_min == 10


def test_a_new_order_does_not_share_the_set_up_of_a_blanket_order():
    deliveries = "order,quantity,due | A,4,2027-01-04 | A,6,2027-01-29"
    plan = planned(HEAD + "A,P,10,,10,Mill,100,10,2,", deliveries=deliveries)
    job = quote_order(plan, like(named(plan, "A"), 7)).earliest.job
    assert [(e.setup_min, e.minutes, e.step.done) for e in job.steps] == [(100, 170, 0)]


def test_a_quote_waits_for_the_one_operator():
    rows = HEAD + "A,P,8,2027-01-04,10,M,0,60,, | B,Q,1,,10,N,0,60,,"
    plan = planned(rows, machines="machine | M | N", people="person,work_centres | Ann,M;N")
    quote = quote_order(plan, like(named(plan, "B"), 2))
    assert (quote.promise, quote.earliest.made_later) == (datetime(2027, 1, 5, 10), ())


@pytest.mark.parametrize("policy", ["fewest", "in-order"])
def test_under_a_policy_no_date_that_is_asked_for_makes_another_order_late(policy):
    book = read_book(DATA / "orders_20_overbooked.csv")
    plan = schedule_orders(book, read_calendar(START), late_policy=policy, **PAPERS_WEAR)
    order = like(book.orders[7], 3 * book.orders[7].quantity)
    quote, on_time = quote_order(plan, order, date(2027, 1, 6)), plan.timing.late_min == 0
    assert quote.requested.job.late
    for offer in (quote.earliest, quote.requested):
        assert not offer.plan.timing.late_min[:-1][on_time].any()
    again = quote_order(plan, order)
    assert (again.promise, again.earliest.added_cost) == (quote.promise, quote.earliest.added_cost)


def test_python_quotes_typed_steps_and_a_changed_copy():
    plan = planned(HEAD + FRAME)
    steps = [api.TypedStep("Mill", 30, 3), api.TypedStep(days_outside=1)]
    new = api.quote_order(plan, api.Order("Cap", 10), steps=steps, material=date(2027, 1, 6))
    assert (new.promise, api.date_to_promise(new)) == (datetime(2027, 1, 7, 9), date(2027, 1, 7))
    top = like(named(plan, "Top"), 1)
    steps = [*api.as_typed(top), api.TypedStep("Saw", 5, 1)]
    copy = api.quote_order(plan, top, steps=steps, material=date(2027, 1, 6))
    assert copy.promise == datetime(2027, 1, 6, 10, 4)
