"""What the board draws, and what it accepts from the browser. The start is a Monday at eight."""

from dataclasses import replace
from datetime import datetime, timedelta
from xml.etree import ElementTree

import pytest

from core.api import Pin, chances_of, read_calendar, schedule_orders
from core.exports.report import Picture, Report, to_html
from core.schedule.steering import Absent, Down
from pages.schedule.board.events import Drop, Rush, Unpin, event_from
from pages.schedule.board.layout import RUN, SETUP, UNATTENDED, layout_of, outlooks
from pages.schedule.board.picture import picture
from tests.core.schedule.analysis.shops import START, planned
from tests.small_shop import FILES
from tests.support import shop_from

pytestmark = pytest.mark.slow

HEAD = "order,quantity,due,work_centre,run_min | "
DAY = 1440


@pytest.fixture(scope="module")
def small():
    return planned(**FILES)


def when(clock):
    return f"{START + timedelta(minutes=clock):%a %H:%M}"


def work_on(layout, lane):
    bars = (e for e in layout.bars if e.work and layout.lanes[e.lane].name == lane)
    stretches = sorted((each for bar in bars for each in bar.work), key=lambda each: each.start)
    return [(each.kind, when(each.start), when(each.end)) for each in stretches]


def waits_in(plan):
    layout = layout_of(plan)
    return {(layout.jobs[each.order].name, each.key): each.waits for each in layout.bars}


def test_a_step_is_one_bar_that_tells_set_ups_pauses_and_unattended_hours_apart(small):
    layout = layout_of(small)
    assert len(layout.bars) == 4
    assert work_on(layout, "Mill") == [
        (SETUP, "Mon 08:00", "Mon 09:00"),
        (RUN, "Mon 09:00", "Mon 16:00"),
        (RUN, "Tue 08:00", "Tue 09:00"),
    ]
    assert work_on(layout, "Lathe") == [
        (SETUP, "Mon 09:00", "Mon 10:00"),
        (RUN, "Mon 10:00", "Mon 16:00"),
        (UNATTENDED, "Mon 16:00", "Mon 17:30"),
        (RUN, "Tue 08:00", "Tue 10:30"),
    ]


def test_a_bar_pauses_while_its_operator_is_away():
    people = "person,work_centres,away\nOlga,Mill,2027-01-04 11:00-13:00\nLee,Lathe|Bench,\n"
    layout = layout_of(planned(**FILES | {"people": people}))
    runs = [each[1:] for each in work_on(layout, "Mill") if each[0] == RUN]
    assert runs[:2] == [("Mon 09:00", "Mon 11:00"), ("Mon 13:00", "Mon 16:00")]
    assert {each.name: each.down for each in layout.people} == {"Olga": [(180, 300)], "Lee": []}


def test_a_sub_job_stands_as_its_order_does_and_lots_have_keys_of_their_own(small):
    layout = layout_of(small)
    states = {j.key: e.state for j, e in zip(layout.jobs, outlooks(layout, None), strict=True)}
    assert states == {
        "F1 Frame": "late",
        "F1-1 Arm": "late",
        "P2 Pin, due 2027-01-04": "on time",
        "P2 Pin, due 2027-01-15": "on time",
    }


def test_every_lot_of_an_assembly_needs_its_sub_job():
    rows = "order,quantity,due,parent,work_centre,run_min | T,2,2027-01-15,,M,60 | S,2,,T,N,60"
    lots = "order,quantity,due | T,1,2027-01-08 | T,1,2027-01-15"
    jobs = layout_of(planned(rows, deliveries=lots)).jobs
    needs = [(job.name, [jobs[each].name for each, _ in job.needs]) for job in jobs]
    assert sorted(needs) == [("S", []), ("T", ["S"]), ("T", ["S"])]


@pytest.mark.parametrize("minutes", [480, 540])
def test_a_machine_may_be_down_for_good_after_its_last_step(minutes):
    machines = "machine,unattended_h,down | M,4,2027-01-05..2200-01-01"
    layout = layout_of(planned(HEAD + f"A,1,,M,{minutes}", machines=machines))
    assert [(each.end, each.waits) for each in layout.bars] == [(minutes, "Waits for nothing")]


def test_an_order_is_at_risk_only_once_the_replays_say_so():
    plan = planned(HEAD + "Tight,1,2027-01-04,M,475 | Easy,1,2027-02-01,N,60 | Open,1,,O,60")
    layout = layout_of(plan)
    assert [e.state for e in outlooks(layout, None)] == ["on time", "on time", "no due date"]
    known = outlooks(layout, chances_of(plan, scatter=0.2))
    assert [each.state for each in known] == ["at risk", "on time", "no due date"]
    assert when(known[0].safe_end).startswith("Tue")


def test_nights_and_weekends_take_no_room_and_unattended_hours_little(small):
    axis = layout_of(planned(HEAD + "A,1,,M,5000")).axis
    assert [axis.place_of(n * DAY) for n in range(9)] == [
        480 * n for n in (0, 1, 2, 3, 4, 5, 5, 5, 6)
    ]
    assert axis.day == 480
    assert layout_of(small).axis.place_of(DAY) == 480 + 90 / 4


