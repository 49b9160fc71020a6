"""Speed selection under a makespan limit, beside the paper's M2 on CBC."""

import math
from dataclasses import replace
from functools import partial

from core.cbc import warm_up
from core.shop.book import Book
from core.speeds.selection import select_speeds
from core.speeds.trade_off import trade_off

from .books import PAPER, menus_of, random_book, shop_book
from .measure import print_table, time_each

SEEDS = range(5)


def halfway_limit(book: Book) -> float:
    menus = menus_of(book)
    return sum(menu.minutes[0] + menu.minutes[-1] for menu in menus) / 2


def case(size: int) -> list[str]:
    books = [random_book(size, seed) for seed in SEEDS]
    solves = [
        partial(select_speeds, book, makespan_min=halfway_limit(book), **PAPER) for book in books
    ]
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


def shared_case(size: int, parts: int | None, short_cutters: int) -> list[str]:
    free, limited = [], []
    for book in (shop_book(size, seed, parts=parts) for seed in SEEDS):
        free.append(partial(select_speeds, book))
        cheapest = select_speeds(book)
        wanted = sorted(cheapest.edges_per_cutter.items())[:short_cutters]
        book = replace(book, stock=tuple((name, 0.97 * edges) for name, edges in wanted))
        hours = (
            trade_off(book, cheapest.costing).fastest_min + select_speeds(book).makespan_min
        ) / 2
        limited.append(partial(select_speeds, book, makespan_min=hours))
    if short_cutters:
        warm_up()
    within, without = time_each(limited), time_each(free)
    return [
        f"{size:,}",
        f"{parts or size:,}",
        str(short_cutters),
        within.summary,
        f"{max(1 - plan.bound / plan.cost for plan in within.results):.4%}",
        f"{within.peak_mb:.0f}",
        f"{within.median / without.median:.1f}×",
    ]


def main() -> None:
    columns = "orders", "parts", "short cutters", "s", "worst gap", "peak MB", "against no limits"
    cases = [(200, None, 0), (2000, None, 0), (2000, 200, 0), (200, None, 10), (2000, None, 10)]
    print_table("Shared wear", columns, shared_case, cases)
    headings = "orders", "exact, s", "peak MB", "M2 on CBC, s", "M2 proved", "M2 / exact"
    print_table("Speed selection", headings, case, [(20,), (200,), (2000,)])
