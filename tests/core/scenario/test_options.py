"""Options in a scenario. The order takes 45 hours from Monday, and is due on Saturday."""

import json
from dataclasses import replace
from datetime import date, datetime

import pytest

from core.api import Change, InputError, Option, run_scenario
from core.scenario.document import from_json, to_json
from core.scenario.options import adopting, options_for, tried_for, unfit_options
from core.scenario.planning import adoption_notes, changes_of, is_exact, scatter_of, shop_of
from core.scenario.scenario import Snapshot, assembled, sample_scenario
from core.schedule.analysis.handovers import working_days
from core.schedule.analysis.insights import load_of
from core.schedule.analysis.reasons import reasons
from core.schedule.checking.plan import check_plan
from core.schedule.keeping import kept
from core.schedule.kept_plan import Plans
from core.schedule.options.trials import Ground
from core.schedule.problem import Problem
from core.schedule.search.parameters import Effort
from core.schedule.sheets.packet import handouts_of
from core.schedule.solve import solve
from core.shop.tables.book import LAYOUTS
from tests.support import table_from

pytestmark = pytest.mark.slow

TABLES = {
    "orders": "order,quantity,due,step,work_centre,run_min\nA,45,2027-01-09,10,Mill,60",
    "machines": "machine,work_centre\nM1,Mill",
    "people": "person,work_centres\nAnn,Mill",
}
SATURDAY = Change("overtime", ("Mill",), 5, (date(2027, 1, 9),))
HIRE, MILL = Change("person", ("Mill",), does="run"), Change("machine", ("Mill",))


def shop(*adopted, **tables):
    settings = replace(sample_scenario().settings, start=datetime(2027, 1, 4, 8), search_seconds=1)
    found = with_tables(assembled(settings, sample_scenario().tables), **tables)
    found = changed(found, shifts="08:00-16:00", breaks="", holidays="")
    for each in adopted:
        found = changed(found, adopted=adopting(found, Option((each,))))
    return found


def with_tables(scenario, **tables):
    own = {each: table_from((TABLES | tables).get(each.name), each) for each in LAYOUTS}
    return assembled(scenario.settings, {**scenario.tables, **own})


def changed(scenario, **settings):
    return assembled(replace(scenario.settings, **settings), scenario.tables, scenario)


def plan_of(scenario):
    return check_plan(solve(Problem(*shop_of(scenario, None)), Effort(work=1e5)))


def names(scenario):
    book, rules = shop_of(scenario, None)
    return [each.name for each in (*rules.machines, *book.people)]


def saved(folder, snapshot):
    (file := folder / "scenario.json").write_bytes(to_json(snapshot))
    return file


def test_an_adopted_saturday_holds_in_the_file_and_is_not_proposed_again(tmp_path):
    before, after = shop(), shop(SATURDAY)
    found = run_scenario(saved(tmp_path, Snapshot(after)))
    assert found["orders"][0]["end"] == "2027-01-09T13:00:00"
    assert f"Adopted: {SATURDAY}." in found["notes"]
    assert Option((SATURDAY,)) in options_for(before, plan_of(before))
    assert Option((SATURDAY,)) not in options_for(after, plan_of(after))


def test_a_change_is_made_once_also_in_a_quote(tmp_path):
    scenario = changed(shop(MILL, HIRE), quote_quantity=8)
    assert names(scenario) == ["M1", "New Mill", "Ann", "New operator"]
    quote = run_scenario(saved(tmp_path, Snapshot(scenario)), "quote")
    assert quote["earliest"]["end"] == "2027-01-04T16:00:00"


def test_fridays_packet_and_the_load_have_the_saturday():
    plan = plan_of(changed(shop(SATURDAY), start=datetime(2027, 1, 8, 8)))
    assert [each.day for each in working_days(plan)] == [8, 9, 11]
    assert any("Overtime from Sat" in each for each in handouts_of(plan)[0].remarks)
    load = load_of(plan)
    assert load.planned[0, 0] == load.available[0, 0] == 60 * (8 + 5)
    assert [each.cause for each in reasons(plan)] == ["length"]


def test_overtime_that_is_over_and_a_step_that_is_gone_lapse():
    scenario = shop(SATURDAY, Change("outside", amount=3, step=("A", "10")))
    assert len(changes_of(scenario)) == 2
    later = changed(scenario, start=datetime(2027, 1, 11, 8))
    later = with_tables(later, orders=TABLES["orders"].replace("A,", "B,"))
    assert changes_of(later) == []
    assert all(each.startswith("No longer counted") for each in adoption_notes(later))
    assert from_json(to_json(Snapshot(later)), "file").scenario.settings == later.settings


