"""Work that the browser keeps."""

import calendar
from contextlib import contextmanager
from datetime import timedelta
from hashlib import sha1

import pytest
from playwright.sync_api import expect

from benchmarks.local import chromium_path

from ..support import ORDERS_20
from .board import Board
from .tabs import FLAGS, MONDAY_MORNING, PROFILE, Tab
from .visitor import Visitor

# Each reads both ways, so that the file must be asked about.
DUE = "01/02/2027"
HEAD = "Job,Part,Qty,Due,Op,Work Centre,Run Time,Qty Done\n"
MONDAY = f"""{HEAD}J1,Axle,10,{DUE},10,Saw,6,0
J1,Axle,10,{DUE},20,Mill,12,0
J2,Bush,20,{DUE},10,Mill,9,0
J3,Cam,5,{DUE},10,Saw,4,0
"""
TUESDAY = f"""{HEAD}J1,Axle,10,{DUE},20,Mill,12,0
J2,Bush,20,{DUE},10,Mill,9,0
J4,Disc,8,{DUE},10,Saw,4,0
"""
MACHINES = "machine,work_centre,rate_per_h\nSaw,Saw,40\nOld mill,Mill,60\nNew mill,Mill,140\n"
HELD = "Object.entries(localStorage).filter(([key]) => key.startsWith('cutwise:')).sort()"
FILL_THE_STORAGE = """() => {
    let text = ''
    for (let more = 2 ** 23; more >= 1; more /= 2) {
        try { localStorage.other = text + 'x'.repeat(more); text = localStorage.other } catch {}
    }
}"""
NO_WRITE_FITS = "() => { Storage.prototype.setItem = () => {throw {name: 'QuotaExceededError'}} }"


@contextmanager
def at_the_desk(browser, profile, address, weekday):
    options = {"executable_path": chromium_path("chromium-headless-shell"), "args": FLAGS}
    with browser.browser_type.launch_persistent_context(profile, **PROFILE, **options) as context:
        (tab := Tab(context)).set_the_clock(MONDAY_MORNING + timedelta(weekday))
        yield Visitor(tab, address)


def book_of(orders):
    """Its names do not compress."""
    names = (sha1(str(number).encode()).hexdigest() for number in range(orders))
    return "order,quantity,volume_mm3\n" + "".join(f"{name},5,9000\n" for name in names)


def machines_by_order(visitor):
    rows = visitor.downloads_the_plan()
    return {(row["Order"], row["Step"]): row["Machine"] for row in rows}


def test_two_days_with_nothing_typed_twice(browser, host, tmp_path):
    stored = host.stored()
    with at_the_desk(browser, tmp_path, host.address, calendar.MONDAY) as planner:
        planner.sees("Load your own orders")
        planner.uploads(MONDAY, "monday.csv", expecting="How are dates written")
        planner.answers(0, "Day first")
        planner.answers(1, "Minutes for each part")
        planner.confirms("orders on time")
        planner.opens("Order book")
        planner.picks_tab("Machines")
        planner.uploads(MACHINES, "machines.csv")
        planner.opens("Due-date scheduling")
        planner.nudges("Cost of a day late")
        planner.sees("9 times in 10")
        Board(planner.page).drags("J2", "10", "New mill")
        planner.sees('to "New mill" costs about $240')
        assert machines_by_order(planner)["J2", "10"] == "New mill"
        # Chromium writes its storage to the disk when it is closed in good order.
        planner.page.close()
    assert host.stored() == stored

    host.restart()
    with at_the_desk(browser, tmp_path, host.address, calendar.TUESDAY) as planner:
        planner.sees("from monday.csv and machines.csv")
        planner.sees("A new export brings it up to date")
        planner.uploads(TUESDAY, "tuesday.csv", expecting="from tuesday.csv")
        planner.sees("due 1 Feb")
        planner.sees("Tuesday")
        planner.sees("1 new, 2 moved, 1 finished")
        planner.opens("Due-date scheduling")
        assert machines_by_order(planner) == {
            ("J1", "20"): "Old mill",
            ("J2", "10"): "New mill",
            ("J4", "10"): "Saw",
        }
        expect(planner.page.get_by_role("slider", name="Cost of a day late")).to_have_value("525")


