"""Titles and notes, and links that open on one computer only."""

import json
from unittest.mock import patch

import pytest

from core.exports.report import Report, to_html
from pages.shell.hosting import link_store, opens_only_here
from tests.dashboard import following, labelled, opened, rerun, shared, words

from .test_baseline_and_links import click

TITLE, NOTE = "<b>Saturday</b> *or* $5 & $6?", "See [this](x.html).\n\n# Ask Zoë"


def link_of(app):
    return app.session_state["workspace"].link


def stored(app):
    settings = json.loads(link_store().load(link_of(app)))["settings"]
    return settings["share_title"], settings["share_note"]


def texts(app):
    return [each.value for each in app.text]


def moved(app):
    return rerun(labelled(app.slider, "Lathe rate").set_value(45))


@pytest.fixture
def recipient():
    return following(link_of(shared(opened("turning"), TITLE, NOTE)), "turning")


def test_a_link_shows_its_words_as_text_on_the_page_that_it_opens(recipient):
    assert texts(recipient)[:2] == [TITLE, NOTE]
    assert not recipient.session_state["workspace"].unsaved
    assert TITLE not in texts(rerun(recipient.switch_page("pages/removal_rate/view.py")))


def test_a_pinned_baseline_does_not_carry_the_senders_words(recipient):
    assert stored(shared(click(recipient, "Pin baseline"), "", "")) == ("", "")
    assert b"Saturday" not in link_store().load(link_of(recipient))


def test_a_change_of_the_inputs_leaves_the_senders_words_behind(recipient):
    recipient.session_state["workspace"].change(units="inch")
    assert stored(shared(recipient)) == (TITLE, NOTE)
    assert "before your changes" in words(moved(recipient))
    assert stored(shared(recipient)) == ("", "")


def test_ones_own_words_outlast_a_change_and_are_no_difference():
    app = shared(click(opened("turning"), "Pin baseline"), TITLE, NOTE)
    space = app.session_state["workspace"]
    assert space.scenario == space.baseline
    assert not space.unsaved
    assert stored(shared(moved(app))) == (TITLE, NOTE)
    assert texts(click(app, "Save or open"))[-2:] == [TITLE, NOTE]


def test_another_title_makes_another_link_and_both_are_listed():
    first = link_of(app := shared(opened("turning"), "First"))
    assert link_of(shared(app)) == first != link_of(shared(app, "  Second   try "))
    listed = labelled(click(app, "Save or open").selectbox, "Link").options
    assert [name.split(",")[0] for name in listed] == ["Second try", "First"]


@pytest.mark.parametrize(
    ("address", "interface", "forwarded", "only_here"),
    [
        ("http://localhost:8501", "0.0.0.0", False, True),
        ("http://127.0.1.1:8501", "localhost", False, True),
        ("http://[::1]:8501", "", False, True),
        ("http://0.0.0.0:8501", "0.0.0.0", False, True),
        ("http://shop.localhost", "localhost", True, True),
        ("http://office-pc:8501", "localhost", False, True),
        ("http://office-pc:8501", "0.0.0.0", False, False),
        ("http://office-pc:8501", "localhost", True, False),
        ("https://cutwise.example.com", "localhost", False, False),
        ("https://localhost.example.com", "localhost", True, False),
    ],
)
def test_which_addresses_open_on_one_computer_only(address, interface, forwarded, only_here):
    assert opens_only_here(address, (interface, 8501), forwarded=forwarded) == only_here


@pytest.mark.parametrize(("page", "instead"), [("turning", "report"), ("order_book", "file")])
def test_share_says_first_that_a_link_is_local_and_what_to_send(page, instead):
    with patch("pages.shell.links.root_address", return_value="http://localhost:8501"):
        app = click(opened(page), "Share")
    assert f"only**, so a colleague cannot open it. Send the {instead}" in words(app)
    assert "--server.address 0.0.0.0" in words(app)
    assert ("share:report" in [each.key for each in app.button]) == (instead == "report")
    assert link_store().database.absent


def test_links_use_the_public_address_and_a_wrong_one_is_named(monkeypatch):
    monkeypatch.setenv("CUTWISE_PUBLIC_URL", "https://example.com/cutwise/")
    app = shared(opened("turning"))
    assert app.code[0].value == f"https://example.com/cutwise/?page=turning&s={link_of(app)}"
    assert "this computer" not in words(app)
    monkeypatch.setenv("CUTWISE_PUBLIC_URL", "example.com")
    for button in ("Share", "Save or open"):
        assert "CUTWISE_PUBLIC_URL must be like" in words(click(app, button))


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("", "due-date_scheduling"),
        ("?!", "due-date_scheduling"),
        ("Week 2: Bügel / Saturday?", "week_2_bügel_saturday"),
        ("工" * 100, "工" * 60),
    ],
)
def test_a_report_is_named_after_its_title(title, name):
    report = Report("Due-date scheduling", "metric", "$", own_title=title)
    assert report.file_name == f"{name}_report.html"


def test_a_report_starts_with_the_title_and_the_note_as_text():
    html = to_html(Report("Quote", "metric", "$", own_title="<i>A", note="1 < 2"), str, "")
    assert "<title>&lt;i&gt;A</title>" in html
    assert "<body><h1>&lt;i&gt;A</h1><p>Quote. Cutwise, " in html
    assert '<p class="note">1 &lt; 2</p>' in html
