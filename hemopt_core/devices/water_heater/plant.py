"""A simulated water heater with its own thermostat, and taps that open by the minute."""

from __future__ import annotations

import numpy as np

from ...clock import hour_of_day
from ...messages import Command
from ...series import MINUTE_S, Floats
from .._tank.plant import SENSOR_NOISE_K, HeatTotals, TankPlant
from .._tank.water import RefillingWater, Water
from ..plant import MINUTE_H, Stance, World
from .settings import BLOCKED_C, WaterHeaterSettings

_TAP_L_PER_MINUTE = 8.0
_DEAD_BAND_K = {"relay": 5.0, "setpoint": 1.0}
_THERMOSTAT_HEIGHT, _SENSOR_HEIGHT = 0.1, 0.45
"""Just above the element, and at about half the tank's height."""
_TAPPED_BY_HOUR = np.array([0] * 7 + [46, 12, 6, 3, 6, 9, 0, 3, 3, 3, 0, 9, 3, 21, 43, 0, 0])
"""In proportion to the EU's tapping cycle M (Regulation 814/2013, annex III)."""


class WaterHeaterPlant(TankPlant):
    """Scores the litres that reach the tap too cold."""

    def __init__(self, heater: WaterHeaterSettings, world: World) -> None:
        tank, start_c = heater.as_tank(), heater.starting_c
        water = Water(tank, [start_c])
        if heater.min_volume_l:
            water = RefillingWater(tank, start_c, heater.min_c, heater.min_volume_l)
        demand_kw = _draws_by_minute(heater, world) * tank.kwh_per_l / MINUTE_H
        super().__init__(heater.name, tank, water, demand_kw, cold_c=heater.tap_c)
        self._heater = heater
        self._noise_k = world.random(heater.signal("temperature_c")).normal(
            0, SENSOR_NOISE_K, len(demand_kw) + 1
        )
        self._target_c = heater.thermostat_c
        self._calling = False
        self._cold_minutes = 0

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        heater = self._heater
        settings_c = {Stance.STORE: heater.highest_c, Stance.SAVE: heater.lowest_c}
        return {heater.name: heater.command(settings_c.get(stance, heater.thermostat_c))}

    def sense(self, minute: int) -> dict[str, float]:
        sensed = self._setting()
        if self._heater.has_thermometer:
            sensor_c = self._at_height_c(_SENSOR_HEIGHT) + float(self._noise_k[minute])
            sensed[self._heater.signal("temperature_c")] = sensor_c
        return sensed

    def state(self) -> dict[str, float]:
        state = {
            "temperature_c": self._water.mean_c,
            "outlet_c": self._water.layers_c[-1],
            "hours_too_cold": self._cold_minutes * MINUTE_H,
        }
        if isinstance(self._water, RefillingWater):
            state["volume_l"] = self._water.volume_l
        return {self._heater.signal(quantity): value for quantity, value in state.items()}

    def _obey(self, command: Command) -> None:
        if self._heater.behind_relay:
            target_c = BLOCKED_C if command["blocked"] else self._heater.thermostat_c
        else:
            target_c = float(command["setpoint_c"])
        self.score.switchings += target_c != self._target_c
        self._target_c = target_c

    def _run_heaters(self, minute: int) -> float:
        """The thermostat has hysteresis. Behind a relay it goes on switching, to no effect."""
        heater = self._heater
        setting_c = heater.thermostat_c if heater.behind_relay else self._target_c
        band_k = 0 if self._calling else _DEAD_BAND_K[heater.control]
        self._calling = self._at_height_c(_THERMOSTAT_HEIGHT) < setting_c - band_k
        if heating := self._calling and self._target_c != BLOCKED_C:
            self._water.heat(heater.heat_kw * MINUTE_H)
        self._cold_minutes += self._water.layers_c[-1] < heater.tap_c
        return heater.heater_kw * heating

    def _meter(self, power_kw: Floats, before: HeatTotals) -> None:
        if self._heater.has_meter:
            self.metered[self._heater.signal("power_kw")] += float(power_kw.sum())
        for signal, value in self._setting().items():
            self.metered[signal] += value * len(power_kw)

    def _at_height_c(self, share: float) -> float:
        return self._water.layers_c[int(share * self._tank.layers)]

    def _setting(self) -> dict[str, float]:
        command = self._heater.command(self._target_c)
        return {self._heater.signal(key): float(value) for key, value in command.items()}


def _draws_by_minute(heater: WaterHeaterSettings, world: World) -> Floats:
    """Gather each step's litres into one draw, at a tap's pace and from a random minute."""
    if heater.draw_l is None:
        hour = hour_of_day(world.minute_edges[:-1], world.zone).astype(int)
        daily_l = heater.daily_l or heater.volume_l
        litres_per_h = daily_l * _TAPPED_BY_HOUR[hour] / _TAPPED_BY_HOUR.sum()
    else:
        litres_per_h = world.by_minute(heater.draw_l)
    minutes = world.step_s // MINUTE_S
    litres = litres_per_h.reshape(-1, minutes).sum(axis=1, keepdims=True) * MINUTE_H
    pace = np.maximum(_TAP_L_PER_MINUTE, litres / minutes)
    chance = world.random(heater.signal("draw_l")).random(litres.shape)
    first = np.floor(chance * (minutes + 1 - np.ceil(litres / pace - 1e-9)).clip(max=minutes))
    drawn_l = (pace * (np.arange(minutes + 1) - first)).clip(0, litres)
    return np.diff(drawn_l).ravel()
