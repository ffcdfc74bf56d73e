"""A borehole that stores heat between seasons, with a backup heater and a chiller beside it.

Signals: `temperature_c` (the brine), `power_kw` and `demand_kw` (heat positive, cold negative).
Command: `heat_pump` and `free_cooling`, each telling whether it may use the ground. What the ground
does not supply, the plant's own control takes from the backup heater or the chiller.
"""

from __future__ import annotations

from functools import partial

from ...planning.outlook import Outlook
from ...series import Json
from ..plant import World
from .controller import BoreholeController
from .formulation import BoreholeFormulation
from .plant import BoreholePlant
from .seasons import SeasonalPlanner
from .settings import BoreholeSettings


class Borehole(BoreholeSettings):
    """The `borehole` kind."""

    kind: str = "borehole"

    def formulate(self, outlook: Outlook) -> BoreholeFormulation:
        value = partial(SeasonalPlanner(self, {}).value, outlook, self.kw_per_k, None)
        load_kw = self.load_kw(outlook.by_step)
        return BoreholeFormulation(self, outlook, self.starting_c, load_kw, value=value)

    def controller(self, memory: Json | None) -> BoreholeController:
        return BoreholeController(self, memory or {})

    def plant(self, world: World) -> BoreholePlant:
        return BoreholePlant(self, world)


DEVICE = Borehole
