"""Forecasts of solar production, as mean kW."""

import numpy as np
from homeassistant.core import HomeAssistant

from ...hemopt_core.learning.sun import panel_kw_per_kwp
from ...hemopt_core.series import Series
from ..entity import SourceEntity, all_entities
from ..errors import SourceError
from .base import SolarSource
from .registry import SOURCES

__all__ = ["async_find_solar_forecasts", "async_read_solar_forecast", "estimate_panels"]


async def async_read_solar_forecast(hass: HomeAssistant, entity_id: str) -> Series:
    """Return every day that an entity's integration holds. Some leave out the nights."""
    entity = SourceEntity(hass, entity_id)
    if (source := _source_of(entity)) is None:
        raise entity.unreadable()
    forecast = await source.async_read(entity)
    if not len(forecast):
        raise SourceError("no_solar_forecast", entity_id=entity_id)
    return Series(forecast.starts, forecast.ends, np.maximum(forecast.values, 0))


async def async_find_solar_forecasts(hass: HomeAssistant) -> list[str]:
    """Return one entity for each forecast that is set up, best first. No action is called."""
    found: dict[tuple[int, str], str] = {}
    for entity in all_entities(hass, "sensor"):
        if (source := _source_of(entity)) and source.suggests(entity):
            forecast = SOURCES.index(source), entity.entry_id or entity.entity_id
            found.setdefault(forecast, entity.entity_id)
    return [found[forecast] for forecast in sorted(found, key=lambda forecast: forecast[0])]


def estimate_panels(
    hass: HomeAssistant, irradiance: Series, peak_kw: float, tilt: float, azimuth: float
) -> Series:
    """Estimate production from horizontal W/m². Angles are degrees; an azimuth of 180 is south."""
    share = panel_kw_per_kwp(irradiance, hass.config.latitude, hass.config.longitude, tilt, azimuth)
    return Series(share.starts, share.ends, peak_kw * share.values)


def _source_of(entity: SourceEntity) -> SolarSource | None:
    return next((source for source in SOURCES if source.recognises(entity)), None)
