from datetime import date, datetime, time, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.api import InputError, read_calendar
from core.schedule.clock import Clock
from core.shop.tables.calendar_text import times_down_in
from tests.core.schedule.exact.oracle import MINUTE, is_working, working_minutes

MONDAY = datetime(2027, 1, 4, 8)

calendars = st.builds(
    read_calendar,
    st.integers(0, 7 * 48).map(lambda halves: MONDAY + timedelta(minutes=30 * halves)),
    days=st.sampled_from(["mon-fri", "mon-sun", "sun-tue", "wed,sat"]),
    shifts=st.sampled_from(
        ["8-16", "22:00-06:00", "6-14,14-22,22:00-6:00", "0-24", "6-15,13-20", "7-11,21:30-02:00"]
    ),
    breaks=st.sampled_from(["", "12:00-12:30", "23:45-00:15,02:00-02:30", "05:30-06:30"]),
    holidays=st.sampled_from(["", "2027-01-06", "2027-01-01..2027-01-05,2027-01-09"]),
)


@settings(max_examples=80)
@given(calendars, st.integers(-6000, 9000), st.booleans())
def test_minutes_until_agrees_with_counting_them(calendar, offset, whole_day):
    deadline = calendar.start + offset * MINUTE
    deadline = deadline.date() if whole_day else deadline
    assert calendar.minutes_until([deadline])[0] == working_minutes(calendar, deadline)


@settings(max_examples=80)
@given(calendars, st.integers(1, 40).map(lambda halves: 30 * halves))
def test_an_end_closes_a_working_minute_and_a_start_opens_one(calendar, minutes):
    clock = Clock(calendar)
    end, start = (clock.moment(clock.timeline.clock_at(minutes, resuming=e)) for e in (False, True))
    assert working_minutes(calendar, end) == working_minutes(calendar, start) == minutes
    assert is_working(calendar, end - MINUTE)
    assert is_working(calendar, start)


def test_a_week_worked_out_by_hand():
    """7.5 h a day. With Wednesday off, 30 h end on Friday and the next minute is on Monday."""
    clock = Clock(read_calendar(MONDAY, breaks="12:00-12:30", holidays="2027-01-06"))
    assert [clock.moment(clock.timeline.clock_at(each)) for each in (241.5, 1800, 1801)] == [
        datetime(2027, 1, 4, 12, 31, 30),
        datetime(2027, 1, 8, 16),
        datetime(2027, 1, 11, 8, 1),
    ]


def test_the_last_date_of_all_can_be_a_due_date():
    assert read_calendar(MONDAY).minutes_until([date.max])[0] > 9e8


def test_typed_forms():
    calendar = read_calendar(MONDAY, days="Saturday - Monday; wed", shifts="7:30 – 24")
    assert calendar.working_days == (5, 6, 0, 2)
    assert calendar.shifts == ((time(7, 30), time(0)),)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"days": ""}, "No working days"),
        ({"days": "mon-fry"}, '"mon-fry" among the working days'),
        ({"shifts": ""}, "no shifts"),
        ({"shifts": "8-4"}, '"8-4" among the shifts'),
        ({"shifts": "08:00-25:00"}, "among the shifts"),
        ({"shifts": "06:00-14:00,22:00-07:00"}, "runs into the next day"),
        ({"shifts": "7:00-3:30"}, "24-hour clock"),
        ({"breaks": "12:30-01:00"}, "more than 12 hours"),
        ({"breaks": "7-17"}, "fill every shift"),
        ({"holidays": "06/01/2027"}, "among the holidays"),
        ({"holidays": "24/12/27"}, "among the holidays"),
        ({"holidays": "46400"}, "among the holidays"),
        ({"holidays": "24.12.2027 12:00"}, "among the holidays"),
        ({"holidays": "2027-01-06..2026-01-06"}, "among the holidays"),
    ],
)
def test_a_bad_calendar_is_explained(given, message):
    with pytest.raises(InputError, match=message):
        read_calendar(MONDAY, **given)


@pytest.mark.parametrize(
    "text", ["12/24/2027..12/25/2027", "24.12.2027, 25.12.2027", "24 Dec 2027 to Dec 25 2027"]
)
def test_days_off_may_be_written_in_any_way_that_reads_only_one_way(text):
    assert read_calendar(MONDAY, holidays=text).holidays == (date(2027, 12, 24), date(2027, 12, 25))
    down = times_down_in(text, [])
    assert (down[0][0], down[-1][1]) == (datetime(2027, 12, 24), datetime(2027, 12, 26))
