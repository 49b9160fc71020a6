from datetime import datetime

import pytest
from openpyxl import load_workbook

from core import api

pytestmark = pytest.mark.slow


def rows_of(sheet):
    titles, *rows = sheet.values
    return [dict(zip(titles, row, strict=True)) for row in rows]


def test_the_command_writes_the_packet_and_a_workbook_with_the_figures_of_its_json(shop, tmp_path):
    packet, workbook = tmp_path / "floor.html", tmp_path / "plan.xlsx"
    shop.by_default().has(people="person,work_centres\n=1+1,Mill")
    found = shop.json("--packet", packet, "--workbook", workbook)
    assert "<h1>Set-ups: =1+1</h1>" in packet.read_text("utf-8")
    book = load_workbook(workbook)
    assert book.sheetnames == ["Plan", "Order dates", "Work by person"]
    assert {(e["Order"], e["Machine"]) for e in rows_of(book["Plan"])} == {
        (each["order"], each["machine"]) for each in found["steps"]
    }
    dates = {each["Order"]: each for each in rows_of(book["Order dates"])}
    for order in found["orders"]:
        own = dates[order["order"]]
        assert own["Safe date"].isoformat() == order["safe_end"]
        assert own["Chance on time (%)"] == pytest.approx(100 * order["chance_on_time"], abs=1)
    assert dates["B"]["Due"] == datetime(2027, 1, 11)
    assert sum(each["Hours"] for each in rows_of(book["Work by person"])) == pytest.approx(
        8, abs=0.01
    )
    assert (book["Work by person"]["A2"].value, book["Work by person"]["A2"].data_type) == (
        "=1+1",
        "s",
    )


def test_a_file_that_cannot_be_written_is_named(shop, tmp_path):
    (taken := tmp_path / "taken.html").mkdir()
    assert "taken.html cannot be written" in shop.fault("--packet", taken)


def test_a_table_is_not_written_over(shop, tmp_path):
    shop.files["orders"] = orders = shop.files["orders"].rename(tmp_path / "orders.xlsx")
    before = orders.read_bytes()
    assert "is one of the tables" in shop.fault("--workbook", orders)
    assert orders.read_bytes() == before


def test_python_writes_both(shop, tmp_path):
    calendar = api.read_calendar(datetime(2027, 1, 4, 8))
    plan = api.schedule_orders(api.read_book(shop.files["orders"]), calendar, work=1)
    api.write_packet(plan, tmp_path / "floor.html")
    api.write_workbook(plan, tmp_path / "plan.xlsx")
    assert "<h1>Mill</h1>" in (tmp_path / "floor.html").read_text("utf-8")
    assert load_workbook(tmp_path / "plan.xlsx").sheetnames == ["Plan", "Order dates"]
