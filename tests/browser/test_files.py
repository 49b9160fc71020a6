import io

import openpyxl
from playwright.sync_api import expect

from core.api import read_book, select_speeds
from pages.shell.navigation import DECISIONS
from tests.browser.board import Board
from tests.core.shop.erp_cases import SHOP14
from tests.core.tables.test_exports_from_erp import workbook
from tests.support import DATA

NAMES = "=1+1", "<b>x</b>", "[a](b)", "</script>"
BOOK = "order,part,quantity,volume_mm3\n" + "".join(f"{n},{n},30,9000\n" for n in NAMES)


def test_names_stay_text_in_the_workbook_which_uploads_again(visitor, tmp_path):
    visitor.uploads_on_paper(BOOK)
    visitor.opens("Speed selection")
    (saved := tmp_path / "plan.xlsx").write_bytes(visitor.downloads_bytes("Excel"))
    book = openpyxl.load_workbook(saved)
    assert [(cell.value, cell.data_type) for cell in book["Plan"]["A"][1:]] == [
        (n, "s") for n in NAMES
    ]
    assert dict(book["Inputs"].values)["Machine rate ($ per hour)"] == 120
    assert any("built-in" in row[0] for row in book["Assumptions"].values)
    again = read_book(saved)
    assert tuple(order.name for order in again.orders) == NAMES
    on_paper = select_speeds(again, wear="per-order", wear_risk=0.5)
    expect(visitor.figure("Total cost")).to_have_text(f"${on_paper.cost:,.2f}")


def test_the_report_opens_offline_with_its_charts_and_names_as_text(visitor, browser, tmp_path):
    visitor.uploads(BOOK)
    visitor.opens("Due-date scheduling")
    (saved := tmp_path / "report.html").write_text(visitor.downloads_the_report()[1], "utf-8")
    with browser.new_context(offline=True) as offline:
        page = offline.new_page()
        page.goto(saved.as_uri())
        for name in NAMES:
            expect(page.locator("svg text", has_text=name)).to_have_count(1)
        dispatch = page.locator("table", has_text="Set-up (min)")
        expect(dispatch.locator("td:nth-child(2)")).to_have_text(list(NAMES))
        expect(page.locator("body")).to_contain_text(
            visitor.figure("Machines and tools").inner_text()
        )


def test_every_page_opens_themed_and_solved_with_a_report_and_a_workbook(visitor):
    share = visitor.page.get_by_role("button", name="Share")
    expect(share).to_have_css("background-color", "rgb(0, 114, 178)")
    assert "/?page=order_book&s=" in visitor.shares()
    for view in DECISIONS:
        visitor.opens(view.title)
        visitor.sees("Sample")
        expect(visitor.page.get_by_test_id("stMetric").first).to_be_visible()
        picture = visitor.page.get_by_test_id("stPlotlyChart").or_(Board(visitor.page).root)
        expect(picture.first).to_be_visible()
        expect(visitor.page.get_by_test_id("stException")).to_have_count(0)
        _, report = visitor.downloads_the_report()
        parts = 'class="answer"', "<figure>", "<h2>Assumptions</h2>", f"<h1>{view.title}"
        assert [part for part in parts if part not in report] == []
        book = openpyxl.load_workbook(io.BytesIO(visitor.downloads_bytes("Excel")))
        assert all(book[name].max_row > 1 for name in ("Plan", "Answer", "Inputs", "Assumptions"))


def test_an_erp_export_goes_through_speeds_and_schedule_with_the_released_figures(visitor):
    visitor.clicks("The paper's example")
    visitor.uploads(DATA / "exports/epicor.csv", "epicor.csv")
    visitor.confirms("data of 3 parts")
    visitor.picks_tab("Parts")
    visitor.uploads(DATA / "exports/parts.csv", "parts.csv", expecting="epicor.csv and parts.csv")
    visitor.opens("Speed selection")
    expect(visitor.figure("Total cost")).to_have_text("$10,243.32")
    expect(visitor.figure("Saving")).to_have_text("$429.97")
    visitor.opens("Due-date scheduling")
    visitor.starts_the_plan(2027, 1, 4, 8)
    visitor.sees("3 of 3 orders on time")
    rows = visitor.downloads_the_plan("Order dates")
    assert max(row["Ready"] for row in rows).startswith("2027-01-13")
    expect(visitor.figure("On time")).to_have_text("3 of 3")
    expect(visitor.figure("Total cost")).to_have_text("$10,243.32")


def test_an_erp_export_of_a_job_shop_is_confirmed_once_and_the_next_day_not_at_all(visitor):
    visitor.opens("Home")
    visitor.uploads(SHOP14 / "open_jobs_mon.csv", "monday.csv", "978.6 h in 166 open steps")
    expect(visitor.page.get_by_text("orders on time")).to_have_count(0)
    # Typed and not entered, so the click must bring it along.
    visitor.page.get_by_role("spinbutton", name="Machines at work centre 1", exact=True).fill("2")
    visitor.confirms("of 35 orders on time")
    visitor.sees("VMC #2")
    visitor.page.reload()
    visitor.sees("from monday.csv")
    visitor.uploads(SHOP14 / "open_jobs_tue.csv", "tuesday.csv", "from tuesday.csv")
    visitor.sees("of 35 orders on time")
    expect(visitor.page.get_by_role("button", name="Confirm")).to_have_count(0)


def test_a_files_own_words_stay_text_on_the_check_screen(visitor):
    rows = "".join(f"{n},1,10,{n},3,{n},{n}\n" for n in NAMES)
    visitor.uploads(f"Job,Qty,Op,Work Center,Run (min),Op Status,<i>y</i>\n{rows}")
    for name in NAMES:
        visitor.sees(f'status "{name}"')
    visitor.sees("<i>y</i>")
    expect(visitor.page.get_by_test_id("stMain").locator("b, i, a[href=b]")).to_have_count(0)


def test_an_export_alone_is_enough_to_start(visitor, tmp_path):
    rows = [["Name", "Item", "Status", "Quantity"], ["Demand 1", "chair", "open", 30]]
    (export := tmp_path / "export.xlsx").write_bytes(workbook(Demand=rows))
    visitor.uploads(export, "export.xlsx")
    visitor.confirms("cutting data of 1 part")
    for x, text in ((190, "Router 8"), (290, "4"), (400, "9000")):
        visitor.edits_cell(x, 0, text)
    visitor.sees("1 order, from export.xlsx")
