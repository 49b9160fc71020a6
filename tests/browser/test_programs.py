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
