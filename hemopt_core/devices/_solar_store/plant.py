"""A simulated tank with a collector, and a noisy sensor in each layer."""

from __future__ import annotations

import numpy as np

from ...series import MINUTE_S, Floats
from .._tank.plant import SENSOR_NOISE_K, HeatTotals, TankPlant
from .._tank.water import Water
from ..plant import MINUTE_H, World
from .settings import SolarStoreSettings

NOTICED_K = 1.0
"""Water that is this far below the minimum counts as cold."""
_COLLECTOR_LOSS = (3.0, 0.012)
"""The terms of an ISO 9806 efficiency curve, in W/m²K and W/m²K², of a selective flat plate."""


class SolarStorePlant(TankPlant):
    """The collector yields less the hotter its water is, and its pump stops at the maximum."""

    def __init__(self, settings: SolarStoreSettings, world: World) -> None:
        tank = settings.as_tank()
        demand_kw = settings.drawn_kw(*map(world.by_minute, (settings.demand_kw, settings.draw_l)))
        water = Water(tank, settings.starting_c.tolist())
        super().__init__(settings.name, tank, water, demand_kw, tank.tap_c - NOTICED_K)
        self._settings, self._world = settings, world
        self._step_minutes = world.step_s // MINUTE_S
        self._noise_k = world.random(f"{settings.name} sensors").normal(
            0, SENSOR_NOISE_K, (len(demand_kw) // self._step_minutes + 1, len(water.layers_c))
        )

    def sense(self, minute: int) -> dict[str, float]:
        sensed_c = self._water.layers_c + self._noise_k[minute // self._step_minutes]
        return dict(zip(self._settings.sensors, sensed_c.tolist(), strict=True))

    def state(self) -> dict[str, float]:
        return {f"{self._name}.{key}": total for key, total in vars(self._totals).items()}

    def _offered_kw(self, minutes: slice) -> Floats:
        settings, by_minute = self._settings, self._world.by_minute
        if settings.solar_kw is not None:
            return by_minute(settings.solar_kw)[minutes]
        feed_c = sum(self._water.layers_c[: self._tank.layers]) / self._tank.layers
        lift_k = (feed_c - by_minute(settings.outdoor_c)[minutes]).clip(min=0)
        lost_w_m2 = (_COLLECTOR_LOSS[0] + _COLLECTOR_LOSS[1] * lift_k) * lift_k
        light_w_m2 = by_minute(settings.irradiance_w_m2 or 0.0)[minutes]
        useful_w_m2 = (settings.collector_efficiency * light_w_m2 - lost_w_m2).clip(min=0)
        return np.asarray(settings.collector_m2 * useful_w_m2 / 1000)

    def _meter(self, power_kw: Floats, before: HeatTotals) -> None:
        self.metered[f"{self._name}.power_kw"] += float(power_kw.sum())
        if self._settings.solar_meter:
            collected_kwh = self._totals.collected_kwh - before.collected_kwh
            self.metered[f"{self._name}.solar_kw"] += collected_kwh / MINUTE_H
