"""Electric boilers in series, with or without a solar collector.

Signals: `temperature_1_c` and so on (levels, from the inlet), `power_kw`, and where there is a
heat meter, `solar_kw`. Command: `energy_kwh`, the budget of all heaters for the rest of the step,
and `power_kw`, the same as a mean power. With `control = "setpoint"` also `setpoint_1_c` and so on.
"""

from __future__ import annotations

from typing import Self

from ...planning.formulation import Formulation
from ...planning.outlook import Outlook
from ...series import Json
from .._solar_store.settings import TYPICAL_COLLECTOR_EFFICIENCY
from ..base import Device
from ..plant import World
from .controller import BoilerChainController
from .plant import BoilerChainPlant
from .settings import BoilerChainSettings


class BoilerChain(BoilerChainSettings, Device):
    """The `boiler_chain` kind."""

    kind: str = "boiler_chain"

    def formulate(self, outlook: Outlook) -> Formulation:
        return self.certain_plan(outlook, self.final_kwh)

    def controller(self, memory: Json | None) -> BoilerChainController:
        return BoilerChainController(self, memory or {})

    def plant(self, world: World) -> BoilerChainPlant:
        return BoilerChainPlant(self, world)

    def as_owner_knows_it(self) -> Self:
        return self.changed(
            boiler=[boiler.changed(loss_kw_per_k=None) for boiler in self.boiler],
            collector_efficiency=TYPICAL_COLLECTOR_EFFICIENCY,
        )


DEVICE = BoilerChain