def test_a_plan_made_at_a_weekend_opens_on_the_coming_work():
    book = shop_from("order,quantity,release,work_centre,run_min\nA,1,2027-01-13,M,9000")
    plan = schedule_orders(book, read_calendar(datetime(2027, 1, 2, 10)), work=1)
    assert layout_of(plan).week == (7 * 480, 12 * 480)


def test_work_of_many_years_has_a_place_at_its_end():
    layout = layout_of(planned(HEAD + "A,1,,M,1200000"))
    assert layout.whole[1] == pytest.approx(1_200_000, rel=0.01)
    assert len(layout.axis.clocks) < 2000


def test_outside_work_that_overlaps_has_lanes_of_its_own_and_says_what_waits_for_it():
    rows = "order,quantity,step,work_centre,run_min,outside_days,vendor | "
    rows += " | ".join(f"{n},1,10,,,2,Plater | {n},1,20,{n}M,60,," for n in "AB")
    layout = layout_of(plan := planned(rows))
    assert [each.name for each in layout.lanes] == ["AM", "BM", "Plater", "Plater"]
    assert sorted(each.lane for each in layout.bars) == [0, 1, 2, 3]
    assert waits_in(plan)["A", "20"] == "Waits for the parts from Plater"


def test_each_step_says_what_it_waits_for(small):
    rows = "order,quantity,release,step,work_centre,run_min | A,1,,10,M,60 | A,1,,20,N,60 | "
    plan = planned(rows + "B,1,,10,N,180 | C,1,2027-01-06,10,M,60", {"rushed": ["B"]})
    assert waits_in(plan) == {
        ("A", "10"): "Waits for nothing",
        ("A", "20"): "Waits for step 10, then queues 2.0 h at N, behind B",
        ("B", "10"): "Waits for nothing",
        ("C", "10"): "Waits for material until Wed 6 Jan",
    }
    words = [each.waits for each in layout_of(small).bars]
    assert {"Waits for sub-job F1-1", "Waits 1.0 h for a setter at Lathe"} < {*words}


def test_lanes_go_by_centre_and_a_bar_knows_those_that_can_take_it():
    machines = "machine,work_centre,down | M1,Mill, | Saw,Saw,2027-01-05 | M2,Mill,"
    rows = "order,quantity,step,work_centre,run_min | A,1,10,Mill,60 | B,1,10,Saw,60"
    layout = layout_of(planned(rows, {"pins": [Pin("A", "10", "M2")]}, machines=machines))
    assert [(e.name, e.down) for e in layout.lanes] == [
        ("M1", []),
        ("M2", []),
        ("Saw", [(960, 2400)]),
    ]
    assert [(e.lane, e.able, e.marks) for e in layout.bars] == [
        (1, [0, 1], ["pinned"]),
        (2, [2], []),
    ]


def test_the_report_has_a_picture_in_which_names_stay_text():
    layout = layout_of(planned(HEAD + "<b>x</b>&,1,,<i>M,240 | B,1,,N,480"))
    layout = replace(layout, jobs=[layout.jobs[0]._replace(part="</svg>"), layout.jobs[1]])
    drawn = picture(layout, outlooks(layout, None))
    chart = ElementTree.fromstring(f"<div>{drawn}</div>").findall("svg")[1]
    assert {"<b>x</b>& </svg>", "<i>M", "B", "Mon 4 Jan"} <= {e.text for e in chart.iter("text")}
    short, long = (float(e.get("width")) for e in chart.iter("rect") if e.get("height") == "16")
    assert long == pytest.approx(2 * short, abs=1)
    assert drawn in to_html(Report("", "metric", "$", [Picture(lambda: drawn)]), str, "")


ARM, FRAME = ["F1-1 Arm", "10"], ["F1 Frame", "10"]
TIMES = ["2027-01-04T00:00", "2027-01-05T12:30"]
SPAN = datetime(2027, 1, 4), datetime(2027, 1, 5, 12, 30)


@pytest.mark.parametrize(
    ("sent", "event"),
    [
        (["drop", ARM, "Mill", None], Drop((*ARM,), "Mill", None)),
        (["drop", ARM, "Bench", FRAME], Drop((*ARM,), "Bench", (*FRAME,))),
        (["unpin", ARM], Unpin((*ARM,))),
        (["rush", "F1 Frame"], Rush("F1 Frame")),
        (["stop", "Mill", *TIMES], Down("Mill", *SPAN)),
        (["absent", "Sam", *TIMES], Absent("Sam", *SPAN)),
        *(
            (each, None)
            for each in [
                None,
                "drop",
                {"drop": 1},
                ["drop", ARM, "Nowhere", None],
                ["drop", ARM, "Mill", ARM],
                ["drop", ARM, "Mill", [[], {}]],
                ["drop", ARM, "Mill", 0],
                ["drop", ["Gone", "10"], "Mill", None],
                ["unpin", [1, 2]],
                ["rush", ["F1 Frame"]],
                ["stop", "Mill", *TIMES[::-1]],
                ["stop", "Mill", TIMES[0], "9999-12-31T00:00"],
                ["stop", "Mill", TIMES[0], "2027-01-05T00:00+02:00"],
                ["absent", "Mill", *TIMES],
            ]
        ),
    ],
)
def test_only_well_formed_events_about_this_plan_come_through(small, sent, event):
    assert event_from(sent, small.problem) == event
