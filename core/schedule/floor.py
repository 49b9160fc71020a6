"""The floor in order of time: a machine that comes free takes one of the waiting operations."""

import heapq
import math
from abc import ABC, abstractmethod

from .model import Model
from .timetable import NONE, Timetable
from .timing import opening, place, ready_at

_READY, _FREE = 0, 1


class Floor(ABC):
    """Of two free machines the cheaper chooses first."""

    def __init__(self, model: Model, t: Timetable) -> None:
        self.model, self.t = model, t
        self.sequence, self.modes = list[int](), [NONE] * len(t.slots)
        self.last, self._idle = [NONE] * len(t.machines), [True] * len(t.machines)
        self._waits_for = [len(each.arcs) for each in model.operations]
        self._events = sorted(
            (each.release, _READY, 0.0, number)
            for number, each in enumerate(model.operations)
            if not each.arcs
        )

    @abstractmethod
    def offer(self, number: int, choice: int, machine: int) -> None:
        """The operation's parts have arrived, and that machine may run it in that mode."""

    @abstractmethod
    def pick(self, machine: int, clock: float) -> tuple[int, int] | None:
        """An operation that no machine has taken, and its mode."""

    @abstractmethod
    def prepare(self, number: int, choice: int) -> None:
        """Gives its slot that mode, and its minutes."""

    def run(self, until: float = math.inf) -> None:
        operations, last, idle = self.model.operations, self.last, self._idle
        while self._events and self._events[0][0] < until:
            clock, kind, _, which = heapq.heappop(self._events)
            if kind == _READY:
                for choice in self.model.modes_of(which):
                    machine = operations[which].modes[choice].machine
                    self.offer(which, choice, machine)
                    if idle[machine]:
                        idle[machine] = False
                        self.call(machine, clock)
            elif last[which] == NONE or self.t.slots[last[which]].end <= clock:
                picked = self.pick(which, clock)
                idle[which] = not picked
                if picked:
                    self.start(*picked, clock)
                    self.call(which, clock)

    def call(self, machine: int, clock: float) -> None:
        """It chooses then, or as soon after as it is free and at work."""
        if (last := self.last[machine]) != NONE:
            clock = max(clock, self.t.slots[last].end)
        own = self.t.machines[machine]
        heapq.heappush(self._events, (opening(self.t, own.hours, clock), _FREE, own.rate, machine))

    def start(self, number: int, choice: int, clock: float) -> None:
        t, slot = self.t, self.t.slots[number]
        self.prepare(number, choice)
        # Its machine may have stood idle for another, and cannot make up for that.
        release, slot.release = slot.release, max(slot.release, clock)
        place(t, number, self.last[slot.machine])
        slot.release = release
        slot.ready = ready_at(t, slot)
        self.modes[number], self.last[slot.machine] = choice, number
        self.sequence.append(number)
        for later in self.model.successors[number]:
            self._waits_for[later] -= 1
            if not self._waits_for[later]:
                heapq.heappush(self._events, (ready_at(t, t.slots[later]), _READY, 0.0, later))
