"""The start is a Monday at eight."""

import math
import pickle
from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from scipy import stats

from benchmarks.shops import dispatched_shop
from core.api import read_book, read_calendar, schedule_orders
from core.schedule.analysis.outlook import prospects
from core.schedule.analysis.quote import quote_order
from core.schedule.analysis.replay import DEFAULT_SCATTER, Scatter, replayed, risk_in, risk_of
from core.schedule.analysis.supplies import run_outs
from core.schedule.keeping import kept, restored
from core.schedule.model import Arc, Job, Mode, Model, Operation, Resource, Solution
from core.schedule.settings.shop import JobShopSettings
from core.shop.book import Book
from core.shop.enquiry import like
from core.shop.timeline import ALL_DAY, DAY, Timeline

from ...support import DATA, PAPERS_WEAR, book_from

START = datetime(2027, 1, 4, 8)
ALWAYS = Timeline(START, (ALL_DAY,) * 7)
TWO = (Resource(1, ALWAYS),) * 2
CALM, RUNS = Scatter(0, 0, 0), 4000


def on(machine, minutes, job, *arcs, setup=0.0):
    mode = Mode(machine, setup, -1, (minutes,), (0.0,), (minutes, 0.0))
    return Operation(job, (mode,), 0.0, arcs)


def ends_of(operations, scatter, runs=RUNS, machines=TWO, **others):
    """In the order given, on machines that never stop. A job ends with its last operation."""
    lasts = {each.job: number for number, each in enumerate(operations)}
    jobs = tuple(Job(range(0), 0.0, (Arc(last),), 0.0, 0.0) for last in lasts.values())
    size = len(operations)
    solution = Solution(np.arange(size), np.zeros(size, int), np.zeros(size, int))
    return replayed(Model(operations, jobs, machines, **others), solution, scatter, range(runs))


def risk_of_one_step(scatter, due):
    """100 minutes, of which 30 are set-up."""
    model = Model((), (Job(range(1), 0.0, (), due, 0.0),), ())
    return risk_in(model, ends_of((on(0, 70.0, 0, setup=30.0),), scatter))


@pytest.mark.parametrize("people", [False, True])
@pytest.mark.parametrize(("seed", "runs"), [(0, 2), (1, 2), (2, 200)])
def test_without_scatter_the_replay_is_the_plan(seed, runs, people):
    plan = dispatched_shop(200, seed, people=people)[0]
    model = plan.problem.model
    assert any(arc.waits for each in model.operations for arc in each.arcs)
    ends = replayed(model, plan.solution, CALM, range(runs))
    assert abs(ends - plan.timing.job_ends).max() < 1e-9
    assert risk_of(plan, CALM).chances.tolist() == (plan.timing.late_min == 0).tolist()


@pytest.mark.parametrize("scatter", [DEFAULT_SCATTER, Scatter(2, 0.01, 600)])
def test_a_seed_gives_the_same_ends_compiled_in_python_and_in_another_process(scatter):
    plan = dispatched_shop(200, 0, people=True)[0]
    model, solution = pickle.loads(pickle.dumps((plan.problem.model, plan.solution)))
    compiled = replayed(model, solution, scatter, range(120))
    assert compiled[[7, 119]] == pytest.approx(replayed(model, solution, scatter, [7, 119]))


def test_the_default_is_the_dashboards():
    assert JobShopSettings().scatter_in(Book(())) == DEFAULT_SCATTER


def test_an_assembly_waits_for_the_later_of_its_parts():
    operations = on(0, 100.0, 0), on(1, 100.0, 1), on(0, 1e-3, 2, Arc(0), Arc(1))
    ends = ends_of(operations, Scatter(0.3, 0, 0))
    assert ends[:, 2] == pytest.approx(ends[:, :2].max(axis=1), abs=0.01)
    # The median of a lognormal law of mean 100.
    assert (ends[:, 2] < 100 / math.sqrt(1.09)).mean() == pytest.approx(1 / 4, abs=0.025)


def test_one_operator_does_two_machines_work_one_after_the_other():
    operations, scatter = (on(0, 100.0, 0), on(1, 100.0, 1)), Scatter(0.3, 0, 0)
    apart = ends_of(operations, scatter, 50)
    machines = (Resource(1, ALWAYS, (0,), (0,)),) * 2
    shared = ends_of(operations, scatter, 50, machines, people=(ALWAYS,))
    assert shared == pytest.approx(apart.cumsum(axis=1))


def test_a_machine_takes_waiting_work_once_its_next_step_is_an_hour_overdue():
    """The second machine is to start the first job at 1,000, and the other job after that."""
    operations = on(0, 1000.0, 0), on(1, 10.0, 0, Arc(0)), on(1, 10.0, 1)
    scatter = Scatter(0.3, 0, 0)
    arrives, first, second = ends_of(
        [replace(e, job=n) for n, e in enumerate(operations)], scatter, 300
    ).T
    overdue = arrives > 1060
    assert 50 < overdue.sum() < 150
    assert (second[~overdue] > first[~overdue]).all()
    assert (second[overdue] < first[overdue]).all()
    assert second[overdue].mean() == pytest.approx(1070, abs=1.5)


