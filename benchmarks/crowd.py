"""Ten browsers at once on one local server, each with an order book of its own.

In each round ten new visitors arrive, so the memory shows whether those who left are forgotten.
"""

import asyncio
import contextlib
import math
import os
import random
import re
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import psutil
from playwright.async_api import Browser, async_playwright

from core.arrays import Floats
from core.scenario.settings import Settings
from core.schedule.planner import schedule_orders
from core.shop.tables.book import assemble_book
from core.shop.tables.layouts import ORDERS, PARTS
from core.shop.tables.routings import ROUTINGS
from core.shop.tables.tooling import CUTS, CUTTERS
from core.speeds.selection import select_speeds
from core.tables.reader import read_table
from core.tables.table import Table

from . import driving
from .books import book_csv, random_book, with_due_dates
from .local import Server, dashboard
from .measure import print_headings, print_row
from .scheduling import CALENDAR

BROWSERS, ROUNDS, MOVES = 10, int(os.environ.get("CUTWISE_ROUNDS", 1)), 8
PAUSE_S = 2.0, 6.0


@dataclass(frozen=True)
class Errand:
    seed: int
    orders: bytes
    title: str
    costs: list[float]
    """What the page must show after each move, solved here from the same book."""


@dataclass(frozen=True)
class Outcome:
    seconds: list[float]
    wrong: int
    cut_short: int
    """Another plan than the best, of which the page says that it is not proved."""
    errors: int


def errand(seed: int) -> Errand:
    orders, scheduling = book_csv(with_due_dates(random_book(200, seed), seed)), seed % 2
    others = (Table(each) for each in (PARTS, CUTTERS, CUTS, ROUTINGS))
    book = assemble_book(read_table(orders, "own.csv", ORDERS), *others)
    rules = (Settings(rate_per_min=(121 + step) / 60).speed_rules(book) for step in range(MOVES))
    if scheduling:
        costs = [
            schedule_orders(book, CALENDAR, late_policy="fewest", **each).cost for each in rules
        ]
        return Errand(seed, orders, "Due-date scheduling", costs)
    costs = [select_speeds(book, **each).cost for each in rules]
    return Errand(seed, orders, "Speed selection", costs)


async def visit(browser: Browser, server: Server, job: Errand, ready: asyncio.Barrier) -> Outcome:
    page, pauses, seconds, wrong = await driving.new_page(browser), random.Random(job.seed), [], 0
    await page.goto(f"{server.address}/?page=order_book")
    await driving.upload(page, job.orders)
    await driving.open_view(page, job.title)
    if job.title == "Due-date scheduling":
        # Only an exact plan has one total to compare with.
        policy = page.get_by_role("combobox", name="If not all dates can be met")
        # A scroll that is still under way would close the list.
        await policy.scroll_into_view_if_needed()
        await page.wait_for_timeout(1000)
        await policy.click()
        await page.get_by_role("option", name="Keep as many on time as possible").click()
        await driving.settle(page)
    await ready.wait()
    total = page.get_by_test_id("stMetric").filter(has_text="Total cost")
    failures = page.locator("[data-testid=stException], [data-testid=stAlertContentError]")
    failures, errors = failures.or_(page.get_by_text("There is no answer yet")), 0
    cut_short = 0
    for cost in job.costs:
        await asyncio.sleep(pauses.uniform(*PAUSE_S))
        seconds.append((await driving.move(page, "Machine rate")).figure_s)
        shown = re.sub("[$,]", "", await total.get_by_test_id("stMetricValue").inner_text())
        # Whole dollars, of a plan that is proved to one part in a million.
        if not math.isclose(float(shown), cost, abs_tol=0.5 + 1e-6 * cost):
            unproved = await page.get_by_text("Not proved optimal").count()
            cut_short, wrong = cut_short + bool(unproved), wrong + (not unproved)
            print(f"{job.title}: {shown} for {cost:.2f}", file=sys.stderr)
        for text in await failures.all_inner_texts():
            errors += 1
            print(f"{job.title}: {text}", file=sys.stderr)
    await page.context.close()
    return Outcome(seconds, wrong, cut_short, errors)


def cpu_seconds(server: Server) -> Floats:
    """Those of the server and its workers so far, and those of the whole machine."""
    own = [each.cpu_times() for each in (server.process, *server.process.children(recursive=True))]
    machine = psutil.cpu_times()
    return np.array(
        [sum(t.user + t.system for t in own), machine.user + machine.nice + machine.system]
    )


def memory_cells(server: Server) -> list[str]:
    children = 0
    for child in server.process.children(recursive=True):
        with contextlib.suppress(psutil.NoSuchProcess):
            children += child.memory_info().rss
    return [f"{size / 2**20:,.0f}" for size in (server.process.memory_info().rss, children)]


async def _table(server: Server) -> None:
    headings = ["median, s", "95th percentile, s", "wrong figures"]
    headings += ["stopped at the time limit", "errors"]
    headings += ["server's share of the busy CPU"]
    print_headings("Ten browsers", ["round", "ends at, s", *headings, "server MB", "workers MB"])
    async with async_playwright() as playwright:
        browsers = [await driving.launch(playwright) for _ in range(BROWSERS)]
        started = time.monotonic()
        for number in range(ROUNDS + 1):
            jobs = [errand(number * BROWSERS + place) for place in range(BROWSERS if number else 2)]
            ready = asyncio.Barrier(len(jobs) if number else 1)
            visits = [visit(b, server, job, ready) for b, job in zip(browsers, jobs, strict=False)]
            before = cpu_seconds(server)
            found = await asyncio.gather(*visits) if number else [await each for each in visits]
            middle, high = np.percentile([each.seconds for each in found], [50, 95])
            times = [f"{middle:.2f}", f"{high:.2f}"]
            faults = [
                str(sum(getattr(each, name) for each in found))
                for name in ("wrong", "cut_short", "errors")
            ]
            ours, everyone = cpu_seconds(server) - before
            faults.append(f"{ours / everyone:.0%}")
            clock = f"{time.monotonic() - started:.0f}"
            print_row([str(number or "alone"), clock, *times, *faults, *memory_cells(server)])


def main() -> None:
    with tempfile.TemporaryDirectory() as data, dashboard(Path(data)) as server:
        asyncio.run(_table(server))
