"""The controller's own bounded log of what the home did."""

from __future__ import annotations

import base64
import zlib
from dataclasses import dataclass
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import ArrayLike

from .errors import MissingSignalError
from .messages import Readings
from .series import DAY_S, HOUR_S, Floats, Ints, Json, Mask, Table, or_else, to_seconds
from .spec import Varying

KEPT_DAYS = 56
_WEEK_S = 7 * DAY_S


class History:
    """Signals by step, up to the last finished one. Rows mean what they do in `Readings.past`."""

    def __init__(self, step_s: int) -> None:
        self.step_s, self.step_h = step_s, step_s / HOUR_S
        self.end = 0
        self._rows = 0
        self._columns: dict[str, Floats] = {}

    def __len__(self) -> int:
        return self._rows

    @property
    def start(self) -> int:
        """The start of the first row."""
        return self.end - self._rows * self.step_s

    @property
    def times(self) -> Ints:
        """The start of each row."""
        return np.arange(self.start, self.end, self.step_s)

    def edges(self, last: int) -> Ints:
        """Return the start of each of the last rows, then the last one's end."""
        return self.end - self.step_s * np.arange(last, -1, -1)

    def values(self, signal: Varying, last: int | None = None) -> Floats:
        """Return a signal's rows, NaN where it is unknown. A number stands for itself."""
        rows = self._rows if last is None else min(last, self._rows)
        if not isinstance(signal, str):
            return np.full(rows, signal)
        if signal not in self._columns:
            return np.full(rows, np.nan)
        return self._columns[signal][self._rows - rows :]

    def table(self, last: int) -> Table:
        """Return the last rows of every signal."""
        columns = {signal: self.values(signal, last) for signal in self._columns}
        return Table(self.end - min(last, self._rows) * self.step_s, self.step_s, columns)

    def write(self, signal: str, values: ArrayLike) -> None:
        """Set a signal's latest rows."""
        latest = _as_stored(values)
        self._column(signal)[self._rows - len(latest) :] = latest

    def drop(self, signal: str, rows: Mask) -> None:
        """Make some of a signal's latest rows unknown."""
        self.write(signal, np.where(rows, np.nan, self.values(signal, len(rows))))

    def fill_gaps(self, signal: str, estimates: Floats) -> Floats:
        """Write estimates into those of the latest rows that lack a value, and return the rows."""
        self.write(signal, or_else(self.values(signal, len(estimates)), estimates))
        return self.values(signal, len(estimates))

    def advance(self, now: int, past: Table | None) -> int:
        """Grow to `now` and take in `past`. Return how many of the last rows are new or changed."""
        end = now - now % self.step_s
        if not self._rows:
            self.end = end
        resumed_at = end if past is None else min(end, max(self.end, past.start))
        self._close_long_gap(resumed_at)
        unchanged_until = min(self.end, end) if past is None else min(self.end, end, past.start)
        self._resize(max(min(self.start, unchanged_until), end - KEPT_DAYS * DAY_S), end)
        if past is not None:
            self._merge(past)
        return min(self._rows, (end - unchanged_until) // self.step_s)

    def to_json(self) -> Json:
        """Return a compact form: each column is little-endian float32, deflated, in base64."""
        columns = {
            signal: base64.b64encode(zlib.compress(values.astype("<f4").tobytes(), 1)).decode()
            for signal, values in self._columns.items()
            if np.isfinite(values).any()
        }
        return {"step_s": self.step_s, "end": self.end, "rows": self._rows, "columns": columns}

    @classmethod
    def from_json(cls, stored: Json) -> History:
        """Read what `to_json` wrote."""
        history = cls(stored["step_s"])
        history.end, history._rows = stored["end"], stored["rows"]
        for signal, packed in stored["columns"].items():
            history.write(signal, np.frombuffer(zlib.decompress(base64.b64decode(packed)), "<f4"))
        return history

    def _column(self, signal: str) -> Floats:
        if signal not in self._columns:
            self._columns[signal] = np.full(self._rows, np.nan)
        return self._columns[signal]

    def _close_long_gap(self, resumed: int) -> None:
        """Move the log by whole weeks, so that a wrong clock or a long pause cannot empty it."""
        if not -DAY_S <= resumed - self.end < _WEEK_S:
            self.end += (resumed - self.end) // _WEEK_S * _WEEK_S

    def _resize(self, start: int, end: int) -> None:
        if (start, end) == (self.start, self.end):
            return
        rows = (end - start) // self.step_s
        source, target = _overlap((self.start - start) // self.step_s, self._rows, rows)
        for signal, values in self._columns.items():
            self._columns[signal] = np.full(rows, np.nan)
            self._columns[signal][target] = values[source]
        self.end, self._rows = end, rows

    def _merge(self, past: Table) -> None:
        source, target = _overlap((past.start - self.start) // self.step_s, len(past), self._rows)
        for signal, values in past.columns.items():
            given = _as_stored(values[source])
            np.copyto(self._column(signal)[target], given, where=np.isfinite(given))


def _as_stored(values: ArrayLike) -> Floats:
    """Round as storing does, so that a restored controller decides as a running one would."""
    return np.asarray(values, dtype=np.float32).astype(float)


def _overlap(offset: int, source_rows: int, target_rows: int) -> tuple[slice, slice]:
    """Return the rows shared by a target and a source that starts `offset` rows after it."""
    first = max(0, -offset)
    last = max(first, min(source_rows, target_rows - offset))
    return slice(first, last), slice(first + offset, last + offset)


@dataclass(frozen=True)
class Situation:
    """What the controller knows when it updates its estimates."""

    readings: Readings
    history: History
    fresh_rows: int
    """How many of the history's last rows are new or changed: none in a second plan within a
    step, and many on the first day or after a pause."""
    zone: ZoneInfo

    @property
    def now(self) -> int:
        """The Unix time of the readings."""
        return to_seconds(self.readings.time)

    def fresh(self, signal: Varying) -> Floats:
        """Return a signal's new rows."""
        return self.history.values(signal, last=self.fresh_rows)

    def require(self, signal: str) -> float:
        """Return a signal's present value, without which the device cannot be planned."""
        value = self.readings.now.get(signal)
        if value is None or not np.isfinite(value):
            raise MissingSignalError(signal)
        return value


def filled(values: Floats, step_s: int) -> Floats:
    """Fill holes from the same time on the days around them, and else from their edges."""
    if np.isnan(values).all():
        return np.zeros(len(values))
    whole, per_day = values.copy(), DAY_S // step_s
    for rows in [*(whole[first::per_day] for first in range(per_day)), whole]:
        if len(known := np.flatnonzero(np.isfinite(rows))):
            rows[:] = np.interp(np.arange(len(rows)), known, rows[known])
    return whole
