"""Where a number of buffer places gives the most output."""

import itertools
from collections.abc import Callable, Sequence
from functools import cache

from .measures import Estimate

Buffers = tuple[int, ...]
Output = Callable[[Buffers], Estimate]

_MOST_PAIRED = 4
_MOST_ROUNDS = 12
_CLEAR = 0.3
"""Of its 95% interval: a gain below that is as likely luck, and many such would spoil the plan."""


def spread_evenly(places: int, count: int) -> Buffers:
    """What is left over goes to the middle, where a place is of most use."""
    middle_first = sorted(range(count), key=lambda each: abs(2 * each - count + 1))
    return tuple(places // count + (middle_first.index(n) < places % count) for n in range(count))


def in_proportion(places: int, shape: Buffers) -> Buffers:
    ends = (round(places * end / sum(shape)) for end in itertools.accumulate(shape, initial=0))
    return tuple(end - start for start, end in itertools.pairwise(ends))


def best_buffers(start: Buffers, output_of: Output) -> Buffers:
    """Moves places from one buffer to another while that helps, in ever smaller steps."""
    output, best = cache(output_of), start
    step = max(sum(start) // (2 * len(start)), 1)
    while step:
        for _ in range(_MOST_ROUNDS):
            moved = _moves(best, step, output)
            found = max(moved, key=lambda each: float(output(each).mean), default=best)
            gain = output(found).minus(output(best))
            if gain.mean <= _CLEAR * gain.margin + 1e-9 * output(best).mean:
                break
            best = found
        step //= 2
    return best


def _moves(buffers: Buffers, step: int, output: Output) -> list[Buffers]:
    """In a long line, from those that lose least to those that gain most, several at a time."""

    def moved(giving: Sequence[int], taking: Sequence[int]) -> Buffers:
        return tuple(b + step * ((n in taking) - (n in giving)) for n, b in enumerate(buffers))

    takers = [*range(len(buffers))]
    givers = [n for n in takers if buffers[n] >= step]
    if len(buffers) > _MOST_PAIRED:
        givers.sort(key=lambda n: -float(output(moved([n], [])).mean))
        takers.sort(key=lambda n: -float(output(moved([], [n])).mean))
        several = range(2, min(len(givers), len(buffers) // 2) + 1)
        pairs = itertools.product(givers[:2], takers[:2])
        return [
            *(moved([giver], [taker]) for giver, taker in pairs),
            *(moved(givers[:count], takers[:count]) for count in several),
        ]
    return [moved([giver], [taker]) for giver in givers for taker in takers]
