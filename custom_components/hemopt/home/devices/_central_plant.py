"""What the buffer store and the borehole share: both serve the building's heating and cooling."""

from abc import ABC, abstractmethod

from ...const import OUTDOOR
from ...forms import Field, fields
from ...hemopt_core.series import Json
from ...readings import Signal, meter
from ...support.errors import ValidationError
from .base import DeviceAdapter

MOST_KW = 2000
SWITCHES = ("switch", "input_boolean")
_HEATING_SIZED_FOR_K, _COOLING_SIZED_FOR_K = 32, 14
"""A machine is bought for about this much weather. That is the load until it has been learned."""


class CentralPlant(DeviceAdapter, ABC):
    """Machines with an electricity meter, and perhaps meters for the heat and cold they deliver."""

    @abstractmethod
    def _describe_store(self) -> Json: ...

    def check(self) -> None:
        if "weather_entity" not in self.context.settings:
            raise ValidationError("needs_weather")

    def describe(self) -> Json:
        settings = self.settings
        return self._describe_store() | {
            "kind": self.kind,
            "name": self.name,
            "outdoor_c": OUTDOOR,
            "heating_kw_per_k": settings["heat_kw"] / _HEATING_SIZED_FOR_K,
            "cooling_kw_per_k": settings.get("cold_kw", 0) / _COOLING_SIZED_FOR_K,
            "backup_kw": settings["backup_kw"],
        }

    def signals(self) -> dict[str, Signal]:
        settings = self.settings
        signals = {self.signal("power_kw"): meter(settings["power_meter"], MOST_KW)}
        if "heat_meter" in settings:
            demand = meter(settings["heat_meter"], MOST_KW)
            if "cold_meter" in settings:
                demand = demand.net_of(meter(settings["cold_meter"], MOST_KW))
            signals[self.signal("demand_kw")] = demand
        return signals


def cop_field(key: str, default: float) -> Field:
    """Ask for a figure from the data sheet."""
    return fields.number(key, 1.1, 20, default=default)


def daily_writes_field(default: int) -> Field:
    """Ask how often the plant may be written to."""
    return fields.number("daily_writes", 4, 2000, default=default, step=1)
