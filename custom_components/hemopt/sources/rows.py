"""Turns lists of times and values, as integrations and owners write them, into series."""

import math
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from itertools import pairwise, zip_longest
from typing import Any, NamedTuple

import numpy as np
from homeassistant.util import dt as dt_util

from ..hemopt_core.series import HOUR_S, Series
from .errors import SourceError

HOUR = timedelta(hours=1)
DAY = timedelta(days=1)
START_KEYS = (
    *("start", "start_time", "starts_at", "startsAt", "period_start", "from", "valid_from"),
    *("time", "timestamp", "datetime", "hour", "date"),
)
END_KEYS = ("end", "end_time", "ends_at", "endsAt", "period_end", "till", "to", "valid_to")
PRICE_KEYS = ("value", "price", "total", "rate", "price_per_kwh", "per_kwh", "value_inc_vat")
VALUE_KEYS = (*PRICE_KEYS, "kw", "power_kw", "pv_estimate", "temperature")

_EARLIEST, _LATEST = datetime(2000, 1, 1, tzinfo=UTC), datetime(2200, 1, 1, tzinfo=UTC)
_MAX_LISTED = 20
_RESOLUTIONS = [timedelta(minutes=minutes) for minutes in (5, 15, 30, 60)]


class SourceRow(NamedTuple):
    """One value with its times in UTC. NaN is a value that the source left empty."""

    start: datetime
    end: datetime | None
    value: float


def to_utc(stamp: object, after: datetime | None = None) -> datetime | None:
    """Read a datetime, an ISO string or a Unix time. Without an offset it is the home's time.

    In the hour that comes twice, that is the second one if the first is not `after` a time.
    """
    try:
        if isinstance(stamp, str):
            stamp = dt_util.parse_datetime(stamp.strip())
        elif isinstance(stamp, int | float):
            in_milliseconds = stamp > _LATEST.timestamp()
            stamp = datetime.fromtimestamp(stamp / 1000 if in_milliseconds else stamp, UTC)
        if not isinstance(stamp, datetime):
            return None
        is_repeated = after and not stamp.tzinfo and dt_util.as_utc(stamp) <= after
        moment = dt_util.as_utc(stamp.replace(fold=1) if is_repeated else stamp)
    except ValueError, OverflowError, OSError:
        return None
    return moment if _EARLIEST <= moment < _LATEST else None


def to_number(value: Any) -> float:
    """Read a finite number, or NaN."""
    try:
        number = float(value)
    except TypeError, ValueError, OverflowError:
        return math.nan
    return number if math.isfinite(number) and not isinstance(value, bool) else math.nan


def records(rows: object) -> list[Mapping[str, Any]]:
    """Return the mappings in a list, and nothing for anything else."""
    listed = rows if isinstance(rows, list | tuple) else ()
    return [row for row in listed if isinstance(row, Mapping)]


def has_key(rows: object, key: str) -> bool:
    """Tell whether a list has a row with a key."""
    return any(key in row for row in records(rows))


def read_rows(rows: object, value_keys: Sequence[str] = VALUE_KEYS) -> list[SourceRow]:
    """Read mappings, (time, value) pairs or {time: value}. Whatever has no time is passed over."""
    read: list[SourceRow] = []
    for stamp, end, value in (_fields(row, value_keys) for row in _listed(rows)):
        if start := to_utc(stamp, after=read[-1].start if read else None):
            read.append(SourceRow(start, to_utc(end, after=start), to_number(value)))
    return read


def parse_rows(rows: object) -> Series:
    """Read a list that the owner wrote. A null is a hole; any other fault is an error."""
    if not isinstance(rows, list | tuple | Mapping):
        raise SourceError("not_a_list", found=describe(rows))
    for number, row in enumerate(_listed(rows), start=1):
        stamp, end_stamp, value = _fields(row, VALUE_KEYS)
        start = to_utc(stamp)
        end = to_utc(end_stamp, after=start)
        if (
            start is None
            or (end_stamp is not None and (end is None or end <= start))
            or (value is not None and math.isnan(to_number(value)))
        ):
            raise SourceError("bad_row", number=str(number), found=f"{row!s:.200}")
    return to_series(read_rows(rows))


