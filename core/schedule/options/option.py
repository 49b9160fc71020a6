"""An option is one or more changes to the shop."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from typing import Literal, get_args

from ...errors import Fault, quoted, some_of

Kind = Literal[
    "overtime", "shift", "person", "training", "machine", "lights_out", "outside", "tools", "speeds"
]
Work = Literal["set-up", "run", "both"]
LASTING = "shift", "person", "training", "machine", "lights_out"
MOST_DAYS_NAMED, MOST_CHANGES = 100, 20
ROLES = {"set-up": "a setter", "run": "an operator", "both": "a setter-operator"}
SKILLS = {"set-up": "set up", "run": "run", "both": "set up and run"}
_AMOUNTS = {
    "overtime": ("hours a day", 12),
    "shift": ("hours a day", 12),
    "lights_out": ("hours a night", 72),
    "outside": ("working days", 100),
    "speeds": ("percent", 300),
}


@dataclass(frozen=True)
class Change:
    """Each kind reads only the fields that its name shows."""

    kind: Kind
    centres: tuple[str, ...] = ()
    """For overtime, a shift and speeds, none stands for all."""
    amount: float = 0.0
    """Hours, days outside, or percent of speed over today's."""
    days: tuple[date, ...] = ()
    """Of overtime."""
    does: Work = "both"
    person: str = ""
    """Who is trained."""
    step: tuple[str, str] | None = None
    """The keys of the order and the step that go outside."""

    def __post_init__(self) -> None:
        # A program may well give lists, or one centre alone.
        centres = [self.centres] if isinstance(self.centres, str) else self.centres
        object.__setattr__(self, "centres", tuple(centres))
        object.__setattr__(self, "days", tuple(self.days))

    def __str__(self) -> str:
        where, hours = some_of([*self.centres], 4) or "all centres", f"{self.amount:g} h"
        named = [f"{day:%a} {day.day} {day:%b}" for day in sorted(self.days)]
        days = f"{len(named)} days from {named[0]} to {named[-1]}" if named[2:] else some_of(named)
        order, step = self.step or ("", "")
        return {
            "overtime": f"Work {hours} of overtime on {days} at {where}",
            "shift": f"Add a shift of {hours} at {where}",
            "person": f"Hire {ROLES[self.does]} for {where}",
            "training": f"Teach {self.person} to {SKILLS[self.does]} {where}",
            "machine": f"Add a machine at {where}",
            "lights_out": f"Run {where} lights-out for {hours} a night",
            "outside": f"Send step {step} of {order} outside for {self.amount:g} days",
            "tools": "Buy the tools that are short",
            "speeds": f"Cut at least {self.amount:g}% faster than today at {where}",
        }[self.kind]

    def faults(self) -> Iterator[Fault]:
        """Those that show without the shop."""
        for value, allowed in (self.kind, get_args(Kind)), (self.does, get_args(Work)):
            if value not in allowed:
                yield Fault(
                    f"An option cannot be {quoted(str(value))}.", f"Use {', '.join(allowed)}."
                )
        unit, most = _AMOUNTS.get(self.kind, ("", 0))
        if not math.isfinite(self.amount) or (most and not 0 < self.amount <= most):
            yield Fault(f"An option has {self.amount:g} {unit}.", f"Give above 0, up to {most}.")
        in_range = all(2000 <= day.year <= 2100 for day in self.days)
        if self.kind == "overtime" and not (0 < len(self.days) <= MOST_DAYS_NAMED and in_range):
            yield Fault("The overtime lacks its days.", f"Give 1 to {MOST_DAYS_NAMED} dates.")
        if self.kind in ("person", "training", "machine", "lights_out") and not self.centres:
            yield Fault("An option lacks its work centre.", "Choose at least one.")


@dataclass(frozen=True)
class Option:
    """Without changes, it is to do nothing."""

    changes: tuple[Change, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "changes", tuple(self.changes))

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        first, *others = [*map(str, self.changes)] or ["Do nothing"]
        return ", and ".join([first, *(each[0].lower() + each[1:] for each in others)])

    @property
    def kind(self) -> str:
        kinds = {"person" if each.kind == "training" else each.kind for each in self.changes}
        return "combined" if len(kinds) > 1 else next(iter(kinds), "nothing")

    @property
    def is_lasting(self) -> bool:
        return any(each.kind in LASTING for each in self.changes)


def options_in(given: Iterable[Option | Change]) -> Iterator[Option]:
    """A change alone is an option too."""
    return (Option((each,)) if isinstance(each, Change) else each for each in given)
