"""The routings table."""

from dataclasses import replace

from ...tables.table import Column, Layout, Row
from . import step_columns as columns
from .step_rows import StepRows
from .time_headings import time_column
from .words import STEP_HEADINGS

_AS_IN_THE_ORDERS = {"quantity_done": "step_quantity_done", "status": "step_status"}


class _RoutingRows(StepRows):
    def finished(self, rows: list[Row]) -> list[Row]:
        back = {other: own for own, other in _AS_IN_THE_ORDERS.items()}
        return _renamed(super().finished(_renamed(rows, _AS_IN_THE_ORDERS)), back)


def _renamed(rows: list[Row], keys: dict[str, str]) -> list[Row]:
    return [Row(r.number, {keys.get(k, k): value for k, value in r.values.items()}) for r in rows]


ROUTINGS = Layout(
    "routings",
    (
        Column("part", "Part", "For every order of this part.", "text"),
        Column("order", "Order", "For this order alone. It beats its part's routing.", "text"),
        *columns.OF_A_STEP[:2],
        columns.SETUP,
        *columns.OF_A_STEP[2:],
        Column(
            "machines",
            "Machines",
            "Those that may run it, as in M1|M2. Blank: its centre's.",
            "names",
        ),
        columns.QUANTITY,
        replace(columns.QUANTITY_DONE, stem="quantity_done"),
        replace(columns.STATUS, stem="status"),
    ),
    columns.EXTRAS,
    _RoutingRows,
    STEP_HEADINGS | STEP_HEADINGS["routings"],
    time_column,
    added_later=True,
)
