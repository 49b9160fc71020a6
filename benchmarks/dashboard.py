"""One visitor in Chromium: a cold start, and a slider move on each page."""

import asyncio
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from playwright.async_api import Browser, Page, async_playwright

from . import driving
from .books import book_csv, random_book, with_due_dates
from .local import CHECKOUT, ROOT, dashboard
from .measure import Timing, print_headings, print_row

EMPTY = sys.executable, "-m", "streamlit", "run", str(ROOT / "benchmarks" / "empty_page.py")
LAST_TABLE = ".glance th[title]"
"""The speed changes, at the foot of Home. No table above them explains a heading."""
MOVES, STARTS = 31, 15
CASES = (
    ("Speed selection", "200 orders", "Machine rate"),
    ("Speed selection", "200 orders, limited hours", "Machine rate"),
    ("Due-date scheduling", "200 orders, binding dates", "Machine rate"),
    ("Turning time and cost", "sample", "Lathe rate"),
    ("Tool allocation", "sample", "Lathe rate"),
    ("Removal-rate control", "sample", "Price per part"),
    ("Transfer-line what-if", "sample", "Machine rate"),
    ("NC programs", "sample", "Mill's tool change"),
    ("Tool life", "sample, stable speeds", "Margin in speed"),
)
WITHOUT_FIGURES = "NC programs", "Tool life"
"""Their answer is a sentence, which only a long move is sure to change."""


async def cold_start(
    browser: Browser, data: Path, command: Sequence[str], *elements: str
) -> list[float]:
    """From starting the command until each element shows, in a fresh profile."""
    page, seconds = await driving.new_page(browser), []
    started = time.perf_counter()
    with dashboard(data, command) as server:
        await page.goto(server.address, wait_until="commit")
        for name in elements:
            await page.wait_for_function(f"document.querySelector('{name}')", polling=20)
            seconds.append(time.perf_counter() - started)
        await page.context.close()
    return seconds


async def moves(page: Page, slider: str, empty: Page, *, long: bool) -> list[Timing[None]]:
    """Each is followed by one on the empty page, so that both meet the same load on the host."""
    found = []
    for number in range(MOVES):
        how = (("PageUp", "PageDown")[number % 2], driving.SENTENCE) if long else ()
        await page.wait_for_timeout(400)
        ours = await driving.move(page, slider, *how)
        await page.wait_for_timeout(900)
        floor = await driving.move(empty, "Machine rate")
        found.append((ours.figure_s, ours.page_s, floor.figure_s))
    return [Timing(list(each)) for each in zip(*found, strict=True)]


async def starts_table(browser: Browser, data: Path) -> None:
    starts = []
    for _ in range(STARTS):
        ours = await cold_start(browser, data, CHECKOUT, driving.SENTENCE, LAST_TABLE)
        starts.append([*ours, *await cold_start(browser, data, EMPTY, driving.FIGURES)])
    shown, whole, floor = (Timing[None](list(each)) for each in zip(*starts, strict=True))
    print_headings(
        "Cold start",
        [
            "Home's answer, s",
            "its last table, s",
            "empty page, s",
            "answer / empty",
            "table / empty",
        ],
    )
    ratios = (f"{each.median / floor.median:.2f}×" for each in (shown, whole))
    print_row([shown.summary, whole.summary, floor.summary, *ratios])


async def sliders_table(browser: Browser, data: Path) -> None:
    times = ["opens in, s", "new figure, s", "whole page, s", "empty page, s", "figure / empty"]
    print_headings("Slider", ["page", "inputs", *times])
    page, empty = await driving.new_page(browser), await driving.new_page(browser)
    with dashboard(data, EMPTY) as bare, dashboard(data) as server:
        await empty.goto(bare.address)
        await page.goto(f"{server.address}/?page=order_book")
        await driving.upload(page, book_csv(with_due_dates(random_book(200, 0), 0)))
        for title, inputs, slider in CASES:
            opens, long = "", title in WITHOUT_FIGURES
            if "limited" in inputs:
                await page.get_by_text("Limit the machine time").click()
            else:
                answer = driving.SENTENCE if long else driving.FIGURES
                opens = f"{await driving.open_view(page, title, answer):.2f}"
            if "stable" in inputs:
                await page.get_by_role("tab", name="Stable speeds").click()
            await driving.settle(page)
            figure, whole, floor = await moves(page, slider, empty, long=long)
            ratio = f"{figure.median / floor.median:.2f}×"
            print_row([title, inputs, opens, figure.summary, whole.summary, floor.summary, ratio])


async def _tables(data: Path) -> None:
    async with async_playwright() as playwright:
        browser = await driving.launch(playwright)
        await starts_table(browser, data)
        await sliders_table(browser, data)


def main() -> None:
    with tempfile.TemporaryDirectory() as data:
        asyncio.run(_tables(Path(data)))
