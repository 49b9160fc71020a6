"""Taylor's law, V T^n f^feed_exp = C, from measured lives or from worn and not-worn records.

Both fits give a plane g0 + g1 ln V + g2 ln T + g3 ln f = 0 on which half of all edges are worn. The
constants are ratios to g1, so their intervals are Fieller's.
"""

import math
from dataclasses import dataclass
from typing import NoReturn

import numpy as np

from ..arrays import Bools, Floats
from ..errors import Fault, InputError
from ..shop.tool_materials import LEAST_SPREAD, USUAL_TAYLOR_N, USUAL_WEAR_SHAPE
from .records import Records

_FEWEST_OF_EACH_OUTCOME = 5
_FEWEST_FOR_SCATTER = 5
_LEAST_FEED_SPREAD = 0.1
"""In the logarithm: feeds closer than this count as one."""
_LARGEST_FEED_EXP = 1.5
_PLAUSIBLE_N = 0.02, 0.98
_PLAUSIBLE_SHAPE = 0.5, 1000.0
_MORE_DATA = "Add records at clearly lower and higher speeds, all of one tool in one material."


@dataclass(frozen=True)
class Constant:
    """With its 95% interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class LifeFit:
    records: Records
    taylor_n: Constant
    taylor_c_m_min: Constant
    """At a feed of 1 mm/rev, if there is a feed exponent."""
    wear_shape: Constant
    feed_exp: Constant | None
    guessed_n: bool = False

    @property
    def cautions(self) -> list[str]:
        if self.guessed_n:
            return [
                f"All records are at one speed, so Taylor n is a guess: {self.taylor_n.value:.3g}. "
                "Records at a second speed would measure it."
            ]
        if self.wear_shape.value >= _PLAUSIBLE_SHAPE[1]:
            return [
                "These records have no scatter, which real ones do. The wear shape means little."
            ]
        if self.taylor_n.high > 2 * self.taylor_n.low:
            return [
                "These constants are rough: see their intervals. More records will narrow them."
            ]
        return []

    def covers_feed(self, feed_mm_rev: float) -> bool:
        feeds = self.records.feed_mm_rev
        return feeds is None or bool(0.95 * feeds.min() <= feed_mm_rev <= 1.05 * feeds.max())

    def feed_factor(self, feed_mm_rev: Floats | float) -> Floats | float:
        return feed_mm_rev**self.feed_exp.value if self.feed_exp else 1.0

    def life_min(self, speed_m_min: Floats, feed_mm_rev: float, wear_risk: float = 0.5) -> Floats:
        ratio = self.taylor_c_m_min.value / self.feed_factor(feed_mm_rev) / speed_m_min
        odds = wear_risk / (1 - wear_risk)
        return ratio ** (1 / self.taylor_n.value) * odds ** (1 / self.wear_shape.value)


@dataclass(frozen=True, eq=False)
class _Plane:
    terms: Floats
    covariance: Floats
    quantile: float
    shape: Constant

    def is_positive(self, term: int) -> bool:
        return bool(self.terms[term] > self.quantile * math.sqrt(self.covariance[term, term]))

    def over_second_term(self, term: int) -> Constant:
        pair = [term, 1]
        products = np.outer(self.terms[pair], self.terms[pair])
        (top, mixed), (_, bottom) = (
            products - self.quantile**2 * self.covariance[np.ix_(pair, pair)]
        )
        reach = math.sqrt(max(mixed**2 - top * bottom, 0))
        figures = (
            self.terms[term] / self.terms[1],
            (mixed - reach) / bottom,
            (mixed + reach) / bottom,
        )
        return Constant(*map(float, figures))


def fit_life(records: Records, usual_n: float = USUAL_TAYLOR_N["carbide"]) -> LifeFit:
    """Raises InputError where the records cannot support constants."""
    if len(records.minutes) and np.ptp(np.log(records.speed_m_min)) <= LEAST_SPREAD:
        return _at_one_speed(records, usual_n)
    logs = _logarithms(records)
    plane = _least_squares(logs) if records.worn is None else _logistic(logs, records.worn)
    if plane.terms[2] <= 0:
        _refuse(
            "In these records, edges that cut longer are worn less often.", "Check the worn column."
        )
    if plane.terms[1] <= 1e-9:
        _refuse(
            "In these records, life does not fall as speed rises.",
            f"Check the columns. {_MORE_DATA}",
        )
    if not (plane.is_positive(1) and plane.is_positive(2)):
        _refuse("The scatter hides the effect of speed or time on wear.", _MORE_DATA)
    taylor_n, intercept = plane.over_second_term(2), plane.over_second_term(0)
    if not _PLAUSIBLE_N[0] <= taylor_n.value <= _PLAUSIBLE_N[1] or abs(intercept.value) > 20:
        _refuse("Life changes with speed far more, or far less, than any tool's does.", _MORE_DATA)
    taylor_c = np.exp(-np.clip([intercept.value, intercept.high, intercept.low], -50, 50))
    feed_exp = plane.over_second_term(3) if len(plane.terms) > 3 else None
    if feed_exp and (feed_exp.high < -1e-6 or abs(feed_exp.value) > _LARGEST_FEED_EXP):
        remedy = "Check the feeds. Add records at clearly different ones, or keep to one feed."
        _refuse("In these records, life rises with feed or changes with it beyond belief.", remedy)
    return LifeFit(records, taylor_n, Constant(*taylor_c.tolist()), plane.shape, feed_exp)


def _at_one_speed(records: Records, usual_n: float) -> LifeFit:
    """The records give the life there. Too few to show their scatter get the usual one."""
    feeds, count = records.feed_mm_rev, len(records.minutes)
    if feeds is not None and np.ptp(np.log(feeds)) > _LEAST_FEED_SPREAD:
        _refuse("All records are at one speed, but their feeds differ.", "Keep to one feed.")
    logs = np.column_stack([np.ones(count), np.log(records.minutes)])
    if records.worn is not None:
        plane = _logistic(logs, records.worn, 1)
        if not plane.is_positive(1):
            _refuse(
                "The scatter hides the effect of time on wear.",
                "Add records of edges checked earlier and later.",
            )
    elif count >= _FEWEST_FOR_SCATTER:
        plane = _least_squares(logs, 1)
    else:
        variance = math.pi**2 / 3 / USUAL_WEAR_SHAPE**2 / count
        terms, shape = np.array([-logs[:, 1].mean(), 1]), Constant(*[USUAL_WEAR_SHAPE] * 3)
        plane = _Plane(terms, np.diag([variance, 0]), 1.96, shape)
    minus_log_life, speed = plane.over_second_term(0), np.exp(np.log(records.speed_m_min).mean())
    log_lives = -np.clip([minus_log_life.value, minus_log_life.high, minus_log_life.low], -50, 50)
    taylor_c = Constant(*(speed * np.exp(usual_n * log_lives)).tolist())
    taylor_n = Constant(usual_n, 0.8 * usual_n, 1.2 * usual_n)
    return LifeFit(records, taylor_n, taylor_c, plane.shape, None, guessed_n=True)


def _refuse(cause: str, remedy: str) -> NoReturn:
    raise InputError([Fault(cause, remedy)])


def _logarithms(records: Records) -> Floats:
    """Columns of 1, ln V, ln T, and ln f where feeds differ."""
    columns = [np.ones(len(records.minutes)), np.log(records.speed_m_min), np.log(records.minutes)]
    if (
        records.feed_mm_rev is not None
        and len(records.minutes)
        and np.ptp(np.log(records.feed_mm_rev)) > _LEAST_FEED_SPREAD
    ):
        columns.append(np.log(records.feed_mm_rev))
    if len(records.minutes) < len(columns):
        cause = f"There are too few records: {len(records.minutes)}."
        _refuse(
            cause, f"At least {len(columns)} are needed, and ten or more give useful intervals."
        )
    if len(columns) > 3 and abs(np.corrcoef(columns[1], columns[3])[0, 1]) > 0.995:
        remedy = "Add records at two feeds for the same speed, or keep to one feed."
        _refuse("Speed and feed change together, so their effects cannot be told apart.", remedy)
    return np.column_stack(columns)


def _least_squares(logs: Floats, time: int = 2) -> _Plane:
    """Column `time` on the rest. The shape is that of a logistic with the residuals' variance."""
    from scipy.special import chdtri, stdtrit

    others = [column for column in range(logs.shape[1]) if column != time]
    design, freedom = logs[:, others], len(logs) - len(others)
    terms, covariance = np.ones(logs.shape[1]), np.zeros((logs.shape[1],) * 2)
    terms[others] = -np.linalg.lstsq(design, logs[:, time])[0]
    variance = max(float(((logs @ terms) ** 2).sum()) / freedom, 1e-30)
    covariance[np.ix_(others, others)] = variance * np.linalg.inv(design.T @ design)
    scales = np.sqrt([1, *(chdtri(freedom, [0.975, 0.025]) / freedom)])
    shapes = (math.pi / math.sqrt(3 * variance) * scales).clip(*_PLAUSIBLE_SHAPE)
    return _Plane(terms, covariance, stdtrit(freedom, 0.975), Constant(*shapes.tolist()))


