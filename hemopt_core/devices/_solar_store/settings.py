"""The keys that a solar tank and a chain of boilers have in common."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import replace
from typing import Annotated, ClassVar, Self, TypeAlias

import numpy as np
from pydantic import Field, model_validator

from ...learning.collector import Collector, Sunshine
from ...planning.outlook import Outlook
from ...series import Floats
from ...spec import (
    MAX_KW,
    Draws,
    Efficiency,
    Irradiance,
    OutdoorTemperature,
    Role,
    Varies,
    Varying,
)
from .._tank.description import HotWaterTank
from .._tank.formulation import TankFormulation
from .._tank.legionella import LEGIONELLA_C
from ..base import Device
from .inputs import solar_inputs

WaterTemperature: TypeAlias = Annotated[float, Field(ge=0, le=110)]
Volume: TypeAlias = Annotated[float, Field(ge=10, le=20_000)]
Heat: TypeAlias = Annotated[Varying, Varies(Role.METERED, 0, MAX_KW)]

_COLLECTOR_LOSS_W_M2_K = 3.5
TYPICAL_COLLECTOR_EFFICIENCY = 0.75


class SolarStoreSettings(Device):
    """Where the heat comes from, and where it goes."""

    collector_feed: ClassVar[str]
    """The signal that shows how warm the water is that goes to the collector."""

    inlet_c: WaterTemperature = 10.0
    ambient_c: float = Field(default=20.0, ge=-20, le=40)
    drinking_water: bool = True
    demand_kw: Heat = 0.0
    draw_l: Draws = 0.0
    collector_m2: float = Field(default=0.0, ge=0, le=10_000)
    collector_efficiency: Efficiency = TYPICAL_COLLECTOR_EFFICIENCY
    irradiance_w_m2: Irradiance | None = None
    outdoor_c: OutdoorTemperature = 10.0
    solar_kw: Heat | None = None
    """The heat on offer, where the data has it. It takes the place of the collector's curve."""
    solar_meter: bool = False
    """Whether the simulated collector has a heat meter."""

    @abstractmethod
    def as_tank(self) -> HotWaterTank:
        """Return the vessels as described."""

    @property
    @abstractmethod
    def starting_c(self) -> Floats:
        """Each vessel's initial temperature."""

    @property
    def sensors(self) -> list[str]:
        """The signal of each layer's temperature sensor."""
        tank = self.as_tank()
        return [
            f"{self.name}.temperature_{k + 1}_c" for k in range(tank.layers * len(tank.vessels))
        ]

    @property
    def collector(self) -> Collector:
        """The collector as described."""
        return Collector.flat_plate(
            self.collector_m2, self.collector_efficiency, _COLLECTOR_LOSS_W_M2_K
        )

    @property
    def least_final_kwh(self) -> float | None:
        """The state of charge that `hemopt plan` must leave."""
        return None

    @property
    def describes_demand(self) -> bool:
        """Whether the description gives the demand. In a real home it must be learned."""
        return bool(self.demand_kw or self.draw_l)

    def drawn_kw(self, demand_kw: Floats, draw_l_per_h: Floats) -> Floats:
        """Return all heat that is asked for."""
        return demand_kw + draw_l_per_h * self.as_tank().kwh_per_l

    def formulate(self, outlook: Outlook) -> TankFormulation:
        tank, horizon = self.as_tank(), outlook.horizon
        if self.solar_kw is None:
            sunshine = Sunshine(
                horizon.edges[:-1],
                outlook.by_step(self.irradiance_w_m2 or 0.0),
                tank.thermostat_c[0] - outlook.by_step(self.outdoor_c),
            )
            solar_kw = self.collector.yield_kw(sunshine)
        else:
            solar_kw = outlook.by_step(self.solar_kw)
        demand_kw = self.drawn_kw(outlook.by_step(self.demand_kw), outlook.by_step(self.draw_l))
        given = solar_inputs(
            tank,
            horizon.hours,
            self.starting_c,
            horizon.mean(demand_kw),
            horizon.mean(solar_kw),
            reserve_c=np.tile(tank.min_c, (horizon.periods, 1)),
            released=np.zeros(horizon.periods, dtype=bool),
        )
        return TankFormulation(tank, replace(given, final_kwh=self.least_final_kwh))

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        tank = self.as_tank()
        if self.collector_m2 and self.irradiance_w_m2 is None and self.solar_kw is None:
            raise ValueError("collector_m2 needs irradiance_w_m2 or solar_kw")
        if not self.inlet_c < tank.min_c.min():
            raise ValueError(f"min_c ({tank.min_c.min():g}) must be above inlet_c")
        if not tank.min_c.max() < tank.max_c:
            raise ValueError(f"min_c ({tank.min_c.max():g}) must be below max_c ({tank.max_c:g})")
        if (tank.thermostat_c < tank.min_c).any() or (tank.thermostat_c > tank.max_c).any():
            raise ValueError("thermostat_c must be between min_c and max_c")
        if self.drinking_water and tank.heater_max_c < LEGIONELLA_C:
            raise ValueError(
                f"drinking water must reach {LEGIONELLA_C:g} °C, but the heater stops at "
                f"{tank.heater_max_c:g} °C; raise that, or set drinking_water = false"
            )
        return self
