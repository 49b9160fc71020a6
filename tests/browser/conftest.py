import os

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.local import chromium_path, dashboard

from ..support import missing
from .visitor import FLAGS, PATIENCE_MS, PROFILE, Visitor, set_the_clock

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="session")
def browser():
    if (path := chromium_path("chromium-headless-shell")) is None:
        missing("Chromium was not found. Install it, or name it in CUTWISE_CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The checkout's dashboard, or an installed one if CUTWISE_COMMAND names it."""
    data, installed = tmp_path_factory.mktemp("server"), os.environ.get("CUTWISE_COMMAND")
    with dashboard(data, [installed], folder=data) if installed else dashboard(data) as started:
        yield started.address


@pytest.fixture
def arrive(browser, request):
    """Each call is a new visitor in a fresh browser profile."""
    visitors, charts = [], bool(request.node.get_closest_marker("charts"))

    def new(address, expecting="Upload your orders", **profile):
        """A bare address opens the order book, which starts no search."""
        address += "/?page=order_book" * (address.count("/") == 2)
        context = browser.new_context(**PROFILE | profile)
        if "timezone_id" not in profile:
            set_the_clock(context)
        visitors.append(Visitor(context.new_page(), address, charts))
        visitors[-1].sees(expecting)
        return visitors[-1]

    yield new
    pages = [each.page for each in visitors if not each.page.is_closed()]
    errors = [page.get_by_test_id("stException").count() for page in pages]
    for each in visitors:
        each.page.context.close()
    assert not any(errors)
    assert [url for each in visitors for url in each.foreign_requests] == []


@pytest.fixture
def visitor(arrive, server):
    return arrive(server)
