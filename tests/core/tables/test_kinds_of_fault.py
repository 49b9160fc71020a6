"""Each kind of misreading, in forms that no case file has."""

from datetime import date, datetime

import pytest

from core.errors import doubts_among
from core.shop.tables.layouts import ORDERS
from core.shop.tables.machines import MACHINES, machines_in
from core.shop.tables.routings import ROUTINGS
from core.shop.tables.tooling import CUTTERS
from core.tables import dates
from core.tables.statuses import status_in
from core.tables.writer import to_csv
from core.tool_life.tables import STABILITY
from tests.support import table_from

from .test_reader import due_dates, values


def read(content, *keys, layout=ORDERS, **conventions):
    """The values of these keys in each row if every proposal is taken, and what was asked."""
    table = table_from(content.replace(" | ", "\n"), layout, accept=True, **conventions)
    assert [fault for fault in table.faults if fault.setting != "answer"] == []
    assert doubts_among(table.notes) == []
    rows = [tuple(row.values.get(key) for key in keys) for row in table.rows]
    asked = " ".join(f"{each.text} {each.hint}" for each in table.source.questions)
    return [row if keys[1:] else row[0] for row in rows], asked


def question(content, layout=ORDERS, **conventions):
    (fault,) = table_from(content.replace(" | ", "\n"), layout, **conventions).faults
    return fault


@pytest.mark.parametrize(
    ("headings", "over"),
    [
        ("Auftrags-Nr.;Artikelnr;Stückzahl;Liefertermin;Status", "Storniert"),
        ("N° OF;Code article;Qté à produire;Date d'échéance;Statut", "Terminé"),
        ("Nº de pedido;Artículo;Cantidad;Fecha de entrega;Estado", "Cancelado"),
        ("Ordine di produzione;Codice articolo;Quantità;Data consegna;Stato", "Chiuso"),
        ("Ordernummer;Artikelcode;Aantal;Leverdatum;Status", "Gereed"),
        ("JOBHEAD_JOBNUM;JOBHEAD_PARTNUM;JOBHEAD_PRODQTY;JOBHEAD_REQDUEDATE;STATUS", "CLOSED"),
        ("shopOrderRef;mfgItemKey;buildQuantity;commitDt;lineStatus", "Closed"),
    ],
)
def test_headings_and_statuses_in_other_words(headings, over):
    content = f"{headings} | A;P;5;15.01.2027; | B;P;6;15.01.2027;{over}"
    assert read(content, "order", "part", "quantity", "due") == (
        [("A", "P", 5, date(2027, 1, 15))],
        "",
    )


@pytest.mark.parametrize(
    "text",
    [
        "Not completed",
        "Partially delivered",
        "nicht erledigt",
        "Teilgeliefert",
        "REL PDLV",
        "To Deliver and Bill",
    ],
)
def test_a_word_for_done_inside_a_status_closes_nothing(text):
    assert status_in(text) == "open"


@pytest.mark.parametrize(
    ("columns", "cells", "due", "doubt"),
    [
        ("Toimitus", "2027-01-15", date(2027, 1, 15), 'Is it "Toimitus"'),
        ("Created on,Wunschtermin", "2026-11-02,2027-01-15", date(2027, 1, 15), ""),
        ("Alku,Loppu", "2027-01-05,2027-01-15", None, 'Is it "Alku" ("2027-01-05") or "Loppu"'),
        ("Start date", "2027-01-15", None, ""),
        ("Price", "46402", None, ""),
        ("due,Customer wants", "2027-01-15,2027-01-08", date(2027, 1, 15), "holds dates"),
    ],
)
def test_the_due_date_is_found_by_its_cells(columns, cells, due, doubt):
    found, doubts = read(f"order,quantity,{columns} | A,5,{cells}", "due")
    assert (found, doubt in doubts, bool(doubts)) == ([due], True, bool(doubt))


