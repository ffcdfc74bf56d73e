"""Power from the readings of a meter that counts energy, resets, and sometimes misreports."""

from __future__ import annotations

import numpy as np

from ...series import HOUR_S, Floats, Ints, Mask, Series

_RESET_BELOW = 0.9
"""A smaller fall is a misreading or a correction. Home Assistant draws the same line."""
_ALWAYS_PLAUSIBLE_KW = 25.0
_TIMES_USUAL_POWER = 10
_IMPOSSIBLE_OVER_PLAUSIBLE = 4
_LONGEST_DROPOUT_READINGS = 1000


def counts_up(readings: Floats) -> bool:
    """Whether falls are rare enough to be resets and misreadings."""
    changes = np.diff(readings[np.isfinite(readings)])
    return bool((changes < 0).sum() <= max(3, 0.4 * np.count_nonzero(changes)))


def meter_power(times: Ints, readings_kwh: Floats, max_gap_s: float) -> Series:
    """Return the mean kW between readings, with a hole wherever the energy is not known."""
    known = np.isfinite(readings_kwh)
    times, readings_kwh = times[known], readings_kwh[known]
    rates_kw = np.diff(readings_kwh) / np.diff(times) * HOUR_S
    rising_kw = np.sort(rates_kw[rates_kw > 0])
    usual_kw = rising_kw[(len(rising_kw) - 1) // 2] if len(rising_kw) > 1 else 0
    plausible_kw = max(_ALWAYS_PLAUSIBLE_KW, _TIMES_USUAL_POWER * usual_kw)

    jumps = _jumps(times, readings_kwh, plausible_kw)
    sound = ~_find_misreadings(readings_kwh, rates_kw > plausible_kw, jumps)
    times, readings_kwh = times[sound], readings_kwh[sound]
    hours = np.diff(times) / HOUR_S
    old, new = readings_kwh[:-1], readings_kwh[1:]
    is_reset = (new >= 0) & (new < _RESET_BELOW * old) & (new <= plausible_kw * hours)
    used_kwh = np.where(is_reset, new, new - old)
    kept = (new == old) | ((used_kwh >= 0) & (np.diff(times) <= max_gap_s))
    kept &= ~_jumps(times, readings_kwh, plausible_kw)
    return Series(times[:-1][kept], times[1:][kept], (used_kwh / hours)[kept])


def _jumps(times: Ints, readings_kwh: Floats, plausible_kw: float) -> Mask:
    """Mark the rises that no use explains, not even if the reading came an hour late."""
    hours = np.maximum(np.diff(times) / HOUR_S, 1)
    jumps: Mask = np.diff(readings_kwh) > _IMPOSSIBLE_OVER_PLAUSIBLE * plausible_kw * hours
    return jumps


def _find_misreadings(readings: Floats, leaps: Mask, jumps: Mask) -> Mask:
    """Mark spikes, and dips that the meter comes back from. `leaps[i]` is from i to i + 1."""
    wrong, jumped_from = np.zeros(len(readings), dtype=bool), np.flatnonzero(jumps)
    for top in np.flatnonzero(np.diff(readings) < 0):
        if wrong[top]:
            continue
        high, low = readings[top], readings[top + 1]
        if top and leaps[top - 1] and not wrong[top - 1] and low >= readings[top - 1]:
            wrong[top] = True
            continue
        for before in jumped_from[: np.searchsorted(jumped_from, top)][-1:]:
            is_open = not wrong[before : before + 2].any()
            if is_open and 0 < readings[before] <= low < readings[before + 1]:
                wrong[before + 1 : top + 1] = True
        if wrong[top]:
            continue
        recovered = np.flatnonzero(readings[top + 1 : top + 1 + _LONGEST_DROPOUT_READINGS] >= high)
        if len(recovered):
            back = top + 1 + recovered[0]
            if low >= _RESET_BELOW * high or leaps[back - 1]:
                wrong[top + 1 : back] = True
    return wrong
