"""The manager's rates, the options to weigh, and those that the plan counts on."""

import math
from dataclasses import dataclass
from typing import Annotated

from ...errors import Fault, InputError
from ...inputs.about import PERCENT, About, Added
from ...inputs.group import Problems
from ...inputs.section import Section
from ..options.adopting import Adopted
from ..options.option import MOST_CHANGES, Option
from ..options.spending import MOST_RATE, Rates
from ..options.trials import LEAST_DEMAND, MOST_DEMAND

MOST_OPTIONS = 50


def _money(label: str, older_files: float) -> About:
    return About(label, 0, MOST_RATE, money=True, added=Added(older_files))


@dataclass(frozen=True)
class OptionSettings(Section):
    wage_per_h: Annotated[float, _money("Wage an hour", 30.0)] = Rates.wage_per_h
    overtime_premium: Annotated[
        float, About("Overtime premium", 0, 5, PERCENT, added=Added(0.5))
    ] = Rates.overtime_premium
    machine_a_month: Annotated[float, _money("A machine, a month", 1500.0)] = Rates.machine_a_month
    lights_out_a_month: Annotated[float, _money("Lights-out, a machine a month", 500.0)] = (
        Rates.lights_out_a_month
    )
    vendor_per_h: Annotated[float, _money("A vendor's hour", 130.0)] = Rates.vendor_per_h
    demand: Annotated[
        float, About("Demand, of today's", LEAST_DEMAND, MOST_DEMAND, PERCENT, added=Added(1.0))
    ] = 1.0

    own_options: Annotated[
        tuple[Option, ...], About("Own options", most=MOST_OPTIONS, added=Added(()))
    ] = ()
    removed_options: Annotated[
        tuple[Option, ...],
        About("Proposals removed", most=MOST_OPTIONS, bearing=False, added=Added(())),
    ] = ()
    adopted: Annotated[
        tuple[Adopted, ...], About("Adopted", most=MOST_OPTIONS, added=Added(()))
    ] = ()

    def check(self, problems: Problems) -> None:
        """Names are left alone, as tomorrow's export may lack them and the file must still open."""
        options = *self.own_options, *self.removed_options
        changes = [change for each in options for change in each.changes]
        changes += (each.change for each in self.adopted)
        faults = [fault for each in changes for fault in each.faults()]
        if not all(0 < len(each.changes) <= MOST_CHANGES for each in options):
            faults.append(
                Fault("An option has no change, or too many.", f"Give 1 to {MOST_CHANGES}.")
            )
        if not all(math.isfinite(each.had) and each.had >= 0 for each in self.adopted):
            faults.append(Fault("An adopted change is damaged.", "Remove it, and adopt it again."))
        if faults:
            raise InputError(dict.fromkeys(faults))
