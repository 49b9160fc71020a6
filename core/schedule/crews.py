"""Who may set up and run each machine, and when."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta

from ..errors import Doubt, Fault, InputError, quoted, some_of
from ..shop.calendar import Calendar
from ..shop.machine import Machine, bare_name
from ..shop.people import Person
from ..shop.timeline import DAY, Timeline, timeline_of, with_its_hours
from .model import Resource


class Crews:
    def __init__(self, people: Sequence[Person], calendar: Calendar) -> None:
        self._people, self._calendar = people, calendar
        self._shared: dict[Timeline, Timeline] = {}
        self.timelines = tuple(map(self._hours_of, people))
        self._sets_up = [{*map(bare_name, each.sets_up)} for each in people]
        self._runs = [{*map(bare_name, each.runs)} for each in people]
        self._lights_out: list[str] = []

    @property
    def notes(self) -> list[str]:
        names = some_of([*map(quoted, self._lights_out)], 12)
        note = f"These have more hours a day than their people, so run on with nobody: {names}."
        return [note] if names else []

    def with_hours(self, machine: Machine) -> Machine:
        """Hours a day beyond the shop's are lights-out, if none of its people work them."""
        people = [self._people[each] for each in self._able(self._runs, machine)]
        if (
            machine.hours_per_day
            and people
            and not (machine.shifts or any(e.shifts for e in people))
        ):
            beyond = 60 * machine.hours_per_day - self._timeline(machine).minutes_a_day
            if beyond > 0:
                self._lights_out += [machine.name] * (not machine.unattended_min)
                unattended = machine.unattended_min or beyond
                return replace(machine, hours_per_day=None, unattended_min=unattended)
        return with_its_hours(machine, self._calendar)

    def resource(self, machine: Machine) -> Resource:
        runners = self._able(self._runs, machine)
        setters = self._able(self._sets_up, machine) or runners
        timeline = self._timeline(machine)
        return Resource(
            machine.rate_per_min,
            timeline,
            setters,
            runners,
            machine.unattended_min,
            machine.scatter,
        )

    def can_do(self, crew: Iterable[int], machine: Resource) -> bool:
        """Whether any of them is ever at work while the machine is."""
        hours = _week_of(machine.timeline)
        return any(
            max(start, low) < min(end, high)
            for timeline in {self.timelines[each] for each in crew}
            for start, end in _week_of(timeline)
            for low, high in hours
        )

    def never_there(self, machines: Sequence[Resource]) -> list[str]:
        """A note on those whose hours meet none of their machines'."""
        own = [
            [e for e in machines if n in e.setters + e.runners] for n in range(len(self._people))
        ]
        names = [
            quoted(self._people[number].name)
            for number, theirs in enumerate(own)
            if theirs and not any(self.can_do([number], each) for each in theirs)
        ]
        note = f"These get no work, as their machines stand still in their hours: {some_of(names)}."
        return [Doubt(f"{note} Give those machines their shifts too.")] if names else []

    def _able(self, skills: list[set[tuple[str, ...]]], machine: Machine) -> tuple[int, ...]:
        """Those who can do least else come first, which keeps the others free."""
        names = {*map(bare_name, (machine.name, *machine.centres))}
        able = (number for number, own in enumerate(skills) if own & names)
        return tuple(sorted(able, key=lambda n: len(self._sets_up[n]) + len(self._runs[n])))

    def _hours_of(self, person: Person) -> Timeline:
        """Whole days away cancel the shifts that start on them, as holidays do."""
        usual = Machine(person.name, days=person.days, shifts=person.shifts)
        shifts_on = self._timeline(usual).shifts_on

        def after_the_night(midnight: datetime) -> datetime:
            ends = (end for _, end in shifts_on((midnight.weekday() - 1) % 7))
            return midnight + timedelta(minutes=max([DAY, *ends]) - DAY)

        away = (
            (after_the_night(a), after_the_night(b)) if a.time() == b.time() == time() else (a, b)
            for a, b in person.away
        )
        return self._timeline(replace(usual, down=(*away,), overtime=person.overtime))

    def _timeline(self, machine: Machine) -> Timeline:
        own = timeline_of(self._calendar, machine)
        return self._shared.setdefault(own, own)


def nobody_for(work: str, machine: Machine, file: str, row: int | None) -> InputError:
    cause = f"Nobody who may {work} {quoted(machine.name)} is at work in its hours."
    remedy = "Correct the days and shifts of the machine or of its people."
    return InputError([Fault(cause, remedy, file, row)])


def _week_of(timeline: Timeline) -> list[tuple[float, float]]:
    days = ((day * DAY, timeline.shifts_on(day % 7)) for day in range(8))
    return [(at + start, at + end) for at, shifts in days for start, end in shifts]
