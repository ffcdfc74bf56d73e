"""The example home of `hemopt demo`: a family's, in central Europe in late winter.

Its prices, weather and habits are generated, not measured.
"""

from __future__ import annotations

from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from ..clock import hour_of_day
from ..series import DAY_S, HOUR_S, Floats, Ints, Table, to_seconds

HOME_FILE = Path(__file__).with_name("home.toml")
START = datetime(2025, 2, 17, tzinfo=ZoneInfo("Europe/Berlin"))
_STEP_S = 900
_FEES_PER_KWH = 0.12
_VAT = 0.19
_PANELS_KWP = 6.0


def generate_data(days: int = 7, history_days: int = 14, seed: int = 0) -> Table:
    """Return quarter hours for `days` from `START`, after `history_days` of history."""
    first = to_seconds(START) - history_days * DAY_S
    times = np.arange(first, to_seconds(START) + days * DAY_S, _STEP_S)
    hour = hour_of_day(times, ZoneInfo(str(START.tzinfo)))
    clouds, wind, cold, chores, taps = np.random.default_rng(seed).spawn(5)

    daylight = np.cos((hour - 12.3) / 10.4 * np.pi).clip(min=0) ** 1.3
    ghi_w_m2 = 480 * daylight * (0.6 + 0.3 * _spells(clouds, times, 18)).clip(0.15, 1)
    demand = 0.09 * _bump(hour, 8, 1.4) + 0.14 * _bump(hour, 18.3, 1.8) - 0.05 * _bump(hour, 3, 2.5)
    spot = 0.11 + demand * np.exp(0.3 * _spells(wind, times, 24)) - ghi_w_m2 / 9000
    usual_kw = 0.25 + 0.4 * _bump(hour, 7.3, 0.8) + 0.9 * _bump(hour, 19, 1.8)
    columns = {
        "spot": spot,
        "price": (spot + _FEES_PER_KWH) * (1 + _VAT),
        "load_kw": usual_kw * chores.lognormal(0, 0.3, len(times)),
        "pv_kw": _PANELS_KWP * 1.15 * ghi_w_m2 / 1000,
        "outdoor_c": 1 + 3 * np.cos((hour - 15) / 12 * np.pi) + 3 * _spells(cold, times, 48),
        "ghi_w_m2": ghi_w_m2,
        "comfort_min_c": np.where((hour >= 6) & (hour < 22.5), 20.5, 18.0),
        "draw_l": _draws_l(taps, hour),
    }
    rounded = {name: values.round(4) for name, values in columns.items()}
    return Table(first, _STEP_S, rounded, "the generated data")


def _bump(hour: Floats, middle: float, width: float) -> Floats:
    return np.exp(-0.5 * (((hour - middle + 12) % 24 - 12) / width) ** 2)


def _spells(random: np.random.Generator, times: Ints, hours: int) -> Floats:
    """Return a smooth random trajectory of unit size that turns about every `hours`."""
    knots = np.arange(times[0], times[-1] + hours * HOUR_S + 1, hours * HOUR_S)
    return np.interp(times, knots, random.standard_normal(len(knots)))


def _draws_l(random: np.random.Generator, hour: Floats) -> Floats:
    """Return about three showers a day, and small draws while people are awake."""
    shower, tap = random.random((len(hour), 2)).T
    showering = shower < 0.25 * _bump(hour, 7, 0.7) + 0.12 * _bump(hour, 20.5, 1.0)
    return np.asarray(40.0 * showering + 3.0 * ((tap < 0.2) & (hour > 6) & (hour < 23)))
