"""Shops whose options are compared, as a scenario file holds them."""

from datetime import datetime

from tests.dashboard import opened
from tests.support import SAMPLES

SHOP14 = {
    "orders": "open_jobs_mon",
    "machines": "work_centers",
    "people": "employees",
    "deliveries": "deliveries",
}


def shop14(**files):
    """On its Monday morning, with its own hours."""
    paths = {table: SAMPLES / f"shop14/{file}.csv" for table, file in (SHOP14 | files).items()}
    app = opened("order_book", **paths)
    hours = {"shifts": "07:00-15:30", "breaks": "12:00-12:30"}
    space = app.session_state["workspace"]
    space.change(start=datetime(2027, 1, 4, 7), start_chosen=True, **hours)
    return space
