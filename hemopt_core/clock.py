"""Local wall-clock time for many instants at once."""

from __future__ import annotations

from datetime import datetime, timedelta, tzinfo
from functools import lru_cache
from zoneinfo import ZoneInfo

import numpy as np

from .series import DAY_S, HOUR_S, Floats, Ints

_QUARTER_S = 900
_EPOCH_WEEKDAY = 3


def local_seconds(instants: Ints, zone: ZoneInfo) -> Ints:
    """Return what the wall clock shows at each instant, as seconds since 1970."""
    if not len(instants):
        return instants
    first, last = int(instants.min()) // DAY_S, int(instants.max()) // DAY_S
    offsets = np.concatenate([_offsets_of_day(zone, day) for day in range(first, last + 1)])
    local: Ints = instants + offsets[(instants - first * DAY_S) // _QUARTER_S]
    return local


def hour_of_day(instants: Ints, zone: ZoneInfo) -> Floats:
    """Return the local time of day, from 0 up to 24."""
    return local_seconds(instants, zone) % DAY_S / HOUR_S


def parse_hour(clock: str) -> float:
    """Return a time such as "06:30:00" as an hour of the day, to the minute."""
    hours, minutes, *_ = clock.split(":")
    return int(hours) + int(minutes) / 60


def weekday(instants: Ints, zone: ZoneInfo) -> Ints:
    """Return the local day of the week; Monday is 0."""
    return (local_seconds(instants, zone) // DAY_S + _EPOCH_WEEKDAY) % 7


def offset_s(instant: int, zone: tzinfo) -> int:
    """Return how far the local clock is ahead of UTC."""
    return int((datetime.fromtimestamp(instant, zone).utcoffset() or timedelta()).total_seconds())


@lru_cache(maxsize=1024)
def _offsets_of_day(zone: ZoneInfo, day: int) -> Ints:
    quarters = range(day * DAY_S, (day + 1) * DAY_S, _QUARTER_S)
    if offset_s(quarters[0], zone) == offset_s(quarters[-1], zone):
        return np.full(len(quarters), offset_s(quarters[0], zone))
    return np.array([offset_s(instant, zone) for instant in quarters])
