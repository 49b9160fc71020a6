"""Factors and scatter, against tickets that were drawn from known ones."""

import math
import random

import pytest

from core.shop.machine import Machine
from core.shop.tickets import Ticket, findings_from, furthest_off

MACHINES = [Machine("Mill 1", work_centre="Mill"), Machine("Lathe"), Machine("Saw")]


def drawn(centre, count, setup, run, scatter=0.2, seed=0):
    rng, sigma = random.Random(f"{centre}{seed}"), math.sqrt(math.log1p(scatter**2))
    return [
        Ticket(row, centre, kind, e, e * factor * rng.lognormvariate(-(sigma**2) / 2, sigma))
        for row in range(count)
        for kind, factor, e in (
            ("setup", setup, rng.uniform(20, 180)),
            ("run", run, rng.lognormvariate(5, 1)),
        )
    ]


def figures(tickets, machines=MACHINES):
    found = findings_from(tickets, machines).estimates
    return {e.work_centre: (e.setup_factor, e.run_factor, e.scatter) for e in found}


@pytest.mark.parametrize("seed", range(5))
def test_many_tickets_give_each_centres_own_figures(seed):
    truths = {"Mill": (1.6, 1.2, 0.1), "Lathe": (1.0, 0.8, 0.45), "Saw": (3.0, 2.5, 0.25)}
    found = figures([t for c, truth in truths.items() for t in drawn(c, 800, *truth, seed)])
    for centre, truth in truths.items():
        assert found[centre][:2] == pytest.approx(truth[:2], rel=0.05)
        assert found[centre][2] == pytest.approx(truth[2], rel=0.12)


def test_a_centre_without_tickets_gets_the_shops_and_one_with_few_is_near_it():
    found = figures([*drawn("Mill", 200, 1.4, 1.1), Ticket(0, "Lathe", "run", 100, 190)])
    assert found["Saw"] == pytest.approx(found[""])
    assert found["Saw"] == pytest.approx((1.4, 1.1, 0.2), abs=0.05)
    assert 1.15 < found["Lathe"][1] < 1.3


def test_one_ticket_moves_little_and_leaves_the_usual_scatter():
    setup, run, scatter = figures([Ticket(0, "Mill", "run", 100, 150)])["Mill"]
    assert (setup, scatter) == pytest.approx((1, 0.2))
    assert 1 < run < 1.2


def test_few_tickets_give_better_figures_than_their_own_means():
    own, shrunk = 0.0, 0.0
    for seed in range(100):
        truth = 1.2 * random.Random(seed).lognormvariate(0, 0.15)
        few = drawn("Lathe", 2, 1, truth, 0.3, seed)
        own += (sum(each.ratio for each in few[1::2]) / 2 - truth) ** 2
        shrunk += (figures([*drawn("Mill", 30, 1, 1.2, 0.3, seed), *few])["Lathe"][1] - truth) ** 2
    assert shrunk < 0.7 * own


@pytest.mark.parametrize("count", [0, 1, 3, 40])
@pytest.mark.parametrize("actual", [1, 1000, 1e6])
def test_a_wild_ticket_changes_nothing(count, actual):
    tickets = [*drawn("Mill", count, 1.4, 1.1), *drawn("Lathe", 1, 1.4, 1.1)]
    wild = Ticket(99, "Mill", "run", 100, actual)
    assert findings_from([*tickets, wild], MACHINES).wild == (wild,)
    assert figures([*tickets, wild]) == figures(tickets)


def test_unknown_centres_change_nothing_and_a_machine_stands_for_its_centre():
    tickets, office = drawn("MILL-1", 20, 1.4, 1.1), drawn("Office", 50, 2, 2)
    assert figures([*tickets, *office]) == figures(tickets)
    assert findings_from(tickets, MACHINES).estimates[1].tickets == 20
    assert figures(office) == {}


def test_slowness_that_efficiency_explains_is_not_passed_to_other_centres():
    machines = [Machine("Mill", efficiency=0.5), Machine("Lathe"), Machine("Saw", efficiency=0.8)]
    found = figures(drawn("Mill", 5, 2, 2, scatter=0), machines)
    assert [found[name][1] for name in ("Mill", "Lathe", "Saw")] == pytest.approx([2, 1, 1.25])


def test_a_standard_that_is_always_far_off_leads_and_a_lone_wild_ticket_is_not_listed():
    def runs(part, *actuals):
        return [Ticket(n, "Mill", "run", 100, each, part, "10") for n, each in enumerate(actuals)]

    tickets = runs("Fair", *[101] * 20, 900) + runs("Bad", 400, 420) + runs("Quick", 60)
    found = furthest_off(findings_from([*tickets, *runs("Once", 5000)], MACHINES))
    assert [(e.first.part, e.tickets, e.actual_min - e.estimate_min) for e in found] == [
        ("Bad", 2, 620),
        ("Quick", 1, -40),
        ("Fair", 20, 20),
    ]
