"""The best plan in a shop's words, and where it leaves the paper's model."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..errors import Doubt
from .best_plan import SHIFT_MIN, Terms, best_plan, paying_price
from .control import Profile, Roughing

_SHORTEST_CUT_S = 3
_WORTH_A_CHANGE = 1e-3
_NEAR = 1e-6

Words = Callable[[float], str]


@dataclass(frozen=True, eq=False)
class Advice:
    sentence: str
    notes: tuple[str, ...]
    plan: Profile | None = None
    """None where the model has no rate to advise."""


def advice_for(job: Roughing, limit: float, terms: Terms, rate: Words, money: Words) -> Advice:
    """`rate` and `money` write an amount with its unit."""
    free = best_plan(job, (limit, limit), replace(terms, required_parts=0))
    if not free:
        if limit * SHIFT_MIN < job.volume:
            return Advice("Raise the rate limit.", ("One part would take more than a shift.",))
        why = "At this limit, an edge would wear out within its first part."
        return Advice("Lower the rate limit, or check the tool life constants.", (why,))
    if terms.profit(free).item() <= 0:
        price = money(math.ceil(100 * paying_price(job, limit, terms)) / 100)
        why = f"Every rate loses money. A part would have to earn more than {price}."
        return Advice("At this price and limit, the part is not worth cutting.", (why,))
    plan = (terms.required_parts and best_plan(job, (limit, limit), terms)) or free
    if 60 * plan.life_min.item() < _SHORTEST_CUT_S * plan.parts.item():
        why = (
            f"A part would be cut in under {_SHORTEST_CUT_S} s. The paper's model counts no time "
            "to load one, so its output and its money would mean nothing."
        )
        return Advice("Keep to the handbook's rate: loading sets the output here.", (why,))
    notes = *_departures(plan, terms, rate), *_cautions(plan, free, terms, rate, money)
    return Advice(_sentence(simplest(plan), rate), notes, plan)


def better_limit(job: Roughing, terms: Terms, plan: Profile | None) -> Profile | None:
    """The handbook range's best plan, if it can be advised and beats `plan`."""

    def merit(each: Profile) -> tuple[float, float]:
        made = terms.required_parts if terms.are_met_by(each).item() else terms.parts(each).item()
        return made, terms.profit(each).item()

    if not (found := best_plan(job, terms.handbook, terms)):
        return None
    best = advice_for(job, found.limit.item(), terms, str, str).plan
    if not (best and plan):
        return best
    (made, earned), (made_now, earned_now) = merit(best), merit(plan)
    if made_now < terms.required_parts:
        return best if made > made_now * (1 + _WORTH_A_CHANGE) else None
    gains = earned - earned_now > _WORTH_A_CHANGE * abs(earned_now)
    return best if gains and made == made_now else None


def where_the_paper_fails(job: Roughing, limit: float) -> str:
    """Empty where its model holds."""
    life, fails = (
        job.life_min(np.array([limit])).item(),
        "The paper's model stops making sense here",
    )
    if life > SHIFT_MIN:
        return f"{fails}: it keeps one edge and all its parts in the machine for more than a shift."
    if job.holding * life > job.price / job.volume:
        return f"{fails}: early parts cost more to hold than they earn, so it idles the machine."
    return ""


def simplest(plan: Profile) -> Profile:
    """A steady rate with the same output, unless the ramp earns a thousandth more."""
    steady = replace(plan, final=plan.parts * plan.job.volume / plan.life_min, slope=0.0)
    matters = (plan.profit - steady.profit).item() > _WORTH_A_CHANGE * abs(plan.profit.item())
    return plan if matters else steady


def _sentence(plan: Profile, rate: Words) -> str:
    first, last = plan.ends
    run = f"Run at a steady {rate(last)}"
    if plan.slope:
        run = f"Ramp from {rate(first)} to {rate(last)}"
    elif last >= plan.limit.item() * (1 - _NEAR):
        run = f"Run at the limit of {rate(last)}"
    return f"{run}, and change the edge every {plan.life_min.item():.3g} min."


def _departures(plan: Profile, terms: Terms, rate: Words) -> list[str]:
    job, minutes, found = plan.job, plan.life_min.item(), []
    if fails := where_the_paper_fails(job, plan.limit.item()):
        found.append(f"{fails} The advice starts at once, and changes the edge sooner.")
    if minutes < 0.99 * min(job.life_min(plan.limit).item(), SHIFT_MIN) and job.holding:
        found.append(
            "The edge comes out before it is worn, because parts wait for that change. If you can "
            "take parts out as they are finished, set the holding cost to 0."
        )
    if plan.ends[0] <= terms.least_rate * (1 + _NEAR) < plan.limit.item():
        found.append(
            f"The paper's model would go below {rate(terms.least_rate)}, half the handbook's "
            "lowest rate, where an edge only rubs. The advice goes no lower."
        )
    return found


def _cautions(plan: Profile, free: Profile, terms: Terms, rate: Words, money: Words) -> list[str]:
    (first, last), (low, high), found = simplest(plan).ends, terms.handbook, list[str]()
    wanted, profit = f"{terms.required_parts:,.6g} parts {terms.per}", terms.profit(plan).item()
    if not terms.are_met_by(plan).item():
        most = math.floor(10 * terms.parts(plan).item()) / 10
        found.append(Doubt(f"This limit cannot give {wanted}. This plan makes the most, {most:,}."))
    elif not terms.are_met_by(free).item():
        cost = money(terms.profit(free).item() - profit)
        found.append(f"Making the required {wanted} costs {cost} {terms.per} in profit.")
    if profit <= 0:
        found.append(Doubt("At that output the work loses money. Ask for fewer parts."))
    if last > high * (1 + _NEAR):
        found.append(Doubt(f"The rate goes above the handbook range, which ends at {rate(high)}."))
    if first < low * (1 - _NEAR):
        below = f"The rate is below the handbook range, which starts at {rate(low)}."
        found.append(Doubt(f"{below} Check that the chips still break before you use it."))
    return found
