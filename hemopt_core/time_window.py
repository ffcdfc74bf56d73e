"""Times that recur: by hour, weekday and season."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, Literal, get_args
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import Field, field_validator

from .clock import hour_of_day, local_seconds, weekday
from .series import MINUTE_S, Floats, Ints, Mask
from .spec import Spec

Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)
_Hour = Annotated[float, Field(ge=0, le=24)]
_Month = Annotated[int, Field(ge=1, le=12)]


class TimeWindow(Spec):
    """The local times at which all conditions hold. One that is left out always does."""

    hours: tuple[_Hour, _Hour] | None = None
    """From and until; `[22, 6]` runs over midnight, and belongs to the weekday of its start."""
    weekdays: tuple[Weekday, ...] | None = Field(default=None, min_length=1)
    months: tuple[_Month, ...] | None = Field(default=None, min_length=1)

    @staticmethod
    def daily(start_hour: float, end_hour: float) -> TimeWindow:
        """Return the same hours of every day. From a time until the same time is all day."""
        return TimeWindow(hours=(start_hour, end_hour) if (end_hour - start_hour) % 24 else None)

    def spans(self, start: int, end: int, zone: ZoneInfo) -> Ints:
        """Return, to the minute, each stretch between two instants as a row of start and end."""
        minutes = np.arange(start, end + MINUTE_S, MINUTE_S)
        changes = np.diff(self.holds(minutes[:-1], zone), prepend=False, append=False)
        return np.asarray(minutes[changes].reshape(-1, 2))

    def holds(self, instants: Ints, zone: ZoneInfo) -> Mask:
        """Tell for each instant whether it is inside."""
        inside = np.ones(len(instants), dtype=bool)
        day = weekday(instants, zone)
        if self.hours:
            (start, end), hour = self.hours, hour_of_day(instants, zone)
            after, before = hour >= start, hour < end
            inside &= after & before if start < end else after | before
            day = np.where(after, day, day - 1) % len(WEEKDAYS)
        if self.weekdays:
            inside &= np.array([name in self.weekdays for name in WEEKDAYS])[day]
        if self.months:
            month = local_seconds(instants, zone).astype("M8[s]").astype("M8[M]").astype(int) % 12
            inside &= np.array([number in self.months for number in range(1, 13)])[month]
        return inside

    @field_validator("hours")
    @classmethod
    def _hours_differ(cls, hours: tuple[float, float] | None) -> tuple[float, float] | None:
        if hours and (hours[0] == hours[1] or hours == (24, 0)):
            raise ValueError("must start and end at different times; leave it out for all day")
        return hours


def first_match(
    choices: Sequence[tuple[TimeWindow, float]], instants: Ints, zone: ZoneInfo
) -> Floats:
    """Return for each instant the value of the first window that holds it, and else 0."""
    values = np.zeros(len(instants))
    for window, value in reversed(choices):
        values[window.holds(instants, zone)] = value
    return values
