"""What the solar tank and the chain of boilers share."""

from abc import ABC, abstractmethod

from homeassistant.core import HomeAssistant

from ...const import IRRADIANCE, OUTDOOR
from ...forms import Field, fields
from ...hemopt_core.series import Json
from ...readings import Signal, meter, temperature
from ...support.errors import ValidationError
from .base import DeviceAdapter

LEGIONELLA_C = 60
_WATER_C = (-5, 130)
_REPLAN_ON_K = 8
_MOST_KW = 2000


class SolarStore(DeviceAdapter, ABC):
    """Water with temperature sensors, a metered heater and perhaps a collector."""

    @abstractmethod
    def _describe_vessels(self) -> Json: ...

    def check(self) -> None:
        if self.settings["collector_m2"] and "weather_entity" not in self.context.settings:
            raise ValidationError("needs_weather")

    def describe(self) -> Json:
        settings = self.settings
        described = {"kind": self.kind, "name": self.name} | {
            key: settings[key] for key in ("max_c", "ambient_c", "drinking_water")
        }
        if "weather_entity" in self.context.settings:
            described["outdoor_c"] = OUTDOOR
        if settings["collector_m2"]:
            described |= {"collector_m2": settings["collector_m2"], "irradiance_w_m2": IRRADIANCE}
        return described | self._describe_vessels()

    def signals(self) -> dict[str, Signal]:
        signals = {
            self.signal(f"temperature_{number}_c"): self._water(entity_id)
            for number, entity_id in enumerate(self.settings["sensors"], 1)
        }
        meters = {"power_kw": "power_meter", "solar_kw": "solar_meter", "demand_kw": "demand_meter"}
        for quantity, key in meters.items():
            if key in self.settings:
                signals[self.signal(quantity)] = meter(self.settings[key], _MOST_KW)
        return signals

    def _water(self, entity_id: str) -> Signal:
        return temperature(self.hass, entity_id, limits=_WATER_C).but(replan_on=_REPLAN_ON_K)


def collector_field(default_m2: float) -> Field:
    """Ask for the collector's area."""
    return fields.number("collector_m2", 0, 10_000, "m²", default=default_m2)


def advanced_fields(hass: HomeAssistant, max_c: float, daily_writes: int) -> list[Field]:
    """Ask for what both kinds rarely need changed."""
    return [
        fields.temperature(hass, "max_c", 40, 100, default=max_c),
        fields.toggle("drinking_water", default=True),
        fields.meter("solar_meter", required=False),
        fields.temperature(hass, "ambient_c", -20, 40, default=20),
        fields.number("daily_writes", 4, 2000, default=daily_writes, step=1),
    ]