def test_what_has_been_put_in_the_tables_is_not_counted_twice():
    scenario = shop(HIRE, HIRE, MILL)
    assert names(scenario) == ["M1", "New Mill", "Ann", "New operator", "New operator 2"]
    tables = {
        "people": TABLES["people"] + "\nBob,Mill",
        "machines": TABLES["machines"] + "\nM2,Mill",
    }
    entered = with_tables(scenario, **tables)
    assert names(entered) == ["M1", "M2", "Ann", "Bob", "New operator"]
    assert "people table now has another" in adoption_notes(entered)[0]
    assert changes_of(changed(shop(Change("shift", amount=8)), shifts="06:00-22:00")) == []


def test_an_adopted_hire_can_be_taught():
    lesson = Change("training", ("Mill",), does="set-up", person="New operator")
    assert changes_of(shop(HIRE, lesson)) == [HIRE, lesson]


def test_overtime_ends_the_exact_methods_until_it_is_over():
    orders = "order,quantity,due,cut_min,current_rpm,cutter\nA,45,2027-01-09,60,1000,T"
    tables = {
        "orders": orders,
        "cutters": "cutter,edge_cost\nT,0",
        "people": None,
        "machines": None,
    }
    scenario = shop(replace(SATURDAY, centres=()), **tables)
    over = changed(scenario, start=datetime(2027, 1, 11, 8), late_policy="fewest")
    for each, exact in (changed(scenario, late_policy="fewest"), False), (over, True):
        assert is_exact(each) == plan_of(each).problem.is_exact == exact


def test_own_options_follow_the_proposals_unless_they_no_longer_fit():
    both, lathe = Option((SATURDAY, HIRE)), Option((Change("machine", ("Lathe",)),))
    scenario = changed(shop(), own_options=(lathe, both), removed_options=(Option((MILL,)),))
    listed = options_for(scenario, plan := plan_of(scenario))
    assert listed[-1] == both
    assert not {lathe, Option((MILL,))} & {*listed}
    assert [*unfit_options(scenario, plan)] == [lathe]


@pytest.fixture(scope="module")
def sent():
    """With figures that no run would give."""
    plan = plan_of(scenario := shop())
    nothing, saturday = (
        task() for task in Ground(plan, scatter_of(scenario)).tasks([Option((SATURDAY,))], 1)
    )
    saturday = replace(
        saturday, outcomes=tuple(e._replace(late_cost=77) for e in saturday.outcomes)
    )
    tried = replace(tried_for(scenario, plan, Snapshot(scenario).tried), trials=(nothing, saturday))
    return Snapshot(scenario, plans=Plans(kept(plan)), tried=tried)


@pytest.mark.parametrize(
    ("settings", "holds"),
    [
        ({"wage_per_h": 10, "demand": 2}, True),
        ({"replay_breakdowns": 9}, False),
        ({"late_cost_per_day": 9}, False),
    ],
)
def test_the_senders_trials_hold_at_other_rates_alone(sent, tmp_path, settings, holds):
    assert from_json(to_json(sent), "file").tried == sent.tried
    file = saved(tmp_path, replace(sent, scenario=changed(sent.scenario, **settings)))
    found = {each["name"]: each for each in run_scenario(file, "options")["options"]}[str(SATURDAY)]
    assert (found["late_cost"] == 77) == holds
    assert found["costs"]["wages"] == 5 * settings.get("wage_per_h", 30)


@pytest.mark.parametrize(
    "damage",
    [
        lambda d: d["tried"]["trials"][1]["outcomes"].pop(),
        lambda d: d["tried"]["trials"][1]["outlays"].append(["wages", float("inf"), None]),
        lambda d: d["tried"]["trials"][1]["outlays"].append(["bonus", 1, None]),
        lambda d: d["settings"].update(own_options=[{"changes": []}]),
        lambda d: d["settings"].update(own_options=[{"changes": [{"kind": "robot"}]}]),
        lambda d: d["settings"].update(adopted=[{"change": {"kind": "shift", "amount": 99}}]),
        lambda d: d["settings"].update(adopted=[{"change": {"kind": "tools"}, "had": -1}]),
        lambda d: d["settings"].update(demand=0),
    ],
)
def test_a_damaged_file_is_refused(sent, damage):
    damage(document := json.loads(to_json(sent)))
    with pytest.raises(InputError):
        from_json(json.dumps(document).encode(), "file")
