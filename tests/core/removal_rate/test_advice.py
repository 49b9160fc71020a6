"""Over the whole range of every slider, the advice is one that a shop can follow."""

import random
import re
from dataclasses import replace

import numpy as np
import pytest

from core.removal_rate.advice import advice_for, better_limit, simplest
from core.scenario.settings import Settings
from core.scenario.solving.removal_rate import roughing_of, terms_of

RATES = 15, 500
SLIDERS = {
    "mrr_limit_cm3_min": RATES,
    "mrr_price": (0, 50),
    "mrr_volume_cm3": (1, 160),
    "mrr_operating": (1e-4, 1e-2),
    "mrr_holding": (0, 0.15),
    "mrr_tool_cost": (0, 100),
    "mrr_change_min": (0, 20),
    "mrr_low_cm3_min": RATES,
    "mrr_high_cm3_min": RATES,
    "mrr_life_k_cm3_min": RATES,
    "mrr_life_n": (0.1, 0.7),
    "mrr_parts_per_hour": (0, 800),
}


def alone(name, count=13):
    return [Settings(**{name: each}) for each in np.linspace(*SLIDERS[name], count).tolist()]


def together(seed, count=40):
    draw = random.Random(seed)
    for _ in range(count):
        spans = ((name, SLIDERS[name]) for name in draw.sample([*SLIDERS], draw.randint(2, 12)))
        moved = {name: draw.choice([*span, *[draw.uniform(*span)] * 4]) for name, span in spans}
        yield Settings(**moved, mrr_basis=draw.choice(["hour", "hour", "tool"]))


def advised(chosen, **changes):
    chosen = replace(chosen, **changes)
    job, terms = roughing_of(chosen), terms_of(chosen)
    return advice_for(job, chosen.mrr_limit_cm3_min, terms, "{:.1f}".format, "{:.2f}".format)


def best_steady(chosen, limits):
    """By brute force over limit, minutes and rate, with the paper's Eq. 5.1 for the profit."""
    job, terms, shares = roughing_of(chosen), terms_of(chosen), np.linspace(0, 1, 40)
    limit = np.array(limits)[:, None, None]
    longest = np.minimum((job.life_k / limit) ** (1 / job.life_n), 480)
    minutes, least = longest * 1e-4 ** shares[:, None], np.minimum(terms.handbook[0] / 2, limit)
    rate = least + (limit - least) * shares
    parts = rate * minutes / job.volume
    costs = job.operating * rate**2 * minutes + job.holding * rate * minutes**2 / 2
    tools = 60 / (minutes + terms.change_min) if terms.per_hour else 1
    profit = tools * (job.price * parts - costs - terms.tool_cost)
    return profit[(parts >= 1) & (tools * parts >= terms.required_parts)].max(initial=-np.inf)


def check(chosen):
    job, terms, limit = roughing_of(chosen), terms_of(chosen), chosen.mrr_limit_cm3_min
    advice = advised(chosen)
    words = " ".join([advice.sentence, *advice.notes])
    assert not re.search(r"Wait|\bnan\b|\binf\b|\de[+-]\d|\d{6}", words)
    if plan := advice.plan:
        (first, last), minutes = simplest(plan).ends, plan.life_min.item()
        assert min(terms.handbook[0] / 2, limit) * 0.999999 <= first <= last <= limit
        assert minutes <= min(480, (job.life_k / limit) ** (1 / job.life_n)) * 1.000001
        assert 0.999999 <= plan.parts.item() <= 20 * minutes
        earned = terms.profit(plan).item()
        assert earned <= job.price * terms.parts(plan).item()
        assert earned > 0 or "loses money" in words
        assert terms.are_met_by(plan).item() or "cannot give" in words
        assert earned >= best_steady(chosen, [limit]) - 1e-6 * (1 + abs(earned))
    elif "not worth" in words:
        assert best_steady(replace(chosen, mrr_parts_per_hour=0), [limit]) <= 1e-9
        price = float(re.search(r"more than ([\d.]+)\.", words)[1])
        assert "not worth" not in advised(chosen, mrr_price=price + 0.01).sentence
    elif "loading" not in words:
        assert best_steady(chosen, [limit]) == -np.inf
    check_the_limit(chosen, plan)


def check_the_limit(chosen, plan):
    job, terms = roughing_of(chosen), terms_of(chosen)
    met = plan and terms.are_met_by(plan).item()
    if better := better_limit(job, terms, plan):
        assert terms.handbook[0] <= better.limit.item() <= terms.handbook[1]
        taken = advised(chosen, mrr_limit_cm3_min=better.limit.item()).plan
        assert terms.profit(taken) == terms.profit(better)
        assert not met or terms.profit(better) > terms.profit(plan)
        assert not better_limit(job, terms, taken)
    best, loading_binds = better or plan, terms.handbook[1] > 20 * job.volume
    if best and terms.are_met_by(best).item() and not loading_binds:
        earned = terms.profit(best).item()
        assert best_steady(chosen, np.linspace(*terms.handbook, 15)) <= earned + 1.1e-3 * abs(
            earned
        )


@pytest.mark.parametrize("name", SLIDERS)
def test_one_slider_over_its_range(name):
    for chosen in alone(name):
        check(chosen)


@pytest.mark.parametrize("seed", range(5))
def test_several_sliders_at_once(seed):
    for chosen in together(seed):
        check(chosen)


def test_no_limit_is_offered_that_earns_less_than_one_outside_the_handbook():
    chosen = Settings(mrr_limit_cm3_min=140.0)
    plan, terms = advised(chosen).plan, terms_of(chosen)
    assert terms.profit(plan).item() > best_steady(chosen, np.linspace(*terms.handbook, 50))
    assert better_limit(roughing_of(chosen), terms, plan) is None
