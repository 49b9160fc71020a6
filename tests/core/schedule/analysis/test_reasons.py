import pytest

from core.api import weigh_options
from core.schedule.analysis.punctuality import punctuality_of
from core.schedule.analysis.reasons import reasons
from core.schedule.steering import Pin

from .shops import planned

HEAD = "order,quantity,due,work_centre,setup_min,run_min | "
TWO = "machine | M | N"
ASSEMBLY = "order,quantity,due,step,work_centre,run_min,parent,outside_days,vendor,release | "
TOP = "Top,1,2027-01-05,10,Bench,60,,,, | Quick,1,2027-01-05,10,Saw,10,Top,,, | "

pytestmark = pytest.mark.slow


def words_of(plan):
    return {each.job.run.order.name: each.words for each in reasons(plan)}


def test_a_setter_who_is_at_another_machine():
    rows = HEAD + "A,1,2027-01-04,M,300,10 | B,1,2027-01-04,N,360,10"
    people = "person,work_centres,does | Ann,M;N,set-up"
    plan = planned(rows, {"rushed": ["A"]}, machines=TWO, people=people)
    assert words_of(plan) == {"B": "Waits 5.0 h for a setter at N"}


def test_an_operator_who_is_away_holds_up_the_whole_queue():
    rows = HEAD + "A,1,2027-01-04,M,0,60 | B,1,2027-01-04,M,0,90"
    people = "person,work_centres,away | Ann,M,2027-01-04..2027-01-05"
    words = "Waits 2.0 days for an operator at M, with Ann away"
    assert words_of(planned(rows, machines=TWO, people=people)) == {"A": words, "B": words}


def test_a_short_wait_over_the_weekend_stays_short():
    rows = "order,quantity,due,release,work_centre,run_min | "
    rows += "A,1,2027-01-08,2027-01-08,M,400 | B,1,2027-01-08,2027-01-08,M,450"
    assert words_of(planned(rows)) == {"B": "Queues 6.7 h at M"}


def test_a_stoppage_is_the_cause_for_an_order_that_comes_after_it():
    """Without it, Long would be through when Next is released."""
    rows = "order,quantity,due,release,work_centre,run_min | "
    rows += "Long,1,,,M,960 | Next,1,2027-01-06,2027-01-06,M,60"
    machines = "machine,down | M,2027-01-04..2027-01-05"
    (reason,) = reasons(planned(rows, {"rushed": ["Long"]}, machines=machines))
    assert (reason.cause, reason.words) == ("down", "Loses 2.0 days because M is down")


@pytest.mark.parametrize(
    ("down", "words"),
    [
        ("2027-01-04..2027-01-07", "Loses 3.9 days because M is down"),
        ("2027-01-04", "Queues 3.9 days at Saw"),
    ],
)
def test_a_queue_before_a_stoppage_is_blamed_only_if_it_outlasts_it(down, words):
    """A is sawn by Thursday evening, and would be by Monday at nine with the shop to itself."""
    rows = HEAD + "Big,1,,Saw,0,1860 | A,1,2027-01-04,Saw,0,60 | A,1,2027-01-04,M,0,60"
    first = {"pins": [Pin("Big", "last", "Saw", next=True)]}
    plan = planned(rows, first, machines=f"machine,down | Saw, | M,{down}")
    assert words_of(plan) == {"A": words}


@pytest.mark.parametrize("down", ["2027-01-09..2027-01-10", "2027-01-04"])
def test_a_stoppage_that_costs_little_or_nothing_is_not_blamed(down):
    plan = planned(HEAD + "A,1,2027-01-04,M,0,4000", machines=f"machine,down | M,{down}")
    assert words_of(plan) == {"A": "Its own steps take too long"}


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (
            "Sub,1,,10,Mill,30,Top,,, | Sub,1,,20,,,Top,5,the plater,",
            "Waits for Sub, at the plater",
        ),
        ("Sub,1,,10,,,Top,5,the plater,", "Waits for Sub, at the plater"),
        ("Sub,1,,10,Mill,5,Top,,, | Deep,1,,10,Lathe,2000,Sub,,,", "Waits for Deep, at Lathe"),
        ("Sub,1,,10,Mill,30,Top,,,2027-01-11", "Waits for Sub, which is not released until 11 Jan"),
    ],
)
def test_an_assembly_names_the_sub_job_that_comes_last(rows, words):
    plan = planned(ASSEMBLY + TOP + rows)
    assert words_of(plan) == {"Top": words}
    assert (punctuality_of(plan).sentence, punctuality_of(plan).doubts) == (
        "0 of 1 order on time.",
        [],
    )


def test_a_sub_job_in_a_queue():
    rows = ASSEMBLY + TOP + "Sub,1,,10,Mill,30,Top,,, | Big,1,,10,Mill,1440,,,,"
    plan = planned(rows, {"rushed": ["Big"]})
    assert words_of(plan) == {"Top": "Waits for Sub, which queues 3.0 days at Mill"}


def test_a_sub_job_that_is_there_in_time_is_not_blamed():
    plan = planned(ASSEMBLY + TOP.replace("Bench,60", "Bench,2000") + "Sub,1,,10,Mill,30,Top,,,")
    assert words_of(plan) == {"Top": "Its own steps take too long"}


def test_an_exact_plan_has_reasons_and_options():
    rows = "order,part,quantity,due | A,P,30,2027-01-04 | B,P,24,2027-01-04"
    cuts = "part,cutter,cut_min,current_rpm,fixed | P,T,10,1000,yes"
    plan = planned(rows, {"late_policy": "fewest"}, cuts=cuts, cutters="cutter,edge_cost | T,0")
    assert plan.problem.is_exact
    assert [each.cause for each in reasons(plan)] == ["queue"]
    helping = [each for each in weigh_options(plan).verdicts if each.trial.demand is None]
    assert [each.trial.option.kind for each in helping if each.more_on_time] == ["overtime"]


def test_a_later_lot_queues_like_the_earlier_one():
    rows = HEAD + "A,2,,M,0,50 | B,1,2027-01-04,M,0,960"
    dates = "order,quantity,due | A,1,2027-01-04 | A,1,2027-01-05"
    plan = planned(rows, {"rushed": ["B"]}, deliveries=dates)
    assert [each.cause for each in reasons(plan) if each.job.run.order.name == "A"] == ["queue"] * 2


AHEAD = "order,quantity,due,step,work_centre,run_min,send_ahead | "
SLOW_FIRST = AHEAD + "A,10,2027-01-04,1,M,40,1 | A,10,2027-01-04,2,N,1,0 | X,1,,1,M,100,0"


def test_a_pause_for_the_last_parts_is_no_wait_for_an_operator():
    plan = planned(SLOW_FIRST, {"rushed": ["X"]}, people="person,work_centres | Ann,M | Bob,N")
    assert words_of(plan) == {"A": "Queues 1.7 h at M"}


def test_a_queue_does_not_count_where_the_step_then_waits_for_its_last_parts():
    plan = planned(SLOW_FIRST + " | Y,1,,1,N,400,0", {"rushed": ["X", "Y"]})
    assert words_of(plan) == {"A": "Queues 1.7 h at M"}


def test_a_stop_does_not_count_once_a_slower_step_has_its_first_parts():
    rows = AHEAD + "A,10,2027-01-04,1,M,5,1 | A,10,2027-01-04,2,N,45,0 | X,1,,1,M,60,0"
    machines = "machine,down | M,2027-01-04 09:30-12:30 | N,"
    assert words_of(planned(rows, {"rushed": ["X"]}, machines=machines)) == {
        "A": "Queues 1.0 h at M"
    }
