"""`cutwise options`, and `--adopt`. The order takes 45 hours, and is due on Saturday."""

from datetime import date

import pytest

from core.api import Change, InputError, Option, Rates, weigh_options
from core.schedule.commands.option_words import option_in, words_of

from ..analysis.shops import planned

pytestmark = pytest.mark.slow

SATURDAY = "overtime", "hours=5", "on=2027-01-09"
PEOPLE = "person,work_centres,does\nAnn,Mill,\nBob,Mill,run"


@pytest.fixture
def shop(shop):
    return shop.has(orders="A,Lid,45,2027-01-09,10,Mill,0,60,,")


def own(shop, *words):
    return shop.json("--own-only", "--option", *words, name="options")["options"]


def test_a_saturday_is_weighed_against_doing_nothing(shop):
    nothing, saturday = own(shop, *SATURDAY, "at=mill", "--wage", 20, "--overtime-premium", 1)
    # It would end on Monday at 13:00. Each of the two mills gets an operator.
    late_cost = pytest.approx(500 * 37 / 24)
    assert (nothing["kind"], nothing["net_gain"], nothing["late_cost"]) == ("nothing", 0, late_cost)
    assert (saturday["late_orders"], saturday["without"]["late_orders"]) == (0, 1)
    assert (saturday["costs"]["wages"], saturday["costs"]["premium"]) == (200, 200)
    assert saturday["net_gain"] == pytest.approx(500 * 37 / 24 - 400)
    assert (saturday["horizon"], saturday["margin"], saturday["pays"]) == ("book", 0, True)


def test_every_proposal_adds_up_and_can_be_adopted_by_its_words(shop):
    nothing, *others = shop.has(people=PEOPLE).json(name="options")["options"]
    assert nothing["kind"] == "nothing"
    assert {each["kind"] for each in others} == {"overtime", "person", "machine", "shift"}
    for each in others:
        saved = each["without"]["late_cost"] - each["late_cost"]
        assert each["net_gain"] == pytest.approx(saved - sum(each["costs"].values()))
        late = shop.json("--adopt", *each["words"])["late_count"]
        assert late == (each["kind"] not in ("overtime", "shift"))


def test_the_text_says_what_to_do(shop):
    text = shop.text("--own-only", "--option", *SATURDAY, name="options")
    assert "Work 5 h of overtime on Sat 9 Jan at all centres, which gains about 320 on" in text


def test_a_combined_option_is_judged_over_a_quarter_at_the_demand_given(shop):
    flags = "--machine-payment", 100, "--demand", 2, "--headroom"
    _, both = own(shop, *SATURDAY, "machine", "at=Mill", *flags)
    assert (both["kind"], both["horizon"], both["demand"]) == ("combined", "quarter", 2)
    assert (both["costs"]["payments"], both["costs"]["wages"]) == (300, 3 * 5 * 30)
    assert both["more_work_is_least"] is not None


def test_two_processes_give_the_same_figures(shop):
    assert own(shop.by_default(), *SATURDAY, "--jobs", 2) == own(shop, *SATURDAY)


def test_a_step_goes_outside_by_its_orders_name(shop):
    (step,) = shop.json("--adopt", "outside", "order=a", "days=2")["steps"]
    assert (step["machine"], step["end"]) == (None, "2027-01-06T08:00:00")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("machine at=Lathe", 'no work centre "Lathe" in service. Use Mill.'),
        ("training who=Cy at=Mill", 'nobody called "Cy". Use Ann, Bob.'),
        ("training who=ann at=Mill", "can already do that"),
        ("outside order=A step=20 days=3", 'has no open step "20"'),
        ("outside order=Z days=3", 'no open order "Z"'),
        ("overtime hours=2 on=2026-12-30", "is over before the plan starts"),
        ("overtime hours=nan on=2027-01-09", "Give above 0, up to 12."),
        ("overtime hours=2", "lacks on="),
        ("overtime hours=2 on=Saturday", "cannot be read"),
        ("speeds percent=10", "No order has cuts"),
        ("tools", "No cutter has a stock"),
        ("person at=Mill does=sweep", "Use set-up, run, both."),
        ("person hours=3", 'no use for "hours=3"'),
        ("machine", "lacks its work centre"),
        ("robot", "is no kind of option"),
    ],
)
@pytest.mark.parametrize(("name", "flag"), [("options", "--option"), ("schedule", "--adopt")])
def test_an_option_that_cannot_be_tried_gets_one_fault(shop, name, flag, words, cause):
    (line,) = shop.has(people=PEOPLE).fault(flag, *words.split(), name=name).splitlines()
    assert cause in line


def test_a_hire_needs_a_people_table_and_rates_are_checked(shop):
    assert "Give a people table" in shop.fault("--option", "person", "at=Mill", name="options")
    assert "wage" in shop.fault("--wage", -1, name="options")
    assert "demand" in shop.fault("--demand", 120, name="options")


def test_words_give_the_option_back():
    option = Option(
        [
            Change("overtime", ["A=B", "C + D"], 2.5, [date(2027, 1, 9), date(2027, 1, 10)]),
            Change("training", "Saw", does="run", person="Zoë M"),
            Change("outside", amount=3, step=("WO 1, due 2027-01-09", "last")),
            Change("tools"),
        ]
    )
    assert option_in([*words_of(option)]) == option


def test_python_weighs_and_adopts():
    rows = "order,quantity,due,work_centre,run_min | A,9,2027-01-04,M,60"
    evening = Change("overtime", "M", 1, [date(2027, 1, 4)])
    _, verdict = weigh_options(planned(rows), [evening], rates=Rates(wage_per_h=10)).verdicts
    assert verdict.net_gain == pytest.approx(500 * 9 / 24 - 15)
    assert planned(rows, {"adopt": [verdict.trial.option]}).late_count == 0
    with pytest.raises(InputError, match='cannot be "robot"'):
        weigh_options(planned(rows), [Change("robot")])
