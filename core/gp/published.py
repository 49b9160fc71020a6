"""The three dual methods of Freedman 1983, Chapter 2.

They take monomial limits, and an objective with as many terms as there are variables. Each gives
None for a program that it cannot take, and `solve` then turns to the general solver.
"""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np
from scipy.linalg import null_space

from ..arrays import Floats
from . import general
from .program import Posynomial, Program, Solution

_NEARLY_SINGULAR = 1e10


def decomposition(program: Program) -> Solution | None:
    """Eq. 2.27: solve with one limit at a time, and keep the best point that breaks no other."""
    if not _takes(program):
        return None
    found = (_without_difficulty(program, [name]) for name in program.limits)
    return min(filter(None, found), key=lambda solution: solution.cost, default=None)


def condensation(program: Program) -> Solution | None:
    """Eq. 2.33 to 2.38: condense the objective to one monomial at a corner and solve that dual."""
    for names, corner in _corners(program):
        condensed = program.objective.log_gradient(corner)
        weights = np.linalg.solve(_exponents(program, names).T, -condensed)
        if found := _settle(program, names, corner, weights):
            return found
    return None


def reduced_dual(program: Program) -> Solution | None:
    """Eq. 2.40 to 2.55: write the dual vector as base + basis r, and get r from a trial point."""
    terms = len(program.objective.coefs)
    for names, corner in _corners(program):
        conditions, wanted = _dual_conditions(program, names)
        base, basis = np.linalg.lstsq(conditions, wanted)[0], null_space(conditions)
        r = np.linalg.lstsq(basis[:terms], program.objective.shares(corner) - base[:terms])[0]
        if found := _settle(program, names, corner, (base + basis @ r)[terms:]):
            return found
    return None


METHODS = {
    "decomposition": decomposition,
    "condensation": condensation,
    "reduced-dual": reduced_dual,
}


def solve(program: Program, method: str) -> Solution:
    return METHODS[method](program) or general.solve(program)


def dual_value(objective: Posynomial, shares: Floats, coefs: Floats, weights: Floats) -> float:
    """Eq. 2.20 for monomial limits: a lower bound on the cost, and equal to it at the optimum."""
    return float(np.prod((objective.coefs / shares) ** shares) * np.prod(coefs**weights))


def _takes(program: Program) -> bool:
    monomials = all(len(limit.coefs) == 1 for limit in program.limits.values())
    return monomials and len(program.objective.coefs) == program.size


def _exponents(program: Program, names: Sequence[str]) -> Floats:
    return np.array([program.limits[name].exponents[0] for name in names])


def _coefs(program: Program, names: Sequence[str]) -> Floats:
    return np.array([program.limits[name].coefs[0] for name in names])


def _corners(program: Program) -> Iterator[tuple[Sequence[str], Floats]]:
    """The trial points: as many limits tight as there are variables."""
    for names in itertools.combinations(program.limits, program.size) if _takes(program) else ():
        exponents = _exponents(program, names)
        if np.linalg.cond(exponents) < _NEARLY_SINGULAR:
            yield names, np.linalg.solve(exponents, -np.log(_coefs(program, names)))


def _settle(
    program: Program, names: Sequence[str], corner: Floats, weights: Floats
) -> Solution | None:
    """A negative weight says that its limit is slack, so it is dropped."""
    binding = {
        name: float(weight) for name, weight in zip(names, weights, strict=True) if weight >= 0
    }
    if len(binding) == len(names):
        return program.solution(corner, binding) if program.allows(corner) else None
    return _without_difficulty(program, list(binding)) if len(binding) == 1 else None


def _dual_conditions(program: Program, names: Sequence[str]) -> tuple[Floats, Floats]:
    """Normality and orthogonality, Eq. 2.9 and 2.10."""
    terms = len(program.objective.coefs)
    exponents = np.vstack([program.objective.exponents, _exponents(program, names)])
    return np.vstack([np.arange(len(exponents)) < terms, exponents.T]), np.eye(program.size + 1)[0]


def _without_difficulty(program: Program, names: Sequence[str]) -> Solution | None:
    """With a degree of difficulty of zero the conditions fix the dual, and Eq. 2.13 the point."""
    objective, (conditions, wanted) = program.objective, _dual_conditions(program, names)
    if np.linalg.cond(conditions) > _NEARLY_SINGULAR:
        return None
    shares, weights = np.split(np.linalg.solve(conditions, wanted), [len(objective.coefs)])
    if (shares <= 1e-12).any() or (weights < 0).any():
        return None
    cost = dual_value(objective, shares, _coefs(program, names), weights)
    logs = np.log(np.append(shares * cost / objective.coefs, 1 / _coefs(program, names)))
    point = np.linalg.lstsq(conditions[1:].T, logs)[0]
    solution = program.solution(point, dict(zip(names, weights.tolist(), strict=True)))
    return solution if program.allows(point) else None
