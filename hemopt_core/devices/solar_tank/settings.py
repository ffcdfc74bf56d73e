"""A solar tank's description."""

from __future__ import annotations

from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ...series import Floats
from ...spec import MAX_KW, NotNegative, Positive
from ...thermal import WATER_KWH_PER_L_K
from .._solar_store.settings import StoreSettings, Volume, WaterTemperature
from .._solar_store.store import Store, typical_loss_kw_per_k


class SolarTankSettings(StoreSettings):
    """Every temperature is the mean of the layers."""

    collector_feed = "mean_c"

    volume_l: Volume
    heater_kw: float = Field(gt=0, le=MAX_KW)
    control: Literal["setpoint", "switch"] = "setpoint"
    layers: int = Field(default=1, ge=1, le=32)
    min_c: WaterTemperature = 50.0
    thermostat_c: WaterTemperature = 60.0
    heater_max_c: WaterTemperature | None = None
    max_c: WaterTemperature = 95.0
    initial_c: WaterTemperature | None = None
    capacity_kwh_per_k: Positive | None = None
    loss_kw_per_k: NotNegative | None = None
    learn: bool = True
    """Whether the controller finds capacity and loss out for itself, or takes them as given."""
    demand_meter: bool = False
    """Whether the simulated tank has a heat meter on its outlet."""

    def store(self) -> Store:
        loss = self.loss_kw_per_k
        hottest_c = self.thermostat_c if self.control == "switch" else self.heater_max_c
        return Store(
            capacity_kwh_per_k=np.array(
                [self.capacity_kwh_per_k or self.volume_l * WATER_KWH_PER_L_K]
            ),
            loss_kw_per_k=np.array(
                [typical_loss_kw_per_k(self.volume_l) if loss is None else loss]
            ),
            heater_kw=np.array([self.heater_kw]),
            min_c=np.array([self.min_c]),
            usual_c=np.array([self.thermostat_c]),
            heater_max_c=self.max_c if hottest_c is None else hottest_c,
            max_c=self.max_c,
            inlet_c=self.inlet_c,
            ambient_c=self.ambient_c,
        )

    @property
    def sensor_shares(self) -> Floats:
        return np.full(self.layers, 1 / self.layers)

    @property
    def starting_c(self) -> Floats:
        return np.array([self.thermostat_c if self.initial_c is None else self.initial_c])

    @model_validator(mode="after")
    def _heater_limit_fits(self) -> Self:
        if self.heater_max_c is None:
            return self
        if self.control == "switch":
            raise ValueError("behind a switch the heater stops at thermostat_c; drop heater_max_c")
        if not self.thermostat_c <= self.heater_max_c <= self.max_c:
            raise ValueError("heater_max_c must be between thermostat_c and max_c")
        return self
