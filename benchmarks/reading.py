"""Reading an export into a book, beside only splitting it into cells."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import openpyxl
import xlsxwriter

from core.shop.tables.book import LAYOUTS, assemble_shop
from core.shop.tables.layouts import ORDERS
from core.tables.reader import read_table
from core.tables.rules import MAX_OPEN_ROWS
from core.tables.table import Table
from core.tables.writer import to_csv

from .measure import print_table, time_each

Cells = Sequence[object]
_STEPS = 5


def _orders(size: int) -> Iterator[Cells]:
    yield "Work Order", "Part Number", "Description", "Open Qty", "Promised Date", "Status"
    for n in range(size):
        status = "Open" if n < MAX_OPEN_ROWS else "Closed"
        yield f"WO-{n}", f"P{n % 500}", "Bracket", 1 + n % 200, f"2027-02-{1 + n % 28:02}", status


def _steps(size: int, bookings: int) -> Iterator[Cells]:
    head = "Job,Part_Number,Make_Quantity,Promised_Date,Sequence,WC_Vendor,Est_Setup_Hrs,Run,"
    yield (head + "Run_Method,Est_Total_Hrs,Act_Run_Qty,Op_Status,Employee").split(",")
    for row in range(size):
        job, step = divmod(row // bookings, _STEPS)
        quantity, setup, run = 1 + job % 200, step / 2, 0.5 + (job * step) % 97 / 4
        order = f"J{job}", f"P{job % 500}", quantity, f"2/{1 + job % 28}/2027"
        times = setup, run, "Min/Part", round(setup + quantity * run / 60, 2)
        yield *order, 10 * step + 10, f"WC{(job + step) % 20}", *times, 0, "O", f"E{row % 7}"


_KINDS: dict[str, Callable[[int], Iterator[Cells]]] = {
    "orders": _orders,
    "steps": partial(_steps, bookings=1),
    "joined": partial(_steps, bookings=2),
}


def _as_workbook(rows: Sequence[Cells]) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return output.getvalue()


def case(kind: str, form: str, size: int) -> list[str]:
    rows = [*_KINDS[kind](size)]
    data = _as_workbook(rows) if form == "Excel" else to_csv([*map(str, rows[0])], rows[1:])

    def split() -> object:
        if form == "Excel":
            return list(openpyxl.load_workbook(io.BytesIO(data), read_only=True).active.values)
        return list(csv.reader(io.StringIO(data.decode())))

    def read() -> int:
        table = read_table(data, form, ORDERS)
        assert not table.faults
        if kind != "orders":
            assemble_shop({each: Table(each) for each in LAYOUTS} | {ORDERS: table})
        return len(table.rows)

    ours, floor = time_each([read] * 5), time_each([split] * 5)
    kept = {"orders": min(size, MAX_OPEN_ROWS), "steps": size, "joined": size // 2}
    assert ours.results[0] == kept[kind]
    ratio = f"{ours.median / floor.median:.1f}×"
    return [kind, form, f"{size:,}", ours.summary, f"{1e6 * ours.median / size:.0f}", ratio]


def main() -> None:
    sizes = {"orders": 50_000, "steps": 30_000, "joined": 50_000}
    cases = [(kind, "CSV", n) for kind, most in sizes.items() for n in (1000, 10_000, most)]
    cases += [("steps", "Excel", n) for n in (1000, 30_000)]
    headings = ["rows of", "file", "rows", "s", "µs per row", "against splitting it"]
    print_table("Reading", headings, case, cases)