def _logistic(logs: Floats, worn: Bools, time: int = 2) -> _Plane:
    """Maximum likelihood for P(worn) = 1 / (1 + exp(-plane)), as in Ma et al. 2023, Eq. 5."""
    from scipy.special import expit, ndtri

    _check_overlap(logs, worn)
    terms = np.zeros(logs.shape[1])

    def misfit(trial: Floats) -> float:
        return float(np.logaddexp(0, np.where(worn, -1, 1) * (logs @ trial)).sum())

    for _ in range(100):
        chance = expit(logs @ terms)
        covariance = np.linalg.pinv(logs.T @ (logs * (chance * (1 - chance))[:, None]), rcond=1e-15)
        step = covariance @ logs.T @ (worn - chance)
        while misfit(terms + step) > misfit(terms) + 1e-9:
            step /= 2
        terms += step
        if abs(logs @ step).max() < 1e-9:
            break
    quantile = ndtri(0.975)
    shapes = terms[time] + quantile * math.sqrt(covariance[time, time]) * np.array([0, -1, 1])
    return _Plane(terms, covariance, quantile, Constant(*shapes.clip(*_PLAUSIBLE_SHAPE).tolist()))


def _check_overlap(logs: Floats, worn: Bools) -> None:
    from scipy.optimize import linprog

    if min(worn.sum(), (~worn).sum()) < _FEWEST_OF_EACH_OUTCOME:
        cause = f"There are too few records: {worn.sum()} worn and {(~worn).sum()} not worn."
        _refuse(
            cause, f"At least {_FEWEST_OF_EACH_OUTCOME} of each are needed, and best 50 in all."
        )
    centred = np.column_stack([logs[:, 0], (logs - logs.mean(axis=0))[:, 1:]])
    if np.linalg.matrix_rank(centred, tol=1e-3 * math.sqrt(len(logs))) < logs.shape[1]:
        remedy = "Add records in which edges were checked after other times at the same speed."
        _refuse("The cutting time is the same throughout, or follows from the speed.", remedy)
    sided = np.where(worn, 1, -1)[:, None] * centred
    if linprog(-sided.sum(axis=0), -sided, np.zeros(len(sided)), bounds=(-1, 1)).fun < -1e-6:
        _refuse(
            "One line separates the worn records from the others perfectly, so many fit equally "
            "well.",
            "Add records near the time at which edges wear out, until the two kinds overlap.",
        )
