"""The rounds of the relaxed stage, between which the penalties learn.

For starting v clock minutes early an operation pays

    linear · max(v, 0) + max(multiplier + quadratic · v, 0)² / (2 · quadratic)

The second term is an augmented Lagrangian (Hestenes 1969). Its multiplier learns what waiting costs
the job and the queues behind it, so a job can move as a whole. The first ends the last overlaps.
"""

import math
from copy import deepcopy

import numpy as np

from ....shop.timeline import DAY
from ...evaluation import Timing
from ...model import Model
from ...timetable import NONE, Timetable, layout_of, records
from ..choices import Array, Choices
from ..parameters import Parameters, between
from .queues import LONGEST_BLOCK, Edit, Node, Queue, Queues

_TURNS_AN_OPERATION = 5
_LATE_A_MACHINE = 5
"""Jobs. Past so many, a minute gained by starting early is worth more, and so costs more."""
_MOST_MISS_MIN = 7 * DAY
"""Of usual lateness, for being late at all. Any dearer, and a job would rather overlap."""
_NEVER = -1e30


class Relaxation:
    def __init__(
        self, model: Model, table: Timetable, c: Choices, start: Timing, rows: Array, seed: int
    ) -> None:
        """`rows` is the solution that `start` has timed."""
        self._table, self._size, size = deepcopy(table), len(rows[0]), len(rows[0])
        self._queues = _queues_of(model, c, start, rows, seed)
        prices = np.array([model.jobs[goal.job].late_price for goal in model.goals])
        late = sum(j.late_price for j, late in zip(model.jobs, start.late_min, strict=True) if late)
        self._price = max(model.usual_late_price, late / len(model.machines) / _LATE_A_MACHINE)
        self._prices, finishes = prices / model.usual_late_price, np.asarray(self._table.finishes)
        finishes["miss_price"] = finishes["miss_price"].clip(0, _MOST_MISS_MIN * self._price)
        self._weights, self._multipliers = np.ones(size), np.zeros(size)
        self._by_precedence = np.array(model.by_precedence)

    def survey(self, c: Choices) -> None:
        """Brings every node's window up to date."""
        self._anneal(c, np.arange(0), np.arange(2), 0.0, 0.0)

    def run(self, c: Choices, p: Parameters, share: float, unit: float, work: float) -> None:
        """One round, at that share of the stage."""
        self._learn(p, share)
        heat = between(p.first_relaxed_temperature, p.last_relaxed_temperature, share)
        self._anneal(c, *self._turns(), unit * heat, work)

    def rows(self, fixed: Array) -> Array:
        """Its solution, in order of time."""
        nodes, order = self._queues.nodes[: self._size], self._by_precedence
        starts, arcs = np.asarray(self._table.slots)["start"].copy(), np.asarray(self._table.arcs)
        slots = np.asarray(self._table.slots)
        later = np.repeat(np.arange(self._size), slots["end_arc"] - slots["first_arc"])
        earlier = arcs["before"][: len(later)]
        while (wrong := starts[later] < starts[earlier]).any():
            np.maximum.at(starts, later[wrong], starts[earlier[wrong]])
        starts[fixed] = np.arange(-len(fixed), 0)
        sequence = order[np.argsort(starts[order], kind="stable")]
        return np.array([sequence, nodes["mode"], nodes["way"]], np.int32)

    def _anneal(self, c: Choices, turns: Array, cells: Array, heat: float, work: float) -> None:
        from .annealing import anneal

        anneal(self._table, c, self._queues, turns, cells, heat, work)

    def _learn(self, p: Parameters, share: float) -> None:
        nodes, usual = self._queues.nodes[: self._size], self._queues.usual_min
        follows, early, stretch = ~nodes["first"], nodes["ready"] - nodes["start"], nodes["stretch"]
        quadratic = between(p.first_quadratic, p.last_quadratic, share) / usual / stretch.mean()
        nodes["quadratic"] = quadratic = (
            quadratic * self._price * np.sqrt(self._prices).clip(0.5, 2)
        )
        self._multipliers = np.maximum(self._multipliers + 0.9 * quadratic * stretch * early, 0)
        nodes["early_shift"] = shifts = np.where(follows, self._multipliers / quadratic, _NEVER)
        # A few minutes can push a step past the end of a shift, so at last every overlap counts.
        closing = max(share - p.closing, 0) / (1 - p.closing)
        overlap = np.clip(early / (0.55 * usual * 1e-3**closing), 0, 1)
        grown = np.minimum(self._weights * np.exp(p.growth * overlap), 1e9)
        self._weights = 1 + (grown - 1) * math.exp(-p.decay * max(1 - closing, 0))
        level = self._price * between(p.first_linear, p.last_linear, share) * (1 + 8 * closing**3)
        nodes["early_linear"] = linear = level * self._weights * follows
        nodes["late_linear"] = np.append(linear, 0)[nodes["next"]]
        nodes["late_shift"] = np.append(shifts, _NEVER)[nodes["next"]]

    def _turns(self) -> tuple[Array, Array]:
        """By cell and then in order of time. Those before many late jobs get more."""
        q, nodes = self._queues, self._queues.nodes[: self._size]
        order = np.argsort(np.asarray(self._table.slots)["start"], kind="stable")
        late = (nodes["next"] == NONE) * (nodes["end"] > nodes["due"]) * self._prices
        claims = np.sqrt(1 + late[order][::-1].cumsum()[::-1] / len(q.queues))
        cells = q.queues["cell"][nodes["machine"][order]]
        by_cell = np.argsort(cells, kind="stable")
        claims = claims[by_cell].cumsum()
        ends = np.rint(claims * (_TURNS_AN_OPERATION * self._size / claims[-1])).astype(np.intp)
        turns = np.repeat(order[by_cell], np.diff(ends, prepend=0))
        return turns, np.append(0, ends)[np.append(0, np.bincount(cells).cumsum())]


