"""One visitor in Chromium: a cold start, and a slider move on each page.

For a quick trial, CUTWISE_CASES limits the starts and the moves.
"""

import asyncio
import tempfile
import time
from pathlib import Path

from playwright.async_api import Browser, Page, async_playwright

from core.scenario.solving.removal_rate import PAPERS_MODEL

from . import driving
from .books import book_csv, random_book, with_due_dates
from .local import dashboard
from .measure import MOST_CASES, Timing, print_headings, print_row

MOVES, STARTS = 15, 7
CASES = (
    ("Speed selection", "200 orders", "Machine rate"),
    ("Speed selection", "200 orders, limited hours", "Machine rate"),
    ("Due-date scheduling", "200 orders, binding dates", "Machine rate"),
    ("Turning time and cost", "sample", "Lathe rate"),
    ("Tool allocation", "sample", "Lathe rate"),
    ("Removal-rate control", "the paper's model", "Price per part"),
    ("Transfer-line what-if", "sample", "Machine rate"),
    ("NC programs", "sample", "Mill's tool change"),
    ("Tool life", "sample, stable speeds", "Margin in speed"),
)
TABS = {"Removal-rate control": PAPERS_MODEL, "Tool life": "Stable speeds"}
WITHOUT_FIGURES = "NC programs", "Tool life"
"""Their answer is a sentence, which only a long move is sure to change."""


async def cold_start(browser: Browser, data: Path) -> float:
    """From starting the command until Home's answer shows, in a fresh profile."""
    page, started = await driving.new_page(browser), time.perf_counter()
    with dashboard(data) as server:
        await page.goto(server.address, wait_until="commit")
        await page.wait_for_function(f"document.querySelector('{driving.SENTENCE}')", polling=20)
        seconds = time.perf_counter() - started
        await page.context.close()
    return seconds


async def moves(page: Page, slider: str, *, long: bool) -> list[Timing[None]]:
    found = []
    for number in range(min(MOVES, MOST_CASES)):
        how = (("PageUp", "PageDown")[number % 2], driving.SENTENCE) if long else ()
        await page.wait_for_timeout(1000)
        found.append(await driving.move(page, slider, *how))
    return [Timing([each.figure_s for each in found]), Timing([each.page_s for each in found])]


async def starts_table(browser: Browser, data: Path) -> None:
    print_headings("Cold start", ["Home's answer, s: median (worst)"])
    seconds = [await cold_start(browser, data) for _ in range(min(STARTS, MOST_CASES))]
    print_row([Timing[None](seconds).summary])


async def sliders_table(browser: Browser, data: Path) -> None:
    times = ["opens in, s", "new figure, s", "whole page, s"]
    print_headings("Slider: median (worst)", ["page", "inputs", *times])
    page = await driving.new_page(browser)
    with dashboard(data) as server:
        await page.goto(f"{server.address}/?page=order_book")
        await driving.upload(page, book_csv(with_due_dates(random_book(200, 0), 0)))
        for title, inputs, slider in CASES:
            opens, long = "", title in WITHOUT_FIGURES
            if "limited" in inputs:
                await page.get_by_text("Limit the machine time").click()
            elif title in TABS:
                await page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
                await page.get_by_role("tab", name=TABS[title]).click()
            else:
                answer = driving.SENTENCE if long else driving.FIGURES
                opens = f"{await driving.open_view(page, title, answer):.2f}"
            await driving.settle(page)
            figure, whole = await moves(page, slider, long=long)
            print_row([title, inputs, opens, figure.summary, whole.summary])


async def _tables(data: Path) -> None:
    async with async_playwright() as playwright:
        browser = await driving.launch(playwright)
        await starts_table(browser, data)
        await sliders_table(browser, data)


def main() -> None:
    with tempfile.TemporaryDirectory() as data:
        asyncio.run(_tables(Path(data)))
