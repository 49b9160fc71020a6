import pytest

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
        ("UOM,Unit Price", "CNMG 432 KCP25,PK10,$132.00", 3.3),
        ("UOM,Unit Price", "Drill 5,12/BX,60", 5),
        ("UOM,Unit Price", "Drill 5,Box of 5,60", 12),
        ("Mfr,Price per 10", "Drill 5,X,120", 12),
        ("Mfr,Price", "Drill 5 (10 pack),X,120", 12),
        ("UOM,Pack qty,Price", "Drill 5,BOX,4,60", 15),
        ("UOM,Pack qty,Price", "Drill 5,EA,4,60", 60),
        ("UOM,Unit Price", "SEKT1204 (4 EDGES),EA,$14.80", 3.7),
        ("UOM,Price (¥)", 'End mill 12,EA,"¥7,500"', 7500),
    ],
)
def test_a_suppliers_price_becomes_that_of_one_edge(headings, row, edge_cost):
    table = table_from(f"Description,{headings}\n{row}\n", CUTTERS, accept=True)
    assert table.rows[0].values["edge_cost"] == pytest.approx(edge_cost)
    assert bool(table.source.questions) == ("Your" in headings)


def test_a_pack_of_unknown_size_is_asked_about():
    content = "Description,UOM,Price,On hand\nDrill 5,BX,60,2"
    assert "How many tools" in table_from(content, CUTTERS).faults[0].cause
    (row,) = table_from(content, CUTTERS, answers={"pieces in BX": "6"}).rows
    assert (row.values["edge_cost"], row.values["stock"]) == (10, 12)


@pytest.mark.parametrize(
    ("heading", "minutes"),
    [("Run Min/Pc", 2), ("Run Hrs per piece", 120), ("Cycle Sec/Part", 2 / 60), ("Min/Pc", 2)],
)
def test_a_run_whose_heading_ends_in_per_piece(heading, minutes):
    table = table_from(f"Job No,Qty,Op Seq,Work Center,{heading}\nJ1,9,10,SAW,2\n", ORDERS)
    assert table.rows[0].values["run_min"] == pytest.approx(minutes)
