"""What each mechanism of the search is worth: the cost without it, over the cost with all."""

import os
import statistics
from dataclasses import replace
from pathlib import Path

from core.schedule.checking.plan import check_plan
from core.schedule.search.parameters import Effort, Parameters
from core.schedule.search.search import Search
from core.schedule.solve import Solver, first_plan

from . import operators
from .measure import SECONDS, print_table
from .public_cases import problem_of
from .shops import dispatched_shop

WITHOUT = {
    "Lagrangian prices": Parameters(pricing=0),
    "relaxed precedence": Parameters(relaxing=0),
}
SMALL = {
    "critical paths": Parameters(on_path=0),
    "a stage without people": Parameters(unstaffed=0),
}


def case(steps: int, seed: int, people: bool) -> list[str]:
    first = dispatched_shop(steps, seed, people=people)[0]

    def total(parameters: Parameters) -> float:
        search = Search(first.aim, first.solution, Effort(SECONDS), parameters=parameters)
        return check_plan(replace(first, solution=search.run().best)).total

    whole = total(Parameters())
    gaps = (f"{total(each) / whole - 1:+.1%}" for each in WITHOUT.values())
    return [f"{steps:,}", str(seed), "yes" if people else "no", f"{whole:,.0f}", *gaps]


def with_operators(folder: Path, name: str) -> list[str]:
    """The mean of three seeds, as single runs differ by several percent."""
    first = first_plan(problem_of(operators.case_in(folder, name)), Effort())

    def makespan(parameters: Parameters) -> float:
        efforts = (Effort(SECONDS, seed) for seed in range(3))
        plans = (Solver(first, each, parameters=parameters).run() for each in efforts)
        return statistics.mean(plan.late_cost for plan in plans)

    whole = makespan(Parameters())
    return [name, f"{whole:,.0f}", *(f"{makespan(p) / whole - 1:+.1%}" for p in SMALL.values())]


def main() -> None:
    if folder := os.environ.get("LAWRENCE"):
        headings = ["instance", "makespan", *(f"without {name}" for name in SMALL)]
        named = [(Path(folder), name) for name in operators.INSTANCES[-2:]]
        print_table("Ablation with operators", headings, with_operators, named)
    headings = ["steps", "seed", "people", "cost", *(f"without {name}" for name in WITHOUT)]
    cases = [(200, 0, False), *((1000, seed, False) for seed in range(3)), (5000, 0, False)]
    print_table("Ablation", headings, case, [*cases, (1000, 0, True), (1000, 1, True)])
