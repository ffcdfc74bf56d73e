"""A borehole's description."""

from __future__ import annotations

from enum import IntEnum
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from ...series import Floats, Mask
from ...spec import Efficiency, NotNegative, Positive, Power, Price, ScheduledTemperature, Varying
from ...thermal import Network
from .._space_load.settings import SpaceLoad, Temperature, ValuesOf

_STAND_IN_MARGIN = 1.25


class Machine(IntEnum):
    """The last axis of every array of outputs or prices."""

    HEAT_PUMP = 0
    BACKUP = 1
    FREE_COOLING = 2
    CHILLER = 3


class BoreholeSettings(SpaceLoad):
    """A machine with its own price, per kWh of heat or cold, is not on the home's meter."""

    capacity_kwh_per_k: Positive
    loss_kw_per_k: NotNegative
    ground_c: ScheduledTemperature = 10.0
    """The undisturbed ground around the store."""
    ground_kw: Power
    """The most heat that the brine carries, either way."""
    initial_c: Temperature | None = None
    min_c: Temperature = 0.0
    max_c: Temperature = 16.0
    heat_pump_cop: Annotated[float, Field(gt=1, le=20)] = 4.0
    backup_kw: Power = 0.0
    backup_efficiency: Efficiency = 1.0
    chiller_kw: Power = 0.0
    chiller_cop: Annotated[float, Field(gt=0, le=20)] = 3.0
    can_block_heat_pump: bool = True
    can_block_free_cooling: bool = True
    heat_pump_price: Price | None = None
    backup_price: Price | None = None
    chiller_price: Price | None = None
    climate_mean_c: Temperature = 9.0
    climate_swing_k: Annotated[float, Field(ge=0, le=40)] = 9.0
    coldest_day: Annotated[int, Field(ge=1, le=366)] = 20

    @property
    def starting_c(self) -> float:
        """The initial temperature; the middle of the range where none is given."""
        return (self.min_c + self.max_c) / 2 if self.initial_c is None else self.initial_c

    @property
    def network(self) -> Network:
        """The store as one node."""
        return Network.of([self.capacity_kwh_per_k], [self.loss_kw_per_k])

    @property
    def ground_share(self) -> float:
        """The part of the heat pump's output that comes from the ground."""
        return 1 - 1 / self.heat_pump_cop

    @property
    def into_ground(self) -> Floats:
        """The heat put into the ground for each kWh of a machine's output."""
        return np.array([-self.ground_share, 0, 1, 0])

    @property
    def most_output_kw(self) -> Floats:
        """The heat or cold that each machine can deliver."""
        return np.array(
            [
                self.ground_kw / self.ground_share,
                self.backup_kw * self.backup_efficiency,
                self.ground_kw,
                self.chiller_kw * self.chiller_cop,
            ]
        )

    @property
    def metered_per_output(self) -> Floats:
        """The electricity on the home's meter for each kWh of a machine's output."""
        drawn = [1 / self.heat_pump_cop, 1 / self.backup_efficiency, 0, 1 / self.chiller_cop]
        return np.where([price is None for price in self._own_prices], drawn, 0.0)

    def own_prices(self, values_of: ValuesOf) -> Floats:
        """Return what each machine's output costs beside the home's meter."""
        return np.stack([values_of(price or 0.0) for price in self._own_prices], axis=-1)

    def can_rest(self, load_kw: Floats) -> Mask:
        """Tell where the ground can be blocked, and its stand-in could carry the load alone."""
        can_block = np.where(load_kw > 0, self.can_block_heat_pump, self.can_block_free_cooling)
        stand_in_kw = self.most_output_kw[np.where(load_kw > 0, Machine.BACKUP, Machine.CHILLER)]
        return np.asarray(can_block & (_STAND_IN_MARGIN * np.abs(load_kw) <= stand_in_kw))

    @model_validator(mode="after")
    def _range_is_open(self) -> Self:
        self.require_order("min_c", "max_c", strict=True)
        return self

    @property
    def _own_prices(self) -> tuple[Varying | None, ...]:
        return self.heat_pump_price, self.backup_price, None, self.chiller_price
