"""What a manager does in the browser."""

import io
import re
from contextlib import contextmanager, suppress
from datetime import datetime

from openpyxl import load_workbook
from playwright.sync_api import TimeoutError as NotInTime
from playwright.sync_api import expect

_AT_REST = """looks => {
    const {sent, heard} = traffic, now = performance.now()
    const state = document.querySelector('.stApp')?.dataset.testScriptState
    const ended = state === 'notRunning'
    // Counted in looks, as a busy page may not yet have acted on what it has heard.
    const still = ended && heard === traffic.looked && (heard > sent || now > sent + 1000)
    traffic.looked = heard
    traffic.stillFor = still ? traffic.stillFor + 1 : 0
    return traffic.stillFor >= looks && delete traffic.looked
}"""
_SHOWS = r"t => document.querySelector('.stMain')?.textContent.replace(/\s+/g, ' ').includes(t)"
_PANELS_ARE_OPEN = "!document.getAnimations().some(each => each.effect.target.matches('details'))"
# Playwright's own checks look only once a second after a while, and describe the page each time.
_POLL_MS = 25
# In looks. A grid reports 150 ms after an edit and again after its answer, and the server drops
# a click that such a report overtakes.
_PAST_A_LATE_REPORT = 12


class Visitor:
    def __init__(self, tab, address):
        self.tab, self.page = tab, tab.page
        self.page.goto(address)

    def settle(self, looks=3):
        self.page.wait_for_function(_AT_REST, arg=looks, polling=_POLL_MS)

    @contextmanager
    def answered(self, looks=3):
        """For a widget that reports only once the keys have rested."""
        sent = self.page.evaluate("traffic.sent")
        yield
        self.page.wait_for_function("t => traffic.sent > t", arg=sent, polling=_POLL_MS)
        self.settle(looks)

    def sees(self, text):
        try:
            self.page.wait_for_function(_SHOWS, arg=text, polling=_POLL_MS)
        except NotInTime:
            assert text in self.page.get_by_test_id("stMain").text_content(timeout=1000)
        self.settle()

    def opens(self, title):
        self.page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
        heading = "Cutwise" if title == "Home" else title
        expect(self.page.get_by_role("heading", name=heading, level=1)).to_be_visible()
        self.settle()

    def uploads(self, content, name="orders.csv", expecting=None):
        data = content.encode() if isinstance(content, str) else content.read_bytes()
        box = self.page.get_by_test_id("stFileUploaderDropzoneInput").first
        box.set_input_files({"name": name, "mimeType": "text/csv", "buffer": data})
        self.sees(expecting or name)

    def answers(self, question, option):
        self.page.get_by_role("combobox", name=re.compile("Answer$")).nth(question).click()
        with self.answered():
            self.page.get_by_role("option", name=option).click()

    def confirms(self, expecting):
        self.clicks("Confirm")
        self.sees(expecting)

    def uploads_on_paper(self, content):
        """With wear per order at a risk of 50%, as release 1 had it."""
        self.clicks("The paper's example")
        self.uploads(content)

    def picks_tab(self, name):
        self.page.get_by_role("tab", name=name, exact=True).click()
        self.sees(f"Upload your {name.lower()}")

    def chooses(self, label, option):
        box = self.page.get_by_role("combobox", name=re.compile(f"(^|\\. ){label}$"))
        box.wait_for()
        self.settle()
        # A panel that is still opening would scroll, which closes the list.
        self.page.wait_for_function(_PANELS_ARE_OPEN, polling=_POLL_MS)
        box.fill(option)
        with self.answered():
            self.page.get_by_role("option", name=option).click()

    def nudges(self, label, key="ArrowRight"):
        slider = self.page.get_by_role("slider", name=label)
        slider.wait_for()
        with self.answered():
            slider.press(key)

    def starts_the_plan(self, year, month, day, hour):
        field = self.page.get_by_test_id("stDateTimeInput")
        field.get_by_role("spinbutton").first.click()
        self.page.keyboard.type(f"{year}{month:02}{day:02}{hour:02}00")
        self.page.get_by_role("heading", level=1).click()
        self.settle(_PAST_A_LATE_REPORT)

    def edits_cell(self, x, row, text):
        """`x` is in pixels from the editor's left edge, as its cells are drawn on a canvas."""
        grid = self.page.get_by_test_id("stDataFrame").first
        entry = self.page.locator("#portal").locator("input, textarea")
        # The canvas ignores clicks until it is drawn, and gives no sign of when that is.
        for _ in range(10):
            grid.click(position={"x": x, "y": 49 + 33 * row})
            self.settle()
            if not entry.count():
                self.page.keyboard.press("Enter")
            with suppress(NotInTime):
                entry.wait_for(timeout=1000)
                break
        entry.fill(text)
        self.page.wait_for_timeout(200)
        with self.answered(_PAST_A_LATE_REPORT):
            entry.press("Enter")

    def downloads(self, label):
        return self.downloads_bytes(label).decode("utf-8-sig")

    def downloads_bytes(self, label):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=label).first.click()
        return download.value.path().read_bytes()

    def downloads_the_plan(self, sheet="Plan"):
        """The rows of one of its workbook's sheets, with dates as text."""
        book = load_workbook(io.BytesIO(self.downloads_bytes("Whole plan (Excel)")))
        titles, *rows = book[sheet].values
        texts = (
            [f"{e:%Y-%m-%d %H:%M}" if isinstance(e, datetime) else e for e in row] for row in rows
        )
        return [dict(zip(titles, row, strict=True)) for row in texts]

    def clicks(self, label):
        self.page.get_by_role("button", name=label).first.click()
        self.settle()

    @property
    def dialog(self):
        return self.page.get_by_role("dialog")

    def closes_dialog(self):
        self.dialog.get_by_role("button", name="Close").click()
        expect(self.dialog).to_have_count(0)
        self.settle()

    def writes(self, title, note):
        for label, text in (("Title (optional)", title), ("Note (optional)", note)):
            if text is not None:
                self.page.get_by_role("textbox", name=label).fill(text)

    def downloads_the_report(self, title=None, note=None):
        """Gives the file's name and its text."""
        menu = self.page.get_by_test_id("stPopoverButton").filter(has_text="Report")
        menu.click()
        self.writes(title, note)
        with self.page.expect_download() as download:
            self.clicks("Download the report")
        menu.click()
        return download.value.suggested_filename, download.value.path().read_text("utf-8")

    def shares(self, title=None, note=None):
        self.clicks("Share")
        self.writes(title, note)
        self.clicks("Make the link")
        link = self.dialog.locator("pre code").inner_text()
        self.closes_dialog()
        return link

    def figures(self):
        expect(self.page.get_by_test_id("stMetric").first).to_be_visible()
        return self.page.get_by_test_id("stMetric").all_inner_texts()

    def figure(self, label):
        metric = self.page.get_by_test_id("stMetric").filter(has_text=label).first
        return metric.get_by_test_id("stMetricValue")
