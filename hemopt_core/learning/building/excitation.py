"""Whether a history can tell anything. Fitting one that cannot gives confident nonsense."""

from __future__ import annotations

import numpy as np
from scipy.ndimage import uniform_filter1d

from ...series import Floats
from .record import ZoneRecord

_LEAST_LIFT_K = 3.0
_LEAST_CORRELATION = 0.25
_LEAST_SWING_K = 0.17
_SPAN_H = 3.0
_LEAST_KNOWN = 0.45


def shows_heat_loss(record: ZoneRecord) -> bool:
    """Tell whether heating or cooling often held the zone well away from outdoors."""
    lift_k = np.abs(record.indoor_c - record.outdoor_c)
    working = record.trusted & (lift_k > _LEAST_LIFT_K) & (np.abs(record.heat_kw) > 0.02)
    return bool(working.sum() >= 0.1 * record.trusted.sum())


def heat_moves_temperature(record: ZoneRecord) -> bool:
    """Tell whether swings of heat were followed by swings of temperature over hours.

    A thermostat at one setpoint does the opposite: it gives less heat when the room warms up. A
    fit to that would conclude that heat does nothing, or that the room is as heavy as a church.
    """
    span = record.steps_in(_SPAN_H)
    known = uniform_filter1d((record.trusted & record.read).astype(float), 2 * span)
    fair = known[span:-span] > _LEAST_KNOWN

    def change(values: Floats) -> Floats:
        """Return the mean over each span less the mean over the span before."""
        total = np.cumsum(values) / span
        changes: Floats = (total[2 * span :] - 2 * total[span:-span] + total[: -2 * span])[fair]
        return changes

    if fair.sum() < 4 * span:
        return False
    warming = np.diff(record.indoor_c, prepend=record.indoor_c[0]) * span
    swings = np.column_stack([change(record.heat_kw), change(warming)])
    weather = np.column_stack([change(record.sun_kw_m2), change(record.outdoor_c)])
    heat, warmed = (swings - weather @ np.linalg.lstsq(weather, swings)[0]).T
    swing_k = heat @ warmed / max(np.linalg.norm(heat), 1e-9) / np.sqrt(len(heat))
    return bool(swing_k > max(_LEAST_SWING_K, _LEAST_CORRELATION * warmed.std()))
