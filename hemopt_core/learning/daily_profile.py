"""What a signal usually is, by local time of day and type of day."""

from __future__ import annotations

import math
from dataclasses import dataclass
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import ArrayLike

from ..clock import local_seconds, weekday
from ..series import DAY_S, Floats, Ints

_SATURDAY = 5


@dataclass(frozen=True, eq=False)
class DailyProfile:
    """A value for each slot of the day: one row for working days, and one for weekends."""

    by_day_type: Floats
    zone: ZoneInfo

    @classmethod
    def fit(
        cls,
        times: Ints,
        values: Floats,
        zone: ZoneInfo,
        step_s: int,
        *,
        half_life_days: float = 14,
        day_type_days: float = math.inf,
        smoothing_s: int = 0,
        weight: Floats | None = None,
    ) -> DailyProfile:
        """Learn the mean day from values by step. Unknown ones are NaN; with none known, all is.

        With `day_type_days` days of a type, half of its difference from the mean day is believed;
        by default all days are alike. That difference is averaged over `smoothing_s` to each side.
        Recent values count most, each times its `weight`.
        """
        slots, known = DAY_S // step_s, np.isfinite(values)
        times, values = times[known], values[known]
        weights = recency(times, half_life_days) * (1 if weight is None else weight[known])
        if not weights.any():
            return cls(np.full((2, slots), np.nan), zone)
        day_type, slot = place(times, zone, slots)
        mean_day = mean_by_slot(slot, values, weights, slots)
        cell = day_type * slots + slot
        excess, days = (
            smoothed(np.bincount(cell, amounts, 2 * slots).reshape(2, slots), smoothing_s // step_s)
            for amounts in (weights * (values - mean_day[slot]), weights)
        )
        return cls(mean_day + excess / (days + day_type_days), zone)

    def at(self, instants: Ints) -> Floats:
        """Return the usual value at each instant."""
        return np.asarray(self.by_day_type[place(instants, self.zone, self.by_day_type.shape[1])])


def place(instants: Ints, zone: ZoneInfo, slots: int) -> tuple[Ints, Ints]:
    """Return each instant's type of day, which is 1 at weekends, and its slot of the day."""
    weekend = weekday(instants, zone) >= _SATURDAY
    return weekend.astype(int), local_seconds(instants, zone) % DAY_S * slots // DAY_S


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
