from html import escape

from playwright.sync_api import expect

from core.scenario.packing import packed
from pages.shell.sign_in import browser_slot

from ..pages.options.shops import shop14
from .conftest import KEEP_ONCE

_SEES_A_RUN = """new MutationObserver(() => {
    window.ran ||= /Tried \\d+ of|as soon as the plan/.test(document.body?.textContent)
}).observe(document, {childList: true, subtree: true})"""


def comparison(visitor):
    """The sentence, and the table's rows."""
    visitor.sees("Side by side")
    expect(visitor.page.get_by_role("progressbar")).to_have_count(0)
    visitor.settle()
    rows = visitor.page.locator(".glance tbody tr").all_inner_texts()
    return visitor.page.locator(".st-key-advice").inner_text(), rows


def test_four_options_for_shop14_open_in_another_browser_with_the_same_figures(arrive, server):
    space = shop14()
    space.change(search_seconds=1.0)
    kept = KEEP_ONCE.format(browser_slot("work"), packed(space.work))
    owner = arrive(f"{server}/?page=options", "Tried", script=kept + _SEES_A_RUN)
    page, nothing = owner.page, 2
    first = comparison(owner)
    page.reload()
    assert comparison(owner) == first
    assert not page.evaluate("window.ran")
    for _ in range(len(first[1]) - nothing - 3):
        with owner.answered():
            page.get_by_role("button", name="Remove", exact=True).click()
    owner.clicks("Add an option")
    owner.chooses("What", "Lights-out hours")
    page.get_by_label("Hours a night").fill("12")
    owner.clicks("Try it")
    expect(page.get_by_role("cell", name="lights-out for 12 h")).to_be_visible()
    before = comparison(owner)
    owner.nudges("Lights-out, a machine")
    sentence, rows = sent = comparison(owner)
    assert len(rows) == nothing + 4
    assert sent != before

    link = owner.shares()
    colleague = arrive(link, "Side by side", script=_SEES_A_RUN, timezone_id="Pacific/Auckland")
    assert comparison(colleague) == sent
    assert not colleague.page.evaluate("window.ran")
    _, report = colleague.downloads_the_report()
    for text in (sentence, *(cell for row in rows for cell in row.split("\t")), "Wage an hour"):
        assert escape(text) in report
    assert report.count("<figure>") == 2

    page.reload()
    assert comparison(owner) == sent
    assert not page.evaluate("window.ran")
