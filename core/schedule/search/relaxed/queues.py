"""A solution as a queue of nodes for each machine, in that machine's working minutes."""

from dataclasses import dataclass
from typing import NamedTuple

from ...timetable import NONE, Index
from ..choices import Array

LONGEST_BLOCK = 6
"""Of nodes that move together."""


@dataclass(slots=True)
class Node:
    """An operation. It pays for the clock minutes that it runs outside `ready` to `due`."""

    start: float = 0.0
    end: float = 0.0
    ready: float = 0.0
    due: float = 0.0
    run_min: float = 0.0
    setup_min: float = 0.0
    run_cost: float = 0.0
    rate: float = 0.0
    stretch: float = 1.0
    """Clock minutes to a working minute."""
    link_price: float = 0.0
    leeway: float = 0.0
    """Its job's, if it is the last of that."""

    early_linear: float = 0.0
    late_linear: float = 0.0
    early_shift: float = 0.0
    late_shift: float = 0.0
    """A multiplier over the quadratic weight: the gap that the node is pressed to keep free."""
    quadratic: float = 0.0

    cost: float = 0.0
    paid: float = 0.0
    """Its cost with the penalties."""
    push: float = 0.0
    pull: float = 0.0
    """What a minute more at its end costs the rest of its queue, and what a minute less saves."""
    lead: float = 0.0
    """It is worth starting so much before it is ready, to make room behind it."""

    operation: int = NONE
    mode: Index = 0
    way: Index = 0
    machine: Index = 0
    hours: Index = 0
    family: int = NONE
    place: int = 0
    anchor: int = NONE
    """The operation that it followed in the last plan."""
    arc: Index = 0
    next: int = NONE
    job: int = NONE
    """Its arc leads to that operation, or else to the end of that job."""
    begun: bool = False
    first: bool = False
    """It waits for no other."""
    shares_cell: bool = False


@dataclass(slots=True)
class Queue:
    """Its places in the line, behind a node that stands for the machine."""

    stretch: float
    first: int
    free: int
    """Those before are fixed."""
    end: int
    cell: int
    """A cell is the machines that can take each other's work. No move leaves its cell."""


@dataclass(slots=True)
class Edit:
    """So many drafted nodes take the places from low up to high."""

    machine: Index = 0
    low: int = 0
    high: int = 0
    count: int = 0
    next_end: float = 0.0
    foreseen: float = 0.0
    """The node at high would then end so, which is foreseen to cost the rest so much."""


class Queues(NamedTuple):
    nodes: Array
    """The operations, one for the head of every queue, and copies to try a move with."""
    queues: Array
    line: Array
    middles: Array
    """By place, as they were when the visit to the cell began."""
    edits: Array
    drafts: Array
    """Both hold two machines' share of a move."""
    work: Array
    random: Array
    usual_min: float
    head: int
