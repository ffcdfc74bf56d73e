"""A dishwasher, washing machine or dryer: it runs once, without interruption, by a deadline.

Signals: `armed` (1 while it waits to be started), `running` (1 or 0) and, where they are known,
`power_kw` and `armed_at` (Unix time).
Command: `action`, which is `wait`, `run` or, with nothing to do, `idle`.
"""

from __future__ import annotations

from ...planning.outlook import Outlook
from ...series import Json
from ..plant import World
from .controller import ApplianceController
from .formulation import ApplianceFormulation, RunWindow
from .plant import AppliancePlant
from .settings import ApplianceSettings


class Appliance(ApplianceSettings):
    """The `appliance` kind."""

    kind: str = "appliance"

    def formulate(self, outlook: Outlook) -> ApplianceFormulation:
        edges = outlook.horizon.edges
        armed = None if self.armed is None else outlook.by_step(self.armed)
        loaded = edges[self.loadings(edges, outlook.zone, armed)].tolist()
        windows = [
            RunWindow(start, min(self.deadline(start, outlook.zone), until), self.run_hours)
            for start, until in zip(loaded, [*loaded[1:], int(edges[-1])], strict=False)
        ]
        return ApplianceFormulation(self, outlook.horizon, windows)

    def controller(self, memory: Json | None) -> ApplianceController:
        return ApplianceController(self, memory or {})

    def plant(self, world: World) -> AppliancePlant:
        return AppliancePlant(self, world)


DEVICE = Appliance
