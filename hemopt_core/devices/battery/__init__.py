"""A battery behind an inverter.

Signals: `charge_kwh` (level) and `power_kw`. Command: `mode` (`self_consumption`, `hold`, `charge`
or `discharge`) and `power_kw`, which is not negative and only counts in the last two.
"""

from __future__ import annotations

from ...planning.outlook import Outlook
from ...series import Json
from ..base import Device
from ..plant import World
from .controller import BatteryController
from .formulation import BatteryFormulation
from .plant import BatteryPlant
from .settings import BatterySettings


class Battery(BatterySettings, Device):
    """The `battery` kind."""

    kind: str = "battery"

    def formulate(self, outlook: Outlook) -> BatteryFormulation:
        return BatteryFormulation(self, outlook, self.starting_kwh, final_kwh=self.final_kwh)

    def controller(self, memory: Json | None) -> BatteryController:
        return BatteryController(self, memory or {})

    def plant(self, world: World) -> BatteryPlant:
        return BatteryPlant(self, world)


DEVICE = Battery
