"""The dashboard under Streamlit's AppTest, without a browser."""

import time
from unittest.mock import patch

from streamlit.testing.v1 import AppTest

from core.scenario.settings import GROUPS
from core.shop.settings import BOOK
from pages.widgets.tables.table_set import Upload

from .support import ROOT


def opened(address, **uploads):
    """`uploads` holds a file's content under its table's name."""
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    # AppTest learns the pages from a first run, which need not draw one.
    with patch("pages.shell.frame.show_framed"):
        rerun(app)
    app = rerun(app.switch_page(f"pages/{address}/view.py"))
    for name, content in uploads.items():
        upload(app, name, content)
    return rerun(app) if uploads else app


def on_paper(address, **uploads):
    """As `opened`, but from the paper's example: wear per order at 50% risk, and exact times."""
    app = rerun(labelled(opened(address).button, "The paper's example").click())
    app.session_state["workspace"].change(replay_spread=0.0)
    for name, content in uploads.items():
        upload(app, name, content)
    return rerun(app)


def upload(app, name, content, *, confirmed=True):
    """With `confirmed`, the check screen's proposals are taken as they are."""
    group, layout = next((g, each) for g in GROUPS for each in g.layouts if each.file_stem == name)
    data = content.encode() if isinstance(content, str) else content.read_bytes()
    tables_of(app, group).upload(layout, Upload(f"{name}.csv", data))
    if confirmed:
        tables_of(app, group).confirm(layout)


def questions(app):
    return [each for each in (*app.selectbox, *app.number_input) if each.label == "Answer"]


def confirm(app, *answers):
    """On the check screen, with an answer for each question in turn."""
    for place, answer in enumerate(answers):
        box = questions(app)[place]
        rerun(box.set_value(float(answer) if box.type == "number_input" else answer))
    return rerun(labelled(app.button, "Confirm").click())


def tables_of(app, group=BOOK):
    return app.session_state["workspace"][group]


def rerun(target):
    app = target.run()
    assert not app.exception
    return app


def with_picks(app, picks):
    app.session_state["workspace"].picks.update(picks)
    return rerun(app)


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def figure(app, label):
    return labelled(app.metric, label).value.replace("\\", "")


def words(app):
    kinds = app.subheader, app.markdown, app.caption, app.text, app.warning, app.error, app.info
    return " ".join(element.value for kind in kinds for element in kind).replace("\\", "")


def search_on(app):
    return app.session_state["workspace"].scratch["searches"]["recent"][0]


def searched(app):
    search = search_on(app)
    while search.running:
        search.watch()
        time.sleep(0.05)
    return rerun(app)


def shared(app, title=None, note=None):
    rerun(labelled(app.button, "Share").click())
    for field, text in ((app.text_input, title), (app.text_area, note)):
        if text is not None:
            next(each for each in field if each.form_id == "share_form").set_value(text)
    return rerun(labelled(app.button, "Make the link").click())


def following(link, page):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=60)
    app.query_params.update(page=page, s=link)
    return rerun(app)
