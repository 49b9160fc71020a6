from contextlib import closing
from functools import cache

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.local import chromium_path
from core.scenario.packing import packed
from pages.shell.sign_in import browser_slot

from ..dashboard import on_paper
from ..support import ORDERS_20, missing
from .host import Host
from .tabs import FLAGS, PATIENCE_MS, PROFILE, Tab, Tabs
from .visitor import Visitor

expect.set_options(timeout=PATIENCE_MS)

# A later load must find only what Cutwise has left there.
KEEP_ONCE = "sessionStorage.kept ??= localStorage[{!r}] = 'earlier:{}';"


@pytest.fixture(scope="session")
def browser():
    if (path := chromium_path("chromium-headless-shell")) is None:
        missing("Chromium was not found. Install it, or name it in CUTWISE_CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="session")
def tabs(browser):
    return Tabs(browser)


@pytest.fixture(scope="session")
def host(tmp_path_factory):
    with closing(Host(tmp_path_factory.mktemp("server"))) as started:
        yield started


@pytest.fixture
def server(host):
    return host.address


@pytest.fixture
def arrive(browser, tabs):
    """Each call is a new visitor, whose browser holds nothing. With options, it is a new one."""
    lent, new_tabs = [], []

    def new(address, expecting="Upload your orders", *, script="", **options):
        """A bare address opens the order book, which starts no search."""
        address += "/?page=order_book" * (address.count("/") == 2)
        if options:
            new_tabs.append(tab := Tab(browser.new_context(**PROFILE | options)))
        else:
            lent.append(tab := tabs.take())
        if script:
            tab.run_on_each_load(script)
        visitor = Visitor(tab, address)
        visitor.sees(expecting)
        return visitor

    yield new
    errors = [tab.page.get_by_test_id("stException").count() for tab in lent + new_tabs]
    foreign = [url for tab in lent + new_tabs for url in tab.foreign_requests]
    for tab in new_tabs:
        tab.page.context.close()
    # The next test's first visitor gets the tab that has seen most.
    for tab in reversed(lent):
        tabs.give_back(tab)
    assert not any(errors)
    assert foreign == []


@pytest.fixture
def visitor(arrive, server):
    return arrive(server)


@pytest.fixture
def come_back(arrive, server):
    """A visitor whose browser keeps the paper's example with these orders, from an earlier day."""

    def returning(
        page="order_book", orders=ORDERS_20, *, to=server, expecting="from orders.csv", script=""
    ):
        kept = KEEP_ONCE.format(*kept_on_paper(orders))
        return arrive(f"{to}/?page={page}", expecting, script=kept + script)

    return returning


@cache
def kept_on_paper(orders):
    space = on_paper("order_book", orders=orders).session_state["workspace"]
    return browser_slot("work"), packed(space.work)
