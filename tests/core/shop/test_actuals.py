"""Reading labour tickets."""

import pytest

from core.errors import doubts_among
from core.shop.settings import BOOK
from core.shop.tables.actuals import ACTUALS, is_of_tickets, tickets_in
from core.shop.tables.book import LAYOUTS
from core.shop.tables.files import read_book
from core.shop.tables.layouts import ORDERS
from core.tables.table import Table
from tests.support import DATA, SAMPLES, shop_from, table_from

from .erp_cases import SHOP14

TICKETS = SHOP14 / "labor_tickets_dec.csv"
OWN = "order,step,work_centre,est_setup_min,setup_min,est_run_min,run_min"
BOTH = [("setup", 60, 90), ("run", 120, 150)]
OPEN = "order,quantity,step,work_centre,run_min,step_status\nA,9,10,M,1,done\nA,9,20,N,1,begun"


def tables_of(text, orders=None, **conventions):
    table = table_from(text.replace(" / ", "\n"), ACTUALS, **conventions)
    return {e: Table(e) for e in LAYOUTS} | {ACTUALS: table, ORDERS: table_from(orders, ORDERS)}


def times(tables):
    assert not tables[ACTUALS].faults
    return [(each.kind, each.estimate_min, each.actual_min) for each in tickets_in(tables)]


def test_a_jobboss_export_needs_no_flag():
    book = read_book(SHOP14 / "open_jobs_mon.csv", actuals=TICKETS)
    shop = book.estimates[0]
    assert (shop.setup_factor, shop.run_factor) == pytest.approx((1.43, 1.08), abs=0.05)
    assert (shop.tickets, doubts_among(book.notes)) == (160, [])


@pytest.mark.parametrize(
    "text",
    [
        f"{OWN} / A,10,M,60,90,120,150",
        f"{OWN} / A,10,M,60,90,120,0 / A,10,M,60,,120,100 / a,10,m,60,0,120,50",
        f"{OWN} / A,10,M,60,90,, / A,10,M,,,120,200 / A,10,M,,,120,-50",
        f"{OWN} / A,10,M,60,45,120,75 / A,10,M,60,45,120,75",
        f"{OWN} / A,10,M,60,90,40,50 / A,10,M,0,0,80,100",
        f"{OWN} / A,10,M1,60,45,120,70 / A,10,M2,60,45,120,80",
        f"{OWN} / A,,M,60,90,120,100 / A,,M,60,0,120,50 / ,,,,,,480 / B,10,M,60,0,120,0",
        "Work Center,Setup Hrs,Actual Setup Hrs,Run Hrs,Actual Run Hrs / M,1,1.5,2,2.5",
        "WC,Std Setup Hrs,Setup Hrs,Std Run Hrs,Run Hrs / M,1,1.5,2,2.5",
        "WC,Est_Setup_Hrs,Est_Total_Hrs,Act_Setup_Hrs,Act_Run_Hrs / M,1,3,1.5,2.5",
        "JobNum,OprSeq,OpCode,EstSetHours,EstProdHours,ActSetupHours,ActProdHours"
        " / A,10,M,1,2,1.5,2.5",
        "JobNum,OprSeq,ResourceGrpID,EstSetHours,EstProdHours,LaborType,LaborHrs,ActProdHours"
        " / A,10,M,1,2,S,1.5,2.5 / A,10,M,1,2,P,2,2.5 / A,10,M,1,2,P,0.5,2.5 / A,10,M,1,2,I,8,2.5",
    ],
)
def test_one_step_however_it_was_booked(text):
    assert times(tables_of(text)) == BOTH


@pytest.mark.parametrize(
    "text",
    [
        "Manufacturing Order,Work Center,Expected Duration,Real Duration / A,M,180,240",
        "Work Order,Workstation,Operation Time,Actual Operation Time / A,M,180,240",
        "WorkCntr,TotEstHrs,Act Setup Hrs,Act Run Hrs / M,3,1.5,2.5",
        "WC,Est Setup Hrs,Est Run Hrs,Labor Hrs / M,1,2,4",
    ],
)
def test_a_time_that_is_not_split_is_compared_whole(text):
    assert times(tables_of(text)) == [("run", 180, 240)]


