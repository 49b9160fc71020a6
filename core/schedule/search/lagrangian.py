"""Lagrangian relaxation of the machines' capacity, which ranks the work of a crowded shop.

Each job plans alone by dynamic programming, paying a multiplier for each machine and period that it
uses. Subgradient steps raise those that are overbooked (Hoitomt, Luh and Pattipati 1993). Times are
in periods, over which the shifts are spread evenly.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...compiling import entry
from ..bounds import alone
from ..dispatching import dispatched_by
from ..evaluation import Timing
from ..model import NO_FAMILY, Model, Solution
from ..timetable import NONE, records
from .choices import Array, Choices
from .parameters import Parameters
from .stopwatch import loading

_WORK_A_ROUND = 100
"""For each operation, counting the core that stands idle meanwhile."""
_ROUNDS = 30, 600
"""The fewest that help, and the most."""
_SET_UPS_IN_A_FAMILY = 0.6
_HASTE = 1e-3
"""Of the late price, on all the time until a job ends, so that none dawdles."""
_MOST_OVERBOOKED = 8.0


@dataclass(slots=True)
class Chain:
    """A job's operations. One that goes into another is due when that needs it."""

    first: int
    end: int
    release: float
    due: float
    late_price: float


class Dual(NamedTuple):
    chains: Array
    waits: Array
    """After each operation."""
    rates: Array
    pace: Array
    """Both by machine. Its pace is the periods that a working minute takes."""
    multipliers: Array
    summed: Array
    load: Array
    """All three by machine and period."""
    value: Array
    choice: Array
    """By step of one chain and by period: the least cost from there on, and the mode, if any."""
    lengths: Array
    """By mode."""
    middles: Array
    prices: Array
    """By operation, over the last rounds: when it runs, and what a minute of it costs then."""


def priced_start(
    model: Model, choices: Choices, horizon: float, work: float, p: Parameters
) -> tuple[Solution, Timing, float] | None:
    """Dispatched by the times and prices that it finds, with the work that this took."""
    rounds = int(min(work / _WORK_A_ROUND / len(model.operations), _ROUNDS[1]))
    if rounds < _ROUNDS[0]:
        return None
    period, size, machines = max(horizon, 1.0) / p.periods, len(model.operations), model.machines
    ready, chains, waits = alone(model).ready, [], np.zeros(size)
    for own in (job.operations for job in model.jobs if job.operations):
        job, after = model.jobs[model.goals[own[-1]].job], model.goals[own[-1]].minutes
        times = ready[own[0]] / period, min(job.due - after, 1e12) / period
        chains.append(Chain(own.start, own.stop, *times, job.late_price * period))
    for arc in (arc for each in model.operations for arc in each.arcs if arc.waits):
        waits[arc.before] = sum(minutes * line.stretch for minutes, line in arc.waits) / period
    steps, by_period = max(each.end - each.first for each in chains), (len(machines), p.periods + 1)
    dual = Dual(
        records(chains, Chain),
        waits,
        np.array([each.rate for each in machines]),
        np.array([each.timeline.stretch / period for each in machines]),
        np.zeros(by_period),
        np.zeros(by_period),
        np.zeros(by_period),
        np.zeros((steps + 1, p.periods + 1)),
        np.zeros((steps, p.periods + 1), np.int32),
        np.zeros(len(choices.modes)),
        np.zeros(size),
        np.zeros(size),
    )
    step = p.subgradient_step * model.usual_late_price * period * len(chains) / len(machines)
    with loading():
        ascend(choices, dual, step, 0)
    ascend(choices, dual, step, rounds)
    ranks = [(middle, 0.0) for middle in dual.middles.tolist()]
    return *dispatched_by(model, ranks, dual.prices.tolist()), rounds * size * _WORK_A_ROUND


def _ascend(c: Choices, d: Dual, step: float, rounds: int) -> None:
    machines, periods = d.load.shape[0], d.load.shape[1] - 1
    for done in range(rounds):
        for chain in d.chains:
            _plan_alone(c, d, chain)
            _book(c, d, chain, max(1 / (done + 1), 8 / rounds))
        size = step * ((1 - done / rounds) ** 2 + 0.01)
        for machine in range(machines):
            for period in range(periods):
                over = min(d.load[machine, period] - 1, _MOST_OVERBOOKED)
                multiplier = max(d.multipliers[machine, period] + size * over, 0.0)
                d.multipliers[machine, period], d.load[machine, period] = multiplier, 0.0
                d.summed[machine, period + 1] = d.summed[machine, period] + multiplier


def _plan_alone(c: Choices, d: Dual, chain: Chain) -> None:
    """From its last step back."""
    periods, count, slope = d.load.shape[1] - 1, chain.end - chain.first, chain.late_price
    for period in range(periods + 1):
        d.value[count, period] = slope * (max(period - chain.due, 0.0) + _HASTE * period)
    for step in range(count - 1, -1, -1):
        number, value, ahead = chain.first + step, d.value[step], d.value[step + 1]
        for period in range(periods + 1):
            value[period] = np.inf
        for mode in range(c.operations[number].first_mode, c.operations[number].end_mode):
            cost = _cheapest_way(c, d, number, mode)
            summed, length = d.summed[c.modes[mode].machine], d.lengths[mode]
            for period in range(periods + 1):
                paid = _at(summed, period + length, 0.0) - summed[period]
                total = cost + paid + _at(ahead, period + length + d.waits[number], slope)
                if total < value[period]:
                    value[period], d.choice[step, period] = total, mode
        for period in range(periods - 1, -1, -1):
            if value[period + 1] < value[period]:
                value[period], d.choice[step, period] = value[period + 1], NONE


def _cheapest_way(c: Choices, d: Dual, number: int, choice: int) -> float:
    """Its cost. Its length is noted."""
    mode = c.modes[choice]
    price, best = _price(d, mode.machine, d.middles[number]), c.ways[mode.end_way - 1]
    for way in c.ways[mode.first_way : mode.end_way - 1]:
        if way.cost - best.cost < price * (best.minutes - way.minutes):
            best = way
    set_up = mode.setup_min * (1.0 if mode.family == NO_FAMILY else _SET_UPS_IN_A_FAMILY)
    d.lengths[choice] = (best.minutes + set_up) * d.pace[mode.machine]
    return float(best.cost + set_up * d.rates[mode.machine])


def _book(c: Choices, d: Dual, chain: Chain, weight: float) -> None:
    periods, start = d.load.shape[1] - 1, chain.release
    for step in range(chain.end - chain.first):
        number, period = chain.first + step, min(int(start + 0.5), periods)
        while d.choice[step, period] == NONE:
            period += 1
            start = float(period)
        mode = d.choice[step, period]
        machine, end = c.modes[mode].machine, start + d.lengths[mode]
        for period in range(int(start), min(int(end) + 1, periods)):
            d.load[machine, period] += min(end, period + 1.0) - max(start, float(period))
        middle = (start + end) / 2
        d.middles[number] += weight * (middle - d.middles[number])
        d.prices[number] += weight * (_price(d, machine, middle) - d.prices[number])
        start = end + d.waits[number]


def _price(d: Dual, machine: int, time: float) -> float:
    return float(d.multipliers[machine, min(int(time), d.load.shape[1] - 2)] * d.pace[machine])


def _at(values: Array, time: float, slope: float) -> float:
    last = len(values) - 1
    if time >= last:
        return float(values[last] + slope * (time - last))
    period = int(time)
    return float(values[period] + (time - period) * (values[period + 1] - values[period]))


ascend = entry(_ascend)
