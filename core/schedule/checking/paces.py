"""How many times their estimates a machine's set-ups and runs take, from the book's own figures."""

from ...shop.machine import Machine, bare_name
from ..plan import Plan


def paces_in(plan: Plan) -> dict[str, tuple[float, float]]:
    """By the machine's name: for a set-up, and for a run."""
    machines = plan.problem.machines
    taught = {bare_name(each.work_centre): each for each in plan.problem.book.estimates}

    def pace(machine: Machine) -> tuple[float, float]:
        centre = bare_name(machine.centre)
        if not (own := taught.get(centre) or taught.get(())):
            return (
                machine.setup_factor / machine.efficiency,
                machine.run_factor / machine.efficiency,
            )
        alike = [each.efficiency for each in machines if bare_name(each.centre) == centre]
        slower = sum(alike) / len(alike) / machine.efficiency
        return own.setup_factor * slower, own.run_factor * slower

    return {each.name: pace(each) for each in machines}
