"""How the promised dates have held. An order's end is known only to lie between two exports."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from ..errors import counted
from .analysis.changes import Change
from .kept_plan import KeptPlan, Promise

WEEKS = 4
_MOST_GONE = 1000
_MISTAKEN_DAYS = 4
"""An order that comes back later than this is a new one with an old name."""


@dataclass(frozen=True)
class Tally:
    held: int
    missed: int
    unknown: int
    """The date lies between the last export that had the order and the first without it."""

    @property
    def known(self) -> int:
        return self.held + self.missed


@dataclass(frozen=True)
class Record:
    finished: int
    due: Tally
    safe: Tally

    @property
    def sentence(self) -> str:
        return " ".join(self._sentences()) if self.finished else ""

    def _sentences(self) -> Iterator[str]:
        yield f"{counted(self.finished, 'order')} finished in the last {WEEKS} weeks."
        dates = {"the due date": self.due, "the safe date first given": self.safe}
        for name, tally in dates.items():
            if tally.known or tally.unknown:
                unknown = f"{tally.unknown:,} {'more ' * bool(tally.known)}cannot be told"
                parts = [f"{tally.held:,} of {tally.known:,}"] * bool(tally.known)
                yield f"By {name}: {', and '.join(parts + [unknown] * bool(tally.unknown))}."


def record_of(history: Iterable[Promise], today: date) -> Record:
    done = [e for e in history if e.done_by and (today - e.done_by).days <= 7 * WEEKS]

    def tally(name: str) -> Tally:
        dated = [(each, day) for each in done if (day := getattr(each, name))]
        held = sum(each.done_by <= day for each, day in dated)
        missed = sum(each.open_on > day for each, day in dated)
        return Tally(held, missed, len(dated) - held - missed)

    return Record(len(done), tally("due"), tally("safe"))


def brought_up_to_date(
    history: Iterable[Promise], plan: KeptPlan, changes: Sequence[Change], worked: date, news: bool
) -> tuple[Promise, ...]:
    """`worked` is the last day of work before the plan. Without `news` its export is an old one."""
    today, known = plan.start.date(), {each.order: each for each in history}
    for change in changes:
        if change.before and (old := known.pop(change.before.order, None)):
            done_by = max(worked, old.open_on) if change.kind == "finished" else None
            known[change.order] = replace(old, order=change.order, done_by=done_by)
    for order in (each for each in plan.orders if each.due):
        old = known.get(order.order)
        if not old or (old.done_by and (today - old.done_by).days > _MISTAKEN_DAYS):
            old = Promise(order.order, today, today)
        open_on = today if news else min(old.open_on, today)
        known[order.order] = replace(old, open_on=open_on, due=order.due, done_by=None)
    newest = max((each.open_on for each in known.values()), default=today)
    gone = sorted((e for e in known.values() if e.order not in plan.by_key), key=_last_day)
    recent = (e for e in gone[-_MOST_GONE:] if (newest - _last_day(e)).days <= 7 * WEEKS)
    return *recent, *(known[key] for key in plan.by_key if key in known)


def _last_day(promise: Promise) -> date:
    return promise.done_by or promise.open_on


def with_safe_dates(
    history: Iterable[Promise], safe: Mapping[str, date], today: date
) -> tuple[Promise, ...]:
    """The last plan of an order's first day gives its date, as earlier ones are only trials."""
    return tuple(
        replace(each, safe=safe[each.order], given_on=today)
        if each.order in safe and (not each.safe or today <= each.given_on)
        else each
        for each in history
    )
