"""The main meter and the weather."""

from collections.abc import Sequence
from functools import cached_property

from homeassistant.core import State
from homeassistant.util import dt as dt_util

from ..const import IRRADIANCE, LOAD_FORECAST, OUTDOOR
from ..hemopt_core.messages import BASE_LOAD, GRID_POWER, possible_kw
from ..hemopt_core.series import Json, Series
from ..readings import Signal, meter, temperature
from ..readings.signals import Probe
from ..sources.errors import SourceError
from ..sources.irradiance import OpenMeteoIrradiance
from ..sources.rows import combine
from ..sources.weather import async_read_weather, current_weather
from ..sources.weather_reports import PLAUSIBLE_C
from ..support.issues import PATIENCE
from .part import Part

_MOST_GRID_KW = 200


class SiteSensors(Part):
    """Its settings are the home's."""

    trigger_keys = ("away_entity",)

    def describe(self) -> Json:
        """Return its part of the `[grid]` table."""
        forecast = {"base_load_forecast_kw": LOAD_FORECAST}
        return {"base_load_kw": BASE_LOAD} | (
            forecast if self.context.forecasts.is_set(LOAD_FORECAST) else {}
        )

    def signals(self) -> dict[str, Signal]:
        settings, signals = self.settings, {}
        if "grid_meter" in settings:
            sign = -1 if settings.get("grid_meter_inverted") else 1
            # A main meter that shows export as well must not have it counted twice.
            apart = "grid_export_meter" in settings
            grid = meter(settings["grid_meter"], _MOST_GRID_KW, only_sign=sign * apart)
            grid *= sign
            if apart:
                grid = grid.net_of(meter(settings["grid_export_meter"], _MOST_GRID_KW))
            signals[GRID_POWER] = grid.at_most(possible_kw(settings.get("import_limit_kw")))
        if "weather_entity" in settings:
            signals |= {OUTDOOR: self._observed(0), IRRADIANCE: self._observed(1)}
        if "outdoor_sensor" in settings:
            sensor = settings["outdoor_sensor"]
            signals[OUTDOOR] = temperature(self.hass, sensor, limits=PLAUSIBLE_C, averaged=True)
        return signals

    async def async_forecasts(self) -> dict[str, Series]:
        if "weather_entity" not in self.settings:
            return await self._async_open_meteo()
        weather = await async_read_weather(self.hass, self.settings["weather_entity"])
        irradiance = combine([*(await self._async_open_meteo()).values(), weather.irradiance_w_m2])
        return {OUTDOOR: weather.outdoor_c, IRRADIANCE: irradiance}

    def settable(self) -> dict[str, str]:
        return {"outdoor_temperature": OUTDOOR, "irradiance": IRRADIANCE, "load": LOAD_FORECAST}

    def _observed(self, quantity: int) -> Signal:
        def read(states: Sequence[State], at: float) -> float | None:
            return current_weather(self.hass, states[0], dt_util.utc_from_timestamp(at))[quantity]

        return Signal((Probe((self.settings["weather_entity"],), read),))

    @cached_property
    def _open_meteo(self) -> OpenMeteoIrradiance:
        return OpenMeteoIrradiance(self.hass)

    async def _async_open_meteo(self) -> dict[str, Series]:
        if not self.settings.get("open_meteo"):
            return {}
        try:
            return {IRRADIANCE: await self._open_meteo.async_read()}
        except SourceError as error:
            issues = self.context.issues
            issues.report("forecast_failing", "open_meteo", after=12 * PATIENCE, reason=error)
            return {}
