"""A water tank that stores heat in one season and cold in the other, fed by several sources.

Signals: `temperature_c` (the tank's mean), `power_kw`, `demand_kw` (heat positive, cold negative)
and `cooling_season` (0 or 1, where the plant tells it). Command: `setpoint_c`, for a tank that the
water flows through; `output_kw`, the heat or cold to make, for one behind an exchanger, which takes
or gives the difference to the load; `backup`, whether the backup heater may help; and `cooling`,
the season that the command is meant for.
"""

from __future__ import annotations

from ...planning.outlook import Outlook
from ...series import Json
from ..plant import World
from .controller import BufferController
from .formulation import BufferFormulation
from .inputs import BufferInputs
from .plant import BufferPlant
from .settings import BufferSettings

_EXACT_STEPS = 12


class BufferStore(BufferSettings):
    """The `buffer_store` kind."""

    kind: str = "buffer_store"

    def formulate(self, outlook: Outlook) -> BufferFormulation:
        cooling = outlook.by_step(self.cooling_season)
        given = BufferInputs(self, outlook, self.initial_c, self.load_kw(outlook.by_step), cooling)
        return BufferFormulation(given, _EXACT_STEPS, _EXACT_STEPS)

    def controller(self, memory: Json | None) -> BufferController:
        return BufferController(self, memory or {})

    def plant(self, world: World) -> BufferPlant:
        return BufferPlant(self, world)


DEVICE = BufferStore
