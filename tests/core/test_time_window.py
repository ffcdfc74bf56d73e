"""The one kind of recurring time, against hours counted by hand."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from hemopt_core.time_window import TimeWindow

OSLO = ZoneInfo("Europe/Oslo")


def at(day, hour):
    """The clocks go forward in the night to 30 March."""
    return int(datetime(2025, 3, day, hour, tzinfo=OSLO).timestamp())


def test_a_night_follows_the_wall_clock_and_is_cut_at_the_ends():
    nights = TimeWindow.daily(22, 6).spans(at(29, 0), at(31, 0), OSLO)
    assert nights.tolist() == [
        [at(29, 0), at(29, 6)],
        [at(29, 22), at(29, 22) + 7 * 3600],
        [at(30, 22), at(31, 0)],
    ]


@pytest.mark.parametrize("hours", [(0, 24), (24, 0), (7, 7)])
def test_from_a_time_until_the_same_time_is_all_day(hours):
    spans = TimeWindow.daily(*hours).spans(at(1, 0), at(3, 0), OSLO)
    assert spans.tolist() == [[at(1, 0), at(3, 0)]]


@pytest.mark.parametrize(("weekday", "day"), [("fri", 7), ("sun", 9)])
def test_a_night_belongs_to_the_weekday_on_which_it_begins(weekday, day):
    night = TimeWindow(hours=(22, 6), weekdays=(weekday,))
    assert night.spans(at(5, 0), at(12, 0), OSLO).tolist() == [[at(day, 22), at(day + 1, 6)]]
