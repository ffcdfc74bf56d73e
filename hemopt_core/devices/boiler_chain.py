"""Electric boilers in series, with or without a solar collector.

Signals: `temperature_1_c` and so on (levels, from the inlet), `power_kw`, and where there is a
heat meter, `solar_kw`. Command: `energy_kwh`, the budget of all heaters for the rest of the step,
and `power_kw`, the same as a mean power. With `control = "setpoint"` also `setpoint_1_c` and so on.
"""

from __future__ import annotations

from itertools import pairwise
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..messages import Command, Level
from ..series import Floats, Json, to_json_list
from ..spec import MAX_KW, NotNegative, Spec
from ._solar_store.controller import PlannedStep, SolarStoreController
from ._solar_store.plant import SolarStorePlant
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


class Boiler(Spec):
    """A `[[device.boiler]]`."""

    volume_l: Volume
    heater_kw: float = Field(gt=0, le=MAX_KW)
    min_c: WaterTemperature
    thermostat_c: WaterTemperature | None = None
    initial_c: WaterTemperature | None = None
    loss_kw_per_k: NotNegative | None = None

    @property
    def vessel(self) -> Vessel:
        """Its water and its shell."""
        return Vessel(self.volume_l, self.loss_kw_per_k)

    @property
    def held_c(self) -> float:
        """What it holds without hemopt; by default its minimum."""
        return self.min_c if self.thermostat_c is None else self.thermostat_c


class BoilerChain(SolarStoreSettings):
    """The `boiler_chain` kind: mixed vessels, from the cold inlet to the tap."""

    collector_feed = "temperature_1_c"

    kind: str = "boiler_chain"
    boiler: tuple[Boiler, ...] = Field(min_length=2, max_length=12)
    strings: int = Field(default=1, ge=1, le=10)
    control: Literal["budget", "setpoint"] = "budget"
    max_c: WaterTemperature = 63.0
    final_kwh: NotNegative | None = None

    def as_tank(self) -> HotWaterTank:
        return HotWaterTank(
            tuple(one.vessel for one in self.boiler),
            strings=self.strings,
            heater_kw=np.array([self.strings * one.heater_kw for one in self.boiler]),
            min_c=np.array([one.min_c for one in self.boiler]),
            thermostat_c=np.array([one.held_c for one in self.boiler]),
            heater_max_c=self.max_c,
            max_c=self.max_c,
            inlet_c=self.inlet_c,
            tap_c=self.boiler[-1].min_c,
            ambient_c=self.ambient_c,
        )

    @property
    def starting_c(self) -> Floats:
        return np.array([b.held_c if b.initial_c is None else b.initial_c for b in self.boiler])

    @property
    def least_final_kwh(self) -> float | None:
        return self.final_kwh

    def controller(self, memory: Json | None) -> BoilerChainController:
        return BoilerChainController(self, memory or {}, learns_tank=False, switched=False)

    def plant(self, world: World) -> BoilerChainPlant:
        return BoilerChainPlant(self, world)

    def as_owner_knows_it(self) -> Self:
        boilers = [one.changed(loss_kw_per_k=None) for one in self.boiler]
        return self.changed(boiler=boilers, collector_efficiency=TYPICAL_COLLECTOR_EFFICIENCY)

    def as_it_really_is(self) -> Self:
        boilers = [one.changed(loss_kw_per_k=true_loss_kw_per_k(one.vessel)) for one in self.boiler]
        return self.changed(boiler=boilers)

    @model_validator(mode="after")
    def _minima_and_final_charge_fit(self) -> Self:
        tank = self.as_tank()
        for number, (earlier_c, min_c) in enumerate(pairwise(tank.min_c), 2):
            if min_c < earlier_c:
                raise ValueError(
                    f"min_c must not fall along the chain, but boiler {number} has "
                    f"{min_c:g} after {earlier_c:g}"
                )
        if (self.final_kwh or 0) > tank.flexible_kwh:
            raise ValueError(
                f"final_kwh ({self.final_kwh:g}) is above the {tank.flexible_kwh:g} that fit in"
            )
        return self


