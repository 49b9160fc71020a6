"""Small shops whose answers can be worked out by hand. The start is a Monday at eight."""

from datetime import date, datetime

import pytest

from core.api import Change, InputError, read_calendar, schedule_orders, weigh_options
from core.schedule.analysis.insights import gain_from_speeds, load_of, todays_way
from core.schedule.analysis.quote import quote_order
from core.schedule.analysis.reasons import reasons
from core.shop.enquiry import like
from core.shop.tables.machines import MACHINES, machines_in
from core.speeds.costing import edges_by_cutter

from ...support import DATA, ORDERS_20, book_from, command, command_json, table_from
from .worked import START, ends

HEAD = "order,quantity,due,work_centre,run_min,setup_min,family,release\n"
CUT = {
    "cutters": "cutter,edge_cost,change_min\nT,30,0\n",
    "cuts": "part,cutter,cut_min,current_rpm,life_min\nP,T,8,1000,40\n",
}

pytestmark = pytest.mark.slow


def planned(orders, machines=None, calendar=None, tables=None, **settings):
    fleet = machines_in(table_from(machines, MACHINES))[0]
    book = book_from(orders, **tables or {})
    settings = {"max_rpm": 9000, "wear_risk": 0.5, "work": 1, "scatter": 0, **settings}
    return schedule_orders(book, read_calendar(START, **calendar or {}), machines=fleet, **settings)


@pytest.mark.parametrize("layout", ["clean", "epicor", "jobboss", "odoo"])
def test_one_book_in_four_layouts(layout, capsys):
    flags = "--start", "2027-01-04T08:00", "--scatter", 0
    found = command_json(capsys, "schedule", DATA / "routings" / f"{layout}.csv", *flags)
    minutes = {
        order["order"]: [s["minutes"] for s in found["steps"] if s["order"] == order["order"]]
        for order in found["orders"]
    }
    # J101 has begun. Setting it up again costs 180, and J102 nine hours late would cost 188.
    expected = {"J100": [75, 480, 285], "J101": [90 + 240, 0, 60], "J102": [75, 300]}
    assert minutes == {
        name: pytest.approx(own)
        for name, own in expected.items()
        if (name, layout) != ("J101", "odoo")
    }
    assert (found["late_count"], found["late_cost"], found["status"]) == (0, 0, "optimal")
    assert next(o["end"] for o in found["orders"] if o["order"] == "J102") == "2027-01-04T14:15:00"


def test_a_short_friday_a_day_down_and_a_break():
    machines = 'machine,shifts,down\nM,"mon-thu 08:00-16:00, fri 08:00-12:00",2027-01-05\n'
    plan = planned(HEAD + "A,1,,M,1620\n", machines, {"breaks": "10:00-10:30"})
    assert plan.jobs[0].end == datetime(2027, 1, 11, 9)


def test_outside_work_counts_working_days_and_a_wait_the_clock():
    head = "order,quantity,work_centre,run_min,wait_days,wait_h\n"
    plan = planned(
        head + "A,1,M,60,,\nA,1,,,5,\nB,1,N,60,,120\n", calendar={"holidays": "2027-01-06"}
    )
    assert ends(plan) == {"A": "Tue 09:00", "B": "Sat 09:00"}


def test_a_family_shares_one_set_up_unless_a_date_is_worth_more():
    rows = HEAD + "A,1,2027-01-04 10:00,M,60,60,x\nB,1,2027-01-04 12:00,M,60,60,y\nC,1,,M,60,60,x\n"
    assert planned(rows).cost == 2 * 300
    assert planned(rows, late_cost_per_day=5000).cost == 2 * 360


def test_a_step_is_sped_up_just_enough_for_its_date():
    rows = "order,part,quantity,due,work_centre,run_min\nA,P,50,2027-01-04,M,10\n"
    percents = [
        planned(rows, tables=CUT, late_cost_per_day=price).steps[0].run.cuts[0].percent
        for price in (0, 500)
    ]
    # 100 + 400 / share minutes must fit in 480. Left alone, life is 3 * 30 / 2 = 45 min.
    assert percents == [97, 106]
    plan = planned(rows, tables=CUT)
    assert gain_from_speeds(plan) == pytest.approx(todays_way(plan.problem).total - plan.cost)


def test_a_plan_keeps_within_stock():
    rows = "order,part,quantity,due,work_centre,run_min\nA,P,50,2027-01-04,M,10\n"
    plan = planned(
        rows, tables={**CUT, "cutters": "cutter,edge_cost,change_min,stock\nT,30,0,11\n"}
    )
    assert (plan.late_count, plan.status) == (1, "feasible")
    assert edges_by_cutter(job.run for job in plan.jobs)["T"] <= 11


def test_short_stock_is_named_as_the_cause_and_its_purchase_is_priced():
    rows = "order,part,quantity,due,work_centre,run_min\nA,P,50,2027-01-04,M,10\n"
    cutters = "cutter,edge_cost,change_min,stock\nT,30,0,11\n"
    plan = planned(rows, tables={**CUT, "cutters": cutters})
    assert [each.cause for each in reasons(plan)] == ["stock"]
    # 106% meets the date, and takes 10 * 1.06 ** 3 = 11.9 edges.
    bought = weigh_options(plan, [Change("tools")], scatter=0).verdicts[1]
    assert (bought.more_on_time, bought.pays) == (1, True)
    # A second order as large takes from 10 * 0.97 ** 3 to 10 * 1.2 ** 3 more.
    ((_, edges),) = quote_order(plan, like(plan.jobs[0].run.order, 50)).earliest.to_buy
    assert 8 <= edges <= 18


