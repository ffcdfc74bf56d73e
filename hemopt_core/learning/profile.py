"""What a signal usually is at each time of day."""

from __future__ import annotations

from zoneinfo import ZoneInfo

import numpy as np

from ..clock import local_seconds
from ..history import History
from ..series import DAY_S, Floats, Ints


def daily_profile(
    history: History, values: Floats, instants: Ints, zone: ZoneInfo, half_life_days: float = 14
) -> Floats:
    """Return the mean of the history's `values` at each instant's local time of day.

    Recent days count most. A time of day never seen is interpolated; with no data, all is NaN.
    """
    known = np.isfinite(values)
    if not known.any():
        return np.full(len(instants), np.nan)
    times, slots = history.times[known], DAY_S // history.step_s
    slot = local_seconds(times, zone) % DAY_S // history.step_s
    weights = 0.5 ** ((times[-1] - times) / DAY_S / half_life_days)
    seen = np.flatnonzero(total := np.bincount(slot, weights, slots))
    means = np.bincount(slot, weights * values[known], slots)[seen] / total[seen]
    wanted = local_seconds(instants, zone) % DAY_S // history.step_s
    return np.interp(wanted, seen, means, period=slots)
