"""Small shops. The start is a Monday at eight, and a day has eight hours."""

from datetime import datetime

from core.api import read_calendar, schedule_orders

from ....support import shop_from

START = datetime(2027, 1, 4, 8)


def planned(orders, options=(), **tables):
    """` | ` parts the rows of a table."""
    book = shop_from(_lines(orders), **{name: _lines(e) for name, e in tables.items()})
    options = {"work": 2, "scatter": 0, **dict(options)}
    return schedule_orders(book, read_calendar(START), machines=book.machines, **options)


def cells(sheet, *headings):
    columns = {each.heading: each.cells for each in sheet.columns}
    return [*zip(*(columns[each] for each in headings), strict=True)]


def _lines(table):
    return table.replace(" | ", "\n")
