"""A simulated solar tank, with an on-off thermostat."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from ...messages import Command
from ...series import Floats
from .._solar_store.plant import NOTICED_K, StorePlant
from ..plant import MINUTE_H, Stance, World
from .settings import SolarTankSettings

_DEAD_BAND_K = 0.5
"""To either side of the setpoint."""
_LAYERING = 0.5
"""Top less bottom, as a share of the mean's distance from the nearer of inlet and maximum."""


class SolarTankPlant(StorePlant):
    """The collector's pump stops at the maximum, and a tank below its minimum delivers less."""

    def __init__(self, tank: SolarTankSettings, world: World) -> None:
        super().__init__(tank, world)
        self._tank = tank
        self._mean_c = float(tank.starting_c[0])
        self._heating = False
        self._heights = (np.arange(tank.layers) + 0.5) / tank.layers - 0.5

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        tank = self._tank
        if tank.control == "switch":
            needed = stance is not Stance.SAVE or self._mean_c < tank.min_c + 2 * NOTICED_K
            return {tank.name: {"heating": needed}}
        setpoint_c = {
            Stance.USUAL: tank.thermostat_c,
            Stance.STORE: self._store.heater_max_c,
            Stance.SAVE: min(tank.min_c + 2 * NOTICED_K, tank.thermostat_c),
        }[stance]
        return {tank.name: {"heating": stance is not Stance.SAVE, "setpoint_c": setpoint_c}}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        tank, store, mean_c = self._tank, self._store, self._mean_c
        setpoint_c = self._setpoint_c(commands[tank.name])
        on_below_c, off_from_c = setpoint_c - _DEAD_BAND_K, setpoint_c + _DEAD_BAND_K
        k_per_kw, loss_kw_per_k = MINUTE_H / store.total_kwh_per_k, float(store.loss_kw_per_k[0])
        min_c, max_c, inlet_c, ambient_c = tank.min_c, tank.max_c, tank.inlet_c, tank.ambient_c
        power_kw, offered, collected, delivered, lost, cold = [], 0.0, 0.0, 0.0, 0.0, 0.0
        for demand_kw, offered_kw in self._conditions(minutes, mean_c):
            if mean_c >= off_from_c if self._heating else mean_c < on_below_c:
                self._heating = not self._heating
                self.score.switchings += 1
            drawn_kw = demand_kw
            if mean_c < min_c:
                cold += demand_kw * (mean_c < min_c - NOTICED_K)
                lift_k = max(0.0, mean_c - inlet_c)
                drawn_kw = min(demand_kw * lift_k / (min_c - inlet_c), lift_k / k_per_kw)
            lost_kw = loss_kw_per_k * (mean_c - ambient_c)
            power_kw.append(tank.heater_kw * self._heating)
            mean_c += k_per_kw * (power_kw[-1] - drawn_kw - lost_kw)
            if offered_kw:
                collected_kw = min(offered_kw, max(0.0, max_c - mean_c) / k_per_kw)
                mean_c += k_per_kw * collected_kw
                offered, collected = offered + offered_kw, collected + collected_kw
            delivered, lost = delivered + drawn_kw, lost + lost_kw
        self._mean_c = mean_c
        self._totals.delivered_kwh += delivered * MINUTE_H
        self._totals.lost_kwh += lost * MINUTE_H
        self.score.cold_water_l += cold * MINUTE_H / self._kwh_per_l
        if tank.demand_meter:
            self.metered[f"{tank.name}.demand_kw"] += delivered
        return self._book(power_kw, offered * MINUTE_H, collected * MINUTE_H)

    def sense(self, minute: int) -> dict[str, float]:
        tank = self._tank
        span_k = _LAYERING * max(0.0, min(self._mean_c - tank.inlet_c, tank.max_c - self._mean_c))
        return self._as_sensed(self._mean_c + span_k * self._heights, minute)

    def state(self) -> dict[str, float]:
        return {f"{self._name}.temperature_c": self._mean_c} | super().state()

    @property
    def stored_kwh(self) -> float:
        return self._store.total_kwh_per_k * self._mean_c

    def _setpoint_c(self, command: Command) -> float:
        if self._tank.control == "switch":
            return self._tank.thermostat_c if command["heating"] else -math.inf
        return min(float(command["setpoint_c"]), self._store.heater_max_c)
