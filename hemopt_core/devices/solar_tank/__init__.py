"""A tank with a solar collector and an electric heater.

Signals: `temperature_1_c` and so on (levels, one for each layer), `power_kw`, and where there are
heat meters, `solar_kw` and `demand_kw`. Command: `heating`, and unless the heater is behind a
switch, `setpoint_c` for the mean of the layers.
"""

from __future__ import annotations

from typing import Self

from ...planning.formulation import Formulation
from ...planning.outlook import Outlook
from ...series import Json
from .._solar_store.settings import TYPICAL_COLLECTOR_EFFICIENCY
from ..base import Device
from ..plant import World
from .controller import SolarTankController
from .plant import SolarTankPlant
from .settings import SolarTankSettings


class SolarTank(SolarTankSettings, Device):
    """The `solar_tank` kind."""

    kind: str = "solar_tank"

    def formulate(self, outlook: Outlook) -> Formulation:
        return self.certain_plan(outlook)

    def controller(self, memory: Json | None) -> SolarTankController:
        return SolarTankController(self, memory or {})

    def plant(self, world: World) -> SolarTankPlant:
        return SolarTankPlant(self, world)

    def as_owner_knows_it(self) -> Self:
        if not self.learn:
            return self
        return self.changed(
            capacity_kwh_per_k=None,
            loss_kw_per_k=None,
            collector_efficiency=TYPICAL_COLLECTOR_EFFICIENCY,
        )


DEVICE = SolarTank
