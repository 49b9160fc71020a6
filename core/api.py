"""The public Python interface. These names keep working; everything else in `core` may change."""

from .errors import InputError, NoPlanError, SolverError
from .files.book import read_book
from .milling.selection import select_speeds

__all__ = ["InputError", "NoPlanError", "SolverError", "read_book", "select_speeds"]
