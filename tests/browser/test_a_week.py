"""A week of exports, with a held order, a wrong file and a corrected return from outside."""

from datetime import timedelta

from playwright.sync_api import expect

from .tabs import MONDAY_MORNING

HEAD = "Job,Part,Qty,Due,Job Status,Op,Work Centre,Run (min),Days Out,Op Status\n"
SHAFT = """J1,Shaft,10,2027-01-29,Released,10,Lathe,6,,Complete
J1,Shaft,10,2027-01-29,Released,20,OUTSIDE,0,2,Started
J1,Shaft,10,2027-01-29,Released,30,Mill,6,,Open
"""


def export(*jobs, held=()):
    def row(job):
        status = "On Hold" if job in held else "Released"
        return f"J{job},Plate {job},20,2027-01-2{job},{status},10,Mill,{3 * job},,Open\n"

    return HEAD + SHAFT + "".join(map(row, jobs))


def comes_in(planner, day):
    planner.tab.set_the_clock(MONDAY_MORNING + timedelta(day))
    planner.page.reload()
    planner.sees("A new export brings it up to date")


def has_a_plan(planner, *words):
    """A plan is kept once its search has ended, which is before its dates are replayed."""
    for each in (*words, "replays"):
        planner.sees(each)


def day_of_return(planner):
    planner.opens("Due-date scheduling")
    return planner.page.get_by_role("row").filter(has_text="The day given").first.inner_text()


def test_a_week_of_exports(arrive, server):
    planner = arrive(f"{server}/?page=order_book")
    main = planner.page.get_by_test_id("stMain")
    planner.uploads(export(2, 3, 4, 5, 6), "monday.csv", expecting="Is this how your file is meant")
    planner.confirms("6 orders")
    planner.opens("Due-date scheduling")
    planner.page.get_by_text("Outside now: 1 order").click()
    planner.sees("Its usual time")
    planner.page.get_by_test_id("stDateInput").get_by_role("spinbutton").first.click()
    planner.page.keyboard.type("20261230")
    planner.page.get_by_role("heading", level=1).click()
    planner.settle()
    planner.clicks("Plan with this day")
    has_a_plan(planner, "The day given")
    planner.opens("Home")

    comes_in(planner, 1)
    planner.uploads(export(3, 4, 5, 6, held=[6]), "tuesday.csv")
    has_a_plan(planner, "1 on hold", "1 finished")

    comes_in(planner, 2)
    planner.uploads(export(), "wrong.csv", expecting="3 of your 4 open orders would go: J3, J4, J5")
    planner.clicks("Use this file")
    has_a_plan(planner, "1 order, ", "Wednesday 23 December")
    planner.page.reload()
    planner.sees("Last upload: wrong.csv")
    planner.clicks("Take it back")
    has_a_plan(planner, "from tuesday.csv", "Tuesday 22 December", "1 on hold")
    planner.uploads(export(4, 5, 6, held=[6]), "wednesday.csv")
    has_a_plan(planner, "Since the plan of Tue", "1 finished")
    expect(main).not_to_contain_text("1 on hold")

    comes_in(planner, 3)
    planner.uploads(export(5, 6), "thursday.csv")
    has_a_plan(planner, "Since the plan of Wed", "1 new", "1 finished")

    comes_in(planner, 4)
    planner.uploads(export(6, 7), "friday.csv")
    has_a_plan(planner, "Since the plan of Thu", "How the dates have held")
    assert "30 Dec" in day_of_return(planner)
