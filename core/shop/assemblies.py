"""Which orders go into which."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from graphlib import CycleError, TopologicalSorter

from ..errors import Fault, InputError, quoted, some_of
from .book import Order


def children_of(orders: Sequence[Order]) -> dict[int, list[int]]:
    """By each order's place, with every order after all that go into it.

    Every lot of a parent waits for every lot of its child. Raises InputError for a loop.
    """
    going_into = defaultdict[str, list[int]](list)
    for number, order in enumerate(orders):
        if order.parent and order.parent.casefold() != order.name.casefold():
            going_into[order.parent.casefold()].append(number)
    for parent, lots in split_parents(orders).items():
        for lot in lots:
            going_into[lot] += going_into[parent]
    children = {n: going_into.get(order.name.casefold(), []) for n, order in enumerate(orders)}
    try:
        return (
            {n: children[n] for n in TopologicalSorter(children).static_order()}
            if going_into
            else children
        )
    except CycleError as error:
        loop = [orders[number] for number in error.args[1][:-1]]
        names = some_of([quoted(each.name) for each in loop], 10)
        cause = f"These orders go into each other, so none could start: {names}."
        remedy = "Leave the parent of the top one blank."
        raise InputError([Fault(cause, remedy, row=loop[0].row, column="parent")]) from None


def split_parents(orders: Sequence[Order]) -> dict[str, list[str]]:
    """In lower case, each parent that is in the book only as lots, as `J1` is in `J1/1` and `J1/2`.

    Some systems name sub-jobs so. Those are known by going into the job, or into one of its lots.
    """
    above = {order.name.casefold(): order.parent.casefold() for order in orders}
    missing, lots = {*above.values()} - {*above, ""}, defaultdict[str, list[str]](list)

    def is_within(name: str, job: str) -> bool:
        seen = {name}
        while (name := above.get(name, "")) and name not in seen:
            seen.add(name)
            if job in (name, name.rpartition("/")[0]):
                return True
        return False

    for name in above if missing else ():
        if (job := name.rpartition("/")[0]) in missing and not is_within(name, job):
            lots[job].append(name)
    return dict(lots)


def note_on_unread(sub_job: str, parent: str) -> str:
    """No plan needs a finished sub-job, so it holds none up. A quote passes this note on."""
    return f"{_lacking(parent)} {quoted(sub_job)}, which is finished and cannot be read in full."


def notes_on_unread(notes: Sequence[str], parents: Iterable[str]) -> tuple[str, ...]:
    starts = {_lacking(name).casefold() for name in parents}
    found = (note for note in notes if any(start in note.casefold() for start in starts))
    return tuple(f"{note} So this one is too early and too cheap." for note in found)


def _lacking(parent: str) -> str:
    return f"A quote for a repeat of {quoted(parent)} lacks work of its sub-job"
