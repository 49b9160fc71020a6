"""Small shops whose best option is known. They start on a Monday at eight, and a minute costs 1."""

import random
from dataclasses import replace
from datetime import date, timedelta

import pytest

from benchmarks.living_shops import Kind, living_book
from core.schedule.analysis.replay import DEFAULT_SCATTER, Scatter
from core.schedule.checking.plan import check_plan
from core.schedule.living.shop import lived_by_plans
from core.schedule.options.applying import applied
from core.schedule.options.demand import Demand
from core.schedule.options.headroom import headroom_of, tasks_by_level, verdicts_by_level
from core.schedule.options.option import Change, Option
from core.schedule.options.proposals import proposals
from core.schedule.options.spending import Rates, priced
from core.schedule.options.trials import Ground
from core.schedule.options.verdicts import advice, efficient, verdicts_of
from core.schedule.problem import Problem, Rules
from core.schedule.search.parameters import Effort
from core.schedule.solve import first_plan, solve
from core.speeds.costing import Costing

from .odd_shops import odd_problem
from .worked import CALENDAR, EFFORT, ends, planned, problem_of, work_of

pytestmark = pytest.mark.slow

EXACT, SATURDAY = Scatter(0, 0, 0), date(2027, 1, 9)
HEAD = "order,quantity,due,step,work_centre,setup_min,run_min"
CREW = "person,work_centres,does,rate_per_h / E01,Mill,set-up,44 / E02,Mill,run,"


def changed(problem, *changes):
    book, rules, outlays = applied(problem.book, problem.rules, changes)
    return solve(Problem(book, rules), EFFORT), priced(outlays, Rates())


def book_of(count, setup, run, days):
    dues = (date(2027, 1, 4) + timedelta(round(days * (n + 1) / count)) for n in range(count))
    return HEAD + "".join(f" / J{n},1,{due},10,Mill,{setup},{run}" for n, due in enumerate(dues))


def mills(count, attended=100):
    rows = "".join(f" / M{n},Mill,60,{attended}" for n in range(count))
    return f"machine,work_centre,rate_per_h,attended_pct{rows}"


def weighed(plan, scatter=DEFAULT_SCATTER, rates=None):
    trials = [task() for task in Ground(plan, scatter).tasks(proposals(plan), 1.0)]
    return verdicts_of(trials, rates or Rates())


def best_lasting(verdicts):
    return max((e for e in verdicts if e.trial.option.is_lasting), key=lambda e: e.net_gain)


def test_a_saturday_costs_its_crews_wages_and_premium_and_no_machine_time():
    problem = problem_of(f"{HEAD} / A,1,2027-01-09,10,Mill,60,2640", people=CREW)
    plan, costs = changed(problem, Change("overtime", ("Mill",), 5, (SATURDAY,)))
    assert work_of(plan, "A")[-1] == "run Sat 08:00-13:00 E02"
    assert costs == {"wages": 5 * (44 + 30), "premium": 2.5 * (44 + 30)}
    assert plan.cost == solve(problem, EFFORT).cost


def test_a_saturday_gains_two_days_less_its_wages():
    plan = planned(f"{HEAD} / A,1,2027-01-09,10,Mill,0,2700")
    ground, saturday = Ground(plan, EXACT), Change("overtime", (), 5, (SATURDAY,))
    trials = [task() for task in ground.tasks([Option((saturday,))], 1.0)]
    nothing, verdict = verdicts_of(trials, Rates(wage_per_h=40))
    # It would end on Monday at 13:00, and is due at the end of Saturday.
    assert nothing.trial.mean.late_cost == pytest.approx(500 * 37 / 24)
    assert (verdict.more_on_time, verdict.extra_cost, verdict.margin) == (1, 300, 0)
    assert verdict.net_gain == pytest.approx(500 * 37 / 24 - 300)
    assert not verdicts_of(trials, Rates(wage_per_h=110))[1].pays


def test_evening_overtime_follows_the_shift_and_calls_nobody_who_is_away():
    people = "person,work_centres,away / E01,Mill,2027-01-04 / E02,Mill,"
    problem = problem_of(f"{HEAD} / A,1,2027-01-04,10,Mill,0,600", people=people)
    plan, costs = changed(problem, Change("overtime", (), 2, (date(2027, 1, 4),)))
    assert (work_of(plan, "A"), costs["wages"]) == (["run Mon 08:00-18:00 E02"], 60)


def test_another_shift_has_people_of_its_own_and_pays_them_for_a_quarter():
    problem = problem_of(f"{HEAD} / A,1,2027-01-04,10,Mill,60,840", people=CREW)
    plan, costs = changed(problem, Change("shift", ("Mill",), 8))
    assert work_of(plan, "A")[-1] == "run Mon 16:00-23:00 New on the extra shift"
    assert costs == {"wages": 13 * 40 * (44 + 30)}