@pytest.mark.parametrize("spelt", [str, str.upper, lambda text: text.replace("_", " ")])
def test_a_steps_due_date_is_never_its_orders(spelt):
    headings = "JobHead_JobNum,JobHead_ProdQty,JobOper_DueDate,JobHead_ReqDueDate"
    assert read(f"{spelt(headings)} | A,5,2026-12-29,2027-01-05", "due")[0] == [date(2027, 1, 5)]


def test_a_column_of_statuses_is_asked_about_whatever_its_heading():
    content = "order,quantity,Vaihe | A,5,Open | B,5,Cancelled"
    assert "calls some rows finished" in question(content).cause
    assert read(content, "order", columns={"orders": {"status": "Vaihe"}}) == (["A"], "")


def test_a_missing_column_is_one_question_with_samples():
    fault = question("order,Kpl,Nimi | A,40,Laippa | B,50,Kansi")
    assert fault.cause.endswith('Is it "Kpl" ("40", "50")?')
    assert fault.remedy == 'Use --column "quantity=Kpl".'


@pytest.mark.parametrize(
    ("key", "heading", "minutes"),
    [
        ("setup_min", "Est Setup Hrs", 120),
        ("setup_h", "Prep (minutes)", 2),
        ("setup", "Vorbereitung in Stunden", 120),
        ("setup_h", "Prep", 120),
        ("setup_min", "Std prep", 2),
    ],
)
def test_a_picked_headings_own_unit_holds(key, heading, minutes):
    content = f"order,quantity,{heading} | A,5,2"
    assert read(content, "setup_min", columns={"orders": {key: heading}})[0] == [minutes]


def test_a_picked_heading_without_a_unit_is_asked_about():
    fault = question("order,quantity,Prep | A,5,2", columns={"orders": {"setup": "Prep"}})
    assert all(each in fault.remedy for each in ('"setup_min=Prep"', "setup_h", "setup_s"))
    fault = question("order,quantity,Parts/Hr | A,5,2", columns={"orders": {"cut_min": "Parts/Hr"}})
    assert "names a unit" in fault.cause


@pytest.mark.parametrize(
    ("heading", "cell", "minutes"),
    [
        ("setup_min", "1.5 h", 90),
        ("setup_h", "45 min", 45),
        ("setup_min", "1h30", 90),
        ("setup_min", "2m 30s", 2.5),
        ("setup_min", "90 s", 1.5),
        ("setup_min", "0:02:30", 2.5),
        ("setup_h", "1:30", 90),
        ("Setup", "30 min", 30),
        ("Rüstzeit (Std)", "0.5", 30),
    ],
)
def test_times_in_a_cells_own_unit(heading, cell, minutes):
    assert read(f"order,quantity,{heading} | A,5,{cell}", "setup_min")[0] == [
        pytest.approx(minutes)
    ]


@pytest.mark.parametrize(
    ("content", "quantities", "doubt"),
    [
        ("order,qty,UoM | A,2.5,Dozen | B,3,Paar | C,4,Nos", [30, 6, 4], ""),
        ("order,qty,Delivered qty,UOM,Conversion factor | A,20,5,Box,4", [60], ""),
        ("order,qty,UOM,Qty as per Stock UOM | A,20,Box,80", [80], ""),
        ("order,qty,UOM | A,20,kg", [20], 'pieces are in one "kg"'),
        ("order;qty | A;40 Stück | B;7 uds. | C;1 200 pièces", [40, 7, 1200], ""),
        ("order;qty | A;40 | B;10- | C;(5)", [40], ""),
        ("order;qty;setup_min | A;40,000;2,5 | B;1.200,000;3", [40, 1200], ""),
        ("order,Open qty,Status | A,4,Delivered | B,5,Open", [5], ""),
    ],
)
def test_what_a_quantity_means(content, quantities, doubt):
    found, doubts = read(content, "quantity")
    assert (found, doubt in doubts, bool(doubts)) == (quantities, True, bool(doubt))


def test_three_decimals_with_nothing_to_go_by_are_one_question():
    assert question("order;qty | A;40,000 | B;12,500 | C;8,000").setting == "decimal"


