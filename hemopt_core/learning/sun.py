"""Where the sun is, and how much of its light reaches the ground or a panel.

Instants are Unix seconds. Angles are degrees; an azimuth runs clockwise from north.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..series import DAY_S, Floats, Series

SOLAR_CONSTANT_W_M2 = 1361.0
GROUND_REFLECTANCE = 0.2
SYSTEM_EFFICIENCY = 0.86
"""What wiring, inverter, heat and dirt leave of a panel's rated output."""

_J2000_S = 946_728_000
_LOW_SUN_SINE = 0.065
"""Below about 4°, dividing by the sun's height would turn small errors into large ones."""
_SAMPLES_PER_INTERVAL = 6


def sun_position(instants: ArrayLike, latitude: float, longitude: float) -> tuple[Floats, Floats]:
    """Return the sun's elevation and azimuth, without refraction."""
    days = (np.asarray(instants, dtype=float) - _J2000_S) / DAY_S
    anomaly = np.radians(357.529 + 0.98560028 * days)
    ecliptic = np.radians(
        280.459 + 0.98564736 * days + 1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly)
    )
    obliquity = np.radians(23.439 - 3.6e-7 * days)
    declination = np.arcsin(np.sin(obliquity) * np.sin(ecliptic))
    right_ascension = np.arctan2(np.cos(obliquity) * np.sin(ecliptic), np.cos(ecliptic))
    hour_angle = np.radians(280.46062 + 360.98564737 * days + longitude) - right_ascension

    place = np.radians(latitude)
    towards_meridian = np.cos(declination) * np.cos(hour_angle)
    up = np.sin(place) * np.sin(declination) + np.cos(place) * towards_meridian
    north = np.cos(place) * np.sin(declination) - np.sin(place) * towards_meridian
    east = -np.cos(declination) * np.sin(hour_angle)
    elevation = np.arctan2(up, np.hypot(north, east))
    return np.degrees(elevation), np.degrees(np.arctan2(east, north)) % 360


def clear_sky_w_m2(instants: ArrayLike, latitude: float, longitude: float) -> Floats:
    """Return horizontal irradiance without clouds: 1098 s exp(-0.057 / s), s = sin(elevation).

    This is Haurwitz's model.
    """
    elevation, _ = sun_position(instants, latitude, longitude)
    sine = np.maximum(np.sin(np.radians(elevation)), 1e-9)
    return np.asarray(1098 * sine * np.exp(-0.057 / sine))


def cloudy_sky_w_m2(
    instants: ArrayLike, latitude: float, longitude: float, cloud_cover: ArrayLike
) -> Floats:
    """Return horizontal irradiance under a cover N from 0 to 1: clear sky (1 - 0.75 N^3.4).

    This is Kasten and Czeplak's model. An unknown cover (NaN) gives NaN by day and 0 by night.
    """
    clear = clear_sky_w_m2(instants, latitude, longitude)
    cover = np.clip(np.asarray(cloud_cover, dtype=float), 0, 1)
    return np.where(clear > 0, clear * (1 - 0.75 * cover**3.4), 0.0)


def tilted_w_m2(
    horizontal_w_m2: ArrayLike, sun: tuple[Floats, Floats], tilt: float, azimuth: float
) -> Floats:
    """Return the irradiance on a plane, given the sun's position (Hay and Davies' model)."""
    horizontal = np.maximum(np.asarray(horizontal_w_m2, dtype=float), 0)
    elevation, bearing, slope = np.radians(sun[0]), np.radians(sun[1] - azimuth), np.radians(tilt)
    sine = np.maximum(np.sin(elevation), _LOW_SUN_SINE)
    above_air = SOLAR_CONSTANT_W_M2 * sine
    clearness = np.minimum(horizontal / above_air, 1)
    direct = np.where(elevation > 0, clearness * above_air * (1 - _diffuse_share(clearness)), 0)
    diffuse = horizontal - direct
    around_sun = diffuse * direct / above_air

    facing = np.sin(elevation) * np.cos(slope) + np.cos(elevation) * np.sin(slope) * np.cos(bearing)
    sky_view = (1 + np.cos(slope)) / 2
    return np.asarray(
        (direct + around_sun) * np.maximum(facing, 0) / sine
        + (diffuse - around_sun) * sky_view
        + horizontal * GROUND_REFLECTANCE * (1 - sky_view)
    )


def panel_kw_per_kwp(
    irradiance_w_m2: Series, latitude: float, longitude: float, tilt: float, azimuth: float
) -> Series:
    """Return a panel's mean output, per kW of its rating, from mean horizontal irradiance."""
    starts, ends = irradiance_w_m2.starts, irradiance_w_m2.ends
    fractions = (np.arange(_SAMPLES_PER_INTERVAL) + 0.5) / _SAMPLES_PER_INTERVAL
    instants = starts[:, None] + (ends - starts)[:, None] * fractions
    # Within an interval the light follows the sun; the added watt stands for twilight.
    shape = clear_sky_w_m2(instants, latitude, longitude) + 1
    horizontal = irradiance_w_m2.values[:, None] * shape / shape.mean(axis=1, keepdims=True)
    on_panel = tilted_w_m2(horizontal, sun_position(instants, latitude, longitude), tilt, azimuth)
    return Series(starts, ends, np.minimum(SYSTEM_EFFICIENCY * on_panel.mean(axis=1) / 1000, 1))


def _diffuse_share(clearness: Floats) -> Floats:
    """Return the share of horizontal irradiance that comes from the sky (Erbs' correlation)."""
    broken = np.polyval([12.336, -16.638, 4.388, -0.1604, 0.9511], clearness)
    return np.select([clearness <= 0.22, clearness <= 0.8], [1 - 0.09 * clearness, broken], 0.165)
