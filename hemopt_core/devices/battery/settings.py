"""A battery's description, and the controller's model of it."""

from __future__ import annotations

from enum import StrEnum
from typing import Self

from pydantic import model_validator

from ...messages import Command
from ...spec import Efficiency, NotNegative, Positive, Power
from ..inverter.settings import OnDcBus

NEARLY = 0.97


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
    modes: tuple[Mode, ...] = tuple(Mode)
    sets_power: bool = True
    """Without it, `charge` and `discharge` run at full power."""
    cutoff_kwh: NotNegative | None = None
    """Where the inverter stops by itself. Unless it is given, the controller counts on no stop."""

    @property
    def needs_stopping(self) -> bool:
        """Whether it might drain past its reserve."""
        return (self.cutoff_kwh or 0) < self.min_kwh

    @property
    def is_stepped(self) -> bool:
        """Whether some powers between its modes' cannot be had."""
        return not (self.sets_power and Mode.HOLD in self.modes)

    @property
    def sure_kw(self) -> tuple[float, float]:
        """The least and the most power that a plan can be held to, whatever else goes on."""
        if not (inverter := self.inverter):
            return -self.discharge_kw, self.charge_kw
        # Shared out, with room for the panels' own draw at night, so that a plan exists.
        share_kw = NEARLY * inverter.ac_limit_kw * inverter.efficiency / inverter.batteries
        return -min(self.discharge_kw, share_kw), min(self.charge_kw, share_kw)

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
        for key in ("initial_kwh", "min_kwh", "final_kwh", "cutoff_kwh"):
            if (getattr(self, key) or 0) > self.capacity_kwh:
                raise ValueError(
                    f"{key} ({getattr(self, key):g}) is above capacity_kwh ({self.capacity_kwh:g})"
                )
        if Mode.SELF_CONSUMPTION not in self.modes:
            raise ValueError("modes must include self_consumption, which letting go restores")
        return self
