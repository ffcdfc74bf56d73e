"""A tank with a solar collector and an electric heater.

Signals: `temperature_1_c` and so on (levels, one for each layer), `power_kw`, and where there are
heat meters, `solar_kw` and `demand_kw`. Command: `heating`, and unless the heater is behind a
switch, `setpoint_c` for the mean of the layers.
"""

from __future__ import annotations

import math
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..messages import Command, Level
from ..series import Floats, Json, to_json_list
from ..spec import MAX_KW, NotNegative, Positive
from ._solar_store.controller import PlannedStep, SolarStoreController
from ._solar_store.plant import NOTICED_K, SolarStorePlant
from ._solar_store.settings import (
    TYPICAL_COLLECTOR_EFFICIENCY,
    SolarStoreSettings,
    Volume,
    WaterTemperature,
)
from ._tank.description import HotWaterTank, Vessel
from ._tank.plant import HeatTotals
from ._tank.water import true_loss_kw_per_k
from .plant import MINUTE_H, Stance, World

_DEAD_BAND_K = 0.5
"""Of the simulated thermostat, to either side of the setpoint."""


class SolarTank(SolarStoreSettings):
    """The `solar_tank` kind: one vessel. Every temperature is the mean of its layers."""

    collector_feed = "mean_c"

    kind: str = "solar_tank"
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

    def as_tank(self) -> HotWaterTank:
        hottest_c = self.thermostat_c if self.control == "switch" else self.heater_max_c
        return HotWaterTank(
            (Vessel(self.volume_l, self.loss_kw_per_k, self.capacity_kwh_per_k),),
            layers=self.layers,
            heater_kw=np.array([self.heater_kw]),
            min_c=np.array([self.min_c]),
            thermostat_c=np.array([self.thermostat_c]),
            heater_max_c=self.max_c if hottest_c is None else hottest_c,
            max_c=self.max_c,
            inlet_c=self.inlet_c,
            tap_c=self.min_c,
            ambient_c=self.ambient_c,
        )

    @property
    def starting_c(self) -> Floats:
        return np.array([self.thermostat_c if self.initial_c is None else self.initial_c])

    def controller(self, memory: Json | None) -> SolarTankController:
        return SolarTankController(self, memory or {})

    def plant(self, world: World) -> SolarTankPlant:
        return SolarTankPlant(self, world)

    def as_owner_knows_it(self) -> Self:
        if not self.learn:
            return self.as_it_really_is()
        return self.changed(
            capacity_kwh_per_k=None,
            loss_kw_per_k=None,
            collector_efficiency=TYPICAL_COLLECTOR_EFFICIENCY,
        )

    def as_it_really_is(self) -> Self:
        return self.changed(loss_kw_per_k=true_loss_kw_per_k(self.as_tank().vessels[0]))

    @model_validator(mode="after")
    def _heater_limit_fits(self) -> Self:
        if self.heater_max_c is None:
            return self
        if self.control == "switch":
            raise ValueError("behind a switch the heater stops at thermostat_c; drop heater_max_c")
        if not self.thermostat_c <= self.heater_max_c <= self.max_c:
            raise ValueError("heater_max_c must be between thermostat_c and max_c")
        return self


class SolarTankController(SolarStoreController):
    """While the plan does not heat, the setpoint is the reserve, which meets a sudden draw."""

    _settings: SolarTank

    def __init__(self, tank: SolarTank, memory: Json) -> None:
        super().__init__(tank, memory, learns_tank=tank.learn, switched=tank.control == "switch")

    def _command(self, step: PlannedStep) -> Command:
        command: Command = {"heating": bool(step.heating.any())}
        return command if self._switched else command | {"setpoint_c": step.setpoints_c[0]}

    def _level(self, temperature_c: Floats) -> Level:
        return Level(
            unit="°C",
            planned=to_json_list(temperature_c[:, 0], 1),
            low=[self._settings.min_c] * len(temperature_c),
            high=[self._settings.max_c] * len(temperature_c),
        )

    def _status(self) -> Json:
        tank, fit = self._learned.tank, self._learned.fit
        return {
            "temperature_c": round(float(self._now_c[0]), 1),
            "capacity_kwh_per_k": round(tank.total_kwh_per_k, 4),
            "loss_kw_per_k": round(float(tank.loss_kw_per_k[0]), 6),
            "model_state": "learning" if fit is None and self._settings.learn else "learned",
        }

    def _as_learned(self, initial_c: list[float], **changes: object) -> SolarTank:
        (vessel,) = self._learned.tank.vessels
        return self._settings.changed(
            learn=False,
            capacity_kwh_per_k=vessel.capacity_kwh_per_k,
            loss_kw_per_k=vessel.loss_kw_per_k,
            initial_c=initial_c[0],
            **changes,
        )


class SolarTankPlant(SolarStorePlant):
    """An on-off thermostat, which feels the mean of the layers."""

    _settings: SolarTank
    _setpoint_c: float
    _heating = False

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        tank, saving = self._settings, stance is Stance.SAVE
        lowest_c = tank.min_c + 2 * NOTICED_K
        if tank.control == "switch":
            return {tank.name: {"heating": not saving or self._water.mean_c < lowest_c}}
        setpoint_c = {
            Stance.USUAL: tank.thermostat_c,
            Stance.STORE: self._tank.heater_max_c,
            Stance.SAVE: min(lowest_c, tank.thermostat_c),
        }[stance]
        return {tank.name: {"heating": not saving, "setpoint_c": setpoint_c}}

    def state(self) -> dict[str, float]:
        return {f"{self._name}.temperature_c": self._water.mean_c} | super().state()

    def _obey(self, command: Command) -> None:
        if self._settings.control == "switch":
            self._setpoint_c = self._tank.heater_max_c if command["heating"] else -math.inf
        else:
            self._setpoint_c = min(float(command["setpoint_c"]), self._tank.heater_max_c)

    def _run_heaters(self, minute: int) -> float:
        band_k = _DEAD_BAND_K if self._heating else -_DEAD_BAND_K
        heating = self._water.mean_c < self._setpoint_c + band_k
        self.score.switchings += heating != self._heating
        self._heating = heating
        if heating:
            self._water.heat(self._settings.heater_kw * MINUTE_H)
        return self._settings.heater_kw * heating

    def _meter(self, power_kw: Floats, before: HeatTotals) -> None:
        super()._meter(power_kw, before)
        if self._settings.demand_meter:
            delivered_kwh = self._totals.delivered_kwh - before.delivered_kwh
            self.metered[f"{self._name}.demand_kw"] += delivered_kwh / MINUTE_H


DEVICE = SolarTank
