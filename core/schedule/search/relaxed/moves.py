"""The relaxed moves. Each drafts its edits, and gives their number, or 0 for none."""

from ...model import NO_FAMILY
from ...timetable import NONE, Timetable
from ...timing import work_by
from ..choices import Choices
from ..moves import like_way, mode_on, other_way
from ..randomness import below, uniform
from .costs import choose
from .queues import LONGEST_BLOCK, Node, Queues
from .windows import clock_at, listen

_FAMILY_REACH = 5


def adjust(t: Timetable, c: Choices, q: Queues, node: Node) -> int:
    """Its speed, or its start."""
    spare = q.drafts[0, 0] = q.head + 1
    q.nodes[spare] = node
    copy, mode = q.nodes[spare], c.modes[node.mode]
    _draft(q, 0, node.machine, node.place, node.place + 1, 1)
    if uniform(q.random) < 0.16:
        choose(
            t, c, q, copy, node.mode, other_way(q.random, mode.first_way, mode.end_way, node.way)
        )
        return int(copy.way != node.way)
    near = node.start + (uniform(q.random) - 0.5) * q.usual_min
    wished = node.ready if node.first or uniform(q.random) < 0.5 else min(near, node.ready)
    copy.start = max(wished, q.nodes[q.line[node.place - 1]].end)
    return int(copy.start != node.start)


def exchange(t: Timetable, c: Choices, q: Queues, node: Node) -> int:
    """A block of nodes goes elsewhere, and perhaps the block there takes its place.

    This is Taillard's CROSS exchange, with an empty block for a plain insertion.
    """
    own = c.operations[node.operation]
    machine = c.modes[own.first_mode + below(q.random, own.end_mode - own.first_mode)].machine
    here, there = int(node.place), _destination(t, c, q, node, machine)
    going, apart, coming = _block(q, node.machine, here), machine != node.machine, 0
    if uniform(q.random) < 0.5:
        minutes = q.nodes[q.line[here + going - 1]].end - node.start
        coming = _block_as_long(q, machine, there, minutes) if apart else _block(q, machine, there)
    if not apart:
        if there < here:
            here, there, going, coming = there, here, coming, going
        if here + going + (not (going and coming)) > there:
            # The two overlap, so it trades places with a neighbour.
            here, going, coming = node.place - below(q.random, 2), 1, 1
            there = here + 1
            if here < q.queues[machine].free or there >= q.queues[machine].end:
                return 0
    spare, eager = q.head + 1, uniform(q.random) < 0.7
    for index in range(going + coming):
        place = here + index if index < going else there + index - going
        q.nodes[spare + index] = q.nodes[q.line[place]]
        copy = q.nodes[spare + index]
        if apart and not _to_machine(t, c, q, copy, machine if index < going else node.machine):
            return 0
        copy.start = 0.0 if eager and not copy.first else copy.ready
    between = 0 if apart else there - here - going
    for index in range(coming):
        q.drafts[0, index] = spare + going + index
    for index in range(between):
        q.drafts[0, coming + index] = q.line[here + going + index]
    for index in range(going):
        q.drafts[int(apart), index if apart else coming + between + index] = spare + index
    if apart:
        _draft(q, 0, node.machine, here, here + going, coming)
        _draft(q, 1, machine, there, there + coming, going)
        return 2
    _draft(q, 0, machine, here, there + coming, coming + between + going)
    return 1


def _draft(q: Queues, side: int, machine: int, low: int, high: int, count: int) -> None:
    edit = q.edits[side]
    edit.machine, edit.low, edit.high, edit.count = machine, low, high, count


def _destination(t: Timetable, c: Choices, q: Queues, node: Node, machine: int) -> int:
    """Anywhere that its job allows, and often beside its family."""
    reach, queue, hours = (
        c.parameters[0].window * q.usual_min,
        q.queues[machine],
        t.machines[machine].hours,
    )
    earliest = max(node.ready, node.start - reach)
    latest = max(min(node.due - node.run_min, node.start + reach), 0.0)
    time = earliest + uniform(q.random) * (latest - earliest)
    time = max(time + (2 * uniform(q.random) - 1) * q.usual_min, 0.0)
    if hours != node.hours:
        time = work_by(t, hours, clock_at(t, node.hours, time))
    place, count = queue.free - 1, queue.end - queue.free + 1
    while count > 1:
        half = count >> 1
        place, count = place + half * (q.middles[place + half] < time), count - half
    if node.family != NO_FAMILY and uniform(q.random) < 0.45:
        back = below(q.random, 2)
        for distance in range(_FAMILY_REACH):
            near = place - distance if back else place + 1 + distance
            if not queue.free <= near < queue.end:
                break
            if q.nodes[q.line[near]].family == node.family and near != node.place:
                return int(near + back)
    return int(place + 1)


def _block(q: Queues, machine: int, place: int) -> int:
    """The length of one node, or of a family."""
    most = min(q.queues[machine].end - place, LONGEST_BLOCK)
    if most < 2 or uniform(q.random) >= 0.6:
        return int(min(most, 1))
    family, length = q.nodes[q.line[place]].family, 1
    while (
        family != NO_FAMILY and length < most and q.nodes[q.line[place + length]].family == family
    ):
        length += 1
    return length


def _block_as_long(q: Queues, machine: int, place: int, minutes: float) -> int:
    """Swapping like for like shifts the rest of both queues least."""
    most = min(q.queues[machine].end - place, LONGEST_BLOCK)
    until, length = q.nodes[q.line[place]].start + minutes, min(most, 1)
    while length < most and q.middles[place + length] <= until:
        length += 1
    return int(length)


def _to_machine(t: Timetable, c: Choices, q: Queues, node: Node, machine: int) -> bool:
    mode, hours = mode_on(c, node.operation, machine), node.hours
    if mode != NONE:
        choose(t, c, q, node, mode, like_way(c, node.way, node.mode, mode))
        if node.hours != hours:
            listen(t, node)
    return mode != NONE
