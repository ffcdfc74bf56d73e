"""Generated weather, prices and habits. It is always winter, so there is always heating to plan."""

import math
import random
from dataclasses import dataclass
from datetime import datetime, timedelta

from homeassistant.util import dt as dt_util

from custom_components.hemopt.hemopt_core.learning.sun import (
    cloudy_sky_w_m2,
    sun_position,
    tilted_w_m2,
)

QUARTER = timedelta(minutes=15)
SPIKE_LASTS = timedelta(hours=2)
SPIKE_PER_KWH = 0.9
PANEL_TILT, PANEL_AZIMUTH, SYSTEM_EFFICIENCY = 35, 180, 0.86


@dataclass(frozen=True)
class Conditions:
    """What the world does to the home at one moment."""

    outdoor_c: float
    cloud_cover: float
    irradiance_w_m2: float
    panel_kw_per_kwp: float
    household_kw: float
    hot_water_kw: float


def conditions(at: datetime, latitude: float, longitude: float) -> Conditions:
    """The same moment always gives the same conditions."""
    hour, days = _hour(at), at.timestamp() / 86400
    cover = 0.55 + 0.3 * _wave(days, 3.1) + 0.15 * _wave(days, 0.7)
    irradiance = cloudy_sky_w_m2(at.timestamp(), latitude, longitude, cover)
    sun = sun_position(at.timestamp(), latitude, longitude)
    on_panel = float(tilted_w_m2(irradiance, sun, PANEL_TILT, PANEL_AZIMUTH))
    chance = random.Random(int(days * 96))
    showers = 5 * _bump(hour, 7, 0.5) + 3 * _bump(hour, 20.5, 0.8)
    cooking = 0.5 * _bump(hour, 7.5, 1) + 1.2 * _bump(hour, 18.5, 1.8)
    return Conditions(
        outdoor_c=-1 + 3 * _wave(hour - 9, 24) + 3 * _wave(days, 5.3),
        cloud_cover=cover,
        irradiance_w_m2=float(irradiance),
        panel_kw_per_kwp=SYSTEM_EFFICIENCY * on_panel / 1000,
        household_kw=(0.3 + cooking) * chance.uniform(0.7, 1.3),
        hot_water_kw=(0.05 + showers) * chance.uniform(0.3, 1.7) * 0.75,
    )


def price_per_kwh(start: datetime, spike: datetime | None) -> float:
    """A quarter hour's price: cheap at night, dear morning and evening, dearest in the spike."""
    hour, days = _hour(start), start.timestamp() / 86400
    peaks = 0.13 * _bump(hour, 8, 1.8) + 0.19 * _bump(hour, 18.5, 2.2)
    usual = 0.24 - 0.07 * _bump(hour, 3, 2.5) + peaks * (1 + 0.4 * _wave(days, 4.3))
    in_spike = spike is not None and spike <= start < spike + SPIKE_LASTS
    return round(usual + SPIKE_PER_KWH * in_spike, 4)


def quarter_of(at: datetime) -> datetime:
    """The start of the quarter hour that holds `at`."""
    return at.replace(minute=at.minute // 15 * 15, second=0, microsecond=0)


def _hour(at: datetime) -> float:
    local = dt_util.as_local(at)
    return local.hour + local.minute / 60


def _wave(position: float, period: float) -> float:
    return math.sin(math.tau * position / period)


def _bump(hour: float, centre: float, width_h: float) -> float:
    distance_h = (hour - centre + 12) % 24 - 12
    return math.exp(-((distance_h / width_h) ** 2))
