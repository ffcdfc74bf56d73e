"""A simulated water heater with its own thermostat, and taps that open by the minute."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from ...clock import hour_of_day
from ...learning.hot_water import typical_demand_kw
from ...messages import Command
from ...series import MINUTE_S, Floats
from ..plant import MINUTE_H, Plant, Stance, World
from .settings import BLOCKED_C, TankSettings
from .vessels import FullVessel, VariableVessel

_TAP_L_PER_MINUTE = 8.0
_DEAD_BAND_K = {"relay": 5.0, "setpoint": 1.0}
_SENSOR_NOISE_K = 0.1


class TankPlant(Plant):
    """Scores the litres that reach the tap too cold."""

    def __init__(self, tank: TankSettings, world: World) -> None:
        super().__init__()
        self._tank = tank
        least_l = tank.min_volume_l
        self._water = VariableVessel(tank, least_l) if least_l else FullVessel(tank)
        self._draws_l = _draws_by_minute(tank, world)
        self._noise_k = world.random(tank.signal("temperature_c")).normal(
            0, _SENSOR_NOISE_K, len(self._draws_l) + 1
        )
        self._target_c = tank.thermostat_c
        self._calling = False
        self._cold_minutes = 0

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        tank = self._tank
        settings_c = {Stance.STORE: tank.highest_c, Stance.SAVE: tank.lowest_c}
        return {tank.name: tank.command(settings_c.get(stance, tank.thermostat_c))}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        tank, water = self._tank, self._water
        self._obey(commands[tank.name])
        power_kw = np.zeros(len(net_kw))
        for minute, litres in enumerate(self._draws_l[minutes].tolist()):
            if litres or water.volume_l < tank.volume_l:
                self.score.cold_water_l += water.draw(litres)
            if self._thermostat_calls():
                water.heat(tank.heat_kw * MINUTE_H)
                power_kw[minute] = tank.heater_kw
            self._cold_minutes += water.layers_c[-1] < tank.tap_c
        hours = len(net_kw) * MINUTE_H
        water.cool(math.exp(-hours * tank.loss_kw_per_k / tank.capacity_kwh_per_k))
        if tank.has_meter:
            self.metered[tank.signal("power_kw")] += float(power_kw.sum())
        for signal, value in self._setting().items():
            self.metered[signal] += value * len(net_kw)
        return power_kw

    def sense(self, minute: int) -> dict[str, float]:
        tank, sensed = self._tank, self._setting()
        if tank.has_thermometer:
            sensed[tank.signal("temperature_c")] = self._water.sensor_c + float(
                self._noise_k[minute]
            )
        return sensed

    def state(self) -> dict[str, float]:
        state = {
            "temperature_c": self._water.mean_c,
            "outlet_c": self._water.layers_c[-1],
            "hours_too_cold": self._cold_minutes * MINUTE_H,
        }
        if self._tank.min_volume_l:
            state["volume_l"] = self._water.volume_l
        return {self._tank.signal(quantity): value for quantity, value in state.items()}

    @property
    def stored_kwh(self) -> float:
        return self._water.stored_kwh

    @property
    def electricity_per_kwh(self) -> float:
        return 1 / self._tank.cop

    def _obey(self, command: Command) -> None:
        if self._tank.behind_relay:
            target_c = BLOCKED_C if command["blocked"] else self._tank.thermostat_c
        else:
            target_c = float(command["setpoint_c"])
        self.score.switchings += target_c != self._target_c
        self._target_c = target_c

    def _thermostat_calls(self) -> bool:
        """Switch with hysteresis. Behind a relay it goes on doing so, to no effect."""
        tank = self._tank
        setting_c = tank.thermostat_c if tank.behind_relay else self._target_c
        band_k = 0 if self._calling else _DEAD_BAND_K[tank.control]
        self._calling = self._water.thermostat_c < setting_c - band_k
        return self._calling and self._target_c != BLOCKED_C

    def _setting(self) -> dict[str, float]:
        command = self._tank.command(self._target_c)
        return {self._tank.signal(key): float(value) for key, value in command.items()}


def _draws_by_minute(tank: TankSettings, world: World) -> Floats:
    """Gather each step's litres into one draw, at a tap's pace and from a random minute."""
    if tank.draw_l is None:
        hour = hour_of_day(world.minute_edges[:-1], world.zone)
        litres_per_h = typical_demand_kw(hour, tank.daily_kwh) / tank.kwh_per_l
    else:
        litres_per_h = world.by_minute(tank.draw_l)
    minutes = world.step_s // MINUTE_S
    litres = litres_per_h.reshape(-1, minutes).sum(axis=1, keepdims=True) * MINUTE_H
    pace = np.maximum(_TAP_L_PER_MINUTE, litres / minutes)
    chance = world.random(tank.signal("draw_l")).random(litres.shape)
    first = np.floor(chance * (minutes + 1 - np.ceil(litres / pace - 1e-9)).clip(max=minutes))
    drawn_l = (pace * (np.arange(minutes + 1) - first)).clip(0, litres)
    return np.diff(drawn_l).ravel()
