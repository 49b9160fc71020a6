"""Changes that the plan counts on, for as long as they still have something to change."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...errors import Fault, InputError, quoted, some_of
from ...shop.book import Book
from ...shop.fleet import fleet_for
from ...shop.machine import Machine, bare_name
from ...shop.timeline import timeline_of
from ..crews import Crews
from ..problem import Rules
from .applying import applied, machines_at
from .option import Change, Option

_ENTERED = {
    "machine": "The machines table now has another there, which takes its place.",
    "person": "The people table now has another for that work, who takes this place.",
    "shift": "The shop's own hours there have grown, and take its place.",
}


@dataclass(frozen=True)
class Adopted:
    change: Change
    had: float = 0.0
    """The machines, people or hours a week before it. Once the tables have more, it is in them."""

    def __str__(self) -> str:
        return str(self.change)


def adopted_after(
    earlier: Sequence[Change], option: Option, book: Book, rules: Rules
) -> list[Adopted]:
    """`earlier` are the changes that hold already. `book` and `rules` are without them."""
    found, before = [], [*earlier]
    for change in option.changes:
        alike = [each for each in before if each.kind == change.kind]
        found.append(Adopted(change, _extent(change, *applied(book, rules, alike)[:2])))
        before.append(change)
    return found


def lapses_of(adopted: Sequence[Adopted], book: Book, rules: Rules) -> list[str]:
    """Why each no longer counts, or nothing if it does. `book` and `rules` are without them."""
    found, holding = [], list[Change]()
    for each in adopted:
        change = each.change
        # The pupil may be an adopted hire.
        shop = applied(book, rules, holding if change.kind == "training" else ())[:2]
        if _extent(change, book, rules) > each.had:
            found.append(_ENTERED[change.kind])
        else:
            fault = _futility(change, *shop, partly=True)
            found.append(fault.cause if fault else "")
        holding += [change] * (not found[-1])
    return found


def check_options(options: Iterable[Option], book: Book, rules: Rules) -> None:
    """Raises InputError with one fault for each that names what the shop lacks, or is of no use."""
    if faults := [*filter(None, (fault_of(each, book, rules) for each in options))]:
        raise InputError(faults)


def fault_of(option: Option, book: Book, rules: Rules) -> Fault | None:
    for number, change in enumerate(option.changes):
        # One may teach the hire of the same option.
        shop = applied(book, rules, option.changes[:number])[:2]
        if fault := next(change.faults(), None) or _futility(change, *shop):
            return fault
    return None


def _machines(book: Book, rules: Rules) -> list[Machine]:
    added = fleet_for(book, rules.machines, rules.costing.rate_per_min).added
    return [*map(Crews(book.people, rules.calendar).with_hours, (*rules.machines, *added))]


def _extent(change: Change, book: Book, rules: Rules) -> float:
    if change.kind not in _ENTERED:
        return 0.0
    own = machines_at(change.centres, _machines(book, rules))
    if change.kind == "person":
        crews = map(Crews(book.people, rules.calendar).resource, own)
        return len({n for e in crews for n in (e.runners if change.does == "run" else e.setters)})
    if change.kind == "shift":
        return max((timeline_of(rules.calendar, e).minutes_a_week / 60 for e in own), default=0)
    return len(own)


def _futility(change: Change, book: Book, rules: Rules, *, partly: bool = False) -> Fault | None:
    """With `partly`, one centre that is left will do."""
    machines = _machines(book, rules)
    own = machines_at(change.centres, machines)
    unknown = [each for each in change.centres if not machines_at([each], machines)]
    if unknown and not (partly and own):
        known = some_of([*dict.fromkeys(each.centre for each in machines if each.in_service)], 12)
        return Fault(f"There is no work centre {quoted(unknown[0])} in service.", f"Use {known}.")
    if change.kind in ("person", "training"):
        return _needless_person(change, book, rules, own)
    if change.kind == "lights_out" and all(e.unattended_min >= 60 * change.amount for e in own):
        return Fault("The machines there already run so long alone.", "Give more hours.")
    if change.kind == "speeds" and not any(order.cuts for order in book.orders):
        return Fault("No order has cuts whose speeds could change.", "Add a cuts table.")
    if change.kind == "tools" and not book.stock:
        return Fault("No cutter has a stock that could run short.", "Give one under cutters.")
    if (
        change.kind in ("overtime", "shift", "outside")
        and not applied(book, rules, [change]).outlays
    ):
        order, step = map(quoted, change.step or ("", ""))
        return {
            "overtime": Fault("The overtime is over before the plan starts.", "Give later days."),
            "shift": Fault(
                "The day there has no room for another shift.", "Choose another centre."
            ),
            "outside": Fault(
                f"The order {order} has no step {step} that still waits for a machine.",
                "Choose a step that has not begun.",
            ),
        }[change.kind]
    return None


def _needless_person(
    change: Change, book: Book, rules: Rules, machines: list[Machine]
) -> Fault | None:
    crews = [*map(Crews(book.people, rules.calendar).resource, machines)]
    crews_needed = [each.runners if change.does == "run" else each.setters for each in crews]
    if not any(crews_needed):
        cause = "Nobody is listed for that work, so it never waits for people in the plan."
        return Fault(cause, "Give a people table that says who does it today.")
    if change.kind == "person":
        return None
    names = [bare_name(each.name) for each in book.people]
    if bare_name(change.person) not in names:
        known = some_of([each.name for each in book.people], 12)
        return Fault(f"There is nobody called {quoted(change.person)}.", f"Use {known}.")
    pupil = names.index(bare_name(change.person))
    crews_needed += [each.runners for each in crews] * (change.does == "both")
    if all(pupil in each for each in crews_needed if each):
        return Fault(f"{quoted(change.person)} can already do that.", "Choose somebody else.")
    return None
