"""Reading an export, beside only splitting it into cells."""

import csv
import io
from functools import partial

import openpyxl
import xlsxwriter

from core.shop.tables.layouts import ORDERS
from core.tables.reader import read_table
from core.tables.rules import MAX_OPEN_ROWS
from core.tables.writer import to_csv

from .measure import print_table, time_each

HEADINGS = "Work Order", "Part Number", "Description", "Open Qty", "Promised Date", "Status"


def _status(row: int) -> str:
    return "Open" if row < MAX_OPEN_ROWS else "Closed"


def case(kind: str, size: int) -> list[str]:
    rows = [
        (f"WO-{n}", f"P{n % 500}", "Bracket", 1 + n % 200, f"2027-02-{1 + n % 28:02}", _status(n))
        for n in range(size)
    ]
    data = to_csv(HEADINGS, rows)
    if kind == "Excel":
        output = io.BytesIO()
        with xlsxwriter.Workbook(output) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate([HEADINGS, *rows]):
                sheet.write_row(number, 0, row)
        data = output.getvalue()

    def split() -> object:
        if kind == "Excel":
            return list(openpyxl.load_workbook(io.BytesIO(data), read_only=True).active.values)
        return list(csv.reader(io.StringIO(data.decode())))

    ours, floor = time_each([partial(read_table, data, kind, ORDERS)] * 5), time_each([split] * 5)
    assert len(ours.results[0].rows) == min(size, MAX_OPEN_ROWS)
    return [
        kind,
        f"{size:,}",
        ours.summary,
        f"{1e6 * ours.median / size:.0f}",
        f"{ours.median / floor.median:.1f}×",
    ]


def main() -> None:
    cases = [(kind, size) for kind in ("CSV", "Excel") for size in (1000, 10_000, 50_000)]
    print_table("Reading", ["file", "rows", "s", "µs per row", "against splitting it"], case, cases)
