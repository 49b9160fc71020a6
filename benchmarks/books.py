"""Seeded, made-up order books, drawn as in Ma et al. 2023, section 6.1."""

from dataclasses import replace

import numpy as np

from core.milling.book import Book, Order
from core.milling.cutter import BUILT_IN_CUTTER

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
            Order(f"WO-{number}", quantities[kind], cutter, revolutions[kind])
            for number, kind in enumerate(drawn, 1)
        )
    )
