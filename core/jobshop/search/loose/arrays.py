"""A plan as one queue of bars for each machine."""

from typing import NamedTuple

import numpy as np

from ...shop import NO_FAMILY
from ..arrays import Array, Arrays, record

LONGEST_RUN = 6
"""Of bars that move together."""
BAR = record(
    "start end ready due run setup stretch early_fine late_fine early_gap late_gap stiffness "
    "cost run_cost setup_cost link_price push pull lead",
    "family timeline first last",
    "task mode way machine place follows",
)
"""A task, in working minutes of its machine. It is `ready` and `due` as its order's other tasks
stand, and is fined for each minute outside that, times the `stretch` from there to clock minutes.
A spring of that `stiffness` also presses on each side, until the `gap` there is kept free.
Its `cost` has neither, but has the order's lateness if it is the `last`. A minute more at
its end costs the rest of its queue about `push`, and a minute less saves about `pull`, which
is worth starting up to `lead` early for."""
QUEUE = record("stretch", "free end")
"""The places in the line-up that may change. The machine's bar and the fixed ones lie before."""
EDIT = record("next_end foreseen", "machine low high count")
"""So many drafted bars take the places from low up to high. The bar at high would then end at
`next_end`, which is `foreseen` to add so much for the bars after it."""


class Queues(NamedTuple):
    bars: Array
    """The tasks, then one for each machine, and then copies to try a move with."""
    queues: Array
    line_up: Array
    edits: Array
    drafts: Array
    """Both hold two machines' share of a move."""
    usual_minutes: float


def queues_of(a: Arrays, stretches: Array) -> Queues:
    """From the plan that the arrays hold."""
    size, machines, nodes = len(a.listed), len(stretches), a.nodes[: len(a.listed)]
    bars = np.zeros(size + machines + 2 * LONGEST_RUN, BAR)
    bars["task"], bars["family"] = np.arange(len(bars)), NO_FAMILY
    own = bars[:size]
    own["mode"], own["way"], own["timeline"] = nodes["mode"], nodes["way"], nodes["timeline"]
    own["start"], own["end"] = a.times[:size] - nodes["minutes"], a.times[:size]
    own["first"], own["last"] = nodes["before"] < 0, nodes["after"] < 0
    own["follows"], own["link_price"] = a.anchors["follows"], a.anchors["link_price"]

    room = np.bincount(a.modes["machine"], minlength=machines) + 1
    line_up, queues = np.zeros(room.sum(), np.uint32), np.zeros(machines, QUEUE)
    for machine, head in enumerate(np.cumsum(room) - room):
        tasks = a.listed[nodes["machine"][a.listed] == machine]
        end = head + 1 + len(tasks)
        line_up[head:end] = size + machine, *tasks
        own["place"][tasks] = np.arange(head + 1, end)
        queues[machine] = stretches[machine], head + 1 + a.anchors["fixed"][tasks].sum(), end
    drafts = np.zeros((2, room.max()), np.uint32)
    usual = float(nodes["minutes"].mean())
    return Queues(bars, queues, line_up, np.zeros(2, EDIT), drafts, usual)