class BoilerChainController(SolarStoreController):
    """Where no local controller takes a budget, it is spelled out as a setpoint for each boiler."""

    _settings: BoilerChain

    def _command(self, step: PlannedStep) -> Command:
        command: Command = {
            "energy_kwh": round(step.power_kw * step.hours, 3),
            "power_kw": round(step.power_kw, 3),
        }
        if self._settings.control == "setpoint":
            command |= _as_setpoints(step.setpoints_c)
        return command

    def _level(self, temperature_c: Floats) -> Level:
        tank = self._learned.tank
        return Level(
            unit="%",
            planned=to_json_list(100 * tank.charge_kwh(temperature_c) / tank.flexible_kwh, 1),
            low=[0.0] * len(temperature_c),
            high=[100.0] * len(temperature_c),
        )

    def _status(self) -> Json:
        return {"charge_kwh": round(float(self._learned.tank.charge_kwh(self._now_c)), 2)}

    def _as_learned(self, initial_c: list[float], **changes: object) -> BoilerChain:
        boilers = [
            one.changed(initial_c=now_c, loss_kw_per_k=one.vessel.loss_kw_per_k)
            for one, now_c in zip(self._settings.boiler, initial_c, strict=True)
        ]
        return self._settings.changed(boiler=boilers, **changes)


class BoilerChainPlant(SolarStorePlant):
    """Boilers below their minimum are heated whatever the budget; the rest is spread evenly."""

    _floors_c: Floats
    _budget_kwh: float
    _spent_kwh = 0.0
    _heating = False

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        tank = self._tank
        setpoints_c = {
            Stance.USUAL: tank.thermostat_c,
            Stance.STORE: np.full_like(tank.min_c, tank.max_c),
            Stance.SAVE: tank.min_c,
        }[stance]
        return {self._name: {"energy_kwh": 0.0} | _as_setpoints(setpoints_c.tolist())}

    def state(self) -> dict[str, float]:
        boilers_c = self._water.layers_c
        charge = {f"{self._name}.charge_kwh": float(self._tank.charge_kwh(np.array(boilers_c)))}
        return charge | dict(zip(self._settings.sensors, boilers_c, strict=True)) | super().state()

    def _obey(self, command: Command) -> None:
        self._floors_c, self._budget_kwh = self._tank.min_c, float(command["energy_kwh"])
        keys = _as_setpoints(self._floors_c.tolist()).keys()
        if keys <= command.keys():
            self._floors_c, self._budget_kwh = np.array([command[key] for key in keys], float), 0.0

    def _run_heaters(self, minute: int) -> float:
        """A heater may be on for a part of the minute."""
        tank, into_step = self._tank, minute % self._step_minutes
        if not into_step:
            self._spent_kwh = 0.0
        allowance_kwh = (self._budget_kwh - self._spent_kwh) / (self._step_minutes - into_step)
        needed_kwh, possible_kwh = self._heat_to(self._floors_c), self._heat_to(tank.max_c)
        share_kwh = _even_share(allowance_kwh - needed_kwh.sum(), possible_kwh - needed_kwh)
        heat_kwh: list[float] = np.minimum(needed_kwh + share_kwh, possible_kwh).tolist()
        for boiler, kwh in enumerate(heat_kwh):
            self._water.heat(kwh, boiler)
        self._spent_kwh += sum(heat_kwh)
        return sum(heat_kwh) / MINUTE_H

    def _heat_to(self, target_c: float | Floats) -> Floats:
        short_kwh = (target_c - np.array(self._water.layers_c)) * self._tank.capacity_kwh_per_k
        return np.asarray(short_kwh.clip(0, self._tank.heater_kw * MINUTE_H))

    def _meter(self, power_kw: Floats, before: HeatTotals) -> None:
        super()._meter(power_kw, before)
        heating = bool(power_kw.any())
        self.score.switchings += heating != self._heating
        self._heating = heating


def _even_share(total: float, room: Floats) -> float:
    """Return what each boiler gets of a total, if those with less room take what they can."""
    if total <= 0:
        return 0.0
    shares = np.append(0, np.sort(room.clip(min=0)))
    return float(np.interp(total, np.minimum.outer(shares, shares).sum(axis=1), shares))


def _as_setpoints(setpoints_c: list[float]) -> Command:
    return {f"setpoint_{number}_c": setpoint_c for number, setpoint_c in enumerate(setpoints_c, 1)}


DEVICE = BoilerChain
