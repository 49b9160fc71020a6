"""The public Python interface. These names keep working; everything else in `core` may change."""

from .errors import InputError, NoPlanError, SolverError
from .files.book import read_book
from .files.calendar_text import read_calendar
from .files.machines import read_machines
from .milling.selection import select_speeds
from .scheduling.planner import schedule_orders

__all__ = [
    "InputError",
    "NoPlanError",
    "SolverError",
    "read_book",
    "read_calendar",
    "read_machines",
    "schedule_orders",
    "select_speeds",
]
