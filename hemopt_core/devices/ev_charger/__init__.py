"""A charger that has an electric car ready by a time of day.

Signals: `plugged_in` (1 or 0) and, where there are sensors, `power_kw`, `charge_percent` and
`allowed_kw`, which is what the charger really offered, after any cut by the peak guard.
Command: `charging`, and `power_kw`, the most that the car may draw.
"""

from __future__ import annotations

from ...planning.outlook import Outlook
from ...series import Json
from .._deferrable.times import next_time, stretches
from ..plant import World
from .controller import ChargerController
from .formulation import ChargerFormulation, charging_load
from .plant import ChargerPlant
from .settings import ChargerSettings


class EvCharger(ChargerSettings):
    """The `ev_charger` kind."""

    kind: str = "ev_charger"

    def formulate(self, outlook: Outlook) -> ChargerFormulation:
        horizon, zone = outlook.horizon, outlook.zone
        edges = horizon.edges
        plugged_in = (
            self.usually_home(edges[:-1], zone)
            if self.plugged_in is None
            else outlook.by_step(self.plugged_in) > 0.5
        )
        loads = []
        for steps in stretches(plugged_in):
            deadline = next_time(self.ready_by_hour, int(edges[steps.start]), zone)
            if steps.stop < horizon.steps:
                deadline = min(deadline, int(edges[steps.stop]))
            loads.append(charging_load(self, horizon, steps, self.energy_kwh, deadline))
        return ChargerFormulation(self, horizon, loads)

    def controller(self, memory: Json | None) -> ChargerController:
        return ChargerController(self, memory or {})

    def plant(self, world: World) -> ChargerPlant:
        return ChargerPlant(self, world)


DEVICE = EvCharger
