"""Adding, changing, removing and adopting options."""

from collections.abc import Sequence

from core.errors import Fault, InputError
from core.scenario.options import adopting
from core.schedule.options.option import MOST_CHANGES, Option
from core.schedule.options.proposals import proposals
from core.schedule.plan import Plan
from core.schedule.settings.options import MOST_OPTIONS
from pages.schedule.adopted import plan_with
from pages.widgets.choices import pick
from pages.widgets.state import current, settings, workspace

PICKED = "option"


def store(option: Option | None, in_place_of: Option | None = None) -> None:
    """Raises InputError if that makes too many."""
    own, removed = settings().own_options, settings().removed_options
    if in_place_of and in_place_of != option:
        # An own option too, as the same may be proposed.
        own, removed = _without(own, in_place_of), (*_without(removed, in_place_of), in_place_of)
    if option:
        own, removed = (*_without(own, option), option), _without(removed, option)
    if len(own) > MOST_OPTIONS or (option and len(option.changes) > MOST_CHANGES):
        cause = f"There can be {MOST_OPTIONS} own options, each of {MOST_CHANGES} changes."
        raise InputError([Fault(cause, "Remove one first.")])
    workspace().change(own_options=own, removed_options=removed[-MOST_OPTIONS:])
    if option:
        keep_picked(option)


def keep_picked(option: Option) -> None:
    pick(f"{PICKED}:text", option.name)


def bring_back(option: Option, plan: Plan) -> None:
    if option in proposals(plan):
        workspace().change(removed_options=_without(settings().removed_options, option))
    else:
        store(option)


def adopt(option: Option) -> None:
    plan_with(adopting(current(), option))


def _without(options: Sequence[Option], option: Option) -> tuple[Option, ...]:
    return tuple(each for each in options if each != option)
