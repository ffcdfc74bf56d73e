"""All that one plan for a water heater starts from."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...clock import hour_of_day
from ...learning.hot_water import CERTAIN, Lumps, typical_demand_kw
from ...planning.outlook import Outlook
from ...series import Floats
from ...time_window import TimeWindow
from .._tank.legionella import LegionellaSchedule
from .settings import WaterHeaterSettings

SHORTFALL_PENALTY = 6.0
"""For a kWh that the tank lacks of its reserve for an hour, in multiples of the dearest kWh."""
PRICE_DEADBAND = 0.02
"""A difference in price that is not worth a switching, as a share of the mean price."""


class ForcedSetting(NamedTuple):
    """A thermostat setting that the price has no say in, and why."""

    setting_c: float
    rule: str


@dataclass
class RelayState:
    """How long a relay has been as it is."""

    blocked: bool = False
    hours: float = 1e6


@dataclass(frozen=True, eq=False)
class WaterHeaterInputs:
    """The tank's state, and by step what is expected and asked of it."""

    tank: WaterHeaterSettings
    outlook: Outlook
    initial_c: float
    demand_kw: Floats
    reserve_c: Floats
    """The mean temperature that covers a high quantile of demand."""
    legionella: LegionellaSchedule
    relay: RelayState = field(default_factory=RelayState)
    setpoint_c: float | None = None
    """The running setpoint."""
    lumps: Lumps = CERTAIN
    """How far the draws may be from `demand_kw`."""
    sees_cut_out: bool = False
    """Whether a meter or a thermometer shows when the tank is full."""
    sees_large_draws: bool = False
    """Whether a thermometer shows when it is half empty."""
    in_legionella_run: bool = False

    @classmethod
    def as_described(cls, tank: WaterHeaterSettings, outlook: Outlook) -> WaterHeaterInputs:
        """Take the described state and draws as certain."""
        starts = outlook.horizon.edges[:-1]
        if (draws := tank.draw_forecast_l if tank.draw_l is None else tank.draw_l) is None:
            demand_kw = typical_demand_kw(hour_of_day(starts, outlook.zone), tank.daily_kwh)
        else:
            demand_kw = outlook.by_step(draws) * tank.kwh_per_l
        reserve_c = np.full(len(starts), max(tank.min_c, tank.lowest_c))
        legionella = LegionellaSchedule(tank.as_tank(), [int(starts[0])])
        return cls(tank, outlook, tank.starting_c, demand_kw, reserve_c, legionella)

    def forced_settings(self) -> dict[int, ForcedSetting]:
        """Return by step what the owner has asked for. A boost goes first, then a release."""
        tank, outlook = self.tank, self.outlook
        protected = np.zeros(outlook.horizon.steps, dtype=bool)
        for hours in tank.never_block:
            protected |= TimeWindow.daily(*hours).holds(outlook.horizon.edges[:-1], outlook.zone)
        rules = {
            ForcedSetting(tank.thermostat_c, "protected"): protected,
            ForcedSetting(tank.thermostat_c, "released"): outlook.overridden(tank.name, "released"),
            ForcedSetting(tank.highest_c, "boost"): outlook.overridden(tank.name, "boost"),
        }
        return {int(step): rule for rule, steps in rules.items() for step in np.flatnonzero(steps)}
