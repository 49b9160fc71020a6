"""Which table a file is that was dropped on Home. In doubt, it is the orders."""

from core.shop.book import Book
from core.shop.tables.actuals import ACTUALS, is_of_tickets
from core.shop.tables.deliveries import DELIVERIES
from core.shop.tables.layouts import ORDERS
from core.shop.tables.machines import MACHINES
from core.shop.tables.people import PEOPLE
from core.tables.reader import read_table
from core.tables.table import Conventions, Layout, Table
from pages.widgets.tables.table_set import TableSet, Upload

TAKEN = ORDERS, PEOPLE, MACHINES, DELIVERIES, ACTUALS
_OF_A_DELIVERY = {"order", "part", "customer", "quantity", "due"}
_MOST_BYTES = 200_000
"""Only an export is larger, and it would be slow to read twice."""


def layout_of(tables: TableSet[Book], upload: Upload) -> Layout:
    def read(layout: Layout) -> Table:
        given = Conventions(accept=True, saved=tables.answers)
        return read_table(upload.data, upload.file, layout, given)

    if is_of_tickets(read(ACTUALS)):
        return ACTUALS
    if len(upload.data) > _MOST_BYTES:
        return ORDERS
    orders = read(ORDERS)
    if "quantity" in orders.headings:
        schedule = orders.headings.keys() <= _OF_A_DELIVERY
        return DELIVERIES if schedule and _splits(read(DELIVERIES), tables) else ORDERS
    return next((each for each in (PEOPLE, MACHINES) if _fits(read(each))), ORDERS)


def _fits(table: Table) -> bool:
    return table.header_sound and 2 * len(table.source.meanings) > len(table.source.headings)


def _splits(deliveries: Table, tables: TableSet[Book]) -> bool:
    """It names an order of the book twice, which itself came with other columns."""
    known = {order.name.casefold() for order in tables.problem.orders}
    names = [str(row.values.get("order")).casefold() for row in deliveries.rows]
    named = [name for name in names if name in known]
    more = tables.in_use[ORDERS].headings.keys() - _OF_A_DELIVERY
    return bool(more) and len(set(named)) < len(named)
