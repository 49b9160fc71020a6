import pytest

from core.errors import doubts_among
from core.shop.tables.layouts import ORDERS
from core.shop.tables.tooling import CUTTERS
from tests.support import table_from


@pytest.mark.parametrize(
    ("headings", "row", "edge_cost"),
    [
        ("Pkg Qty,Your Price", "CNMG 432 MF,10,$142.00", 142 / 10 / 4),
        ("Pkg Qty,Unit Price", "WNMG080408,10,12", 2),
        ("Pkg Qty,Net Price", "CCMT 09T304,1,9", 4.5),
        ("Pkg Qty,Edge cost", "CNMG 432,10,3", 3),
        ("Pkg Qty,Cost", "CNMG 432,1,3", 3),
        ("Corners,Price", "CNMG 432,8,12", 1.5),
        ("Pkg Qty,Price", "End mill 12,1,58", 58),
    ],
)
def test_a_suppliers_price_becomes_that_of_one_edge(headings, row, edge_cost):
    table = table_from(f"Description,{headings}\n{row}\n", CUTTERS)
    assert table.rows[0].values["edge_cost"] == pytest.approx(edge_cost)
    assert any("whole pack" in each for each in doubts_among(table.notes)) == ("Your" in headings)


@pytest.mark.parametrize(
    ("heading", "minutes"),
    [("Run Min/Pc", 2), ("Run Hrs per piece", 120), ("Cycle Sec/Part", 2 / 60), ("Min/Pc", 2)],
)
def test_a_run_whose_heading_ends_in_per_piece(heading, minutes):
    table = table_from(f"Job No,Qty,Op Seq,Work Center,{heading}\nJ1,9,10,SAW,2\n", ORDERS)
    assert table.rows[0].values["run_min"] == pytest.approx(minutes)
