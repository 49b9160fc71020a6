"""Speed selection under a makespan limit, beside the paper's M2 on CBC."""

import math
from functools import partial

from core.cbc import warm_up
from core.milling.book import Book
from core.milling.costing import Costing
from core.milling.per_order.options import speed_options
from core.milling.selection import select_speeds

from .books import random_book
from .measure import print_table, time_each

SEEDS = range(5)


def halfway_limit(book: Book) -> float:
    menus = [options.menu for options in speed_options(book.orders, Costing())]
    return sum(menu.minutes[0] + menu.minutes[-1] for menu in menus) / 2


def case(size: int) -> list[str]:
    books = [random_book(size, seed) for seed in SEEDS]
    solves = [partial(select_speeds, book, makespan_min=halfway_limit(book)) for book in books]
    exact = time_each(solves)
    warm_up()
    m2 = time_each(partial(solve, method="m2", time_limit_s=60) for solve in solves)
    for ours, theirs in zip(exact.results, m2.results, strict=True):
        assert ours.status == "optimal"
        assert theirs.status != "optimal" or math.isclose(ours.cost, theirs.cost, rel_tol=2e-6)
    proved = sum(plan.status == "optimal" for plan in m2.results)
    return [
        f"{size:,}",
        exact.summary,
        f"{exact.peak_mb:.0f}",
        m2.summary,
        f"{proved} of {len(books)}",
        f"{m2.median / exact.median:.0f}×",
    ]


def main() -> None:
    headings = "orders", "exact, s", "peak MB", "M2 on CBC, s", "M2 proved", "M2 / exact"
    print_table("Speed selection", headings, case, [(20,), (200,), (2000,)])
