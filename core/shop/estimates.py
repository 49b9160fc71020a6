"""What a work centre's labour tickets say of its estimates."""

import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from .machine import Machine, bare_name

WHOLE_SHOP = ""


@dataclass(frozen=True)
class Estimate:
    work_centre: str
    """`WHOLE_SHOP` stands for every centre that has no estimate of its own."""
    setup_factor: float
    run_factor: float
    """Actual over estimated time. Both include what the machines' efficiency explains."""
    scatter: float
    """Standard deviation over mean."""
    tickets: int = 0


def efficiencies(machines: Sequence[Machine]) -> dict[tuple[str, ...], float]:
    """The mean of each centre, by its bare name."""
    found = defaultdict(list)
    for each in machines:
        found[bare_name(each.centre)].append(each.efficiency)
    return {centre: statistics.fmean(own) for centre, own in found.items()}


def estimate_for(centre: str, estimates: Sequence[Estimate]) -> Estimate | None:
    known = {bare_name(each.work_centre): each for each in estimates}
    return known.get(bare_name(centre), known.get(bare_name(WHOLE_SHOP)))


def with_estimates(machines: Sequence[Machine], estimates: Sequence[Estimate]) -> list[Machine]:
    """Tickets already hold a centre's slowness, so efficiency only tells its machines apart."""
    usual = efficiencies(machines)

    def taught(machine: Machine) -> Machine:
        if not (own := estimate_for(machine.centre, estimates)):
            return machine
        mean = usual[bare_name(machine.centre)]
        setup, run = own.setup_factor * mean, own.run_factor * mean
        return replace(machine, setup_factor=setup, run_factor=run, scatter=own.scatter)

    return [*map(taught, machines)]
