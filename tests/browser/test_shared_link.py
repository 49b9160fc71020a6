import json

from playwright.sync_api import expect

from ..support import DATA

OVERBOOKED = DATA / "orders_20_overbooked.csv"
ASKS_BEFORE_LEAVING = "Boolean(window.onbeforeunload)"


def test_a_link_outlives_the_server_and_opens_in_a_fresh_profile(arrive, come_back, host):
    sender = come_back("turning", OVERBOOKED, expecting="Cost of saving a minute")
    unmoved = sender.figures()
    sender.nudges("Lathe rate")
    turning = sender.figures()
    sender.opens("Due-date scheduling")
    sender.nudges("Machine rate")
    sender.nudges("Edge cost")
    sender.sees("Kept in this browser")
    link, schedule = sender.shares(), sender.figures()
    sender.sees("Shared as a link")
    sender.tab.leave()
    assert turning != unmoved
    assert link.startswith(f"{host.address}/?page=schedule&s=")

    host.restart()
    colleague = arrive(link, "Total cost", timezone_id="Pacific/Auckland")
    expect(colleague.page.get_by_role("heading", level=1)).to_have_text("Due-date scheduling")
    expect(colleague.dialog).to_have_count(0)
    assert colleague.figures() == schedule
    colleague.opens("Turning time and cost")
    assert colleague.figures() == turning

    colleague.nudges("Lathe rate")
    colleague.sees("Unsaved changes")
    assert colleague.figures() != turning
    assert colleague.page.evaluate(ASKS_BEFORE_LEAVING)
    colleague.page.reload()
    colleague.sees("Cost of saving a minute")
    assert colleague.figures() == turning
    address = colleague.page.url
    colleague.tab.leave()

    # The address bar shows a sub-page, and people copy that too.
    host.restart()
    third = arrive(address, "Cost of saving a minute")
    expect(third.dialog).to_have_count(0)
    assert third.figures() == turning


def test_only_the_sharer_can_revoke_and_can_do_so_on_a_later_visit(arrive, come_back, server):
    visitor = come_back()
    link = visitor.shares()
    colleague = arrive(link, "orders.csv")
    colleague.clicks("Save or open")
    expect(colleague.dialog).to_contain_text("are listed here")
    expect(colleague.dialog).not_to_contain_text("Revoke this link")

    visitor.page.goto(server)
    visitor.sees("orders.csv")
    visitor.clicks("Save or open")
    expect(visitor.dialog.locator("pre code")).to_have_text(link)
    visitor.clicks("Revoke this link")
    expect(visitor.dialog).to_contain_text("are listed here")
    arrive(link, "has revoked it")


def test_a_file_carries_the_work_and_a_damaged_one_changes_nothing(arrive, come_back, server):
    def opens_file(text):
        box = other.dialog.get_by_test_id("stFileUploaderDropzoneInput")
        box.set_input_files(
            {"name": "a.json", "mimeType": "application/json", "buffer": text.encode()}
        )

    visitor = come_back("speeds")
    visitor.clicks("Pin baseline")
    visitor.nudges("Wear risk")
    visitor.clicks("Save or open")
    saved = visitor.downloads("Download this scenario")
    visitor.closes_dialog()
    visitor.sees("Saved as a file")

    other = arrive(f"{server}/?page=speeds", "Total cost")
    other.nudges("Machine rate")
    own = other.figures()
    other.clicks("Save or open")
    opens_file(saved[:-50])
    expect(other.dialog).to_contain_text("damaged or cut off")
    opens_file(json.dumps({**json.loads(saved), "version": 99}))
    expect(other.dialog).to_contain_text("newer Cutwise")
    assert other.figures() == own
    opens_file(saved)
    other.sees("As in the opened file")
    expect(other.dialog).to_have_count(0)
    assert other.figures() == visitor.figures() != own
    other.page.reload()
    other.sees("Total cost")
    other.clicks("Earlier work")
    other.clicks("Bring back")
    other.sees("Brought back")
    assert other.figures() == own


def test_a_title_and_a_note_reach_a_colleague_by_link_and_by_report(arrive, come_back):
    title, note = "<b>Saturday</b> *or* $5 & $6 :smile:", "See [this](x.html).\n# Ask Zoë"
    sender = come_back("turning", expecting="Cost of saving a minute")
    sender.clicks("Share")
    expect(sender.dialog).to_contain_text("A link works on this computer only")
    sender.writes(title, note)
    with sender.page.expect_download() as download:
        sender.clicks("Download the report")
    assert download.value.suggested_filename == "b_saturday_b_or_5_6_smile_report.html"
    assert note in download.value.path().read_text("utf-8")
    sender.closes_dialog()

    colleague = arrive(sender.shares(), "Cost of saving a minute")
    assert colleague.page.get_by_test_id("stText").all_text_contents()[:2] == [title, note]
    expect(colleague.page).to_have_title(title)
    assert colleague.figures() == sender.figures()
    assert note in colleague.downloads_the_report()[1]
    colleague.nudges("Lathe rate")
    colleague.sees("before your changes")
    name, report = colleague.downloads_the_report("My answer")
    assert name == "my_answer_report.html"
    assert "<h1>My answer</h1>" in report
    assert "Zoë" not in report
    colleague.opens("Tool allocation")
    expect(colleague.page).to_have_title("Tool allocation")
