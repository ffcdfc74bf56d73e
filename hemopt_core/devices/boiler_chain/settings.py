"""A chain of boilers' description."""

from __future__ import annotations

from itertools import pairwise
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ...messages import Command
from ...series import Floats
from ...spec import MAX_KW, NotNegative, Spec
from ...thermal import WATER_KWH_PER_L_K
from .._solar_store.settings import StoreSettings, Volume, WaterTemperature
from .._solar_store.store import Store, typical_loss_kw_per_k


class Boiler(Spec):
    """A `[[device.boiler]]`."""

    volume_l: Volume
    heater_kw: float = Field(gt=0, le=MAX_KW)
    min_c: WaterTemperature
    thermostat_c: WaterTemperature | None = None
    """What it holds without hemopt; by default its minimum."""
    initial_c: WaterTemperature | None = None
    loss_kw_per_k: NotNegative | None = None

    @property
    def usual_c(self) -> float:
        """What it holds without hemopt."""
        return self.min_c if self.thermostat_c is None else self.thermostat_c


class BoilerChainSettings(StoreSettings):
    """Boilers in series, from the cold inlet to the tap."""

    collector_feed = "temperature_1_c"

    boiler: tuple[Boiler, ...] = Field(min_length=2, max_length=12)
    strings: int = Field(default=1, ge=1, le=10)
    """How many such chains work side by side. They are taken to behave alike."""
    control: Literal["budget", "setpoint"] = "budget"
    max_c: WaterTemperature = 63.0
    final_kwh: NotNegative | None = None

    def store(self) -> Store:
        def each(values: list[float]) -> Floats:
            return np.array([self.strings * value for value in values])

        return Store(
            capacity_kwh_per_k=each([WATER_KWH_PER_L_K * one.volume_l for one in self.boiler]),
            loss_kw_per_k=each([_loss_kw_per_k(one) for one in self.boiler]),
            heater_kw=each([one.heater_kw for one in self.boiler]),
            min_c=np.array([one.min_c for one in self.boiler]),
            usual_c=np.array([one.usual_c for one in self.boiler]),
            heater_max_c=self.max_c,
            max_c=self.max_c,
            inlet_c=self.inlet_c,
            ambient_c=self.ambient_c,
        )

    @property
    def sensor_shares(self) -> Floats:
        volumes_l = np.array([one.volume_l for one in self.boiler])
        shares: Floats = volumes_l / volumes_l.sum()
        return shares

    @property
    def starting_c(self) -> Floats:
        return np.array([b.usual_c if b.initial_c is None else b.initial_c for b in self.boiler])

    @model_validator(mode="after")
    def _minima_and_final_charge_fit(self) -> Self:
        store = self.store()
        for number, (earlier_c, min_c) in enumerate(pairwise(store.min_c), 2):
            if min_c < earlier_c:
                raise ValueError(
                    f"min_c must not fall along the chain, but boiler {number} has "
                    f"{min_c:g} after {earlier_c:g}"
                )
        if (self.final_kwh or 0) > store.flexible_kwh:
            raise ValueError(
                f"final_kwh ({self.final_kwh:g}) is above the {store.flexible_kwh:g} that fit in"
            )
        return self


def _loss_kw_per_k(boiler: Boiler) -> float:
    given = boiler.loss_kw_per_k
    return typical_loss_kw_per_k(boiler.volume_l) if given is None else given


def setpoint_key(boiler: int) -> str:
    """Return the command key of a boiler, counted from 0."""
    return f"setpoint_{boiler + 1}_c"


def as_setpoints(setpoints_c: list[float]) -> Command:
    """Return the command that gives each boiler a setpoint."""
    return {setpoint_key(boiler): setpoint_c for boiler, setpoint_c in enumerate(setpoints_c)}
