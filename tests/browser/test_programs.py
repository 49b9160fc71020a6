import re

from playwright.sync_api import expect

from ..support import SAMPLES


def test_dropped_programs_become_cuts_with_the_parts_per_run_that_were_typed(visitor, tmp_path):
    visitor.uploads("order,part,quantity\nA,Bearing cap,100\n", expecting="NC programs")
    visitor.opens("NC programs")
    box = visitor.page.get_by_test_id("stFileUploaderDropzoneInput").first
    (prices := tmp_path / "prices.csv").write_text("Description,Price\nDrill 6.8,9\n")
    box.set_input_files([*sorted((SAMPLES / "programs").iterdir()), prices])
    visitor.sees("No part fits pump_flange_op20.nc")
    visitor.confirms("are on the price list")
    visitor.edits_cell(440, 0, "2")
    visitor.clicks("Put 3 cuts into the order book")
    expect(visitor.page.get_by_role("link", name="See the speed changes")).to_be_visible()
    assert "Bearing cap,12MM REAMER,0.2,800" in visitor.downloads("These cuts")


def test_from_shop14s_programs_and_price_list_to_an_edited_copy(visitor):
    page, shop = visitor.page, SAMPLES / "shop14"
    visitor.uploads(shop / "open_jobs_mon.csv", "open_jobs_mon.csv", "Confirm")
    visitor.confirms("45 orders")
    visitor.opens("NC programs")
    box = page.get_by_test_id("stFileUploaderDropzoneInput").first
    box.set_input_files([*sorted((shop / "nc").iterdir()), shop / "tool_prices.csv"])
    visitor.sees("Each program has its part")
    visitor.confirms("13 of 13 tools are on the price list")
    visitor.clicks("Put 13 cuts into the order book")
    visitor.opens("Speed selection")
    visitor.sees("About how many parts")
    page.get_by_role("spinbutton", name="Parts per edge, row 1").fill("400")
    visitor.clicks("Use these lives")
    visitor.sees("It has been read again")
    copy = visitor.downloads_bytes("Download the edited copy")
    original = (shop / "nc/HF-3100 OP20.nc").read_bytes()
    comment = b"(CUTWISE EDIT T2 S2700 TO S3240, 120 PCT AT THE SAME CHIP LOAD)\n"
    before, cut, after = re.split(rb"(?s)(?<=T2 M06)(.*)(?=T3 M06)", original)
    cut = cut.replace(b"S2700", b"S3240").replace(b"F30.", b"F36.").replace(b"F28.", b"F33.6")
    assert copy.replace(b"\r", b"") == (before + cut + after).replace(b"\r", b"").replace(
        b"4140)\n", b"4140)\n" + comment
    )
