"""A geometric program in any number of variables, and its solution."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats


@dataclass(frozen=True, eq=False)
class Posynomial:
    coefs: Floats
    exponents: Floats
    """By term and variable."""

    @classmethod
    def of(cls, *terms: tuple[float, ...]) -> "Posynomial":
        """Each term is its coefficient, then its exponents."""
        table = np.array(terms, dtype=float)
        return cls(table[:, 0], table[:, 1:])

    def logs(self, log_point: Floats) -> Floats:
        return np.log(self.coefs) + self.exponents @ log_point

    def log_value(self, log_point: Floats) -> float:
        return float(np.logaddexp.reduce(self.logs(log_point)))

    def shares(self, log_point: Floats) -> Floats:
        return np.exp(self.logs(log_point) - self.log_value(log_point))

    def log_gradient(self, log_point: Floats) -> Floats:
        return self.shares(log_point) @ self.exponents


@dataclass(frozen=True, eq=False)
class Program:
    """Minimise the objective with every limit at most 1."""

    objective: Posynomial
    limits: dict[str, Posynomial]

    @property
    def size(self) -> int:
        return int(self.objective.exponents.shape[1])

    def allows(self, log_point: Floats, slack: float = 1e-9) -> bool:
        return all(limit.log_value(log_point) <= slack for limit in self.limits.values())

    def solution(self, log_point: Floats, weights: dict[str, float]) -> "Solution":
        cost, shares = np.exp(self.objective.log_value(log_point)), self.objective.shares(log_point)
        return Solution(np.exp(log_point), float(cost), shares, weights)


@dataclass(frozen=True, eq=False)
class Solution:
    point: Floats
    cost: float
    shares: Floats
    """Of the objective's terms: their dual weights."""
    weights: dict[str, float]
    """Of the binding limits."""