def test_repairs_that_outlast_the_timetable_are_still_timed_on_the_calendar():
    """The machine works a third of each day, and is otherwise like one that never stops."""
    days = Timeline(START, (((START.time(), START.replace(hour=16).time()),),) * 7)
    operations, scatter = (on(0, 100.0, 0),), Scatter(0, 0.01, 100 * DAY)
    worked = ends_of(operations, scatter, 20)[:, 0]
    ends = ends_of(operations, scatter, 20, (Resource(1, days, (0,), (0,)),), people=(days,))
    assert worked.max() > 100 * DAY
    assert ends[:, 0] == pytest.approx(worked // 480 * DAY + worked % 480)


def test_scatter_alone_gives_the_lognormal_law():
    sigma = math.sqrt(math.log(1 + 0.3**2))
    law, risk = (
        stats.lognorm(sigma, scale=100 * math.exp(-(sigma**2) / 2)),
        risk_of_one_step(Scatter(0.3, 0, 0), 110),
    )
    assert (law.mean(), law.std()) == pytest.approx((100, 30))
    assert risk.chances[0] == pytest.approx(law.cdf(110), abs=0.025)
    assert risk.safe_ends[0] == pytest.approx(law.ppf(0.9), rel=0.02)


def test_breakdowns_alone_give_a_poisson_sum_of_repairs():
    repaired = (stats.poisson.pmf(n, 0.8) * stats.gamma.cdf(40, n, scale=30) for n in range(1, 30))
    chance = risk_of_one_step(Scatter(0, 0.008, 30), 140).chances[0]
    assert chance == pytest.approx(math.exp(-0.8) + sum(repaired), abs=0.025)


def test_a_plan_that_ends_a_minute_before_closing_is_at_risk():
    book = book_from(
        "order,quantity,due,work_centre,run_min\nTight,1,2027-01-04,M,479\nEasy,1,2027-01-15,N,479"
    )
    plan = schedule_orders(book, read_calendar(START))
    tight, easy = prospects(plan, risk_of(plan, Scatter(0.2, 0, 0)))
    assert (tight.job.run.order.name, tight.at_risk, tight.safe_end.day) == ("Tight", True, 5)
    assert (0.4 < tight.chance < 0.7, easy.chance, easy.at_risk) == (True, 1, False)


@pytest.fixture(scope="module")
def overbooked():
    book = read_book(DATA / "orders_20_overbooked.csv")
    calendar = read_calendar(START, breaks="12:00-12:30")
    return book, schedule_orders(book, calendar, late_policy="fewest", **PAPERS_WEAR)


def test_the_exact_methods_plan_and_quote_replay_as_planned(overbooked):
    book, plan = overbooked
    risk = risk_of(plan, CALM)
    for job in plan.jobs:
        minutes = (job.end - START).total_seconds() / 60
        assert risk.safe_ends[job.position] == pytest.approx(minutes, abs=0.02)
        assert risk.chances[job.position] == (not job.late)
    quote = quote_order(plan, like(book.orders[0], 50))
    end = risk_of(quote.earliest.plan, CALM).safe_ends[-1]
    assert -0.01 <= (quote.promise - START).total_seconds() / 60 - end < 1


def test_a_kept_plan_is_laid_out_again_where_the_solver_finds_another(overbooked):
    plan = overbooked[1]
    other = replace(plan, solution=replace(plan.solution, ways=0 * plan.solution.ways))
    again = restored(old := kept(other), plan)
    assert again.cost == pytest.approx(other.cost) != plan.cost
    assert [(j.run.order.name, j.end) for j in again.jobs] == [
        (j.run.order.name, j.end) for j in other.jobs
    ]
    flattering = replace(old, orders=tuple(replace(each, late=False) for each in old.orders))
    assert restored(flattering, plan) is None


@pytest.mark.parametrize(
    ("stock", "expected"), [(20, []), (11, [(None, 6)]), (7, [(6, 5)]), (2, [(4, 4)])]
)
def test_when_a_cutter_runs_out(stock, expected):
    """Each day's order takes three edges."""
    book = book_from(
        "order,part,quantity\nA,P,1",
        cutters="cutter,edge_cost\nT,30",
        cuts="part,cutter,cut_min,current_rpm,life_min,fixed\nP,T,120,1000,40,yes",
    )
    run = schedule_orders(book, read_calendar(START)).jobs[0].run
    found = run_outs([(START.replace(day=day), run) for day in (6, 4, 5)], [("T", stock)])
    assert [(each.at and each.at.day, each.at_worst.day) for each in found] == expected
