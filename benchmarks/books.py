"""Seeded, made-up order books, drawn as in Ma et al. 2023, section 6.1."""

from dataclasses import replace
from typing import Any

import numpy as np

from core.knapsack.problem import Menu
from core.shop.book import Book, Cut, Order, PaperOrder
from core.shop.cutter import BUILT_IN_CUTTER, Cutter
from core.speeds.costing import Costing
from core.speeds.menus import options_by_machine
from core.tables.writer import to_csv

PAPER: dict[str, Any] = {"wear": "per-order", "wear_risk": 0.5}
ANY_RPM_CUTTER = replace(BUILT_IN_CUTTER, speed_step_m_min=None)


def random_book(size: int, seed: int, *, kinds: int | None = None, any_rpm: bool = False) -> Book:
    """With `kinds`, the orders are copies of that many different ones."""
    random = np.random.default_rng(seed)
    cutter = ANY_RPM_CUTTER if any_rpm else BUILT_IN_CUTTER
    quantities = random.integers(10, 201, size).tolist()
    revolutions = (random.integers(5000, 15001, size) / cutter.removal_mm3_rev).tolist()
    drawn = random.integers(0, kinds, size).tolist() if kinds else range(size)
    return Book(
        tuple(
            PaperOrder(f"WO-{number}", quantities[kind], cutter, revolutions[kind])
            for number, kind in enumerate(drawn, 1)
        )
    )


def shop_book(size: int, seed: int, *, cuts: int = 8, parts: int | None = None) -> Book:
    """Orders with cuts by 60 cutters and observed lives. Without `parts`, no two are alike."""
    random = np.random.default_rng(seed)
    cutters = [
        Cutter(
            name=f"C{n}",
            edge_cost=random.uniform(5, 100),
            change_min=random.uniform(2, 6),
            taylor_n=random.uniform(0.15, 0.35),
        )
        for n in range(60)
    ]

    def cut(part: int) -> Cut:
        return Cut(
            cutters[random.integers(len(cutters))],
            float(np.exp(random.uniform(-1.5, 2.3))),
            float(random.integers(6, 80) * 100),
            life_min=float(np.exp(random.uniform(3, 6))),
            load_pct=float(random.integers(30, 100)),
            fixed=bool(random.random() < 0.1),
            part=f"P{part}",
        )

    made = [tuple(cut(part) for _ in range(cuts)) for part in range(parts or size)]
    return Book(
        tuple(
            Order(
                f"WO-{n}",
                int(random.integers(1, 201)),
                cuts=made[n % len(made)],
                setup_min=45,
                handling_min=1,
            )
            for n in range(size)
        )
    )


def menus_of(book: Book) -> list[Menu]:
    """Under the paper's costing."""
    (own,) = options_by_machine(book.orders, Costing().fleet(), Costing())
    return [each.menu for each in own if each]


def with_due_dates(book: Book, seed: int, *, machines: int = 1, squeeze: float = 1.0) -> Book:
    """Each date lies 30 to 70% of the way from the fastest plan's finish to the cheapest plan's."""
    random = np.random.default_rng(seed)
    menus = menus_of(book)
    fastest, slowest = (np.array([menu.minutes[end] for menu in menus]) for end in (0, -1))
    due = np.cumsum(fastest) + np.cumsum(slowest - fastest) * random.uniform(0.3, 0.7, len(menus))
    if machines > 1:
        # Without this head start the first orders could not be on time on any machine.
        due = due / machines + slowest.max()
    dated = zip(book.orders, (due * squeeze).tolist(), strict=True)
    orders = [replace(order, due_min=minutes) for order, minutes in dated]
    return Book(tuple(orders[index] for index in random.permutation(len(orders))))


def book_csv(book: Book) -> bytes:
    rows = (
        (each.name, each.quantity, each.revolutions * each.cutter.removal_mm3_rev, each.due_min)
        for each in book.orders
        if isinstance(each, PaperOrder)
    )
    return to_csv(("order", "quantity", "volume_mm3", "due_min"), rows)
