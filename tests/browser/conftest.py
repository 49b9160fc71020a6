import os
import shutil
import socket
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect, sync_playwright

from ..support import ROOT
from .visitor import Visitor

QUIET_BROWSER = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    names = os.environ.get("CUTWISE_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("Chromium was not found. Install it, or name it in CUTWISE_CHROMIUM.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET_BROWSER)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The checkout's dashboard, or an installed one if CUTWISE_COMMAND names it."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    installed = os.environ.get("CUTWISE_COMMAND")
    start = [installed] if installed else [sys.executable, "-m", "core"]
    folder = tmp_path_factory.mktemp("elsewhere") if installed else ROOT
    flags = ["--server.port", str(port), "--server.headless", "true"]
    with subprocess.Popen([*start, *flags], cwd=folder) as process:
        try:
            wait_until_listening(port, process)
            yield f"http://localhost:{port}"
        finally:
            process.terminate()


def wait_until_listening(port, process):
    for _ in range(600):
        assert process.poll() is None, "The dashboard exited."
        try:
            return socket.create_connection(("localhost", port)).close()
        except OSError:
            time.sleep(0.1)
    pytest.fail("The dashboard did not start.")


@pytest.fixture
def visitor(browser, server):
    context = browser.new_context(viewport={"width": 1366, "height": 1300})
    visitor = Visitor(context.new_page(), server)
    yield visitor
    errors = visitor.page.get_by_test_id("stException").count()
    context.close()
    assert errors == 0
    assert visitor.foreign_requests == []
