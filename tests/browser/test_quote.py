from datetime import timedelta

from playwright.sync_api import expect

from .tabs import MONDAY_MORNING

BOOK = "order,part,quantity,due,work_centre,run_min\nA,Lid,10,2099-01-02,Mill,6\n"


def test_a_new_part_is_quoted_and_accepted_and_outlives_a_reload_and_an_export(visitor):
    page = visitor.page

    def types(label, text):
        box = page.get_by_label(label, exact=True)
        box.fill(text)
        with visitor.answered():
            box.press("Enter")

    visitor.uploads(BOOK)
    visitor.opens("Quote")
    page.get_by_text("New part", exact=True).click()
    types("Name of the part", "<b>Cap</b>")
    visitor.chooses("Work centre of step 1", "Mill")
    visitor.sees("Step 1: it has no minutes a part.")
    types("Set-up (min) of step 1", "30")
    types("Minutes a part of step 1", "3")
    types("Days outside of step 2", "2")
    expect(visitor.figure("Added cost")).to_have_text("$300.00")
    types("Customer", "Acme")
    visitor.clicks("Accept for")
    visitor.sees("Q1: 40 of <b>Cap</b> for Acme, promised for")
    page.reload()
    visitor.sees("Every plan now has it as Q1")

    visitor.opens("Due-date scheduling")
    expect(visitor.figure("On time")).to_contain_text("2 of 2")
    visitor.opens("Order book")
    due = MONDAY_MORNING.date() + timedelta(7)
    visitor.uploads(f"{BOOK}B,<b>Cap</b>,40,{due},Mill,3\n", "next.csv")
    visitor.opens("Quote")
    visitor.sees("Q1: the file now lists it as B")
    expect(page.get_by_role("button", name="Withdraw")).to_have_count(0)