@pytest.mark.parametrize(
    ("changes", "end", "cost"),
    [
        ([], "Mon 16:00", 0),
        ([Change("person", ("Mill",), does="set-up")], "Mon 13:00", 13 * 40 * 44),
        ([Change("training", ("Mill",), does="set-up", person="e02")], "Mon 13:00", 80 * 30),
        ([Change("person", ("Mill",), does="run")], "Mon 16:00", 13 * 40 * 30),
        ([Change("machine", ("Mill",))], "Mon 16:00", 4500),
        ([Change("person", ("Nowhere",))], "Mon 16:00", 0),
    ],
)
def test_only_a_second_setter_sets_up_two_machines_at_once(changes, end, cost):
    orders = f"{HEAD} / A,1,2027-01-03,10,Mill,180,120 / B,1,2027-01-03,10,Mill,180,120"
    plan, costs = changed(problem_of(orders, people=CREW, machines=mills(2, 50)), *changes)
    assert (max(ends(plan).values()), sum(costs.values())) == (end, cost)


def test_lights_out_and_a_vendor():
    problem = problem_of(f"{HEAD} / A,1,2027-01-04,10,Mill,60,900")
    plan, costs = changed(problem, Change("lights_out", ("Mill",), 8))
    assert (ends(plan), costs) == ({"A": "Tue 00:00"}, {"payments": 1500})
    plan, costs = changed(problem, Change("outside", amount=3, step=("A", "10")))
    assert (ends(plan), plan.cost, costs) == ({"A": "Thu 08:00"}, 0, {"vendor": 16 * 130})


def test_faster_speeds_shorten_the_cuts_by_at_least_that_share_and_cost_edges():
    tables = {
        "cuts": "part,step,cutter,cut_min,current_rpm,life_min / P,10,T1,8,3000,20",
        "cutters": "cutter,edge_cost,change_min / T1,40,0",
    }
    orders = "order,part,quantity,due,step,work_centre,run_min / A,P,10,2027-03-01,10,Mill,10"
    problem = problem_of(orders, **tables)
    cheapest, faster = solve(problem, EFFORT), changed(problem, Change("speeds", amount=10))[0]
    assert cheapest.steps[0].minutes > 100
    assert faster.steps[0].minutes == pytest.approx(20 + 80 / 1.1, abs=0.3)
    assert faster.cost > cheapest.cost
    assert [e.changes[0].amount for e in proposals(cheapest) if e.kind == "speeds"] == [
        5,
        10,
        15,
        20,
    ]


def test_a_shop_that_is_short_of_a_setter_is_told_to_get_one():
    people = "person,work_centres,does,count / S,Mill,set-up,1 / R,Mill,run,4"
    verdicts = weighed(planned(book_of(30, 240, 240, 13), people=people, machines=mills(4)))
    (change,) = best_lasting(verdicts).trial.option.changes
    assert (change.kind in ("person", "training"), change.does) == (True, "set-up")
    gains = {each.trial.option.name: each.pays for each in verdicts}
    assert gains["Hire a setter for Mill"]
    assert not gains["Add a machine at Mill"]
    assert not gains["Hire an operator for Mill"]


def test_a_shop_that_is_short_of_a_machine_is_told_to_get_one():
    people = "person,work_centres,count / P,Mill,3"
    verdicts = weighed(planned(book_of(15, 30, 420, 13), people=people, machines=mills(1)))
    assert best_lasting(verdicts).trial.option.name == "Add a machine at Mill"
    assert "dd a machine at Mill, which gains about" in advice(verdicts, str)
    assert not any(each.pays for each in verdicts if each.trial.option.kind == "person")


def test_in_a_shop_with_slack_nothing_pays():
    verdicts = weighed(planned(book_of(8, 30, 60, 40), people=CREW, machines=mills(2)))
    assert len(verdicts) > 6
    assert advice(verdicts, str).startswith("Do nothing")
    assert [each.trial.option.kind for each in efficient(verdicts)] == ["nothing"]


def test_a_second_machine_about_doubles_the_work_that_a_shop_can_take():
    ground = Ground(planned(book_of(12, 0, 240, 13), machines=mills(1)), DEFAULT_SCATTER)
    option = Option((Change("machine", ("Mill",)),))
    trials = [task() for task in tasks_by_level(ground, [option])]
    room = headroom_of(verdicts_by_level(trials, option, Rates()))
    assert 0.7 < room.more_work < 1.3
    assert 0.75 < room.pays_from < 1.25


def test_a_mornings_book_tells_the_rate_at_which_orders_come():
    book, rates = living_book(Kind(1, 1, 15, 1.0), 0), []

    def plan_for(today):
        plan = solve(today, Effort(work=1e6))
        if date(2027, 1, 13) <= today.rules.calendar.start.date() <= date(2027, 1, 22):
            rates.append(Demand(plan).orders_a_week)
        return plan

    rules = Rules(CALENDAR, book.machines, Costing(), scatter=0.2)
    lived_by_plans(Problem(book, rules), DEFAULT_SCATTER, 0, plan_for)
    assert sum(rates) / len(rates) == pytest.approx(len(book.orders) / 3, rel=0.25)


@pytest.mark.parametrize("seed", range(40))
def test_in_odd_shops_every_proposal_and_any_two_give_plans_that_pass_the_check(seed):
    problem = odd_problem(seed)
    plan = first_plan(problem, EFFORT)
    changes = [each.changes[0] for each in proposals(plan)]
    for own in [
        *([each] for each in changes),
        random.Random(seed).sample(changes, len(changes[:2])),
    ]:
        book, rules, outlays = applied(problem.book, problem.rules, own)
        check_plan(first_plan(Problem(book, replace(rules, late_policy="price")), EFFORT))
        assert all(each.amount >= 0 for each in outlays)