def test_the_answer_for_one_file_does_not_spoil_another():
    content = "cutter,edge_cost,diameter_mm | Mill,12.5,19.050"
    found, _ = read(content, "edge_cost", "diameter_mm", layout=CUTTERS, decimal="comma")
    assert found == [(12.5, 19.05)]


@pytest.mark.parametrize(
    ("rows", "kept", "doubt"),
    [
        ("W1,40,2027-01-15 | W2,50,2027-01-15 | Yhteensä,90,", "W1 W2", "sums the rows above"),
        ("W1,40, | W2,50, | 合計,90, | W3,1, | W4,2, | 合計,3,", "W1 W2 W3 W4", "Row 4"),
        ("W1,40, | W2,50, | ,90, | W3,7, | ,7, | ,97,", "W1 W2 W3", ""),
        ("W1,10,2027-01-15 | W2,20,2027-01-15 | W3,30,", "W1 W2 W3", ""),
        ("W1,10,2027-01-15 | W2,20,2027-01-15 | Rush,30,2027-01-15", "W1 W2 Rush", ""),
        ("Cap,10, | Lid,20, | Hub,30,", "Cap Lid Hub", "sums the rows above"),
        ("---,---,--- | W1,40, | ===,,", "W1", ""),
        ("W1,40, | TOTAL-4711,40,", "W1 TOTAL-4711", ""),
        ("W1,40, | Total Energies,7,2027-01-15", "W1 Total Energies", ""),
        ("W1,40, | W2,5, | Total for Acme,99,", "W1 W2", "does not sum"),
        (
            "W1,40, | Seite 1 von 2,, | order,quantity,due | W2,5, | Totaal generaal,45,",
            "W1 W2",
            "",
        ),
        ("Status: Cancelled,, | W1,40,", "W1", 'such as "Cancelled"'),
    ],
)
def test_which_rows_are_orders(rows, kept, doubt):
    found, doubts = read(f"order,quantity,due | {rows}", "order")
    assert (" ".join(found), doubt in doubts, bool(doubts)) == (kept, True, bool(doubt))


def test_rows_that_add_up_by_chance_stay_in_other_tables():
    machines = read("machine,rate_per_h | M1,60 | M2,60 | Lathe,120", "machine", layout=MACHINES)
    assert machines == (["M1", "M2", "Lathe"], "")
    limits = read("rpm,depth_mm | 1000,1 | 2000,2 | 3000,3", "rpm", layout=STABILITY)
    assert limits == ([1000, 2000, 3000], "")


def test_an_order_that_lacks_all_but_its_name_is_a_fault():
    assert question("order,quantity | W1,4 | W2, | W3,5").row == 3


def test_a_line_that_sums_those_above_is_still_a_line():
    content = "order,due,part,quantity | S1,2027-01-15,Cap,50 | ,,Lid,50 | ,,Hub,100"
    assert read(content, "order", "due")[0] == [("S1", date(2027, 1, 15))] * 3


def test_a_lines_own_status_is_not_passed_on():
    content = "order,part,quantity,status | S1,P,1,Delivered | S1,Q,2, | S2,P,3,Open | S2,Q,4,Open"
    assert read(content, "quantity")[0] == [2, 3, 4]


STEPS = "order,quantity,work_centre,run_min,status | A,5,Saw,1,Open | A,5,Mill,{} | B,5,Saw,1,Open"


def test_an_order_never_goes_on_without_one_of_its_steps():
    assert read(STEPS.format("1,On hold"), "order")[0] == ["B"]
    assert read(STEPS.format("x,Open"), "order", skip_rows={"orders": [3]}) == (["B"], "")
    routings = "part,work_centre,run_min | P,Saw,1 | ,Mill,x | Q,Saw,1"
    assert read(routings, "part", layout=ROUTINGS, skip_rows={"routings": [3]})[0] == ["Q"]


