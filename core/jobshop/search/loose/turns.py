"""Whose turn it is to be moved."""

import numpy as np

from ..arrays import Array
from .arrays import CELL, Queues

_TURNS_A_TASK, _WORK_A_TURN = (1.0, 5.5), 18
"""A short round gives fewer turns, so that it still visits every cell about twice."""
_NEAR_THE_EARLY = 0.5
"""Further turns, as a share of the rest."""


def turns_for(
    q: Queues, listed: Array, pushes: Array, early: Array, work: float
) -> tuple[Array, Array]:
    """The cells, and their turns in order of time.

    The more that a minute of a task costs the rest of its queue (its push), the more turns it gets.
    """
    size, bars = len(listed), q.bars[: len(listed)]
    claims = np.sqrt(1 + pushes[listed])
    if len(early):
        near = np.bincount(_beside(q, np.r_[early, early - 1], size), minlength=size)[listed]
        claims += near * (_NEAR_THE_EARLY * claims.sum() / near.sum())
    own = q.cell_of[bars["machine"][listed]]
    order = np.argsort(own, kind="stable")
    claims = claims[order].cumsum()
    count = size * np.clip(work / size / _WORK_A_TURN, *_TURNS_A_TASK)
    ends = np.rint(claims * (count / claims[-1])).astype(np.intp)
    turns = np.repeat(listed[order].astype(np.intp), np.diff(ends, prepend=0))
    cells = np.zeros(q.cell_of.max() + 1, CELL)
    cells["end"] = np.bincount(q.cell_of).cumsum()
    cells["end_turn"] = np.r_[0, ends][np.bincount(own, minlength=len(cells)).cumsum()]
    cells["first"][1:], cells["first_turn"][1:] = cells["end"][:-1], cells["end_turn"][:-1]
    return cells, turns


def _beside(q: Queues, tasks: Array, size: int) -> Array:
    """The tasks, those just ahead of them on their machines, and the next."""
    places = q.bars["place"][tasks].astype(np.intp)[:, None] + np.arange(-4, 2)
    near = q.line_up.take(places.ravel(), mode="clip").astype(np.intp)
    return near[near < size]
