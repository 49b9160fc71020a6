"""The set-ups of docs/hosting.md, with its own configuration files."""

import re
import shutil
import sys
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from benchmarks.local import dashboard, free_port, listening

from ..support import ORDERS_20, ROOT, missing

COST = "$13,212.93"


def from_the_docs(language):
    return re.search(f"```{language}\n(.*?)```", (ROOT / "docs/hosting.md").read_text(), re.S)[1]


@contextmanager
def nginx(folder, upstream):
    """As documented, but without TLS and on a free port."""
    if not (program := shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")):
        missing("nginx was not found. Install it.")
    port, site = free_port(), re.sub(r"ssl_.*", "", from_the_docs("nginx"))
    site = site.replace("443 ssl", f"127.0.0.1:{port}").replace("8501", str(upstream))
    kinds = "client_body", "proxy", "fastcgi", "uwsgi", "scgi"
    paths = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    (file := folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; events {{}} http {{{paths} {site}}}"
    )
    with listening([program, "-e", "stderr", "-c", str(file)], port) as proxy:
        yield proxy


@pytest.fixture(scope="module")
def provider():
    command = [sys.executable, "-m", "oidc_provider_mock", "--port", str(port := free_port())]
    with listening(command, port) as started:
        yield started.address


def signs_in(visitor, email):
    visitor.page.get_by_role("button", name="Sign in").click()
    visitor.page.get_by_placeholder("sub").fill(email)
    visitor.page.get_by_role("button", name="Authorize").click()
    visitor.sees("Sign out")
    # The mock's own form asks another host for a style sheet.
    foreign = visitor.tab.foreign_requests
    foreign[:] = [url for url in foreign if "pico" not in url]


def test_sign_in_behind_a_proxy_admits_the_list_and_keeps_a_deep_link(arrive, provider, tmp_path):
    with nginx(tmp_path, port := free_port()) as proxy:
        secrets = from_the_docs("toml").replace("https://cutwise.example.com", proxy.address)
        (tmp_path / "secrets.toml").write_text(secrets.replace("https://id.example.com", provider))
        with dashboard(tmp_path, port=port):
            sender = arrive(proxy.address, "Sign in to go on")
            signs_in(sender, "planner@example.com")
            sender.uploads_on_paper(ORDERS_20)
            sender.opens("Speed selection")
            link = sender.shares()
            assert link.startswith(f"{proxy.address}/?page=speeds")

            guest = arrive(link, "Sign in to go on")
            signs_in(guest, "stranger@example.org")
            guest.sees("may not use this Cutwise")
            guest.page.goto(link)
            guest.sees("may not use this Cutwise")
            expect(guest.figure("Total cost")).to_have_count(0)
            guest.page.get_by_role("button", name="Sign out").click()
            expect(guest.page.get_by_role("heading", name="End Session")).to_be_visible()
            guest.page.goto(link)
            signs_in(guest, "buyer@example.org")
            expect(guest.figure("Total cost")).to_have_text(COST)
            guest.clicks("Save or open")
            expect(guest.dialog).to_contain_text("are listed here")

            elsewhere = arrive(link, "Sign in to go on")
            signs_in(elsewhere, "planner@example.com")
            elsewhere.sees(COST)
            elsewhere.clicks("Save or open")
            elsewhere.clicks("Revoke this link")
            guest.page.reload()
            guest.sees("has revoked it")


def test_secrets_that_cannot_be_read_keep_everyone_out(arrive, tmp_path):
    (tmp_path / "secrets.toml").write_text(from_the_docs("toml").replace('"', "", 1))
    with dashboard(tmp_path) as server:
        visitor = arrive(server.address + "/speeds", "so it is closed")
        expect(visitor.figure("Total cost")).to_have_count(0)


def test_two_servers_share_links_through_postgresql(arrive, come_back, postgres_url, tmp_path):
    """One is told by its environment, and one by its secrets, saved as PowerShell does."""
    (second := tmp_path / "second").mkdir()
    (second / "secrets.toml").write_text(f'CUTWISE_DATABASE_URL = "{postgres_url}"\r\n', "utf-8")
    with (
        dashboard(tmp_path, settings={"CUTWISE_DATABASE_URL": postgres_url}) as one,
        dashboard(second) as other,
    ):
        sender = come_back("speeds", to=one.address)
        arrive(sender.shares().replace(one.address, other.address), COST)
    assert list(tmp_path.rglob("*.sqlite3")) == []


def test_visitors_keep_their_own_data_through_a_crash_of_every_solver(arrive, come_back, host):
    first, second = come_back("speeds"), arrive(f"{host.address}/?page=line", "Parts per hour")
    second.clicks("The paper's example")
    second.page.get_by_text("Longer runs").first.click()
    second.page.get_by_label("Parts per run").fill("400000")
    second.page.keyboard.press("Enter")
    second.page.get_by_role("button", name="10 runs of 400,000").click()
    expect(second.page.get_by_role("progressbar")).to_be_visible()
    first.nudges("Machine rate")
    expect(first.figure("Total cost")).not_to_have_text(COST)
    expect(second.page.get_by_role("progressbar")).to_be_visible()

    for worker in host.process.children(recursive=True):
        if "popen_loky" in " ".join(worker.cmdline()):
            worker.kill()
    second.sees("The solver crashed")
    first.nudges("Machine rate", "ArrowLeft")
    first.nudges("Machine rate", "ArrowLeft")
    first.nudges("Machine rate")
    expect(first.figure("Total cost")).to_have_text(COST)
    second.opens("Speed selection")
    second.clicks("The paper's example")
    expect(second.figure("Total cost")).to_have_text("$18,954.59")
