"""A hot-water tank with its own thermostat, behind a relay or with a setpoint.

Behind a relay, the command is `blocked`, and so is the signal: the share of the time for which
the relay is off. Otherwise both are `setpoint_c`. Optional signals: `power_kw`, `temperature_c`.
"""

from __future__ import annotations

from typing import Self

from ...planning.outlook import Outlook
from ...series import Json
from .._tank.water import true_loss_kw_per_k
from ..base import Device
from ..plant import World
from .controller import WaterHeaterController
from .formulation import WaterHeaterFormulation
from .inputs import WaterHeaterInputs
from .plant import WaterHeaterPlant
from .settings import WaterHeaterSettings


class WaterHeater(WaterHeaterSettings, Device):
    """The `water_heater` kind."""

    kind: str = "water_heater"

    def formulate(self, outlook: Outlook) -> WaterHeaterFormulation:
        return WaterHeaterFormulation(WaterHeaterInputs.as_described(self, outlook))

    def controller(self, memory: Json | None) -> WaterHeaterController:
        return WaterHeaterController(self, memory or {})

    def plant(self, world: World) -> WaterHeaterPlant:
        return WaterHeaterPlant(self, world)

    def as_owner_knows_it(self) -> Self:
        return self.changed(initial_c=None, loss_w_per_k=None)

    def as_it_really_is(self) -> Self:
        return self.changed(loss_w_per_k=1000 * true_loss_kw_per_k(self.vessel))


DEVICE = WaterHeater
