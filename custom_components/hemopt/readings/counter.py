"""Power from a cumulative energy meter, which may reset, stumble or report seldom."""

from typing import NamedTuple

import numpy as np

from ..const import STEP_S
from ..hemopt_core.series import HOUR_S, Floats, Ints

_LONGEST_SPREAD_S = HOUR_S
"""The slowest meters report hourly. A longer silence means that nothing was used."""
_RESET_BELOW = 0.9
_LATE_START_S = 60
_LEAP_KW = 10
"""A counter that doubles or halves faster than this has not merely counted."""


class Count(NamedTuple):
    """One reading of a cumulative meter."""

    kwh: float
    net: bool = False
    """Whether it runs backwards during export."""
    cycle: object = None
    """Changes when the meter starts again from zero."""


class Counter:
    """Joins readings into a total that neither resets nor jumps."""

    def __init__(self) -> None:
        self._last: Count | None = None
        self._before_last: Count | None = None
        self._left_at: Count | None = None
        """Where it stood before its latest reset or leap."""
        self._lost_at: float | None = None
        self._times: list[float] = []
        self._totals: list[float] = []
        self._starts: list[float] = []
        self._handed_kwh: float | None = None
        self._interval_s: float = _LONGEST_SPREAD_S
        """Between the last two readings that followed one another without a silence."""
        self._just_woke = False

    def add(self, count: Count, at: float, most_kw: float) -> None:
        """Take in a reading. A gain that would have taken more than `most_kw` is left out."""
        lost_s = 0 if self._lost_at is None else at - self._lost_at
        self._lost_at = None
        if self._last is None or lost_s > STEP_S:
            self._before_last, self._last = None, count
            self._starts.append(at)
            self._append(at, 0)
        elif count != self._last:
            if self._before_last and self._was_glitch(self._last, count, at):
                self._last = self._before_last
                del self._times[-1], self._totals[-1]
            waited_s = at - self._times[-1]
            gain_kwh = self._gain_kwh(self._last, count, waited_s)
            hours = max(waited_s, STEP_S) / HOUR_S
            self._just_woke = waited_s > _LONGEST_SPREAD_S * 1.1
            if self._just_woke:
                self._append(at - max(STEP_S, self._interval_s), 0)
            else:
                self._interval_s = waited_s
            self._append(at, gain_kwh if abs(gain_kwh) <= most_kw * hours else 0)

    def lose(self, at: float) -> None:
        """Note that the meter cannot be read."""
        if self._lost_at is None:
            self._lost_at = at

    def power_kw(self, at: float) -> float:
        """Return the latest rate, until the next reading is overdue."""
        rate_kw, lasts_s = self._latest_rate()
        return rate_kw if self._times and at - self._times[-1] <= 2 * lasts_s else 0.0

    def take(self, edges: Ints) -> Floats:
        """Return mean kW by step. What a reading shows too late goes into the next step."""
        if not self._times:
            return np.zeros(len(edges) - 1)
        totals = np.interp(edges, self._times, self._totals)
        rate_kw, lasts_s = self._latest_rate()
        ahead_s = (edges - self._times[-1]).clip(min=0)
        if not self._just_woke:  # One reading alone does not tell that the load goes on.
            totals += np.where(ahead_s <= lasts_s, rate_kw * ahead_s / HOUR_S, 0)
        if self._handed_kwh is not None:
            totals[0] = self._handed_kwh
        if min(np.diff(self._totals), default=0) >= 0:
            totals = np.maximum.accumulate(totals)
        self._handed_kwh = float(totals[-1])
        power_kw: Floats = np.diff(totals) * HOUR_S / np.diff(edges)
        for start in self._starts:
            power_kw[(edges[:-1] + _LATE_START_S < start) & (start < edges[1:])] = np.nan
        self._starts = [start for start in self._starts if start >= edges[-1]]
        kept = max(0, int(np.searchsorted(self._times, edges[-1])) - 2)
        del self._times[:kept], self._totals[:kept]
        return power_kw

    def _was_glitch(self, last: Count, count: Count, at: float) -> bool:
        """Tell whether a reading follows on from the one before the last, and not from the last."""
        before = self._before_last
        if before is None or before.cycle != count.cycle or count.kwh < before.kwh:
            return False
        spiked = last.kwh > count.kwh > 0 and at - self._times[-1] < STEP_S
        return spiked or (self._left_at is before and last.kwh < before.kwh)

    def _gain_kwh(self, last: Count, count: Count, waited_s: float) -> float:
        left_at, self._before_last, self._last = self._left_at, last, count
        if left_at and _leaps_back(left_at, last, count, waited_s):
            self._left_at = last
            return max(0.0, count.kwh - left_at.kwh)
        if count.cycle == last.cycle:
            if count.kwh >= last.kwh or (count.net and count.kwh != 0):
                return count.kwh - last.kwh
            if count.kwh >= _RESET_BELOW * last.kwh:
                self._last = last
                return 0.0
        self._left_at = last
        return count.kwh

    def _append(self, at: float, gain_kwh: float) -> None:
        self._totals.append((self._totals[-1] if self._totals else 0) + gain_kwh)
        self._times.append(at)

    def _latest_rate(self) -> tuple[float, float]:
        if len(self._times) < 2 or (span_s := self._times[-1] - self._times[-2]) <= 0:
            return 0.0, 0.0
        return (self._totals[-1] - self._totals[-2]) * HOUR_S / span_s, span_s


def _leaps_back(left_at: Count, last: Count, count: Count, waited_s: float) -> bool:
    """Tell whether a counter is suddenly where it once left off, as at yesterday's total."""
    leap_kwh = abs(count.kwh - last.kwh)
    return (
        count.cycle in (last.cycle, left_at.cycle)
        and leap_kwh > max(min(count.kwh, last.kwh), _LEAP_KW * waited_s / HOUR_S)
        and abs(count.kwh - left_at.kwh) <= leap_kwh / 4
    )
