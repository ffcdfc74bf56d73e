"""A hybrid inverter: the one way between the home and the panels and batteries behind it.

It takes no command. Its signal `power_kw` is what it loses, and needs no meter.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self

from ...planning.outlook import Outlook
from ...series import Json
from ..base import Device
from ..plant import World
from .controller import InverterController
from .formulation import InverterFormulation
from .plant import InverterPlant
from .settings import InverterSettings


class Inverter(InverterSettings, Device):
    """The `inverter` kind."""

    kind: str = "inverter"

    def among(self, devices: Sequence[Device]) -> Self:
        return self.with_members(devices)

    def formulate(self, outlook: Outlook) -> InverterFormulation:
        return InverterFormulation(self)

    def controller(self, memory: Json | None) -> InverterController:
        return InverterController(self)

    def plant(self, world: World) -> InverterPlant:
        return InverterPlant(self)


DEVICE = Inverter
