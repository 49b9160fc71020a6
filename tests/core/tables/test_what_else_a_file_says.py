"""Columns, rows and marks beside the plain data, which change what it means."""

import io
from datetime import date, datetime

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from core.shop.tables.layouts import ORDERS
from core.shop.tables.machines import MACHINES
from core.shop.tables.routings import ROUTINGS
from core.shop.tables.tooling import CUTTERS
from core.tables import dates
from core.tables.reader import read_table

from .test_kinds_of_fault import read

STEP = "part,step,work_centre"


@pytest.mark.parametrize(
    ("layout", "content", "doubt"),
    [
        (ORDERS, "Job,Qty,Jäljellä | A,100,40 | B,5,0", "holds figures"),
        (ORDERS, "Job,Qty,Avoin | A,10,True | B,10,False", "marks some rows"),
        (ORDERS, "Job,Qty,Poisto | A,10, | B,10,X", "marks some rows"),
        (ORDERS, "Job,Qty,Status,Rivi | A,10,Open,Open | B,10,Open,Cancelled", "cancelled"),
        (ORDERS, "Job,Qty,Statut | A,10,Ferme", "What does the status"),
        (ORDERS, "Job,Qty,Due | A,10,2027-01-15 | B,30,2027-01-15 | Average,20,", ""),
        (ROUTINGS, f"{STEP},run_min,Asetus (min) | P,10,M,5,30", "holds times"),
        (ROUTINGS, f"{STEP},run_min,Erä | P,10,M,250,100 | P,20,M,2,1", "holds figures"),
        (CUTTERS, "Tool,Price,Pakkaus | T,124,10", "holds figures"),
        (MACHINES, "Machine,Spindle range (rpm) | M,50-4000", "a limit"),
        (ORDERS, "Job,Qty,Line,Rev,Price,Firm,Colour | A,100,1,2,12,yes,red | B,50,2,1,9,yes,", ""),
    ],
)
def test_an_unused_column_is_weighed_by_its_cells(layout, content, doubt):
    doubts = read(content, "order", layout=layout)[1]
    assert (doubt in doubts, bool(doubts)) == (True, bool(doubt))


@pytest.mark.parametrize(
    ("layout", "content", "key", "expected"),
    [
        (ORDERS, "Job,Qty,Status | A,1,50% complete | B,1,100% complete", "order", ["A"]),
        (
            ORDERS,
            "Job,Qty,Order status,Line status | A,1,Open,Open | A,2,Open,Cancelled",
            "quantity",
            [1],
        ),
        (ORDERS, "Job,Qty (000s) | A,1.1", "quantity", [1100]),
        (
            ORDERS,
            "Job,Due,Part,Qty | A,2027-01-15,, | ,,P,1 | ,,Q,2",
            "due",
            [date(2027, 1, 15)] * 2,
        ),
        (
            ORDERS,
            "Job,Qty,Due date,Due time | A,1,2027-01-15,10:00",
            "due",
            [datetime(2027, 1, 15, 10)],
        ),
        (ROUTINGS, f"{STEP},Run time (min/100 pcs) | P,10,M,250", "run_min", [2.5]),
        (ROUTINGS, f"{STEP},Run hrs/1000 | P,10,M,50", "run_min", [3]),
        (ROUTINGS, f"{STEP},run_min,Per qty | P,10,M,250,100", "run_min", [2.5]),
        (ROUTINGS, f"{STEP},run_min | P,10,M,1 | P,20,N,2 | P,,Routing total,3", "run_min", [1, 2]),
        (
            ROUTINGS,
            f"{STEP},run_min,Lead time (days) | P,10,M,1, | P,20,Heat,,5",
            "wait_days",
            [None, 5],
        ),
        (ROUTINGS, "Artikel;AG;Arbeitsplatz;tr (min);te (min) | P;10;M;30;2,5", "run_min", [2.5]),
        (CUTTERS, "Outil;Prix;Nombre d'arêtes | T;12,40;4", "edge_cost", [3.1]),
        (CUTTERS, "Tool,Price,Diameter (in) | T,45,1/2 | U,80,1-1/4", "diameter_mm", [12.7, 31.75]),
        (MACHINES, "Machine,Out of service | M,No | N,Yes", "status", [None, "inactive"]),
        (MACHINES, "Machine,Available | M,Yes | N,No", "status", [None, "inactive"]),
    ],
)
def test_what_it_says_is_applied(layout, content, key, expected):
    assert read(content, key, layout=layout)[0] == expected


@pytest.mark.parametrize(
    "text", ["15/01/2027 2:00 p. m.", "15-JAN-27 02.00.00 PM", "2027-01-15-14.00.00.000000"]
)
def test_other_ways_to_write_a_time(text):
    assert dates.readings(text)["day-first"] == datetime(2027, 1, 15, 14)


def test_a_corrected_cell_and_a_row_of_no_height():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    corrected = CellRichText(TextBlock(InlineFont(strike=True), "10"), " 200")
    for row in (["Job", "Qty"], ["A", corrected], ["B", 5]):
        book.active.append(row)
    book.active.row_dimensions[3].height = 0.1
    book.save(saved)
    table = read_table(saved.getvalue(), "a.xlsx", ORDERS)
    assert table.rows[0].values["quantity"] == 200
    assert "hidden" in table.faults[0].cause
