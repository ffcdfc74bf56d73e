"""The sun on a simulated building's windows."""

from __future__ import annotations

from zoneinfo import ZoneInfo

import numpy as np

from ....clock import offset_s
from ....series import DAY_S, Floats, Ints

_LATITUDE = np.radians(52)
"""A home file names no place, so the sun is that of central Europe, highest at noon in winter."""
_MIDWINTER_S = 1_703_160_000
_TILT, _YEAR_S = np.radians(23.44), 365.2422 * DAY_S
_ABOVE_AIR_W_M2, _GROUND_REFLECTS = 1367.0, 0.2
_CLEARNESS, _DIFFUSE_SHARE = (0, 0.35, 0.75), (1, 0.913, 0.177)
"""Orgill and Hollands' correlation (1977)."""
_LOW_SUN = 0.2
"""Near the horizon, a small error in the sun's height would turn twilight into a full beam."""


def on_windows_w_m2(instants: Ints, zone: ZoneInfo, horizontal_w_m2: Floats) -> Floats:
    """Return the mean light on upright windows: two to the south, and one to each other side."""
    declination = -_TILT * np.cos(2 * np.pi * (instants - _MIDWINTER_S) / _YEAR_S)
    from_noon = 2 * np.pi * ((instants + offset_s(_MIDWINTER_S, zone)) / DAY_S % 1 - 0.5)
    polar, meridian = np.sin(declination), np.cos(declination) * np.cos(from_noon)
    up = np.sin(_LATITUDE) * polar + np.cos(_LATITUDE) * meridian
    south = np.sin(_LATITUDE) * meridian - np.cos(_LATITUDE) * polar
    west = np.cos(declination) * np.sin(from_noon)
    clearness = (horizontal_w_m2 / (_ABOVE_AIR_W_M2 * up.clip(min=1e-9))).clip(max=_CLEARNESS[-1])
    beam = _ABOVE_AIR_W_M2 * clearness * (1 - np.interp(clearness, _CLEARNESS, _DIFFUSE_SHARE))
    beam = np.where(up > 0, np.minimum(beam, horizontal_w_m2 / _LOW_SUN), 0)
    facing = (np.maximum(2 * south, -south) + np.abs(west)) / 5
    return np.asarray(beam * facing + (horizontal_w_m2 * (1 + _GROUND_REFLECTS) - beam * up) / 2)