def to_series(
    rows: Iterable[SourceRow], scale: float = 1.0, step: timedelta | None = None
) -> Series:
    """Sort rows and give each an end: its own, else after `step`, else from the rows' spacing."""
    listed = list(rows)
    starts = sorted({row.start for row in listed})
    lengths = dict.fromkeys(starts, step) if step else _lengths(starts)
    return Series.of(
        (row.start, row.end or row.start + lengths[row.start], row.value * scale) for row in listed
    )


def mean_kw(energy_wh: Series) -> Series:
    """Turn the energy of each interval into its mean power."""
    hours = (energy_wh.ends - energy_wh.starts) / HOUR_S
    return Series(energy_wh.starts, energy_wh.ends, energy_wh.values / 1000 / hours)


def combine(parts: Iterable[Series]) -> Series:
    """Join series. Where they overlap, the earlier part wins."""
    listed = [part for part in parts if len(part)]
    if not listed:
        return Series.of([])
    edges = np.unique(np.concatenate([[part.starts, part.ends] for part in listed], axis=None))
    values = np.full(len(edges) - 1, np.nan)
    # The start of the interval that each piece came from, to join what others' edges have cut.
    origins = np.zeros(len(values), dtype=np.int64)
    for part in reversed(listed):
        index = np.searchsorted(part.starts, edges[:-1], side="right") - 1
        inside = (index >= 0) & (edges[:-1] < part.ends[index])
        values[inside], origins[inside] = part.values[index[inside]], part.starts[index[inside]]
    first = np.flatnonzero(np.r_[True, (np.diff(origins) != 0) | (np.diff(values) != 0)])
    known = np.isfinite(values[first])
    return Series(edges[first][known], edges[np.r_[first[1:], -1]][known], values[first][known])


def describe(found: object) -> str:
    """Name the shape of some data for an error message, without its values."""
    if isinstance(found, Mapping):
        names = [
            f"{key} ({describe(value)})" if isinstance(value, list | tuple | Mapping) else str(key)
            for key, value in list(found.items())[:_MAX_LISTED]
        ]
        return ", ".join(names + ["…"] * (len(found) > _MAX_LISTED)) or "{}"
    if isinstance(found, list | tuple):
        return f"{len(found)} x [{describe(found[0])}]" if found else "[]"
    return type(found).__name__


def _listed(rows: object) -> Iterable[object]:
    if isinstance(rows, Mapping):
        return rows.items()
    return rows if isinstance(rows, list | tuple) else ()


def _fields(row: object, value_keys: Sequence[str]) -> tuple[object, object, object]:
    """Return a row's start, end and value as written; the start is None for an unknown shape."""
    match row:
        case [start, value]:
            return start, None, value
        case [start, end, value]:
            return start, end, value
        case Mapping() if any(key in row for key in value_keys):
            return _first(row, START_KEYS), _first(row, END_KEYS), _first(row, value_keys)
    return None, None, None


def _first(row: Mapping[str, object], keys: Sequence[str]) -> object:
    return next((row[key] for key in keys if key in row), None)


def _lengths(starts: list[datetime]) -> dict[datetime, timedelta]:
    """Give each row the resolution at its place in the list, so that none covers a hole.

    A wider gap that the next one repeats or exceeds is a coarser resolution, if markets use it.
    Rows that are hours apart and fit no grid are a list of changes, which has no holes.
    """
    gaps = [later - earlier for earlier, later in pairwise(starts)]
    length = min(gaps, default=HOUR)
    lists_changes = length > HOUR and any(gap % length for gap in gaps)
    lengths = {}
    for start, gap, next_gap in zip_longest(starts, gaps, gaps[1:]):
        coarser = gap in _RESOLUTIONS and next_gap in _RESOLUTIONS and gap <= next_gap
        if gap and (coarser or gap < length or (lists_changes and gap <= DAY)):
            length = gap
        lengths[start] = length
    return lengths
