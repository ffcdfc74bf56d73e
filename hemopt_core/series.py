"""Values over time. Instants are Unix seconds, so no clock change can reach them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, Protocol, TypeAlias, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InputError

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
Json: TypeAlias = dict[str, Any]

MINUTE_S = 60
HOUR_S = 3600
DAY_S = 86_400


def to_seconds(moment: datetime) -> int:
    """Return the Unix time of a moment that knows its time zone."""
    if moment.tzinfo is None:
        raise InputError(f"{moment.isoformat()} has no time zone")
    return int(moment.timestamp())


def to_datetime(seconds: float) -> datetime:
    """Return a Unix time as a moment in UTC."""
    return datetime.fromtimestamp(int(seconds), UTC)


def to_json_list(values: ArrayLike, digits: int = 6) -> list[Any]:
    """Return rounded values, with None for those that JSON cannot hold."""
    numbers = np.round(np.asarray(values, dtype=float), digits) + 0.0
    listed: list[Any] = np.where(np.isfinite(numbers), numbers, np.array(None)).tolist()
    return listed


@dataclass(frozen=True, eq=False)
class Series:
    """One value for each of some sorted, half-open intervals. There may be holes between them."""

    starts: Ints
    ends: Ints
    values: Floats

    @classmethod
    def of(cls, slots: Iterable[tuple[datetime, datetime, float]]) -> Series:
        """Build from (start, end, value) in any order. Of two equal starts the later row wins."""
        rows = {
            to_seconds(start): (to_seconds(end), value)
            for start, end, value in slots
            if np.isfinite(value) and to_seconds(end) > to_seconds(start)
        }
        starts = np.array(sorted(rows), dtype=np.int64)
        ends = np.array([rows[start][0] for start in starts], dtype=np.int64)
        ends[:-1] = np.minimum(ends[:-1], starts[1:])
        return cls(starts, ends, np.array([rows[start][1] for start in starts], dtype=float))

    @classmethod
    def regular(cls, start: int, step_s: int, values: ArrayLike) -> Series:
        """Build from evenly spaced values, where NaN is a hole."""
        numbers = np.asarray(values, dtype=float)
        known = np.flatnonzero(np.isfinite(numbers))
        starts = start + step_s * known
        return cls(starts, starts + step_s, numbers[known])

    def __len__(self) -> int:
        return len(self.values)

    def slots(self) -> list[tuple[datetime, datetime, float]]:
        """Return (start, end, value) for each interval, in UTC."""
        rows = zip(self.starts, self.ends, self.values.tolist(), strict=True)
        return [(to_datetime(start), to_datetime(end), value) for start, end, value in rows]

    def at(self, instant: float) -> float | None:
        """Return the value of the interval that holds an instant."""
        index = int(np.searchsorted(self.starts, instant, side="right")) - 1
        return float(self.values[index]) if index >= 0 and instant < self.ends[index] else None

    def between(self, start: float, end: float) -> Series:
        """Return the intervals that overlap a range."""
        kept = slice(
            np.searchsorted(self.ends, start, side="right"), np.searchsorted(self.starts, end)
        )
        return Series(self.starts[kept], self.ends[kept], self.values[kept])

    def means(self, edges: Ints) -> Floats:
        """Return the mean between each two edges, or NaN where less than half is covered."""
        near = self.between(edges[0], edges[-1])
        if not len(near):
            return np.full(len(edges) - 1, np.nan)
        cuts = np.unique(np.concatenate([edges, near.starts, near.ends]).clip(edges[0], edges[-1]))
        slot = np.searchsorted(near.starts, cuts[:-1], side="right") - 1
        seconds = np.diff(cuts) * ((slot >= 0) & (cuts[:-1] < near.ends[slot]))
        step = np.searchsorted(edges, cuts[:-1], side="right") - 1
        covered = np.bincount(step, seconds)
        weights = seconds / np.maximum(covered, 1)[step]
        means = np.bincount(step, weights * near.values[slot])
        return np.where(2 * covered >= np.diff(edges), means, np.nan)

    def to_json(self) -> Json:
        """Return the form that `from_json` reads."""
        return {
            "starts": self.starts.tolist(),
            "ends": self.ends.tolist(),
            "values": self.values.tolist(),
        }

    @classmethod
    def from_json(cls, stored: Json) -> Series:
        """Read what `to_json` wrote."""
        return cls(
            np.array(stored["starts"], dtype=np.int64),
            np.array(stored["ends"], dtype=np.int64),
            np.array(stored["values"], dtype=float),
        )


@runtime_checkable
class FileColumns(Protocol):
    """A table's columns that come from a file."""

    def names(self) -> list[str]:
        """Return every name, also of the columns that raise an error when they are looked up."""

    def per_hour(self, name: str) -> Floats:
        """Return a column of amounts by row as a rate, however long each row of the file lasts."""


@dataclass(frozen=True, eq=False)
class Table:
    """Named columns on one even time grid. NaN marks a missing value."""

    start: int
    step_s: int
    columns: Mapping[str, Floats]
    source: str = "the data"
    """What to call the table in an error message."""

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    @property
    def end(self) -> int:
        """The end of the last row."""
        return self.start + len(self) * self.step_s

    @property
    def times(self) -> Ints:
        """The start of each row."""
        return self.start + self.step_s * np.arange(len(self))

    def series(self, name: str) -> Series:
        """Return one column, with holes where values are missing."""
        return Series.regular(self.start, self.step_s, self.columns[name])

    def to_json(self) -> Json:
        """Return the form that `from_json` reads."""
        columns = {name: to_json_list(values) for name, values in self.columns.items()}
        return {"start": self.start, "step_s": self.step_s, "columns": columns}

    @classmethod
    def from_json(cls, stored: Json) -> Table:
        """Read what `to_json` wrote."""
        columns = {name: np.array(rows, dtype=float) for name, rows in stored["columns"].items()}
        return cls(stored["start"], stored["step_s"], columns)


def or_else(values: Floats, *fallbacks: ArrayLike) -> Floats:
    """Return the values, with each NaN taken from the first fallback that has a number there."""
    for fallback in fallbacks:
        values = np.where(np.isnan(values), fallback, values)
    return values


def run_lengths(values: Floats | Ints | Mask) -> Ints:
    """Return, for each value, the length of the run of equal values that it is in."""
    run = np.cumsum(np.append(False, values[1:] != values[:-1]))[: len(values)]
    lengths: Ints = np.bincount(run)[run]
    return lengths
