import warnings

import cvxpy
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import NoPlanError
from core.gp import general, planar, published
from core.gp.planar import Monomials
from core.gp.program import Posynomial, Program


def program(objective, **limits):
    return Program(Posynomial.of(*objective), {k: Posynomial.of(*v) for k, v in limits.items()})


def planar_form(problem):
    def monomials(posynomials):
        terms = [
            (np.log(c), *e) for p in posynomials for c, e in zip(p.coefs, p.exponents, strict=True)
        ]
        return Monomials.of(*terms)

    return monomials([problem.objective]), monomials(problem.limits.values())


def by_cvxpy(problem):
    """The least cost, or None if it is infeasible."""
    x = cvxpy.Variable(problem.size, pos=True)

    def expression(posynomial):
        terms = cvxpy.multiply(posynomial.coefs, cvxpy.gmatmul(posynomial.exponents, x))
        return cvxpy.sum(terms) if terms.size > 1 else terms

    limits = [expression(limit) <= 1 for limit in problem.limits.values()]
    model = cvxpy.Problem(cvxpy.Minimize(expression(problem.objective)), limits)
    with warnings.catch_warnings(action="ignore"):
        model.solve(gp=True, solver="CLARABEL")
    return None if "infeasible" in model.status else model.value


DRILLING = program(
    [(0.111, -1, -1), (2.53e-9, 8.8, 3.9)],
    power=[(1.25e-5, 1, 0.8)],
    finish=[(13.3, 0, 1)],
    speed=[(1 / 88, 1, 0)],
    feed=[(1 / 0.3, 0, 1)],
)
TURNING = program(
    [(2.76, -1, -1), (8.78e-5, 4, 1.15)], power=[(0.46, 1, 0.76)], finish=[(71.4, 0, 1)]
)
MILLING = program(
    [(96, 0, -1), (24, 1.82, 0.212)], power=[(6.02e-3, -0.556, 0.751)], speed=[(1.21, -1, 0)]
)


@pytest.mark.parametrize(
    ("method", "problem", "shares", "weights", "point", "cost"),
    [
        (published.decomposition, DRILLING, (0.898, 0.102), {"finish": 0.5}, (17.6, 0.075), 0.0935),
        (published.condensation, TURNING, (0.8, 0.2), {"finish": 0.57}, (37.7, 0.014), 6.53),
        (published.reduced_dual, MILLING, (0.175, 0.825), {"speed": 1.502}, (1.21, 8.47), 64.76),
    ],
    ids=["Eq. 2.31", "Eq. 2.38", "Eq. 2.52 to 2.55"],
)
def test_freedmans_examples(method, problem, shares, weights, point, cost):
    for found in (method(problem), general.solve(problem)):
        assert found.shares == pytest.approx(shares, abs=1e-3)
        assert found.weights == pytest.approx(weights, abs=1e-3)
        assert (*found.point, found.cost) == pytest.approx((*point, cost), rel=3e-3)
    assert planar.solve(*planar_form(problem)).cost[0] == pytest.approx(found.cost)


# Round exponents make parallel limits, flat edges and three limits in one corner.
exponents = st.integers(-2, 2).map(float) | st.integers(-30, 30).map(lambda tenths: tenths / 10)
coefs = st.sampled_from([0.25, 0.5, 1.0, 0.1, 2.0])
terms = st.tuples(coefs, exponents, exponents)
BOX = {"a": [(0.02, 1, 0)], "b": [(0.02, -1, 0)], "c": [(0.02, 0, 1)], "d": [(0.02, 0, -1)]}


@st.composite
def programs(draw, box=BOX):
    limits = draw(st.lists(terms, min_size=1, max_size=4))
    named = {f"limit{number}": [term] for number, term in enumerate(limits)}
    return program([draw(terms), draw(terms)], **named, **box)


@settings(max_examples=150)
@given(programs())
@pytest.mark.slow
def test_every_method_agrees_with_cvxpy(problem):
    expected, (objective, limits) = by_cvxpy(problem), planar_form(problem)
    found = planar.solve(objective, limits)
    assert found.feasible[0] == (expected is not None)
    if expected is None:
        names = [list(problem.limits)[index] for index in planar.conflict(limits, 0)]
        assert by_cvxpy(Program(problem.objective, {n: problem.limits[n] for n in names})) is None
        with pytest.raises(NoPlanError, match="exclude each other"):
            general.solve(problem)
        return
    assert found.cost[0] == pytest.approx(expected, rel=1e-5)
    assert problem.allows(np.log([found.x[0], found.y[0]]), 1e-8)
    assert general.solve(problem).cost == pytest.approx(expected, rel=1e-5)
    for method in published.METHODS:
        assert published.solve(problem, method).cost == pytest.approx(expected, rel=1e-5)


@settings(max_examples=400)
@given(programs(box={}))
@pytest.mark.slow
def test_without_a_box_the_two_solvers_agree_on_what_is_unbounded(problem):
    found = planar.solve(*planar_form(problem))
    if found.solved[0]:
        assert general.solve(problem).cost == pytest.approx(found.cost[0], rel=1e-5)
    else:
        with pytest.raises(NoPlanError, match="without end" if found.feasible[0] else "exclude"):
            general.solve(problem)


@given(programs())
def test_weights_are_a_dual_solution(problem):
    objective, limits = planar_form(problem)
    found = planar.solve(objective, limits)
    if found.solved[0]:
        point, weights = np.log([found.x[0], found.y[0]]), found.weights[:, 0]
        pulls = [limit.exponents[0] for limit in problem.limits.values()]
        assert weights @ pulls == pytest.approx(-problem.objective.log_gradient(point), abs=1e-7)
        assert weights @ limits.logs(*point)[:, 0] == pytest.approx(0, abs=1e-7)


def test_relaxing_a_limit_saves_what_the_closed_form_says():
    """Only the finish binds, with weight 0.57."""
    objective, limits = planar_form(TURNING)
    found = planar.solve(objective, limits)
    expected = [0, found.cost[0] * (1 - 1.01**-0.57)]
    assert planar.savings(objective, limits, found)[:, 0] == pytest.approx(expected)


def test_an_unbounded_problem_names_the_way_out():
    problem = program([(1, -1, 0), (1, -1, 1)], feed=[(1, 0, 1)], least=[(0.5, 0, -1)])
    assert planar.runaway(*planar_form(problem), 0) == (1, 0)
    with pytest.raises(NoPlanError, match=r"Set an upper limit on variable 1\."):
        general.solve(problem)


def test_a_corner_is_beyond_decomposition_but_not_the_other_two():
    corner = program(
        [(2.76, -1, -1), (8.78e-5, 4, 1.15)], power=[(1, 1, 0.76)], finish=[(71.4, 0, 1)]
    )
    assert published.decomposition(corner) is None
    for method in (published.condensation, published.reduced_dual):
        assert method(corner).cost == pytest.approx(by_cvxpy(corner), rel=1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_the_general_solver_takes_posynomial_limits_in_four_variables(seed):
    random = np.random.default_rng(seed)

    def some_terms(count):
        return np.column_stack(
            [random.uniform(0.05, 0.3, count), random.uniform(-2, 2, (count, 4))]
        )

    sides = [(0.05, *row) for row in (*np.eye(4), *-np.eye(4))]
    problem = program(some_terms(5), first=some_terms(3), second=some_terms(2), sides=sides)
    assert published.solve(problem, "condensation").cost == pytest.approx(
        by_cvxpy(problem), rel=1e-5
    )
