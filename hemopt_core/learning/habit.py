"""What a signal usually is, by local time of day and type of day."""

from __future__ import annotations

from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import ArrayLike

from ..clock import local_seconds
from ..series import DAY_S, HOUR_S, Floats, Ints

_EPOCH_WEEKDAY = 3
_SATURDAY = 5
_DOUBT_IN_DAYS = 3
"""With this many days of a type, half of its difference from other days is believed."""


class Habit:
    """The mean day, plus what is different on working days and at weekends."""

    def __init__(
        self, times: Ints, values: Floats, zone: ZoneInfo, step_s: int, half_life_days: float
    ) -> None:
        """Learn from values by step, NaN where unknown. With none at all, the habit is zero."""
        self._zone, self._step_s = zone, step_s
        slots = DAY_S // step_s
        self._usual = np.zeros((2, slots))
        known = np.isfinite(values)
        if not known.any():
            return
        times, values = times[known], values[known]
        weekend, slot = self._place(times)
        weights = recency(times, half_life_days)
        mean_day = mean_by_slot(slot, values, weights, slots)
        cell = weekend * slots + slot
        excess, days = (
            smoothed(np.bincount(cell, amounts, 2 * slots).reshape(2, slots), HOUR_S // step_s)
            for amounts in (weights * (values - mean_day[slot]), weights)
        )
        self._usual = mean_day + excess / (days + _DOUBT_IN_DAYS)

    def at(self, instants: Ints) -> Floats:
        """Return the usual value at each instant."""
        return np.asarray(self._usual[self._place(instants)])

    def _place(self, instants: Ints) -> tuple[Ints, Ints]:
        days, seconds = np.divmod(local_seconds(instants, self._zone), DAY_S)
        return ((days + _EPOCH_WEEKDAY) % 7 >= _SATURDAY).astype(int), seconds // self._step_s


def recency(times: Ints, half_life_days: float) -> Floats:
    """Return weights that are 1 for the last of some sorted times, and fade with age."""
    return np.asarray(0.5 ** ((times[-1:] - times) / DAY_S / half_life_days))


def mean_by_slot(slot: Ints, values: Floats, weights: Floats, slots: int) -> Floats:
    """Return the weighted mean for each time of day; one never seen is interpolated."""
    seen = np.flatnonzero(total := np.bincount(slot, weights, slots))
    means = np.bincount(slot, weights * values, slots)[seen] / total[seen]
    return np.asarray(np.interp(np.arange(slots), seen, means, period=slots))


def smoothed(by_slot: ArrayLike, reach: int) -> Floats:
    """Return the mean over `reach` slots to either side, around the clock."""
    shifted = [np.roll(by_slot, shift, axis=-1) for shift in range(-reach, reach + 1)]
    return np.asarray(np.mean(shifted, axis=0))
