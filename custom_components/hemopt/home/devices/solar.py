"""Solar panels."""

from collections.abc import AsyncIterator
from datetime import timedelta

import numpy as np
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, PERCENTAGE
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ...actuation import Number, Power, Switch, Write
from ...actuation.writes import per_kw
from ...const import IRRADIANCE, STEP_S
from ...forms import Page, fields
from ...hemopt_core.learning.sun import clear_sky_w_m2
from ...hemopt_core.messages import Command
from ...hemopt_core.series import Json, Series
from ...readings import Signal, meter
from ...sources.rows import combine
from ...sources.solar import async_find_solar_forecasts, async_read_solar_forecast, estimate_panels
from ...support.errors import ValidationError
from ..context import Settings
from ..descriptions import BinarySensor, Description
from ._inverter import inverter_of_panels
from .base import DeviceAdapter

_LIMIT_STEP_KW = 0.2
_STOPPED_BELOW_KW = 0.1
_DARK_W_M2 = 50


class Solar(DeviceAdapter):
    """Forecast by an integration, from the panels' size, or from their own history alone."""

    main_key = "meter"
    icon = "mdi:solar-power-variant"
    control_keys = ("limit_number", "inverter_switch")
    can_boost = False

    @classmethod
    async def async_pages(cls, hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
        forecast = next(iter(await async_find_solar_forecasts(hass)), None)
        yield Page(
            "user",
            [
                fields.meter("meter"),
                fields.entity("forecast_entity", "sensor", default=forecast, required=False),
                fields.number("peak_kw", 0.1, 200, "kWp", required=False),
            ],
            advanced=[
                fields.number("tilt", 0, 90, "°", default=35),
                fields.number(
                    "azimuth", 0, 360, "°", default=180 if hass.config.latitude > 0 else 0
                ),
                fields.entity("limit_number", "number", "input_number", required=False),
                fields.entity("inverter_switch", "switch", "input_boolean", required=False),
                fields.number("daily_writes", 4, 1000, default=100, step=1),
            ],
        )
        if "forecast_entity" in answers:
            await async_read_solar_forecast(hass, answers["forecast_entity"])
        if limit := hass.states.get(answers.get("limit_number", "")):
            if limit.attributes.get(ATTR_UNIT_OF_MEASUREMENT) != PERCENTAGE:
                per_kw(limit)
            elif "peak_kw" not in answers:
                raise ValidationError("solar_needs_size", "peak_kw")

    def check(self) -> None:
        if "grid_meter" not in self.context.settings:
            raise ValidationError("needs_grid_meter")

    def describe(self) -> Json:
        column = self.signal("forecast_kw")
        forecast = "forecast_entity" in self.settings or self._is_estimated
        return {
            "kind": "solar",
            "name": self.name,
            "available_kw": self.signal("available_kw"),
            "forecast_kw": column if forecast or self.context.forecasts.is_set(column) else None,
            "curtailable": bool(self.controls()),
            "behind": inverter_of_panels(self.context, self.settings["meter"]),
        }

    def signals(self) -> dict[str, Signal]:
        most_kw = 2 * self.settings.get("peak_kw", 100)
        return {self.signal("power_kw"): -meter(self.settings["meter"], most_kw)}

    async def async_forecasts(self) -> dict[str, Series]:
        settings, column = self.settings, self.signal("forecast_kw")
        if "forecast_entity" in settings:
            forecast = await async_read_solar_forecast(self.hass, settings["forecast_entity"])
            return {column: _with_nights(self.hass, forecast)}
        if self._is_estimated:
            panels = settings["peak_kw"], settings["tilt"], settings["azimuth"]
            irradiance = self.context.forecasts.latest()[IRRADIANCE]
            return {column: estimate_panels(self.hass, irradiance, *panels)}
        return {}

    def settable(self) -> dict[str, str]:
        return {"solar": self.signal("forecast_kw")}

    def writes(self, command: Command) -> list[Write]:
        settings = self.settings
        if not command["curtailed"]:
            return []
        limit_kw = float(command["limit_kw"])
        if "limit_number" in settings:
            return [self._limit(settings["limit_number"], limit_kw)]
        # Stopping the inverter also gives up what the home would have used itself.
        stop = Switch(settings["inverter_switch"], False, rest=True)
        return [stop] if limit_kw < _STOPPED_BELOW_KW else []

    def entities(self) -> list[Description]:
        curtailed = BinarySensor(key="curtailed", value=lambda view: view.command.get("curtailed"))
        return [curtailed] if self.controls() else []

    @property
    def _is_estimated(self) -> bool:
        return "peak_kw" in self.settings and IRRADIANCE in self.context.forecasts.latest()

    def _limit(self, entity_id: str, limit_kw: float) -> Write:
        state = self.hass.states.get(entity_id)
        if state and state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) == PERCENTAGE:
            percent = 100 / self.settings["peak_kw"]
            return Number(entity_id, limit_kw * percent, deadband=_LIMIT_STEP_KW * percent)
        return Power(entity_id, limit_kw, deadband=_LIMIT_STEP_KW)


def _with_nights(hass: HomeAssistant, forecast: Series) -> Series:
    """Fill in the dark hours that a forecast leaves out of its days. Other holes stay unknown."""
    first, last = (
        dt_util.as_local(dt_util.utc_from_timestamp(int(instant))).date()
        for instant in (forecast.starts[0], forecast.ends[-1] - 1)
    )
    days = dt_util.start_of_local_day(first), dt_util.start_of_local_day(last + timedelta(days=1))
    starts = np.arange(int(days[0].timestamp()), int(days[1].timestamp()), STEP_S)
    clear_w_m2 = clear_sky_w_m2(starts, hass.config.latitude, hass.config.longitude)
    dark = starts[clear_w_m2 < _DARK_W_M2]
    return combine([forecast, Series(dark, dark + STEP_S, np.zeros(len(dark)))])


DEVICE = Solar