def test_other_steps_and_rows_without_an_order_stay_apart():
    rows = "A,10,M", "A,20,M", "A,10,N", "B,10,M", ",,M", ",,M"
    text = " / ".join([OWN, *(f"{each},60,90,120,150" for each in rows)])
    assert times(tables_of(text)) == BOTH * 6


@pytest.mark.parametrize(
    ("columns", "finished", "unfinished"),
    [
        ("Op_Status", "C", "S"),
        ("Status", "Done", "In Progress"),
        ("OpComplete", "True", "False"),
        ("Complete", "Y", ""),
        ("Make_Quantity,Act_Run_Qty,Act_Scrap_Qty", "50,44,6", "50,10,0"),
        ("Rem_Run_Hrs", "0", "1.5"),
        ("Pct Complete", "1", "0.25"),
        ("unfinished", "", "yes"),
    ],
)
def test_an_unfinished_step_gives_only_its_set_up(columns, finished, unfinished):
    rows = f"A,10,M,60,90,120,150,{finished}", f"B,10,M,60,90,120,30,{unfinished}"
    text = " / ".join([f"{OWN},{columns}", *rows, f"C,10,M,60,10,120,0,{unfinished}"])
    assert times(tables_of(text)) == [*BOTH, BOTH[0]]


def test_a_status_of_the_booking_says_nothing_of_its_step():
    assert times(tables_of(f"{OWN},Status / A,10,M,60,90,120,150,Approved")) == BOTH


@pytest.mark.parametrize("step", ["020", ""])
def test_a_step_that_the_orders_have_open_is_unfinished_even_after_they_move_on(step):
    tables = tables_of(f"{OWN} / A,10,M,60,90,120,150 / A,{step},N,60,90,120,30", OPEN)
    later = BOOK.make_room(tables, ACTUALS) | {ORDERS: Table(ORDERS)}
    assert times(tables) == times(later) == [*BOTH, BOTH[0]]


def test_totals_that_a_join_repeats_are_asked_about():
    text = " / ".join([OWN, *["A,10,M,60,90,120,150"] * 3])
    assert "same actual hours" in str(tables_of(text)[ACTUALS].faults[0])
    assert times(tables_of(text, accept=True)) == BOTH


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("work_centre,est_run_min,run_min" + " / M,2,100" * 3, "50 times its estimate"),
        ("work_centre,run_min / M,100", "estimated and actual time"),
        ("work_centre,est_run_min,run_min / M,2,soon", "soon"),
        ("WC,Est Run Hrs,Spent Hrs / M,2,3", "Which column holds the actual run"),
    ],
)
def test_a_file_that_would_mislead_is_refused(text, cause):
    assert cause in str(tables_of(text, accept=True)[ACTUALS].faults[0])


def test_tickets_of_another_shop_are_a_warning():
    book = shop_from(OPEN, actuals="work_centre,est_run_min,run_min\nOffice,60,90")
    assert book.estimates == ()
    assert '"Office"' in doubts_among(book.notes)[0]


def test_no_other_table_passes_for_tickets():
    files = [*DATA.rglob("*.csv"), *SAMPLES.rglob("*.csv")]
    found = {each for each in files if is_of_tickets(table_from(each.read_bytes(), ACTUALS))}
    assert found == {TICKETS, SAMPLES / "actuals.csv"}


@pytest.mark.parametrize(("hours", "expected"), [("2.5", True), ("0", False), ("0.4", False)])
def test_with_a_quantity_the_hours_booked_tell_tickets_from_orders(hours, expected):
    text = f"Job,Open Qty,WC,Est_Run_Hrs,Act_Run_Hrs / A,5,M,2,2.2 / B,5,M,2,{hours}"
    assert is_of_tickets(tables_of(text)[ACTUALS]) == expected
