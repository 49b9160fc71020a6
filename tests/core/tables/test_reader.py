from datetime import date, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.errors import InputError
from core.shop.tables.layouts import ORDERS, PARTS
from core.shop.tables.tooling import CUTTERS
from core.tables.samples import sample_table
from core.tables.text import MAX_FILE_MB, MAX_ROWS
from core.tables.writer import table_to_csv, to_csv
from tests.support import book_from, table_from

CLEAN = "order,part,quantity,volume_mm3\n0017,Gehäuse,1200,9000.5\n0018,Cap,40,12500\n"
HEAD = "order,quantity,volume_mm3"


def values(table):
    assert table.faults == ()
    return [row.values for row in table.rows]


def faults_of(*tables, **conventions):
    with pytest.raises(InputError) as refusal:
        book_from(*tables, **conventions)
    return refusal.value.faults


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("ä", "a\u0308"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Open orders\n\n" + CLEAN.replace("\n", "\n,,,\n") + "Total,,1240,21500.5\n",
        "ORDER;Part;Qty;Volume (mm³)\n0017;Gehäuse;1.200;9.000,5\n0018;Cap;40;12.500\n",
        'order,part,quantity,volume_mm3\n0017,Gehäuse,"1,200","9,000.5"\n0018,Cap,40.0,12 500\n',
        "order,colour,part,quantity,volume_cm3\n0017,red,Gehäuse,1200,9.0005\n0018,,Cap,40,12.5\n",
    ],
)
def test_other_ways_to_save_a_file_give_the_same_orders(content):
    assert values(table_from(content, ORDERS)) == [
        {"order": "0017", "part": "Gehäuse", "quantity": 1200, "volume_mm3": pytest.approx(9000.5)},
        {"order": "0018", "part": "Cap", "quantity": 40, "volume_mm3": 12500},
    ]


@pytest.mark.parametrize(("name", "encoding"), [("Фланец", "cp1251"), ("フランジ", "cp932")])
def test_another_alphabet_is_asked_about(name, encoding):
    content = f"order,quantity\n{name},1".encode(encoding)
    assert table_from(content, ORDERS).faults[0].setting == "encoding"
    assert values(table_from(content, ORDERS, encoding=encoding))[0]["order"] == name


@given(st.text("aeäöüñµ°½ -", min_size=1, max_size=12).map(lambda text: f"A{text}z"))
def test_western_names_are_never_read_as_others(name):
    for encoding in ("utf-8", "utf-16", "cp1252"):
        content = f"order,quantity\n{name},1\n".encode(encoding)
        table = table_from(content, ORDERS)
        asked = encoding == "cp1252" and table.faults and table.faults[0].setting == "encoding"
        assert asked or values(table)[0]["order"] == name


def test_units_in_headings_are_converted():
    (row,) = values(table_from("order,quantity,volume_in3,Setup (h)\nA,1,2,0.5", ORDERS))
    assert (row["volume_mm3"], row["setup_min"]) == pytest.approx((32774.128, 30))


def test_all_faults_come_together_each_with_its_place():
    faults = faults_of(f"{HEAD},cutter\nA,ten,100,\nB,2.5,-4,\n,3,100,\nD,4,,\nE,5,100,Drill\n")
    assert [(fault.row, fault.column, fault.value) for fault in faults] == [
        (2, "quantity", "ten"),
        (3, "quantity", "2.5"),
        (3, "volume_mm3", "-4"),
        (4, "order", ""),
        (5, "volume_mm3", ""),
        (6, "cutter", "Drill"),
    ]
    assert all(fault.file == "orders.csv" and fault.remedy for fault in faults)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        (HEAD, "no orders"),
        ("A,1,100", "No headings"),
        ("order,volume_mm3\nA,1", "column quantity: The column is missing"),
        ("order,quantity,volume\nA,1,100", 'no unit. Use --column "volume_mm3=volume"'),
        (f"{HEAD},setup time\nA,1,100,2", 'no unit. Use --column "setup_min=setup time"'),
        (f"{HEAD},volume_in3\nA,1,100,1", "Several columns could be the volume"),
        (f"{HEAD}\nA,1,200,5000", "4 cells"),
        (f"{HEAD},setup_min\nA,1,200,5000,\nB,2,5000,", "5 cells"),
        (f'{HEAD},note\nA,1,100,"3 inch\nB,2,100,x\n', "runs on into the rows below"),
        (f"{HEAD}\nA,1,nan", "not a number"),
        (f"{HEAD}\nA,1,1e999", "too large"),
        (f"{HEAD}\nA,1,0", "too small"),
        (f"{HEAD}\nA,0,100", "no orders. Add at least one open order. Left out as having nothing"),
        (f'{HEAD}\nA,1,1.5\nB,1,"1,5"', "decimal point"),
        ("order,quantity,cut_min\nA,1,3", "column current_rpm"),
        (f"{HEAD},due\nA,1,100,2027-02-30", "not a date"),
        (f"{HEAD},due\nA,1,100,2027-02-03T10:00+01:00", "shop's own time"),
        (f"{HEAD},due\nA,1,100,27-01", "no year"),
        (f"{HEAD},due,due_min\nA,1,100,2027-02-03,50", "either the date or the minutes"),
        (b"PK\x03\x04rest", "workbook"),
        pytest.param(HEAD + "\nA,1,100" * 10_001, "10,000 rows of open work", id="open rows"),
        (bytes(range(256)), "not readable text"),
        pytest.param(HEAD + "\nA,1,100" * (MAX_ROWS + 1), "more than 50,000 rows", id="rows"),
        pytest.param(b" " * (MAX_FILE_MB * 2**20 + 1), "larger than 20 MB", id="size"),
    ],
)
def test_a_bad_file_gets_one_message_that_names_the_cause(content, message):
    (fault,) = faults_of(content)
    assert message in str(fault)


