"""A server that nobody has visited yet."""

import sys

import pytest
from playwright.sync_api import expect

from benchmarks.local import ROOT, dashboard

SERVE = sys.executable, str(ROOT / "serve.py")
PLAIN = sys.executable, "-m", "streamlit", "run", str(ROOT / "app.py")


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