def _queues_of(model: Model, c: Choices, start: Timing, rows: Array, seed: int) -> Queues:
    nodes, cells = [*map(Node, *_working_times(model, start))], _cells_in(model, c)
    for number, (node, slot) in enumerate(zip(nodes, start.slots, strict=True)):
        node.operation, node.mode, node.way = number, rows[1, number], rows[2, number]
        node.first = slot.first_arc == slot.end_arc
    for node, anchor in zip(nodes, model.anchors, strict=False):
        node.anchor, node.link_price = anchor.before, anchor.link_price
    for job, finish in enumerate(start.timetable.finishes):
        for arc in range(finish.first_arc, finish.end_arc):
            if model.goals[before := start.timetable.arcs[arc].before].job == job:
                nodes[before].arc, nodes[before].job = arc, job
                nodes[before].leeway = finish.leeway
    for number, slot in enumerate(start.slots):
        for arc in range(slot.first_arc, slot.end_arc):
            before = start.timetable.arcs[arc].before
            if model.goals[before].job == model.goals[number].job:
                nodes[before].arc, nodes[before].next, nodes[before].leeway = arc, number, 0.0
            if cells[start.slots[before].machine] == cells[slot.machine]:
                nodes[before].shares_cell = nodes[number].shares_cell = True
    size, machines = len(nodes), c.modes["machine"][rows[1]]
    room = np.bincount(c.modes["machine"], minlength=len(cells)) + 2
    table = records([*nodes, *(Node() for _ in range(1 + 2 * LONGEST_BLOCK))], Node)
    line, queues = np.full(room.sum(), size, np.uint32), []
    for machine, first in enumerate((np.cumsum(room) - room + 1).tolist()):
        own = rows[0][machines[rows[0]] == machine]
        line[first : first + len(own)], table["place"][own] = own, first + np.arange(len(own))
        free = first + np.count_nonzero(machines[rows[0, : c.fixed]] == machine)
        stretch = model.machines[machine].timeline.stretch
        queues.append(Queue(stretch, first, int(free), first + len(own), cells[machine]))
    return Queues(
        table,
        records(queues, Queue),
        line,
        np.zeros(len(line)),
        np.zeros(2, layout_of(Edit)),
        np.zeros((2, room.max()), np.uint32),
        np.zeros(1),
        np.array([seed], np.uint64),
        float(np.mean([slot.set_up + slot.run_min for slot in start.slots])) + 1e-9,
        size,
    )


def _working_times(model: Model, start: Timing) -> tuple[list[float], list[float]]:
    starts = [model.machines[slot.machine].timeline.work_by(slot.start) for slot in start.slots]
    return starts, [at + s.set_up + s.run_min for at, s in zip(starts, start.slots, strict=True)]


def _cells_in(model: Model, c: Choices) -> list[int]:
    """By machine."""
    cells, machines = np.arange(len(model.machines)), c.modes["machine"].tolist()
    for own in {tuple(machines[a:b]) for a, b in c.operations[["first_mode", "end_mode"]].tolist()}:
        cells[np.isin(cells, cells[[*own]])] = cells[[*own]].min()
    return [*np.unique(cells, return_inverse=True)[1].tolist()]
