"""The description of a charger and its car."""

from __future__ import annotations

from typing import Annotated, Self
from zoneinfo import ZoneInfo

from pydantic import Field, model_validator

from ...errors import InputError
from ...messages import Command
from ...series import Ints, Mask
from ...spec import MAX_KW, Efficiency, Positive, Power
from ...time_window import TimeWindow
from .._deferrable.times import Flag, Hour
from ..base import Device

_Percent = Annotated[float, Field(ge=0, le=100)]


class ChargerSettings(Device):
    """Powers and `energy_kwh` are as drawn from the house."""

    charge_kw: float = Field(gt=0, le=MAX_KW)
    min_kw: Power | None = None
    """The power at the least current. Without it, the charger is only switched on and off."""
    energy_kwh: Positive
    """What the car needs each time it is plugged in, unless its charge level tells better."""
    ready_by_hour: Hour = 7.0
    capacity_kwh: Positive | None = None
    target_percent: _Percent = 80.0
    min_percent: _Percent = 0.0
    """Up to here the car is charged at once."""
    efficiency: Efficiency = 0.9
    arrives_hour: Hour = 18.0
    plugged_in: Flag | None = None
    """For plans and simulations. Without it, the car is there from its arrival to its deadline."""

    @property
    def least_kw(self) -> float:
        """The lowest power at which the car charges at all."""
        return self.charge_kw if self.min_kw is None else self.min_kw

    @property
    def kwh_per_percent(self) -> float | None:
        """What one percent of charge takes from the house."""
        return self.capacity_kwh and self.capacity_kwh / 100 / self.efficiency

    def usually_home(self, instants: Ints, zone: ZoneInfo) -> Mask:
        """Tell for each instant whether it lies between the arrival and the deadline."""
        if self.arrives_hour == self.ready_by_hour:
            raise InputError(f"{self.name}: arrives_hour must differ from ready_by_hour")
        return TimeWindow.daily(self.arrives_hour, self.ready_by_hour).holds(instants, zone)

    def command(self, power_kw: float) -> Command:
        """Return the command for at least this power."""
        if power_kw <= 0:
            return {"charging": False, "power_kw": 0.0}
        allowed_kw = min(max(power_kw, self.least_kw), self.charge_kw)
        return {"charging": True, "power_kw": round(allowed_kw, 3)}

    @model_validator(mode="after")
    def _limits_are_in_order(self) -> Self:
        self.require_order("min_kw", "charge_kw")
        self.require_order("min_percent", "target_percent")
        return self