def test_a_machine_that_is_down_is_named_as_the_cause():
    machines = 'machine,down\nM,"2027-01-04..2027-01-06, 2027-01-05"\n'
    plan = planned(HEAD + "A,1,2027-01-04,M,60\n", machines)
    (reason,) = reasons(plan)
    assert (reason.cause, reason.words) == ("down", "Loses 3.0 days because M is down")


def test_the_load_starts_with_the_first_week_that_has_working_time():
    plan = planned(HEAD + "A,1,,M,60\n", calendar={"holidays": "2027-01-04..2027-01-08"})
    load = load_of(plan)
    assert (load.mondays, load.planned.tolist()) == ([date(2027, 1, 11)], [[60]])


def test_each_late_order_has_its_reason():
    plan = planned(
        HEAD
        + "Long,1,2027-01-04,L,600\nPast,1,2026-12-20,P,10\nHeld,1,2027-01-05,H,10,,,2027-01-07\n"
        "Quick,1,2027-01-04,Q,300\nSlow,1,2027-01-04,Q,400\n"
    )
    found = {reason.job.run.order.name: reason for reason in reasons(plan)}
    assert {found.pop(name).cause: name for name in ("Long", "Past", "Held")} == {
        "length": "Long",
        "overdue": "Past",
        "release": "Held",
    }
    (queued,) = found.values()
    assert (queued.cause, plan.problem.machines[queued.machine].name) == ("queue", "Q")
    load = load_of(plan)
    assert (load.centres[0], load.planned[0, 0], load.available[0, 0]) == ("Q", 700, 2400)


def test_a_quote_waits_for_others_unless_its_date_is_asked_for():
    plan = planned(HEAD + "A,8,2027-01-05,Saw,60\nA,8,2027-01-05,Mill,60\n")
    quote = quote_order(plan, like(plan.jobs[0].run.order, 2), date(2027, 1, 4))
    assert quote.promise == datetime(2027, 1, 6, 10)
    assert (quote.earliest.added_cost, quote.earliest.made_later) == (480, ())
    assert (quote.requested.job.late, quote.requested.made_later) == (False, ("A",))
    assert quote.requested.added_cost == pytest.approx(480 + 500 * 10 / 24)


def test_a_price_spreads_late_orders_of_one_step_over_idle_machines():
    rows = "order,quantity,due,volume_mm3\n" + "".join(
        f"{n},200,2026-12-01,80000\n" for n in "ABCD"
    )
    machines = "machine,rate_per_h\nCheap,100\nDear,101\n"
    assert {job.machine.name for job in planned(rows, machines, late_policy="fewest").jobs} == {
        "Cheap"
    }
    priced = planned(rows, machines, late_cost_per_day=500)
    assert {job.machine.name for job in priced.jobs} == {"Cheap", "Dear"}


def test_a_high_price_gives_the_exact_methods_cost_where_all_dates_can_be_met():
    plan = planned(ORDERS_20.read_text(), wear="per-order", late_cost_per_day=1e5, work=100)
    assert plan.late_count == 0
    assert 13_606.52 < plan.cost < 13_606.53 * 1.002


def test_a_machine_out_of_service_gets_no_work():
    machines = "machine,work_centre,rate_per_h,status\nM1,M,50,Under repair\nM2,M,90,\nN,,50,down\n"
    assert planned(HEAD + "A,1,,M,60\n", machines).cost == 90
    with pytest.raises(InputError, match="out of service"):
        planned(HEAD + "A,1,,N,60\n", machines)


def test_a_book_of_outside_work_alone():
    plan = planned("order,quantity,due,work_centre,wait_days\nA,1,2027-01-04,,2\n")
    assert (ends(plan), plan.cost, plan.late_count) == ({"A": "Wed 08:00"}, 0, 1)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--late-cost", "-1"], "late cost"),
        (["--late-cost", "nan"], "late cost"),
        (["--seed", "-1"], "seed"),
        (["--work", "0"], "work"),
        (["--method", "m3-2"], "routings"),
        (["--breaks", "08:00-16:00"], "fill every shift"),
    ],
)
def test_bad_settings_are_named(flags, message, capsys):
    status, _, errors = command(capsys, "schedule", DATA / "routings" / "clean.csv", *flags)
    assert status == 2
    assert message in errors


def test_dates_far_in_the_past_and_the_future():
    past, future = sorted(
        planned(HEAD + "A,1,2026-12-31,M,60\nB,1,2199-12-31,M,60\n").jobs, key=lambda job: job.due
    )
    assert (past.due_min, past.late_min, future.late) == (-480, 540, False)


@pytest.mark.parametrize(
    ("centres", "machines", "used", "noted"),
    [
        (("CNC Mill", "cnc-mill"), None, {"CNC Mill"}, True),
        (("VF2", "VF 2"), "machine\nVF-2\n", {"VF-2"}, True),
        (("Mill_A", "Mill A"), "machine,work_centre\nOld,Mill A\n", {"Old"}, True),
        (("VF2", "VF 2"), "machine\nVF2\nVF 2\n", {"VF2", "VF 2"}, False),
        (("Mill", "Mill/Turn"), None, {"Mill", "Mill/Turn"}, False),
        (("M 1-12", "M 11-2"), None, {"M 1-12", "M 11-2"}, False),
    ],
)
def test_no_machine_is_made_up_by_another_spelling(centres, machines, used, noted):
    rows = "".join(f"J{n},1,,{centre},60,,,\n" for n, centre in enumerate(centres))
    plan = planned(HEAD + rows, machines)
    assert {each.machine.name for each in plan.steps} == used
    assert max(ends(plan).values()) == ("Mon 10:00" if len(used) == 1 else "Mon 09:00")
    assert any("the same machine" in each for each in plan.problem.notes) == noted
