"""People do only what they may, in their hours, and never more than one person can."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from ...errors import quoted
from ...shop.machine import Machine, bare_name
from ...shop.people import Person
from ...shop.steps import Place
from .clock import ROUNDING, CheckingClock
from .machines import Placed, named

_WHOLE = 1 + 1e-6


class Staff:
    """People go by their `id`, as two may be alike in all else."""

    def __init__(self, people: Sequence[Person]) -> None:
        self._listed = defaultdict[tuple[str, object], set[int]](set)
        self._able: dict[tuple[str, str], set[int]] = {}
        for person in people:
            for kind, places in (("setup", person.sets_up), ("run", person.runs)):
                for name in places:
                    self._listed[kind, bare_name(name)].add(id(person))

    def able(self, kind: str, machine: Machine) -> set[int]:
        """Where nobody is listed to set up, those who run it do."""
        if (key := (kind, machine.name)) not in self._able:
            names = map(bare_name, (machine.name, *machine.centres))
            own = {person for name in names for person in self._listed[kind, name]}
            self._able[key] = own if own or kind == "run" else self.able("run", machine)
        return self._able[key]

    def share_for(self, kind: str, machine: Machine, place: Place) -> float:
        """Of a person. Where nobody is listed, nobody is needed."""
        if not self.able(kind, machine):
            return 0.0
        if kind == "setup":
            return 1.0
        return machine.attended if place.attended is None else place.attended


class _Load:
    """One person's stretches, each as its start, its end and its share."""

    def __init__(self, stretches: list[tuple[float, float, float]]) -> None:
        self._starts, self._taken = _running_sums([(start, share) for start, _, share in stretches])
        self._ends, self._freed = _running_sums([(end, share) for _, end, share in stretches])

    def around(self, start: float, end: float) -> float:
        """The shares of all that start by `end`, and do not end before `start`."""
        taken = self._taken[bisect_right(self._starts, end)]
        return taken - self._freed[bisect_left(self._ends, start)]


def faults_of_people(placed: list[Placed], staff: Staff, clock: CheckingClock) -> Iterator[str]:
    booked = defaultdict[int, list[tuple[float, float, float]]](list)
    people: dict[int, Person] = {}
    for each, machine, place in placed:
        for work in each.work:
            if person := work.person:
                start, end = clock.at(work.start), clock.at(work.end)
                share = staff.share_for(work.kind, machine, place)
                if not share or id(person) not in staff.able(work.kind, machine):
                    yield f"{named(each)} is not work for {quoted(person.name)}"
                if not _is_at_work(person, start, end, clock):
                    yield f"{named(each)} is outside the hours of {quoted(person.name)}"
                people[id(person)] = person
                booked[id(person)].append((start, end, share))
    loads = {person: _Load(stretches) for person, stretches in booked.items()}
    for key, stretches in booked.items():
        if any(
            loads[key].around(start + ROUNDING / 2, start) > _WHOLE for start, _, _ in stretches
        ):
            yield f"{quoted(people[key].name)} has more than one person's work"
    for each, machine, place in placed:
        one_crew = staff.able("setup", machine) == staff.able("run", machine)
        stays_on = one_crew and staff.share_for("run", machine, place) == 1
        for old, new in pairwise(work for work in each.work if work.person):
            if old.person and old.person is not new.person and (stays_on or old.kind == new.kind):
                start = clock.at(new.start)
                # A stretch that ends just then is in the load already.
                load = loads[id(old.person)].around(start, start)
                load += staff.share_for(new.kind, machine, place) * (old.end < new.start)
                if load <= _WHOLE and _is_there(old.person, machine, start, clock):
                    yield f"{named(each)} changes hands without need"


def _is_there(person: Person, machine: Machine, start: float, clock: CheckingClock) -> bool:
    """Beyond doubt: work may have gone on in the last half second before they came."""
    earlier = start - 3 * ROUNDING
    was_open = clock.hours(machine).hold(earlier, start)
    return _is_at_work(person, earlier if was_open else start, start + 3 * ROUNDING, clock)


def _is_at_work(person: Person, start: float, end: float, clock: CheckingClock) -> bool:
    return clock.hours_of(person).hold(start, end)


def _running_sums(shares: list[tuple[float, float]]) -> tuple[list[float], list[float]]:
    shares.sort()
    return [at for at, _ in shares], [*accumulate((share for _, share in shares), initial=0.0)]