def test_a_link_the_sample_and_a_second_tab_leave_the_work_alone(arrive, visitor, server):
    link = arrive(server).shares()
    visitor.uploads_on_paper(ORDERS_20)
    visitor.sees("Kept in this browser")
    (held,) = visitor.page.evaluate(HELD)

    (tab := Tab(visitor.page.context)).set_the_clock()
    second = Visitor(tab, link)
    second.sees("your own work is untouched")
    second.uploads(MONDAY.replace("Run Time", "run_min").replace(DUE, ""), "other.csv")
    second.clicks("Go to my own work")
    second.sees("from orders.csv")
    second.clicks("Reset")
    second.sees("Sample shop")
    assert held in visitor.page.evaluate(HELD)

    second.clicks("Undo")
    visitor.uploads(ORDERS_20, "newer.csv")
    second.uploads(ORDERS_20, "older.csv")
    second.sees("in another tab")
    second.clicks("Open what is kept")
    second.sees("from newer.csv")
    brings_back(second)
    second.sees("from older.csv")
    second.clicks("Go to my own work")
    second.sees("from newer.csv")

    second.clicks("Reset")
    second.clicks("Keep this as my work")
    second.clicks("Replace my work")
    visitor.page.reload()
    visitor.sees("Sample shop")
    brings_back(visitor)
    visitor.sees("from newer.csv")


def brings_back(visitor):
    """The work that was set aside last."""
    visitor.clicks("Save or open")
    visitor.clicks("Bring back")
    visitor.sees("Brought back")


@pytest.mark.parametrize("button", ["Reset", "The paper's example"])
def test_sliders_and_a_note_come_back_after_new_work_and_a_reload(arrive, server, button):
    visitor = arrive(f"{server}/?page=speeds", "Total cost")
    visitor.nudges("Machine rate")
    own = visitor.figures()
    visitor.downloads_the_report("For Monday")
    visitor.page.reload()
    visitor.sees("Total cost")
    visitor.clicks(button)
    visitor.nudges("Machine rate", "ArrowLeft")
    visitor.page.reload()
    visitor.sees("Total cost")
    assert visitor.figures() != own
    visitor.clicks("Earlier work")
    visitor.clicks("Bring back")
    visitor.sees("Brought back")
    assert visitor.figures() == own
    assert visitor.downloads_the_report()[0] == "for_monday_report.html"


def test_the_part_of_a_quote_is_kept_when_it_is_picked_last(come_back):
    visitor = come_back("quote", "order,part,quantity,volume_mm3\nA,Axle,5,9000\nB,Bush,5,9000")
    visitor.chooses("Part", "Bush")
    visitor.page.reload()
    expect(visitor.page.get_by_role("combobox", name="Part")).to_have_value("Bush")


def test_changes_to_a_link_outlast_the_server(arrive, server, host):
    visitor = arrive(arrive(f"{server}/?page=speeds", "Total cost").shares(), "Total cost")
    visitor.nudges("Machine rate")
    changed = visitor.figures()
    host.restart()
    visitor.sees("As in the shared link")
    assert visitor.figures() != changed
    brings_back(visitor)
    assert visitor.figures() == changed


def test_own_work_asks_for_lasting_storage_and_for_a_file_until_one_is_saved(arrive, server):
    counting = "window.asked = 0; navigator.storage.persist = async () => window.asked++"
    visitor = arrive(f"{server}/?page=speeds", "Total cost", script=counting)
    heading = visitor.page.get_by_role("heading", level=1)
    place = heading.bounding_box()
    assert visitor.page.evaluate("asked") == 0
    visitor.nudges("Machine rate")
    visitor.nudges("Machine rate")
    visitor.sees("no file saved")
    assert (visitor.page.evaluate("asked"), heading.bounding_box()) == (1, place)

    visitor.clicks("Save or open")
    visitor.downloads("Download this scenario")
    visitor.settle()
    visitor.page.reload()
    visitor.sees("Kept in this browser")
    expect(visitor.page.get_by_test_id("stMain")).not_to_contain_text("no file saved")
    visitor.tab.set_the_clock(MONDAY_MORNING + timedelta(days=8))
    visitor.page.reload()
    visitor.sees("last file 21 Dec")


@pytest.mark.parametrize("filling", [FILL_THE_STORAGE, NO_WRITE_FITS], ids=["full", "no write"])
def test_a_copy_that_missed_later_changes_says_so_until_it_is_accepted(come_back, filling):
    visitor = come_back(orders=book_of(2))
    visitor.page.evaluate(filling)
    visitor.uploads(book_of(1500), "new.csv", expecting="from new.csv")
    visitor.sees("storage is full")
    visitor.page.evaluate("localStorage.removeItem('other'); window.onbeforeunload = null")
    visitor.page.reload()
    visitor.sees("from orders.csv")
    visitor.sees("older copy")

    visitor.clicks("Pin baseline")
    visitor.page.reload()
    visitor.sees("older copy")
    visitor.clicks("Go on with this copy")
    visitor.page.reload()
    visitor.sees("from orders.csv")
    expect(visitor.page.get_by_test_id("stMain")).not_to_contain_text("older copy")


