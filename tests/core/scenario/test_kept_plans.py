"""Plans that release 2 stored. Its files are never made again."""

import json
from dataclasses import replace

import pytest

from core.scenario.document import from_json, to_json
from core.scenario.planning import effort_of, policy_of, shop_of
from core.schedule.digests import digest_of
from core.schedule.keeping import kept, restored
from core.schedule.kept_plan import Plans
from core.schedule.problem import Problem
from core.schedule.solve import first_plan
from tests.support import DATA, ROOT

STORED = ROOT / "tests" / "release" / "stored_2"
EXACT = DATA / "scenario_v2_exact.json"


def opened(file):
    snapshot = from_json(file.read_bytes(), file.name)
    scenario, last = snapshot.scenario, snapshot.plans.last
    problem = Problem(*shop_of(scenario, last))
    return snapshot, first_plan(problem, effort_of(scenario))


@pytest.mark.parametrize(
    "file",
    [STORED / "sample.json", DATA / "scenario_v2.json", DATA / "scenario_v2_outside.json"],
    ids=lambda file: file.name,
)
def test_a_plan_comes_back_as_it_was(file):
    snapshot, first = opened(file)
    plan = restored(old := snapshot.plans.last, first)
    assert (kept(plan).dates, plan.total) == (old.dates, pytest.approx(old.cost))


@pytest.mark.parametrize("file", [STORED / "export.json", EXACT], ids=["begun", "exact"])
def test_a_plan_whose_inputs_now_read_differently_keeps_its_dates(file):
    """With the same digest, a page would say that it had failed its check."""
    snapshot, first = opened(file)
    assert digest_of(first.problem) != snapshot.plans.last.inputs
    now, old = ({e.order: e.end for e in p.orders} for p in (kept(first), snapshot.plans.last))
    assert now == old


def test_where_a_begun_step_stands_is_stored():
    snapshot = opened(STORED / "export.json")[0]
    first, *others = (last := snapshot.plans.last).orders
    first = replace(first, steps=tuple(replace(each, stands_on="Saw") for each in first.steps))
    plans = Plans(replace(last, orders=(first, *others)))
    assert from_json(to_json(replace(snapshot, plans=plans)), "again.json").plans == plans


@pytest.mark.parametrize(
    ("machines", "changes", "policy", "method", "seconds"),
    [
        ([], {}, "fewest", "m3-1", 5),
        ([], {"late_policy": "in-order"}, "in-order", "m3-1", 5),
        ([], {"margin_h": 2.0}, "fewest", "exact", 10),
        ([], {"shifts": "mon-thu 08:00-16:00, fri 08:00-12:00"}, "price", "exact", 10),
        (["A", "B"], {}, "price", "exact", 10),
    ],
)
def test_the_usual_policy_and_a_papers_method(machines, changes, policy, method, seconds):
    file = json.loads(EXACT.read_bytes())
    file["settings"] |= {"late_policy": "usual", "schedule_method": "m3-1", **changes}
    file["tables"]["machines"]["rows"] = [{"machine": name} for name in machines]
    scenario = from_json(json.dumps(file).encode(), "changed.json").scenario
    found = policy_of(scenario), shop_of(scenario, None)[1].method, effort_of(scenario).seconds
    assert found == (policy, method, seconds)
