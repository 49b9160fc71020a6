"""What differs between two plans."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal, get_args

from ...errors import counted
from ...shop.book import Absence
from ..kept_plan import KeptOrder, KeptPlan, without_its_date

Kind = Literal[
    "newly late",
    "missing",
    "left out",
    "held",
    "on time again",
    "new",
    "changed",
    "moved",
    "cancelled",
    "finished",
]
KINDS: tuple[Kind, ...] = get_args(Kind)
_TOLD: tuple[Kind, ...] = "left out", "held", "cancelled", "finished"
"""By an export. Where an order's rows differ, the first of these holds."""
_END_OF_A_NAME = re.compile(r"[ ,/]|$")


@dataclass(frozen=True)
class Change:
    kind: Kind
    order: str
    before: KeptOrder | None
    now: KeptOrder | None
    machines: tuple[tuple[str, str, str], ...] = ()
    """Each step that goes to another machine, with the old one and the new."""
    due: tuple[date | None, date | None] | None = None
    quantity: tuple[int, int] | None = None
    release: tuple[date | None, date | None] | None = None
    """All three hold the old and the new, if those differ."""

    @property
    def is_edited(self) -> bool:
        return bool(self.due or self.quantity or self.release)


def changes_between(
    before: KeptPlan, now: KeptPlan, absent: Sequence[Absence] = ()
) -> list[Change]:
    """One for each order that differs, the gravest first. `absent` is that of today's book."""
    gone = {key: each for key, each in before.by_key.items() if key not in now.by_key}
    found: list[Change | None] = []
    for order in now.orders:
        was = before.by_key.get(order.order) or _lot_with_another_date(order, gone)
        found.append(_change(was, order, now) if was else Change("new", order.order, None, order))
    fates = _fates([*gone.values()], before, now, absent)
    found += (Change(kind, key, gone[key], None) for key, kind in fates.items())
    return sorted(filter(None, found), key=_gravity)


def _gravity(change: Change) -> int:
    edited = change.kind == "moved" and change.is_edited
    return KINDS.index("changed" if edited else change.kind)


def _lot_with_another_date(order: KeptOrder, gone: dict[str, KeptOrder]) -> KeptOrder | None:
    """It is taken out of `gone`."""
    if (name := without_its_date(order.order)) == order.order:
        return None
    alike = (k for k in gone if gone[k].quantity == order.quantity and without_its_date(k) == name)
    return gone.pop(max(alike, default=""), None)


def _change(was: KeptOrder, order: KeptOrder, now: KeptPlan) -> Change | None:
    """An order has moved if it is ready on another day, or on other machines."""
    old = {step.step: step.machine for step in was.steps}
    machines = tuple(
        (step.step, old[step.step], step.machine)
        for step in order.steps
        if old.get(step.step, step.machine) != step.machine
    )
    due = (was.due, order.due) if was.quantity and was.due != order.due else None
    # An export may count only the parts that are still to make.
    was_being_made = bool(was.steps) and was.steps[-1].start < now.start
    same = was.quantity in (0, order.quantity) or (was_being_made and order.quantity < was.quantity)
    release = _other_release(was.release, order.release, now.start.date())
    kind: Kind = "changed"
    if order.late != was.late:
        kind = "newly late" if order.late else "on time again"
    elif machines or order.end.date() != was.end.date():
        kind = "moved"
    elif same and not (due or release):
        return None
    quantity = None if same else (was.quantity, order.quantity)
    return Change(kind, order.order, was, order, machines, due, quantity, release)


def _other_release(
    old: date | None, new: date | None, today: date
) -> tuple[date | None, date | None] | None:
    """Material that is there by both dates is no news, as when an export drops a past date."""
    if not (old and new) or old == new or max(old, new) < today:
        return None
    return None if old == date.min else old, None if new == date.min else new


def _fates(
    gone: list[KeptOrder], before: KeptPlan, now: KeptPlan, absent: Sequence[Absence]
) -> dict[str, Kind]:
    """Where the export is silent, an order is finished only if there was time to make it."""
    told = reasons_in(absent, (each.order for each in gone))
    silent = [each for each in gone if each.order not in told]
    made = {
        each.order
        for each in silent
        if each.end.date() <= now.start.date() or (each.soonest or each.end) <= now.start
    }
    if len(silent) > max(2 * len(made), len(before.orders) / 2):
        # The file is not the whole book, so its silence proves nothing.
        made.clear()
    return {e.order: told.get(e.order, "finished" if e.order in made else "missing") for e in gone}


def reasons_in(absent: Sequence[Absence], keys: Iterable[str]) -> dict[str, Kind]:
    """By an order's key, which starts with its name. What holds for a job holds for its lots."""
    known = {
        label: kind
        for kind in reversed(_TOLD)
        for name, part, why in absent
        if why == kind
        for label in (name, f"{name} {part}".strip())
    }
    starts = ((key, key[: end.start()]) for key in keys for end in _END_OF_A_NAME.finditer(key))
    return {key: known[start] for key, start in starts if start in known}


def words_for(kind: Kind) -> str:
    return "on hold" if kind == "held" else kind


def in_short(changes: Sequence[Change]) -> str:
    return " ".join(_sentences(changes)) or "No order has changed."


def _sentences(changes: Sequence[Change]) -> Iterator[str]:
    counts = Counter[Kind](each.kind for each in changes if each.kind != "changed")
    if counts:
        yield ", ".join(f"{counts[e]:,} {words_for(e)}" for e in KINDS if counts[e]) + "."
    dues, releases, sizes = (
        sum(bool(getattr(each, name)) for each in changes)
        for name in ("due", "release", "quantity")
    )
    edits = [counted(dues, "due date")] * bool(dues)
    edits += [counted(releases, "material date")] * bool(releases)
    edits += [f"{sizes:,} quantit{'y' if sizes == 1 else 'ies'}"] * bool(sizes)
    if edits:
        listed = " and ".join(filter(None, (", ".join(edits[:-1]), edits[-1])))
        yield f"{listed} {'has' if dues + releases + sizes == 1 else 'have'} changed."


def later_still(changes: list[Change]) -> list[tuple[str, int]]:
    """Late orders that slip further, and by how many days. The worst come first."""
    slips = (
        (each.order, (each.now.end.date() - each.before.end.date()).days)
        for each in changes
        if each.now and each.before and each.before.late
    )
    return sorted((each for each in slips if each[1] > 0), key=lambda each: -each[1])


def are_related(before: KeptPlan, now: KeptPlan) -> bool:
    return not before.by_key.keys().isdisjoint(now.by_key)