def test_a_number_that_reads_two_ways_is_asked_about():
    content = "order;quantity;volume_mm3\nA;3;9.125"
    assert [fault.setting for fault in faults_of(content)] == ["decimal"]
    assert values(table_from(content, ORDERS, decimal="comma"))[0]["volume_mm3"] == 9125
    assert values(table_from(content, ORDERS, decimal="point"))[0]["volume_mm3"] == 9.125


def due_dates(*texts, **conventions):
    content = to_csv(["order", "quantity", "due"], [["A", 1, text] for text in texts])
    return [row["due"] for row in values(table_from(content, ORDERS, **conventions))]


def test_the_order_of_day_and_month_is_decided_for_the_whole_column():
    assert due_dates("02/03/2027", "13/03/2027")[0] == date(2027, 3, 2)
    assert due_dates("02/03/2027", "03/13/2027")[0] == date(2027, 2, 3)
    assert due_dates("02/03/2027", date_order="month-first") == [date(2027, 2, 3)]
    assert faults_of(f"{HEAD},due\nA,1,100,02/03/2027")[0].setting == "date_order"


def test_dates_with_month_names_and_times():
    assert due_dates("5 Feb 2027", "February 5, 2027 2:30 PM", "2027-02-05T12:00:00") == [
        date(2027, 2, 5),
        datetime(2027, 2, 5, 14, 30),
        datetime(2027, 2, 5, 12),
    ]


def test_midnight_is_the_whole_day():
    assert due_dates("2027-02-05 00:00", "Fri, 5 Feb 2027 09:00")[0] == date(2027, 2, 5)
    assert due_dates("2027-02-05 00:00:00") == [date(2027, 2, 5)]


@pytest.mark.parametrize("layout", [ORDERS, PARTS, CUTTERS])
@pytest.mark.parametrize("system", ["metric", "inch"])
def test_a_downloaded_table_reads_back_the_same(layout, system):
    sample = sample_table(layout)
    again = values(table_from(table_to_csv(sample, system), layout))
    for after, before in zip(again, values(sample), strict=True):
        assert after == {
            key: pytest.approx(value, rel=1e-13) if isinstance(value, float) else value
            for key, value in before.items()
        }


@pytest.mark.parametrize("name", ["=1+1", "+x", "-5", "@a", "'=b", "<b>x</b>", "[a](b)", 'a,"b"'])
def test_names_are_never_formulas_and_read_back_unchanged(name):
    content = to_csv(["order", "quantity"], [[name, 1]])
    assert content.decode().splitlines()[1][0] not in "=+-@"
    assert values(table_from(content, ORDERS))[0]["order"] == name


@given(st.binary(max_size=80), st.sampled_from([ORDERS, CUTTERS]), st.booleans())
def test_no_bytes_crash_the_reader(data, layout, with_header):
    header = ",".join(column.key for column in layout.columns).encode() + b"\n"
    table = table_from(header * with_header + data, layout)
    assert all(fault.cause and fault.remedy for fault in table.faults)


cells = st.sampled_from(["", "1", "0", "-1", "1e9", "1,5", "x", "1|2", "9-3", "1/2/27", "²"])


@given(st.lists(cells | st.text(max_size=5), min_size=35, max_size=35))
def test_any_cells_give_a_book_or_faults(texts):
    remaining = iter(texts)
    tables = [
        to_csv([c.key for c in layout.columns], [[next(remaining, "1") for _ in layout.columns]])
        for layout in (ORDERS, PARTS, CUTTERS)
    ]
    try:
        outcome = book_from(*tables).orders
    except InputError as error:
        outcome = error.faults
    assert outcome
