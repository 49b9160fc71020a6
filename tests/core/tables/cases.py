"""The right result of each file in tests/data/cases, for the command and for the page."""

from dataclasses import dataclass

from tests.support import DATA

FOLDER = DATA / "cases"


@dataclass
class Case:
    orders: str
    """Each as `name quantity due`, between commas. A date of 2027 leaves out its year."""
    note: str = ""
    flags: str = ""
    choice: str = ""
    """The two ways to answer the one question that the file raises."""
    parts: bool = False

    @property
    def expected(self):
        return sorted(self.orders.split(", "))


def described(name, quantity, due):
    day = (due or "").removeprefix("2027-").removesuffix("T23:59:59").removesuffix(":00")
    return f"{name} {quantity} {day.partition('T23:59')[0]}".strip()


_FOUR = "WO-2401 80 01-08, WO-2402 1200 02-05, WO-2403 36 01-15, WO-2404 60 01-07"
_THREE = "A 40 01-15, B 50 01-15, C 60 01-15"
_YEAR_FIRST = {"flags": "--date-order year-first", "choice": "year-first"}
READ = {
    "eta.csv": Case("IM001 900 01-04, IM002 300 01-04", parts=True),
    "due_by_heading.csv": Case("A 40 01-15, B 50 02-05"),
    "two_row_heading.xlsx": Case("A 40 01-15"),
    "headings_french.csv": Case("A 40 01-15, B 50 02-05"),
    "sap_german.csv": Case("1000401 100 01-04", parts=True),
    "odoo_fr.csv": Case("MO/1 100 01-04", parts=True),
    "due_first_line.csv": Case("S001 300 01-04, S001 200 01-04", parts=True),
    "odoo_lines.csv": Case("S001 100 01-04T12:00, S001 100 01-04T12:00", parts=True),
    "merged_due.xls": Case(_THREE),
    "merged_due_prefixed.xlsx": Case(_THREE),
    "dozens.csv": Case("MO/1 600 01-04, MO/2 10 01-05", parts=True),
    "stock_qty.csv": Case("SO-1 80 01-04", parts=True),
    "qty_three_decimals.csv": Case(
        "A 40, C 8", '("B"): row 3', "--skip-rows orders:3", "Leave out this"
    ),
    "process_loss.csv": Case("W1 30 01-05", parts=True),
    "repeated_row.csv": Case("SO-1 300 01-04", "", '--answer "repeated rows=once"', "once", True),
    "stopped.csv": Case("W4 450 01-04, W5 10 01-05", '"On Hold"', parts=True),
    "to_bill.csv": Case("SO-1 2 01-05, SO-2 20 01-05", "", parts=True),
    "returns.csv": Case("SO-4 40 01-05", "a credit: row 3", parts=True),
    "closed_1900.csv": Case("A 40, B 40, C 40"),
    "total_gesamtergebnis.csv": Case("A 40, B 50"),
    "total_starred.csv": Case("A 40, B 50"),
    "total_zwischensumme.csv": Case("A 40, B 50, C 10"),
    "group_headings.csv": Case("A 40 01-15, B 50 01-15"),
    "odoo_grouped.xlsx": Case("MO/1 100 01-04, MO/2 50 01-04", parts=True),
    "two_line_footer.csv": Case("A 40, B 40"),
    "units_in_second_row.csv": Case("A 40 01-15"),
    "order_named_TOTAL-4711.csv": Case("TOTAL-4711 40, B 50"),
    "title_rows_30.csv": Case("A 4 02-01"),
    "filtered.xlsx": Case("A 100 01-04", "rows 3 to 4", "--skip-hidden", "leave", True),
    "struck_row.xlsx": Case("A 40 01-15, C 60 01-15", "row 3", "--skip-hidden", "leave"),
    "date_yy_mon_dd.csv": Case("A 40 01-05, B 50 02-15", **_YEAR_FIRST),
    "date_yy_mm_dd.csv": Case("A 40 01-05, B 40 2026-12-30", **_YEAR_FIRST),
    "date_1900.csv": Case("A 40, B 50 01-15"),
    "date_01-15-27.csv": Case("A 40 01-15, B 50 01-29"),
    "date_maerz.csv": Case("A 40 01-05, B 50 03-15"),
    "date_iso_z.csv": Case(
        "A 40 01-05T15:00, B 50 01-15", "", "--time-zone Europe/Berlin", "Europe/Berlin"
    ),
    "date_asap.csv": Case("A 40 01-04T08:00, B 50 01-15"),
    "duration.xlsx": Case("A 100"),
    "time_1h30.csv": Case("A 40", "", "--durations h:mm", "h:mm"),
    "qty_Pcs.csv": Case("A 40, B 50"),
    "formatted_order_numbers.xlsx": Case(
        "WO-0017 40 01-15, 12-345 40 01-15, 4500001234567890 3 01-15"
    ),
    "two_line_customer.xlsx": Case("A 40 01-15"),
    "orders_as_csv.csv": Case(_FOUR),
    "strict_ooxml.xlsx": Case(_FOUR),
    "orders.ods": Case(_FOUR),
    "html_table.xls": Case(_FOUR),
    "spreadsheetml2003.xls": Case(_FOUR),
    "wo_summary.csv": Case("MFG-WO-1 60 01-05, MFG-WO-3 50 01-06", '"Stopped"', parts=True),
    "site_date.csv": Case(
        "MFG-WO-1 100 01-05, MFG-WO-2 30 02-01", "", "--date-order day-first", "day-first", True
    ),
    "cycle_time_heading.csv": Case("A 40", "", '--answer "cycle in the cut=yes"', "yes"),
}
REFUSED = {
    "uncalculated_prefixed.xlsx": "never calculated",
    "uncalculated_zero.xlsx": "never calculated",
    "error_cell_in_name.xlsx": "spreadsheet's error",
}
MACHINES = {
    "machines_top_speed.csv": ("VMC", "max_rpm", 4000),
    "machines_lowest_speed.csv": ("Router", "min_rpm", 6500),
    "machines_down.csv": ("M2", "in_service", False),
    "machines_rate.csv": ("M1", "rate_per_min", 2),
}
