from dataclasses import astuple
from datetime import date

import numpy as np
import pytest

from core.api import Change, Rates, weigh_options
from core.schedule.analysis.insights import todays_plan, todays_way
from core.schedule.analysis.outlook import EXACT_TIMES
from core.schedule.analysis.punctuality import punctuality_of
from core.schedule.analysis.replay import ends_under

from .shops import planned

pytestmark = pytest.mark.slow

HEAD = "order,part,quantity,due,work_centre,run_min | "
DAY = 1440


def test_replays_are_averaged_and_the_past_is_left_out():
    rows = "Old,P,1,2027-01-02 08:00,M,60 | New,P,1,2027-01-05 08:00,M,60 | Free,P,1,,M,60"
    plan = planned(HEAD + rows, {"late_cost_per_day": 100})
    ends = DAY * np.array([[0.5, 1, 9], [1.5, 1, 9], [1, 0.5, 9], [1, 3, 9]])
    counts = punctuality_of(plan, ends)
    assert astuple(counts.ahead) == pytest.approx((1 / 4, 1 + 2 / 4, 150))
    assert astuple(counts.overdue) == pytest.approx((1, 2, 200))
    assert counts.sentence == "Expect 1 of 1 dated order on time. 1 more was overdue already."
    whole = punctuality_of(plan, apart=False)
    assert (whole.counted, whole.on_time) == (2, 1)
    assert whole.ahead.cost == pytest.approx(plan.late_cost)


def test_a_book_that_is_all_overdue_has_no_share_on_time():
    plan = planned(HEAD + "Old,P,1,2027-01-02,M,60")
    assert punctuality_of(plan).sentence == "Every order was overdue already."


def test_the_usual_way_is_replayed_at_todays_speeds():
    plan = planned(
        HEAD + "A,P,20,2027-01-06,M,10 | B,P,10,2027-01-05,M,10",
        {"max_rpm": 9000},
        cutters="cutter,edge_cost,change_min | T,30,0",
        cuts="part,cutter,cut_min,current_rpm,life_min | P,T,8,1000,400",
    )
    (ends,) = ends_under(*todays_plan(plan.problem), EXACT_TIMES)
    assert ends == pytest.approx([300, 100])
    assert ends == pytest.approx(todays_way(plan.problem).job_ends)
    assert plan.timing.job_ends.max() < 290


def test_overtime_is_worth_what_it_saves_under_scatter():
    """The order misses its day by a minute, so half the time it needs no longer day."""
    plan = planned(HEAD + "A,P,1,2027-01-04,M,481", {"scatter": 0.2})
    evening = Change("overtime", amount=2, days=[date(2027, 1, 4)])
    exact, scattered = (
        weigh_options(plan, [evening], rates=Rates(wage_per_h=0), scatter=each).verdicts[1].net_gain
        for each in (0, 0.2)
    )
    assert exact == pytest.approx(500 * 481 / DAY, abs=0.1)
    assert 0.3 * exact < scattered < 0.9 * exact
