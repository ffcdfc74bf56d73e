"""Turns hourly, twice-daily and daily weather reports into temperature and cloud over time."""

import math
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from homeassistant.const import UnitOfTemperature
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_conversion import TemperatureConverter

from ..hemopt_core.series import HOUR_S, Series, to_seconds
from .rows import DAY, HOUR, to_number

COLDEST_AT, NOON, WARMEST_AT = time(6), time(12), time(15)
LONGEST_GAP = timedelta(hours=12)
USUAL_DAILY_RANGE_K = 6.0
PLAUSIBLE_C = (-70.0, 60.0)

CLOUD_COVER = {
    **dict.fromkeys(("sunny", "clear-night"), 0.1),
    "windy": 0.4,
    "partlycloudy": 0.65,
    **dict.fromkeys(("cloudy", "windy-variant", "lightning"), 0.92),
    **dict.fromkeys(("fog", "hail", "lightning-rainy", "pouring", "rainy"), 1.0),
    **dict.fromkeys(("snowy", "snowy-rainy"), 1.0),
}
"""The share of the sky taken to be covered when a provider gives only a condition."""


class Report(NamedTuple):
    """One row of a forecast, or an observation. NaN is unknown."""

    at: datetime
    temperature_c: float
    cloud_cover: float
    low_c: float = math.nan
    is_daytime: bool | None = None


class WeatherSeries(NamedTuple):
    """Temperature, and cloud cover from 0 to 1."""

    outdoor_c: Series
    cloud_cover: Series

    def reaches(self, moment: datetime) -> bool:
        """Tell whether there are temperatures after a moment."""
        return len(self.outdoor_c.between(moment.timestamp(), math.inf)) > 0


def to_celsius(value: object, unit: str) -> float:
    """Convert a temperature; NaN if it is missing or could not be outdoor air."""
    if unit not in TemperatureConverter.VALID_UNITS:
        return math.nan
    celsius = TemperatureConverter.convert(to_number(value), unit, UnitOfTemperature.CELSIUS)
    return celsius if PLAUSIBLE_C[0] <= celsius <= PLAUSIBLE_C[1] else math.nan


def cloud_cover(percent: float, condition: object) -> float:
    """Return the covered share of the sky, from the reported percentage or else the condition."""
    return percent / 100 if 0 <= percent <= 100 else CLOUD_COVER.get(str(condition), math.nan)


def hourly(reports: list[Report], observed: Report) -> WeatherSeries:
    """Hold each report for an hour, and interpolate where they lie several hours apart."""
    temperatures, covers = [], []
    for report, following in pairwise([*reports, *reports[-1:]]):
        gap = following.at - report.at
        change_k = following.temperature_c - report.temperature_c
        if not timedelta(0) < gap <= LONGEST_GAP:
            gap, change_k = HOUR, 0.0
        covers.append((report.at, report.at + gap, report.cloud_cover))
        for hours in range(math.ceil(gap / HOUR)):
            start = report.at + hours * HOUR
            rise_k = change_k * (hours * HOUR / gap) if hours else 0.0
            temperatures.append((start, start + HOUR, report.temperature_c + rise_k))
    return WeatherSeries(Series.of(temperatures), Series.of(covers))


def twice_daily(reports: list[Report], observed: Report) -> WeatherSeries:
    """Take a day's temperature as its high, and a night's as the low of its morning."""
    extremes, covers = {}, []
    for report in reports:
        local = dt_util.as_local(report.at)
        if report.is_daytime:
            extremes[_at(local.date(), WARMEST_AT)] = report.temperature_c
        else:
            morning = local.date() + DAY * (local.time() >= NOON)
            low_c = report.temperature_c if math.isnan(report.low_c) else report.low_c
            extremes[_at(morning, COLDEST_AT)] = low_c
        covers.append((report.at, report.at + DAY, report.cloud_cover))
    return WeatherSeries(_swing(extremes, observed), Series.of(covers))


def daily(reports: list[Report], observed: Report) -> WeatherSeries:
    """Put each day's low in the morning and its high in the afternoon."""
    extremes, covers = {}, []
    for report in reports:
        # Some providers write a date as midnight UTC, which in America is the evening before.
        day = (report.at if report.at.time() == time() else dt_util.as_local(report.at)).date()
        guess_c = report.temperature_c - USUAL_DAILY_RANGE_K
        extremes[_at(day, COLDEST_AT)] = guess_c if math.isnan(report.low_c) else report.low_c
        extremes[_at(day, WARMEST_AT)] = report.temperature_c
        covers.append((_at(day, time()), _at(day + DAY, time()), report.cloud_cover))
    return WeatherSeries(_swing(extremes, observed), Series.of(covers))


def _at(day: date, clock: time) -> datetime:
    return dt_util.as_utc(datetime.combine(day, clock))


def _swing(extremes: dict[datetime, float], observed: Report) -> Series:
    """Draw half cosines from the present temperature through the lows and highs ahead."""
    known = {at: value for at, value in extremes.items() if not math.isnan(value)}
    if not any(at > observed.at for at in known):
        return Series.of([])
    if not math.isnan(observed.temperature_c):
        known = {at: value for at, value in known.items() if at > observed.at}
        known[observed.at] = observed.temperature_c
    times = [to_seconds(at) for at in sorted(known)]
    starts = np.arange(times[0] // HOUR_S * HOUR_S, times[-1] + 1, HOUR_S)
    progress, leg = np.modf(np.interp(starts, times, np.arange(len(times))))
    eased = leg + (1 - np.cos(np.pi * progress)) / 2
    values = np.interp(eased, np.arange(len(times)), [known[at] for at in sorted(known)])
    return Series.regular(int(starts[0]), HOUR_S, values)
