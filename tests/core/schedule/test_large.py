"""What keeps a large shop quick."""

import gc
import subprocess
import sys
import weakref
from dataclasses import replace

import pytest

from benchmarks.shops import generated_book, problem_of
from core.schedule.bounds import alone
from core.schedule.evaluation import timed
from core.schedule.keeping import kept
from core.schedule.model import Room
from core.schedule.search.parameters import Effort
from core.schedule.solve import Solver, first_plan
from tests.support import ROOT


@pytest.mark.slow
def test_a_large_shop_is_searched_only_if_that_can_help_or_is_asked_for():
    first = first_plan(problem_of(generated_book(5200, 7)), Effort())
    assert Solver(first, Effort(0.3)).run() is first
    assert not Solver(first, Effort(0.3), warm=True).done
    assert not Solver(first, Effort()).done


@pytest.mark.slow
def test_a_first_plan_waits_for_no_compiler():
    code = "import sys, benchmarks.shops as s; s.dispatched_shop(500, 0, people=True); "
    code += "sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0


def test_a_plan_is_the_same_however_short_the_first_horizon():
    first = first_plan(problem_of(generated_book(200, 7, people=True)), Effort())
    again = timed(replace(first.problem.model, room=Room(600)), first.solution, books=True)
    assert again.job_ends.tolist() == first.timing.job_ends.tolist()


def test_what_is_remembered_of_a_plan_goes_with_it():
    plan = first_plan(problem_of(generated_book(30, 7)), Effort())
    assert kept(plan) is kept(plan)
    assert alone(plan.problem.model) is not alone(plan.problem.model, sure=True)
    parts = [*map(weakref.ref, (plan, plan.problem, plan.problem.model))]
    del plan
    gc.collect()
    assert not any(each() for each in parts)
