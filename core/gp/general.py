"""Any posynomial program, by SciPy's SLSQP on its convex form in logarithms."""

import numpy as np
from scipy.optimize import linprog, minimize, nnls

from ..arrays import Floats
from ..errors import NoPlanError, SolverError
from .program import Posynomial, Program, Solution

_LARGEST_LOG = 60.0
_SLACK = 1e-7
_ATTEMPTS = 4


def solve(program: Program) -> Solution:
    """Raises NoPlanError if it is infeasible or unbounded."""
    point = _feasible_point(program)
    _check_bounded(program)
    for _ in range(_ATTEMPTS):
        # SLSQP can stop short. Starting afresh from there resets its estimate of the curvature.
        point = _descend(program, point)
        weights, residual = _weights(program, point)
        if program.allows(point, _SLACK) and residual < 1e-5:
            return program.solution(point, weights)
    raise SolverError("The geometric program did not converge. Check the scale of its data.")


def _descend(program: Program, start: Floats) -> Floats:
    limits = [
        {
            "type": "ineq",
            "fun": lambda z, g=g: -g.log_value(z),
            "jac": lambda z, g=g: -g.log_gradient(z),
        }
        for g in program.limits.values()
    ]
    return minimize(
        program.objective.log_value,
        start,
        jac=program.objective.log_gradient,
        method="SLSQP",
        bounds=[(-_LARGEST_LOG, _LARGEST_LOG)] * program.size,
        constraints=limits,
        options={"ftol": 1e-15, "maxiter": 300},
    ).x


def _weights(program: Program, point: Floats) -> tuple[dict[str, float], float]:
    """The binding limits' dual weights, and how far they are from proving the point optimal."""
    pull = program.objective.log_gradient(point)
    tight = {name: g for name, g in program.limits.items() if g.log_value(point) > -10 * _SLACK}
    if not tight:
        return {}, float(np.linalg.norm(pull))
    found, residual = nnls(np.array([g.log_gradient(point) for g in tight.values()]).T, -pull)
    return {name: float(w) for name, w in zip(tight, found, strict=True) if w > _SLACK}, residual


def _feasible_point(program: Program) -> Floats:
    """Minimise a factor, down to 1, by which all limits may be exceeded."""
    factor = np.eye(program.size + 1)[-1:]
    loosened = {
        name: Posynomial(g.coefs, np.column_stack([g.exponents, -np.ones(len(g.coefs))]))
        for name, g in program.limits.items()
    }
    search = Program(
        Posynomial(np.ones(1), factor), {**loosened, "": Posynomial(np.ones(1), -factor)}
    )
    origin = np.zeros(program.size)
    excess = max([0.0, *(g.log_value(origin) for g in program.limits.values())])
    point = _descend(search, np.append(origin, excess))
    if not program.allows(point[:-1], _SLACK):
        names = ", ".join(filter(None, _weights(search, point)[0]))
        raise NoPlanError(f"These limits exclude each other: {names}. Relax one of them.")
    return point[:-1]


def _check_bounded(program: Program) -> None:
    """Look for a direction in which no term grows and the objective's terms shrink."""
    terms = np.vstack([each.exponents for each in (program.objective, *program.limits.values())])
    found = linprog(
        program.objective.exponents.sum(axis=0), terms, np.zeros(len(terms)), bounds=(-1, 1)
    )
    if found.fun < -1e-9:
        missing = [
            f"{'an upper' if step > 0 else 'a lower'} limit on variable {number}"
            for number, step in enumerate(found.x, 1)
            if abs(step) > 1e-9
        ]
        raise NoPlanError(f"The cost falls without end. Set {' or '.join(missing)}.")