def test_earlier_work_gives_way_to_the_latest(arrive, server):
    visitor = arrive(f"{server}/?page=speeds", "Total cost")
    visitor.nudges("Machine rate")
    visitor.clicks("Reset")
    visitor.opens("Order book")
    visitor.page.evaluate(FILL_THE_STORAGE)
    visitor.uploads(book_of(100), "new.csv", expecting="from new.csv")
    visitor.page.reload()
    visitor.sees("from new.csv")
    assert [text for key, text in visitor.page.evaluate(HELD) if "earlier" in key] == ["{}"]


def test_edits_that_wait_survive_a_reload_and_forgetting_clears_all(visitor):
    visitor.uploads("order,part,quantity\nA,Axle,5", expecting="cutting data of 1 part")
    visitor.page.reload()
    visitor.sees("cutting data of 1 part")
    visitor.shares()
    visitor.clicks("Reset")
    visitor.clicks("Pin baseline")
    assert len(visitor.page.evaluate(HELD)) == 3
    for label in ("Save or open", "Forget my data", "Forget it all"):
        visitor.clicks(label)
    expect(visitor.page.get_by_test_id("stMain")).not_to_contain_text("only a view")
    visitor.settle()
    assert visitor.page.evaluate(HELD) == []


@pytest.mark.parametrize(
    ("script", "words"),
    [
        (
            "Storage.prototype.setItem = () => {throw {name: 'QuotaExceededError'}}",
            "storage is full",
        ),
        ("Object.defineProperty(window, 'localStorage', {value: null})", "storage is off"),
        (
            "Object.entries(localStorage).map(([k, v]) => localStorage[k] = v.slice(0, 99))",
            "did not open",
        ),
    ],
)
def test_trouble_with_the_storage_is_told(come_back, script, words):
    visitor = come_back(script=script, expecting="Upload your orders")
    visitor.uploads(ORDERS_20, "new.csv")
    visitor.sees(words)
    visitor.sees("Unsaved changes")


def test_the_way_back_from_an_upload_gives_way_when_storage_is_short(come_back):
    only_the_work = """const set = Storage.prototype.setItem
        Storage.prototype.setItem = function (key, text) {
            if (text.includes("new.csv")) throw {name: 'QuotaExceededError'}
            set.call(this, key, text)
        }"""
    visitor = come_back(script=only_the_work)
    visitor.uploads(ORDERS_20, "new.csv", expecting="Last upload: new.csv")
    visitor.sees("Kept in this browser")
    visitor.page.reload()
    visitor.sees("from new.csv")
    expect(visitor.page.get_by_role("button", name="Take it back")).to_have_count(0)


def test_a_tab_that_outlives_the_server_gets_its_work_and_downloads_back(come_back, host):
    visitor = come_back()
    visitor.uploads(ORDERS_20, "new.csv", expecting="from new.csv")
    visitor.shares()
    visitor.sees("Shared as a link")
    host.restart()
    visitor.sees("Kept in this browser")
    assert "WO-101" in visitor.downloads("This table")
    visitor.uploads(ORDERS_20, "newer.csv", expecting="from newer.csv")
    visitor.page.reload()
    visitor.sees("from newer.csv")


def test_a_slider_that_is_moved_while_an_edit_waits_stays_when_that_is_settled(arrive, server):
    visitor = arrive(f"{server}/?page=line", "Cycle time")
    visitor.page.get_by_text("Upload or edit the stations").click()
    visitor.sees("Upload your stations")
    visitor.edits_cell(120, 1, "Turn")
    visitor.sees("has the same name")
    visitor.nudges("Machine rate")
    rate = visitor.page.get_by_role("slider", name="Machine rate")
    expect(rate).to_have_value("61")
    visitor.edits_cell(120, 1, "Second drill")
    expect(visitor.page.get_by_test_id("stMain")).not_to_contain_text("has the same name")
    visitor.settle()
    assert rate.input_value() == "61"


def test_sliders_come_back_after_an_upload_of_their_table(arrive, server):
    visitor = arrive(f"{server}/?page=line", "Cycle time")
    visitor.nudges("Machine rate")
    visitor.page.get_by_text("Upload or edit the stations").click()
    visitor.sees("Upload your stations")
    visitor.uploads("station,kind,rate_per_h,fixed_min\nWash,fixed,9,2\nDry,fixed,9,3", "two.csv")
    brings_back(visitor)
    expect(visitor.page.get_by_role("slider", name="Machine rate")).to_have_value("61")
