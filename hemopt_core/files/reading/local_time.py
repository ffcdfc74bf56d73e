"""From a local clock to UTC, through the hour that is skipped and the hour that comes twice."""

from __future__ import annotations

from contextlib import suppress
from datetime import UTC, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np

from ...errors import InputError
from ...series import DAY_S, Floats, Ints, Mask
from .cells import Cells

_EPOCH = datetime.fromtimestamp(0, UTC)


def find_zone(name: str, source: str) -> tzinfo:
    """Return a time zone by its IANA name."""
    try:
        return UTC if name.upper() == "UTC" else ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise InputError(
            f'{source}: the time zone {name!r} is unknown; use one like "Europe/Berlin"'
        ) from error


def to_utc(local: Floats, zone: tzinfo, cells: Cells) -> Floats:
    """Convert one sensor's times, in the file's order. A time that the clock skips gives NaN."""
    days, day_of_row = np.unique(local // DAY_S * DAY_S, return_inverse=True)
    before = np.array([_offset_s(day - DAY_S, zone) for day in days])
    after = np.array([_offset_s(day + 2 * DAY_S, zone) for day in days])
    first_offset, second_offset = before[day_of_row], before[day_of_row]
    for row in np.flatnonzero((before != after)[day_of_row]):
        first_offset[row] = _offset_s(local[row], zone)
        second_offset[row] = _offset_s(local[row], zone, fold=1)

    utc = np.where(first_offset < second_offset, np.nan, local - first_offset)
    repeated = np.flatnonzero(first_offset > second_offset)
    for day in np.unique(day_of_row[repeated]):
        rows = repeated[day_of_row[repeated] == day]
        late = rows[_is_second_pass(local, rows, cells)]
        utc[late] = local[late] - second_offset[late]
    return utc


def ends_to_utc(local: Floats, zone: tzinfo, cells: Cells) -> Floats:
    """Convert the ends of intervals. The moment of a change may be given on either clock."""
    readings = []
    for earlier_s in (0, 1):
        with suppress(InputError):
            readings.append(to_utc(local - earlier_s, zone, cells) + earlier_s)
    if not readings:
        return to_utc(local, zone, cells)
    return max(readings, key=lambda utc: len(np.unique(utc[np.isfinite(utc)])))


def _offset_s(local: float, zone: tzinfo, fold: int = 0) -> float:
    moment = (_EPOCH + timedelta(seconds=local)).replace(tzinfo=zone, fold=fold)
    return (moment.utcoffset() or timedelta()).total_seconds()


def _is_second_pass(local: Floats, rows: Ints, cells: Cells) -> Mask:
    """Tell from their order which rows of a repeated hour came after the clock went back."""
    direction = -1 if np.sign(np.diff(local)).sum() < 0 else 1
    times = local[rows][::direction]
    positions = np.arange(len(rows))[::direction]
    changes = np.diff(times)
    turns = np.flatnonzero(changes <= 0)
    if not len(turns):
        opens_the_file = times[0] == local.min() and times[-1] < local.max()
        return np.full(len(rows), opens_the_file)
    if rows[-1] - rows[0] == len(rows) - 1:
        if len(turns) == 1:
            return positions > int(turns[0])
        if np.array_equal(times[::2], times[1::2]) and (changes[1::2] > 0).all():
            return positions % 2 > 0  # Sorted by local time.
    raise cells.fault(
        rows[0],
        "is ambiguous: that hour comes twice as the clock goes back, and the order of the rows "
        "does not tell which is which; add offsets such as +01:00 to the times or, if the "
        "rows are of different sensors, set name_column and value_column under [data]",
    )
