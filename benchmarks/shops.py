"""The search on generated shops, against the best dispatching rule."""

import tempfile
import time
from pathlib import Path

from core.api import read_book, read_machines
from core.jobshop.check import check_plan
from core.jobshop.plan import ShopPlan
from core.jobshop.planner import first_plan, improved
from core.jobshop.problem import Problem, Rules
from core.jobshop.search.annealer import Effort
from core.machines.calendar import Calendar
from core.milling.costing import costing_for

from .measure import peak_mb, print_table
from .shop_books import START, write_shop


def dispatched_shop(steps: int, seed: int, centres: int = 0) -> tuple[ShopPlan, float]:
    """With the seconds from the book to a checked plan."""
    with tempfile.TemporaryDirectory() as folder:
        files = write_shop(Path(folder), steps, seed, centres)
        book = read_book(
            files["orders"],
            routings=files["routings"],
            cuts=files["cuts"],
            cutters=files["cutters"],
        )
        machines = read_machines(files["machines"])
    started = time.perf_counter()
    rules = Rules(Calendar(START), machines, costing_for(book, 2, 0.5))
    return check_plan(first_plan(Problem(book, rules))), time.perf_counter() - started


def case(steps: int, centres: int, limits: tuple[float, ...]) -> list[str]:
    first, seconds = dispatched_shop(steps, 0, centres)
    totals = [
        check_plan(improved(first, Effort(limit, threads=2))).timing.total for limit in limits
    ]
    shares = [f"{total / first.timing.total:.3f}" for total in totals] + [""] * (3 - len(limits))
    behind = f"{totals[1] / totals[2] - 1:.2%}" if len(limits) > 2 else ""
    return [
        f"{steps:,}",
        str(len(first.problem.machines)),
        f"{seconds:.2f}",
        *shares,
        behind,
        f"{peak_mb():.0f}",
    ]


def main() -> None:
    headings = [
        "steps",
        "machines",
        "first plan, s",
        "1 s",
        "10 s",
        "60 s",
        "10 s over 60 s",
        "peak MB",
    ]
    cases = [*((steps, 0, (1, 10, 60)) for steps in (200, 1000, 5000)), (20_000, 105, (1, 10))]
    print_table("Generated shops: cost over the best rule's", headings, case, cases)
