"""What cuts take and cost at a share s of today's speed, with rpm and feed both scaled.

For t minutes of cutting where an edge gives L, per part:
edges   = (t / L) s^(1/n - 1)
minutes = t / s + edges x change time
cost    = machine rate x minutes + edges x (edge cost + risk x worn cost)
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...shop.book import Cut
from ...shop.machine import Machine
from .life import life_and_risk

Placed = tuple[Cut, Machine]
_MOST_EDGES_A_PART = 1e12


@dataclass(frozen=True, eq=False)
class Priced:
    edges: Floats
    minutes: Floats
    cost: Floats


@dataclass(frozen=True, eq=False)
class Constants:
    """Each is a column, with a row per cut."""

    cut_min: Floats
    life_min: Floats
    taylor_n: Floats
    change_min: Floats
    edge_price: Floats
    rate_per_min: Floats

    def at(self, shares: Floats) -> Priced:
        wear = self.cut_min / self.life_min * shares ** (1 / self.taylor_n - 1)
        edges = np.minimum(wear, _MOST_EDGES_A_PART)
        minutes = self.cut_min / shares + edges * self.change_min
        return Priced(edges, minutes, self.rate_per_min * minutes + edges * self.edge_price)


def constants_of(placed: Sequence[Placed], wear_risk: float) -> Constants:
    rows = []
    for cut, machine in placed:
        cutter, (life, risk) = cut.cutter, life_and_risk(cut, wear_risk)
        price = cutter.edge_cost + risk * cutter.worn_cost
        rows.append(
            (cut.cut_min, life, cutter.taylor_n, cutter.change_min, price, machine.rate_per_min)
        )
    return Constants(*np.array(rows).reshape(-1, 6).T[:, :, None])
