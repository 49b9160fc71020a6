"""From the work centres and machines that steps name to the machines themselves."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..errors import Doubt, Fault, InputError, quoted, some_of
from .machine import MAX_MACHINES, Machine, bare_name
from .steps import Place

_ONLY = "Machine"


class Fleet:
    """A work centre that the machines table lacks is one machine at the given rate."""

    def __init__(
        self,
        places: Iterable[Place],
        listed: Sequence[Machine],
        rate_per_min: float,
        *,
        anywhere: bool = False,
        adding: bool = False,
    ) -> None:
        """With `anywhere`, the names in a place count for nothing.

        With `adding`, a machine that is named and not listed is no fault.
        """
        self._anywhere, self._strict = anywhere, bool(listed) and not adding
        self._listed, self._added = bool(listed), dict[str, Machine]()
        self._named = {machine.name.casefold(): machine for machine in listed}
        self._centres: dict[str, list[Machine]] = defaultdict(list)
        for machine in listed:
            for centre in machine.centres:
                self._centres[centre.casefold()].append(machine)
        self._spellings = {bare_name(n): n for each in listed for n in (each.name, *each.centres)}
        self._respelt: dict[str, str] = {}
        self._found: dict[object, tuple[Machine, ...]] = {}
        self._rate, faults = rate_per_min, list[Fault]()
        for place in places:
            if (key := (place.work_centre, place.machines)) not in self._found:
                self._found[key] = self._resolved(place, faults)
        self.machines = tuple(each for each in (*listed, *self._added.values()) if each.in_service)
        if len(self.machines) > MAX_MACHINES:
            cause = f"There are more than {MAX_MACHINES} machines and work centres."
            faults.append(Fault(cause, "Check which column is read as the work centre."))
        if faults:
            raise InputError(faults)

    def at(self, place: Place) -> tuple[Machine, ...]:
        return self.machines if self._anywhere else self._found[place.work_centre, place.machines]

    @property
    def added(self) -> tuple[Machine, ...]:
        return tuple(self._added.values())

    @property
    def notes(self) -> list[str]:
        names = some_of([quoted(each.name) for each in self.added if each.name != _ONLY], 12)
        note = f"Not in the machines table, so each is one machine at the usual rate: {names}."
        notes = [Doubt(note) if self._listed else note] if names else []
        if pairs := [f"{quoted(own)} as {quoted(usual)}" for own, usual in self._respelt.items()]:
            notes.append(f"Read as the same machine or centre: {some_of(pairs)}.")
        return notes

    def _resolved(self, place: Place, faults: list[Fault]) -> tuple[Machine, ...]:
        found: list[Machine] = []
        if not (place.machines or place.work_centre):
            found = [*self._named.values()] if self._listed else [self._add(_ONLY, "")]
        for name in place.machines or filter(None, [place.work_centre]):
            known = self._known(name, place)
            in_listed_centre = (
                place.work_centre.casefold() in self._centres or not place.work_centre
            )
            if not known and place.machines and self._strict and in_listed_centre:
                remedy = "Add it to the machines table, or correct its name."
                faults.append(
                    Fault(
                        "There is no such machine.", remedy, place.file, place.row, "machines", name
                    )
                )
            else:
                found += known or self._unlisted(name, place)
        return tuple(dict.fromkeys(each for each in found if each.in_service))

    def _known(self, name: str, place: Place) -> list[Machine]:
        key = name.casefold()
        own, centre = [self._named[key]] if key in self._named else [], self._centres.get(key, [])
        return (own or centre) if place.machines else (centre or own)

    def _unlisted(self, name: str, place: Place) -> list[Machine]:
        """A second spelling would add a machine that the shop does not have."""
        usual = self._spellings.setdefault(bare_name(name), name)
        if usual.casefold() != name.casefold():
            self._respelt[name] = usual
        return self._known(usual, place) or [self._add(usual, place.work_centre)]

    def _add(self, name: str, centre: str) -> Machine:
        return self._added.setdefault(
            name.casefold(), Machine(name, self._rate, work_centre=centre)
        )


def out_of_service(place: Place) -> InputError:
    cause = "Every machine that may run this step is out of service."
    remedy = "Name another, or replace the machine's status with the dates on which it is down."
    return InputError(
        [
            Fault(
                cause,
                remedy,
                place.file,
                place.row,
                value=place.work_centre or "|".join(place.machines),
            )
        ]
    )
