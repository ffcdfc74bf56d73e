"""Times in every spelling, through both clock changes, and the grid they make."""

from datetime import UTC, datetime, timedelta
from math import nan
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal


def unix(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp()


def numbered(*stamps, header="time"):
    return f"{header};a\n" + "".join(f"{stamp};{row}\n" for row, stamp in enumerate(stamps))


@pytest.mark.parametrize(
    "stamp",
    [
        "2024-01-17T12:00:00.000Z",
        "2024-01-17 17:30+05:30",
        "2024-01-17 07:00:00 -0500",
        "2024-01-17 13:00 UTC+1",
        "2024-01-17 13:00",
        "2024/1/17 13:00",
        "17.01.2024 13:00",
        "17. 1. 2024 13.00",
        "17/01/24 13:00",
        "17-01-2024, 13:00:00",
        "1/17/2024 1:00 PM",
        "17-Jan-24 13:00",
        "January 17, 2024 1:00 p.m.",
        "20240117T120000Z",
        "202401171300",
        "2024011713",
        "1705492800",
        "1705492800000",
        "45308,541667",
    ],
)
def test_spellings_of_one_instant(load, stamp):
    assert load(numbered(stamp), step_minutes=60).start == unix("2024-01-17T12:00")


@pytest.mark.parametrize("midnight", ["2024-01-17 24:00", "1/18/2024 12:00 AM", "2024-01-18"])
def test_spellings_of_midnight(load, midnight):
    assert load(numbered(midnight), step_minutes=60).start == unix("2024-01-17T23:00")


def test_date_and_time_may_have_a_column_each(load):
    table = load(numbered("17.01.2024;13:00", "17.01.2024;13:30", header="Datum;Uhrzeit"))
    assert (table.start, table.step_s) == (unix("2024-01-17T12:00"), 1800)


def test_the_layout_outranks_the_header_which_outranks_the_home(load):
    content = numbered("2024-01-17 12:00", "2024-01-17 13:00", header="Time (UTC)")
    assert load(content).start == unix("2024-01-17T12:00")
    assert load(content, time_zone="Asia/Tokyo").start == unix("2024-01-17T03:00")


def test_a_date_with_two_meanings_needs_an_order(load, refusal):
    content = numbered("01/02/2024 01:00", "01/02/2024 02:00")
    assert "line 2: '01/02/2024 01:00'" in refusal(content)
    assert "2024-01-02 or 2024-02-01; set date_order" in refusal(content)
    assert load(content, date_order="dmy").start == unix("2024-02-01")
    assert load(content, date_order="mdy").start == unix("2024-01-02")


@pytest.mark.parametrize("days", [("01/02/2024", "02/02/2024"), ("02/01/2024", "02/02/2024")])
def test_days_that_follow_each_other_settle_the_order(load, days):
    table = load(numbered(f"{days[0]} 23:00", f"{days[1]} 00:00"))
    assert (table.start, len(table)) == (unix("2024-02-01T22:00"), 2)


@given(
    change=st.sampled_from(
        [
            ("Europe/Berlin", "2024-03-31T01:00"),
            ("Europe/Berlin", "2024-10-27T01:00"),
            ("America/New_York", "2024-11-03T06:00"),
            ("America/Santiago", "2024-04-07T03:00"),
            ("Australia/Sydney", "2024-10-05T16:00"),
        ]
    ),
    minutes=st.sampled_from([5, 15, 60]),
    order=st.sampled_from(["rising", "falling", "sorted by local time"]),
)
def test_a_clock_change_loses_and_moves_no_row(load, change, minutes, order):
    zone, instant = ZoneInfo(change[0]), datetime.fromisoformat(change[1] + "Z")
    moments = [instant + timedelta(minutes=minutes * step) for step in range(-30, 30)]
    rows = [f"{at.astimezone(zone):%Y-%m-%d %H:%M},{row:02}" for row, at in enumerate(moments)]
    rows = {"rising": rows, "falling": rows[::-1]}.get(order, sorted(rows))
    table = load("\n".join(["time,a", *rows]), home_zone=change[0])
    assert (table.start, table.step_s) == (moments[0].timestamp(), minutes * 60)
    assert_array_equal(table.columns["a"], range(60))


def test_a_repeated_hour_given_once_leaves_the_other_empty(load):
    stamps = [f"2024-10-27 0{hour}:00" for hour in range(5)]
    assert_array_equal(load(numbered(*stamps)).columns["a"], [0, 1, 2, nan, 3, 4])
    assert load(numbered(*stamps[2:])).start == unix("2024-10-27T01:00")


def test_an_empty_row_in_the_skipped_hour_is_ignored(load):
    table = load("time,a\n2024-03-31 01:00,1\n2024-03-31 02:00,\n2024-03-31 03:00,2")
    assert_array_equal(table.columns["a"], [1, 2])


@pytest.mark.parametrize(
    ("stamps", "cause"),
    [
        (["2024-03-31 01:00", "2024-03-31 02:00"], "does not exist in Europe/Berlin"),
        (["2024-10-27 02:00", "2024-10-27 03:00", "2024-10-27 02:00"], "comes twice"),
        (["2024-01-17 01:00Z", "2024-01-17 02:00"], "has no offset from UTC, unlike line 2"),
        (["2024-02-29", "2024-02-30"], "line 3: '2024-02-30' in column 'time' is not a date"),
        (["13/01/2024", "01/14/2024"], "line 3: '01/14/2024' in column 'time' is not a date in"),
        (["2024-01-17", "soon"], "line 3: 'soon'"),
        (["2024-01-17", ""], "line 3: the empty cell"),
        (["2024-01-17 24:15"], "is not a date and time"),
        (["2024-01-17 13:00 AM"], "is not a date and time"),
        (["1705492800", "1705492800000"], "line 3: '1705492800000'"),
        (["2024-01-17"], "is the only time"),
        (["2024-01-17", "2024-01-18", "2124-01-19"], "line 4: '2124-01-19' in column 'time' makes"),
        (
            [f"2024-01-17 {clock}" for clock in ("0:07", "0:15", "0:30", "0:45")],
            "line 2: '2024-01-17 0:07' in column 'time' is out of step with rows that are 15 min",
        ),
    ],
)
def test_an_unusable_time_gets_its_cause(refusal, stamps, cause):
    assert cause in refusal(numbered(*stamps))


def test_local_times_need_a_known_zone(refusal):
    content = numbered("2024-01-17", "2024-01-18")
    assert "has no time zone; set time_zone" in refusal(content, home_zone=None)
    assert "'Europe' is unknown" in refusal(content, time_zone="Europe")


def test_two_time_columns_need_a_choice(load, refusal):
    content = "to,from,a\n2024-01-18,2024-01-17,1\n2024-01-19,2024-01-18,2"
    assert "any of 'to', 'from' could be the time" in refusal(content)
    assert "the nearest is 'from'" in refusal(content, time="form")
    assert load(content, time="From").start == unix("2024-01-16T23:00")


def test_rows_stamped_at_their_end_move_back_one_step(load, refusal):
    content = numbered("2024-01-17 01:00Z", "2024-01-17 02:00Z", header="Interval end")
    assert "set stamped_at" in refusal(content)
    table = load(content, stamped_at="end")
    assert (table.start, list(table.columns["a"])) == (unix("2024-01-17"), [0, 1])


@pytest.mark.parametrize("quarters", [16, 100])
def test_hourly_prices_that_turn_to_quarters_fill_their_hours(load, quarters):
    hours = [1705449600 + 3600 * hour for hour in range(24)]
    table = load(numbered(*hours, *(hours[-1] + 3600 + 900 * row for row in range(quarters))))
    expected = [hour for hour in range(24) for _ in range(4)] + list(range(24, 24 + quarters))
    assert_array_equal(table.columns["a"], expected)


def test_uneven_rows_are_averaged_over_time_and_not_held_for_ever(load):
    content = "time,a\n" + "".join(
        f"2024-01-17 {clock}Z,{value}\n"
        for clock, value in [("0:00", 4), ("0:15", 8), ("0:58", 8), ("4:00", 1)]
    )
    table = load(content, step_minutes=60, max_gap_hours=1)
    assert_array_equal(table.columns["a"], [7, 8, nan, nan, 1])
