"""What an upload leaves to be asked about the shop itself: its machines, and their rate."""

from ...errors import InputError
from ...tables.table import Table
from ..book import Book
from ..fleet import DEFAULT_RATE_PER_MIN, fleet_for, rate_misfit
from .layouts import ORDERS
from .machines import MACHINES
from .routings import ROUTINGS
from .tooling import CUTTERS


def has_new_centres(upload: Table, book: Book) -> bool:
    if upload.layout not in (ORDERS, ROUTINGS) or upload.source.is_own or not book.is_routed:
        return False
    try:
        return bool(fleet_for(book, book.machines, 0).added)
    except InputError:
        return True


def why_ask_the_rate(upload: Table, book: Book | None, rate_per_min: float) -> str:
    machines = book.machines if book else ()
    all_rated = machines and all(each.rate_per_min for each in machines)
    if (
        upload.layout not in (CUTTERS, MACHINES)
        or rate_per_min != DEFAULT_RATE_PER_MIN
        or all_rated
    ):
        return ""
    prices = (
        row.values["edge_cost"] for row in upload.rows if row.sound and "edge_cost" in row.values
    )
    return rate_misfit(prices, machines)
