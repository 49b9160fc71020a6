"""A server that nobody has visited yet."""

import sys
from contextlib import suppress
from urllib.request import urlopen

import pytest
from playwright.sync_api import expect

from benchmarks.local import ROOT, dashboard, free_port
from tests.ctrl_c import terminal, worked

SERVE = sys.executable, str(ROOT / "serve.py")
PLAIN = sys.executable, "-m", "streamlit", "run", str(ROOT / "app.py")


def is_healthy(port):
    with suppress(OSError), urlopen(f"http://localhost:{port}/_stcore/health"):
        return True


def test_the_first_visitor_may_come_to_any_page(arrive, tmp_path):
    with dashboard(tmp_path, SERVE) as server:
        visitor = arrive(f"{server.address}/turning", "Turning time and cost")
        expect(visitor.page.get_by_text("Page not found")).to_have_count(0)


@pytest.mark.parametrize("command", [SERVE, PLAIN], ids=["serve", "plain"])
def test_the_theme_and_the_secrets_apply_from_any_folder(arrive, tmp_path, command):
    (tmp_path / "secrets.toml").write_text('CUTWISE_PUBLIC_URL = "https://shop.example"')
    with dashboard(tmp_path, command, folder=tmp_path) as server:
        visitor = arrive(server.address)
        share = visitor.page.get_by_role("button", name="Share")
        expect(share).to_have_css("background-color", "rgb(0, 114, 178)")
        assert visitor.shares().startswith("https://shop.example/?page=order_book")


@pytest.mark.parametrize("command", [SERVE, PLAIN], ids=["serve", "plain"])
@pytest.mark.parametrize("searching", [False, True], ids=["idle", "searching"])
def test_ctrl_c_ends_the_server_and_its_workers_quietly(arrive, command, searching):
    port = free_port()
    with terminal(*command[1:], "--server.port", port, "--server.headless", "true") as running:
        running.waits_until(lambda _: is_healthy(port))
        if searching:
            arrive(f"http://localhost:{port}/?page=schedule", "orders on time")
            running.waits_until(lambda each: any(worked(one, 2) for one in each.workers))
        status, errors = running.ctrl_c()
    assert status in (0, 130)
    assert [line for line in errors.splitlines() if "server started" not in line] == []
