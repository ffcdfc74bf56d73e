"""A battery's description, and the controller's model of it."""

from __future__ import annotations

from enum import StrEnum
from typing import Self

from pydantic import model_validator

from ...messages import Command
from ...spec import Efficiency, NotNegative, Positive, Power
from ..inverter.settings import OnDcBus


class Mode(StrEnum):
    """What an inverter can be told."""

    SELF_CONSUMPTION = "self_consumption"
    HOLD = "hold"
    CHARGE = "charge"
    DISCHARGE = "discharge"

    def command(self, power_kw: float = 0.0) -> Command:
        """Return the command for this mode."""
        return {"mode": self.value, "power_kw": round(abs(power_kw), 3)}


class BatterySettings(OnDcBus):
    """Powers are at its terminals: on the house side, unless it is behind a hybrid inverter."""

    stores = True
    capacity_kwh: Positive
    charge_kw: Power
    discharge_kw: Power
    initial_kwh: NotNegative | None = None
    min_kwh: NotNegative = 0.0
    final_kwh: NotNegative | None = None
    charge_efficiency: Efficiency = 0.95
    discharge_efficiency: Efficiency = 0.95
    wear_cost_per_kwh: NotNegative = 0.0
    """For each kWh that the battery delivers."""

    @property
    def starting_kwh(self) -> float:
        """The initial charge; halfway between reserve and full where none is given."""
        halfway = (self.min_kwh + self.capacity_kwh) / 2
        return halfway if self.initial_kwh is None else self.initial_kwh

    @property
    def bus_efficiency(self) -> float:
        """The share of a kWh that gets from its terminals to the home, or back."""
        return self.inverter.efficiency if self.inverter else 1.0

    def possible_kw(self, wanted_kw: float, charge_kwh: float, hours: float) -> float:
        """Return the nearest power that the inverter and the charge allow."""
        room_kw = (self.capacity_kwh - charge_kwh) / self.charge_efficiency / hours
        spare_kw = max(0.0, charge_kwh - self.min_kwh) * self.discharge_efficiency / hours
        return max(-self.discharge_kw, -spare_kw, min(wanted_kw, self.charge_kw, room_kw))

    def stored_kw(self, power_kw: float) -> float:
        """Return how fast a power changes the charge."""
        return power_kw * (
            self.charge_efficiency if power_kw > 0 else 1 / self.discharge_efficiency
        )

    @model_validator(mode="after")
    def _charges_fit(self) -> Self:
        for key in ("initial_kwh", "min_kwh", "final_kwh"):
            if (getattr(self, key) or 0) > self.capacity_kwh:
                raise ValueError(
                    f"{key} ({getattr(self, key):g}) is above capacity_kwh ({self.capacity_kwh:g})"
                )
        return self
