"""Simulated annealing on the sequence, compiled. Every solution is timed by the shop's rules."""

import math

from ...compiling import entry
from .. import objective, timetable, timing
from ..objective import penalty_of
from ..timetable import Timetable
from . import edits, moves, randomness
from .choices import Array, Choices, State
from .edits import assign, begin, keep, retime, undo
from .moves import propose, trace_critical_path
from .randomness import uniform

_WORK_A_MOVE = 12
_MOVES_A_PATH = 3


def _anneal(
    t: Timetable, c: Choices, s: State, rows: Array, temperature: float, work: float
) -> None:
    """Goes on from the solution in `rows`, and leaves there the one that it has reached."""
    ledger, size = s.ledger[0], len(s.sequence)
    settling = temperature < c.settling
    ledger.move = ledger.drag = ledger.booked = 0
    ledger.total = 0.0
    begin(s)
    for position in range(size):
        number = s.sequence[position] = rows[0, position]
        pick = s.picks[number]
        pick.paid, pick.position, pick.logged, pick.dragged = 0.0, position, 0, 0
        assign(t, c, s, number, rows[1, number], rows[2, number])
        t.slots[number].yields = rows[3, number] > 0
        ledger.yielding |= t.slots[number].yields | c.operations[number].may_yield
    for job in range(len(t.finishes)):
        s.penalties[0, job] = penalty_of(t, t.finishes[job], t.finishes[job].release)
        ledger.total += s.penalties[0, job]
    ledger.work, proposed, threshold = 0.0, True, math.inf
    while True:
        rise = retime(t, c, s) if proposed else math.inf
        if rise <= threshold:
            keep(s)
            ledger.total += rise
            if ledger.total < ledger.best * (1 - 1e-13):
                ledger.best = ledger.total
                _save(t, s, s.best)
        else:
            undo(t, s)
        if ledger.work >= work:
            return _save(t, s, rows)
        if ledger.move % _MOVES_A_PATH == 1 and c.parameters[0].on_path:
            trace_critical_path(t, s)
        begin(s)
        proposed, threshold = (
            propose(t, c, s, settling),
            -temperature * math.log(1 - uniform(s.random)),
        )
        ledger.work += _WORK_A_MOVE


def _save(t: Timetable, s: State, rows: Array) -> None:
    for number in range(len(s.sequence)):
        rows[0, number] = s.sequence[number]
        rows[1, number], rows[2, number] = s.picks[number].mode, s.picks[number].way
        rows[3, number] = t.slots[number].yields


anneal = entry(_anneal, timetable, timing, objective, randomness, edits, moves)
