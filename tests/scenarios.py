"""A made-up scenario in which no input is the sample's."""

from dataclasses import replace
from datetime import date, datetime

from core.scenario.scenario import Snapshot, assembled, sample_scenario
from core.scenario.settings import ABOUT, LAYOUTS, Settings
from core.schedule.options.adopting import Adopted
from core.schedule.options.option import Change, Option
from core.schedule.steering import Absent, Back, Down, Pin
from core.shop.enquiry import TypedStep
from core.shop.tables.machines import MACHINES
from core.tables.table import Table

from .support import table_from

ORDERS = """order,quantity,part,due,due_min,customer,volume_in3,cutter,machines
0017,120,Bügel,2027-03-05,,=1+1,,,M 1|M2
'-A,40,,2027-03-02 14:30,,"Smith, ""& Co"" <b>",0.61,Mill,
1.200,75,,,2400,工場,0.4,,M2
"""
OWN_TABLES = {
    "orders": ORDERS,
    "parts": "part,cut_min,current_rpm,setup_h\nBügel,1.7,4300,0.5\n",
    "cutters": "cutter,diameter_in,teeth,radial_depth_mm,axial_depth_mm,feed_per_tooth_mm,"
    "taylor_n,taylor_c_ft_min,edge_cost,change_min,stable_rpm\n"
    "Mill,0.75,2,4.7,3,0.06,0.388,2412,12.5,2,4200-4400|5100\n",
    "cuts": "part,cutter,cut_min,current_rpm,life_parts,fixed,order\nLid,Mill,1.5,4300,12,yes,7\n",
    "routings": "part,step,work_centre,setup_min,run_s,family,wait_h\nLid,10,Saw,5,45,Bar,2\n",
    "machines": "machine,rate_per_h,max_rpm\nM 1,100,\nM2,130,6000\n",
    "people": "person,work_centres,does,count,away,rate_per_h\nZoë,M 1|M2,run,2,2027-03-04,31\n",
    "deliveries": "order,quantity,due\nGone,60,2027-03-03\n",
    "actuals": "work_centre,est_run_h,run_h,date,unfinished\nGone,2,2.5,3 Dec,yes\n",
    "life_tests": "speed_m_min,life_min\n300,15\n320,12.1\n340,9.7\n360,8\n",
    "stability_limits": "rpm,limiting_depth_mm\n4000,2\n4300,6\n5000,2\n",
}
_SAMPLE_CHANGES = {"operations": "length_mm", "tools": "cost", "stations": "rate_per_min"}
_SETTINGS = {
    "speeds_makespan_min": 520.0,
    "max_rpm": 5000.0,
    "power_kw": 7.5,
    "line_parts_per_hour": 40.0,
    "line_places": 9,
    "mill_slowness": 1.4,
    "lathe_slowness": 0.8,
    "speeds_method": "m2",
    "turning_makespan_min": 9.0,
    "start": datetime(2027, 3, 1, 6, 30),
    "working_days": ("Mon", "Tue", "Sat"),
    "vendor_days": ("Tue", "Thu"),
    "shifts": "06:00-14:00, 22:00-06:00",
    "breaks": "10:00-10:15",
    "holidays": "2027-03-08..2027-03-09",
    "quote_date": date(2027, 4, 1),
    "quote_material": date(2027, 3, 3),
    "quote_new_part": "Bügel 2",
    "quote_steps": (TypedStep("Saw", 5.0, 1.5), TypedStep(days_outside=2.0)),
    "quote_changes": (TypedStep("Saw", 5.0, None, 1.0, 0),),
    "quote_changes_of": "Lid",
    "share_title": "<b>Saturday</b> or $5 *more*?",
    "share_note": "Für 工場:\n[a](b)",
    "quote_order": "=Q1",
    "quote_customer": "工場",
    "pins": (Pin("0017 Bügel", "1", "M2", next=True),),
    "rushed": ("1.200",),
    "backs": (Back("A", "20", date(2027, 1, 11)),),
    "people_absent": (Absent("E 1", datetime(2027, 3, 1), datetime(2027, 3, 2)),),
    "machines_down": (Down("M 1", datetime(2027, 3, 1, 8), datetime(2027, 3, 1, 12)),),
    "own_options": (
        Option((Change("shift", ("M2",), 4.0), Change("outside", (), 2.0, step=("A", "1")))),
    ),
    "removed_options": (Option((Change("tools"),)),),
    "adopted": (Adopted(Change("overtime", ("M2",), 3.0, (date(2027, 3, 7),))),),
    "line_stations": ("Mill the flats", "Turn"),
}


def _other(name):
    value = getattr(Settings, name)
    if name in _SETTINGS:
        return _SETTINGS[name]
    if ABOUT[name].names:
        return list(ABOUT[name].names)[1]
    if isinstance(value, bool):
        return not value
    return value + 1 if isinstance(value, int) else value * 1.1 or 3.0


def unusual_scenario():
    tables = dict(sample_scenario().tables)
    for layout in LAYOUTS:
        if key := _SAMPLE_CHANGES.get(layout.file_stem):
            changed = tables[layout].with_value(0, key, tables[layout].rows[0].values[key] * 1.1)
            tables[layout] = replace(changed, file=f"{layout.file_stem}.csv")
        else:
            tables[layout] = table_from(OWN_TABLES[layout.file_stem], layout)
    return assembled(Settings(**{name: _other(name) for name in ABOUT}), tables)


def unusual_snapshot():
    scenario = unusual_scenario()
    tables = {**scenario.tables, MACHINES: Table(MACHINES)}
    baseline = assembled(replace(scenario.settings, wear_risk=0.2), tables)
    return Snapshot(scenario, baseline, {"order": 2, "cutter": "Mill", "panel:quote": True})


def contents(scenario):
    """Everything but how the tables were read."""
    tables = {
        layout.name: (table.file, table.notes, [row.values for row in table.rows])
        for layout, table in scenario.tables.items()
    }
    return scenario.settings, tables
