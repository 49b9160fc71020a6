"""A scenario's options. Finished trials are kept in `Snapshot.tried`."""

from dataclasses import fields

from ..errors import Fault, InputError
from ..schedule.options.adopting import Adopted, adopted_after, fault_of
from ..schedule.options.option import Option
from ..schedule.options.proposals import proposals
from ..schedule.options.spending import Rates
from ..schedule.options.tried import Tried, ground_digest
from ..schedule.plan import Plan
from ..schedule.settings.options import MOST_OPTIONS
from .planning import changes_of, scatter_of, tables_shop
from .scenario import Scenario

_REPEATABLE = "person", "machine", "shift"


def rates_of(scenario: Scenario) -> Rates:
    """Each is the setting of the same name. `settings.demand` is in times today's."""
    return Rates(**{each.name: getattr(scenario.settings, each.name) for each in fields(Rates)})


def options_for(scenario: Scenario, plan: Plan) -> list[Option]:
    """The proposals that are not removed, and then the user's own that are not in `unfit_options`.

    What is adopted is left out, unless a second one could be had.
    """
    chosen, unfit = scenario.settings, unfit_options(scenario, plan)
    proposed = (each for each in proposals(plan) if each not in chosen.removed_options)
    own = (each for each in chosen.own_options if each not in unfit)
    held = {each for each in changes_of(scenario) if each.kind not in _REPEATABLE}
    return [each for each in dict.fromkeys([*proposed, *own]) if held.isdisjoint(each.changes)]


def unfit_options(scenario: Scenario, plan: Plan) -> dict[Option, Fault]:
    """Own options that name what the shop lacks or can change nothing, and are not adopted."""
    shop, held = (plan.problem.book, plan.problem.rules), {*changes_of(scenario)}
    own = (each for each in scenario.settings.own_options if not held >= {*each.changes})
    return {each: fault for each in own if (fault := fault_of(each, *shop))}


def adopting(scenario: Scenario, option: Option) -> tuple[Adopted, ...]:
    """The setting `adopted` with that option too. Raises InputError if that is too many."""
    new = adopted_after(changes_of(scenario), option, *tables_shop(scenario))
    if len(found := (*scenario.settings.adopted, *new)) > MOST_OPTIONS:
        cause = f"A plan holds up to {MOST_OPTIONS} adopted changes."
        raise InputError([Fault(cause, "Drop those that have lapsed.")])
    return found


def tried_for(scenario: Scenario, plan: Plan, tried: Tried) -> Tried:
    """`tried` if it still holds, and otherwise an empty one to add this plan's trials to."""
    return tried.on(ground_digest(plan, scatter_of(scenario)))
