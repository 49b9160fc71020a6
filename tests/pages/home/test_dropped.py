"""Several files dropped on Home at once."""

import pytest

from core.shop.tables.layouts import ORDERS
from tests.dashboard import confirm, labelled, opened, rerun, tables_of, words
from tests.support import SAMPLES

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("brief_searches")]

SHOP = "deliveries", "employees", "labor_tickets_dec", "open_jobs_mon", "work_centers"


def drop(app, *names):
    files = [
        (f"{e}.csv", (SAMPLES / "shop14" / f"{e}.csv").read_bytes(), "text/csv") for e in names
    ]
    return rerun(app.file_uploader[0].set_value(files))


@pytest.mark.parametrize("names", [SHOP, SHOP[::-1]])
def test_a_whole_shop_comes_in_with_one_drop_in_any_order(names):
    app = drop(opened("home"), *names)
    for _ in names:
        assert "How many machines" not in words(app)
        confirm(app)
    tables = tables_of(app)
    book = tables.problem
    assert (tables.checks, tables.faults) == ({}, ())
    assert (len(book.orders), len(book.machines), len(book.people)) == (48, 15, 10)
    assert book.estimates


def test_a_second_export_in_the_same_drop_is_named_and_not_read():
    app = confirm(drop(opened("home"), "open_jobs_mon", "open_jobs_tue"))
    assert tables_of(app).in_use[ORDERS].file == "open_jobs_mon.csv"
    assert "Not read: open_jobs_tue.csv" in words(app)
    drop(app, "open_jobs_tue")
    assert tables_of(app).in_use[ORDERS].file == "open_jobs_tue.csv"
    assert "Not read" not in words(app)


def test_the_next_file_follows_one_that_is_dismissed():
    app = confirm(drop(opened("home"), "open_jobs_mon", "employees", "deliveries"))
    confirm(rerun(labelled(app.button, "Dismiss").click()))
    book = tables_of(app).problem
    assert (len(book.orders), len(book.people)) == (45, 10)
