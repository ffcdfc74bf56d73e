"""Outdoor temperature and irradiance from a weather entity."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

import numpy as np
from homeassistant.components.weather.const import WeatherEntityFeature
from homeassistant.const import ATTR_SUPPORTED_FEATURES, STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, State
from homeassistant.util import dt as dt_util

from ..const import STEP_S
from ..hemopt_core.learning.sun import cloudy_sky_w_m2
from ..hemopt_core.series import DAY_S, Series, to_seconds
from .entity import SourceEntity
from .errors import SourceError
from .rows import combine, records, to_number, to_utc
from .weather_reports import (
    Report,
    WeatherSeries,
    cloud_cover,
    daily,
    hourly,
    to_celsius,
    twice_daily,
)

FARTHEST_S = 7 * DAY_S
WANTED = timedelta(hours=49)
"""Coarser forecasts are asked for only while the finer ones end sooner than this."""
OBSERVATION_LASTS = timedelta(hours=3)

_FORECAST_TYPES = (
    ("hourly", WeatherEntityFeature.FORECAST_HOURLY, hourly),
    ("twice_daily", WeatherEntityFeature.FORECAST_TWICE_DAILY, twice_daily),
    ("daily", WeatherEntityFeature.FORECAST_DAILY, daily),
)


@dataclass(frozen=True)
class Weather:
    """The weather from now on. Irradiance is on the horizontal."""

    outdoor_c: Series
    irradiance_w_m2: Series


async def async_read_weather(hass: HomeAssistant, entity_id: str) -> Weather:
    """Read an entity's finest forecast, and continue it with its coarser ones."""
    entity = SourceEntity(hass, entity_id)
    if entity.state is None or entity.state.state == STATE_UNAVAILABLE:
        raise entity.unreadable()
    now = dt_util.utcnow()
    start = to_seconds(now) // STEP_S * STEP_S
    observed = _observe(hass, entity.state, dt_util.utc_from_timestamp(start))
    forecasts = await _async_forecasts(entity, observed)

    # The first row may lie ahead; what is seen now lasts until then.
    first = dt_util.utc_from_timestamp(int(forecasts[0].outdoor_c.starts[0]))
    span = observed.at, min(first, now + OBSERVATION_LASTS)
    present = WeatherSeries(
        Series.of([(*span, observed.temperature_c)]), Series.of([(*span, observed.cloud_cover)])
    )
    forecasts.insert(1, present)
    outdoor_c = combine(series.outdoor_c for series in forecasts).between(start, math.inf)
    cover = combine(series.cloud_cover for series in forecasts)

    edges = np.arange(start, min(outdoor_c.ends[-1], start + FARTHEST_S) + STEP_S, STEP_S)
    irradiance = cloudy_sky_w_m2(
        edges[:-1] + STEP_S / 2, hass.config.latitude, hass.config.longitude, cover.means(edges)
    )
    return Weather(outdoor_c, Series.regular(start, STEP_S, irradiance))


def current_weather(
    hass: HomeAssistant, state: State | None, at: datetime
) -> tuple[float | None, float | None]:
    """Return °C and W/m² at a moment, from a live or recorded state. Nothing is filled in."""
    if state is None or state.state == STATE_UNAVAILABLE:
        return None, None
    observed = _observe(hass, state, at)
    irradiance = cloudy_sky_w_m2(
        at.timestamp(), hass.config.latitude, hass.config.longitude, observed.cloud_cover
    )
    return _known(observed.temperature_c), _known(float(irradiance))


async def _async_forecasts(entity: SourceEntity, observed: Report) -> list[WeatherSeries]:
    """Return the forecasts that reach into the future, finest first."""
    features = entity.attributes.get(ATTR_SUPPORTED_FEATURES) or 0
    now = dt_util.utcnow()
    forecasts: list[WeatherSeries] = []
    fault = SourceError("no_weather_forecast", entity_id=entity.entity_id)
    for kind, feature, interpret in _FORECAST_TYPES:
        if not features & feature:
            continue
        try:
            series = interpret(await _async_reports(entity, kind), observed)
        except SourceError as error:
            fault = error
            continue
        if series.reaches(now):
            forecasts.append(series)
        if series.reaches(now + WANTED):
            break
    if not forecasts:
        raise fault
    return forecasts


async def _async_reports(entity: SourceEntity, kind: str) -> list[Report]:
    response = await entity.async_call(
        "weather", "get_forecasts", entity_id=entity.entity_id, type=kind
    )
    unit = _unit(entity.hass, entity.attributes)
    reports = {
        at: Report(
            at,
            to_celsius(row.get("temperature"), unit),
            cloud_cover(to_number(row.get("cloud_coverage")), row.get("condition")),
            to_celsius(row.get("templow"), unit),
            row.get("is_daytime"),
        )
        for row in records(response.get(entity.entity_id, {}).get("forecast"))
        if (at := to_utc(row.get("datetime")))
    }
    return [reports[at] for at in sorted(reports)]


def _observe(hass: HomeAssistant, state: State, at: datetime) -> Report:
    attributes = state.attributes
    return Report(
        at,
        to_celsius(attributes.get("temperature"), _unit(hass, attributes)),
        cloud_cover(to_number(attributes.get("cloud_coverage")), state.state),
    )


def _unit(hass: HomeAssistant, attributes: Mapping[str, Any]) -> str:
    return str(attributes.get("temperature_unit") or hass.config.units.temperature_unit)


def _known(value: float) -> float | None:
    return None if math.isnan(value) else value
