import pytest

from tests.core.tables.test_exports_from_erp import EXPORTS, WORKBOOK
from tests.dashboard import labelled, opened, rerun, tables_of, words


def test_the_page_shows_the_match_and_lets_it_be_changed():
    app = opened("order_book", orders="Job,Qty,Spare,Vol\nA,5,7,9000")
    assert [labelled(app.selectbox, label).value for label in ("Order", "Quantity")] == [
        "Job",
        "Qty",
    ]
    rerun(labelled(app.selectbox, "Quantity").set_value("Spare"))
    rerun(labelled(app.selectbox, "Volume").set_value("Vol"))
    rerun(labelled(app.button, "Volume, in mm³").click())
    (order,) = tables_of(app).problem.orders
    assert (order.quantity, order.revolutions) == (7, pytest.approx(9000 / 0.846))


def test_the_page_asks_for_the_sheet(tmp_path):
    (book := tmp_path / "book.xlsx").write_bytes(WORKBOOK)
    app = rerun(labelled(opened("order_book", orders=book).selectbox, "Sheet").set_value("New"))
    assert tables_of(app).problem.orders[0].name == "B"


def test_an_export_alone_asks_only_for_its_parts():
    app = opened("order_book", orders=EXPORTS / "odoo.csv")
    assert "cutting data of 3 parts" in words(app)
    assert not app.error
    app = opened("order_book", orders=EXPORTS / "odoo.csv", parts=EXPORTS / "parts.csv")
    assert len(tables_of(app).problem.orders) == 3
