"""The times at which machines work, so that a chart can leave the others out."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from datetime import datetime, timedelta

from core.shop.timeline import Timeline

Window = tuple[datetime, datetime]

_MARGIN = timedelta(minutes=5)
"""Plotly drops a bar that ends in a gap of its axis, so each gap is a little short."""
_LEAST_GAP = timedelta(hours=2)


def working_spans(timeline: Timeline, window: Window) -> list[Window]:
    low, high = ((each - timeline.start).total_seconds() / 60 for each in window)
    timeline.reach(high)
    spans = range(bisect_right(timeline.ends, low), bisect_left(timeline.starts, high))
    return [
        (
            timeline.start + timedelta(minutes=max(timeline.starts[each], low)),
            timeline.start + timedelta(minutes=min(timeline.ends[each], high)),
        )
        for each in spans
    ]


def gaps_in(timelines: Iterable[Timeline], window: Window) -> list[Window]:
    """When none of them works."""
    spans = sorted(span for each in {*timelines} for span in working_spans(each, window))
    gaps, reached = [], window[0]
    for start, end in [*spans, (window[1], window[1])]:
        if start - reached > _LEAST_GAP:
            gaps.append((reached + _MARGIN, start - _MARGIN))
        reached = max(reached, end)
    return gaps


def out_of(gaps: Iterable[Window], moment: datetime) -> datetime:
    return next((start - _MARGIN for start, end in gaps if start <= moment <= end), moment)
