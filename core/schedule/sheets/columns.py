"""The columns that a plan's sheets share."""

from collections.abc import Sequence
from datetime import datetime

from ...exports.sheet import SheetColumn
from ...shop.calendar import last_moment
from ..analysis.outlook import Prospect
from ..plan import PlannedOrder


def moments_column(heading: str, title: str, moments: Sequence[datetime | None]) -> SheetColumn:
    """The last moment of a day, at which a date without a time is due, reads as that day."""
    cells = [e.date() if e and e == last_moment(e.date()) else to_minute(e) for e in moments]
    return SheetColumn(heading, title, cells)


def to_minute(moment: datetime | None) -> datetime | None:
    return moment and moment.replace(second=0, microsecond=0)


def days_late_column(jobs: Sequence[PlannedOrder]) -> SheetColumn:
    """Never shown as 0.0."""
    days = [max(job.late_days, 0.1) if job.late else None for job in jobs]
    return SheetColumn("late_days", "Days late", days, 1)


def chance_column(prospects: Sequence[Prospect]) -> SheetColumn:
    # Rounded down, so that none at risk shows as 90%.
    chances = [None if e.chance is None else int(100 * e.chance + 1e-9) for e in prospects]
    return SheetColumn("on_time_pct", "Chance on time (%)", chances, 0)


def parent_columns(jobs: Sequence[PlannedOrder]) -> list[SheetColumn]:
    """None where there are no assemblies."""
    names = [job.parent.name if job.parent else "" for job in jobs]
    return [SheetColumn("parent", "Goes into", names)] if any(names) else []