@pytest.mark.parametrize(
    "text",
    [
        "5. März 2027", "5 Mrz 27", "5 mars 2027", "viernes, 5 de marzo de 2027", "5-mrt-2027",
        "March 5th, 2027", "05MAR2027", "2027-Mar-05", "Fr., 05.03.2027",
        "2027-03-05T00:00:00+01:00",
    ],
)  # fmt: skip
def test_clear_dates_are_read(text):
    assert due_dates(text) == [date(2027, 3, 5)]


@pytest.mark.parametrize(
    "text", ["30.12.1899", "1753-01-01 00:00:00", "12/31/9999", "01/01/1900", "TBD", "-"]
)
def test_a_stand_in_for_a_date_is_none(text):
    assert read(f"order,quantity,due | A,5,{text} | B,5,13/01/2027", "due") == (
        [None, date(2027, 1, 13)],
        "",
    )


def test_a_date_far_from_today_is_noted():
    assert "Years away" in table_from("order,quantity,due\nA,5,2017-01-15", ORDERS).notes[0]
    assert dates.orders_possible(["15/01/27", "26/01/27"], date(2026, 12, 21)) == ("day-first",)


def test_the_files_other_dates_settle_the_order_of_day_and_month():
    content = "order,quantity,Order date,due | A,5,11/28/2026,01/02/2027"
    assert read(content, "due") == ([date(2027, 1, 2)], "")


def test_a_time_zone_moves_the_day_too():
    moments = due_dates(
        "2027-01-05T02:00:00Z", "2027-07-05 10:00+02:00", time_zone="America/Chicago"
    )
    assert moments == [datetime(2027, 1, 4, 20), datetime(2027, 7, 5, 3)]
    assert (
        "no time zone"
        in question("order,quantity,due | A,1,2027-01-05T02:00Z", time_zone="../x").cause
    )


def test_one_question_stands_for_all_its_rows():
    rows = [[f"W{n}", 1, f"0{1 + n % 8}/09/2027"] for n in range(500)]
    (fault,) = table_from(to_csv(["order", "quantity", "due"], rows), ORDERS).faults
    assert 'more, such as "02/09/2027"' in fault.cause


def test_the_limit_counts_only_what_is_open():
    rows = [[f"W{n}", 5, 5 * (n >= 20)] for n in range(10_001)]
    assert len(values(table_from(to_csv(["order", "quantity", "Qty done"], rows), ORDERS))) == 20


@pytest.mark.parametrize(
    ("heading", "cell", "key", "value"),
    [
        ("Max. Drehzahl (U/min)", "4000", "max_rpm", 4000),
        ("Vitesse broche maxi (tr/min)", "4000", "max_rpm", 4000),
        ("Spindle RPM limit", "4000 rpm", "max_rpm", 4000),
        ("Spindle speed min", "60", "min_rpm", 60),
        ("Stundensatz (€)", "120", "rate_per_min", 2),
        ("Hourly rate", "$120", "rate_per_min", 2),
        ("Motor power [hp]", "10", "power_kw", pytest.approx(7.457)),
        ("Zustand", "Außer Betrieb", "in_service", False),
        ("Active", "No", "in_service", False),
    ],
)
def test_a_machines_columns_in_other_words(heading, cell, key, value):
    machines, _ = machines_in(table_from(f"machine;{heading}\nM1;{cell}\nM2;", MACHINES))
    assert getattr(machines[0], key) == value


@pytest.mark.parametrize(
    ("heading", "cell", "doubt"),
    [
        ("Max torque", "120", "looks like a limit"),
        ("Max cutting speed (m/min)", "300", "looks like a limit"),
        ("Capacity", "3", "holds figures"),
        ("Next service", "2027-01-15", "holds dates"),
        ("Status", "Resting", "Can a machine work"),
    ],
)
def test_what_a_machines_table_leaves_unclear_is_asked(heading, cell, doubt):
    assert doubt in question(f"machine;{heading} | M1;{cell}", MACHINES).cause
