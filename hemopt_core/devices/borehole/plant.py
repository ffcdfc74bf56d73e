"""A simulated borehole plant, which protects its ground by itself."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

import numpy as np

from ...messages import Command
from ...series import Floats
from ..plant import MINUTE_H, Plant, Stance, World
from .cascade import Cascade
from .settings import BoreholeSettings

_SENSOR_ERROR_K = 0.05


class BoreholePlant(Plant):
    """Follows the real load by the minute, with the machines that are allowed to run."""

    def __init__(self, borehole: BoreholeSettings, world: World) -> None:
        super().__init__()
        self._borehole = borehole
        self._cascade = Cascade(borehole)
        self._discretise = cache(borehole.network.discretise)
        self._into_ground, self._metered = borehole.into_ground, borehole.metered_per_output
        self._load_kw = borehole.true_load_kw(world)
        self._passive_kw = borehole.loss_kw_per_k * world.by_minute(borehole.ground_c)
        self._prices = borehole.own_prices(world.by_minute)
        self._errors_k = world.random(borehole.name).normal(0, _SENSOR_ERROR_K, 997).tolist()
        self._temperature_c = borehole.starting_c
        self._allowed = (True, True)

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        """The ground comes first in every stance: its stand-ins only draw more."""
        return {self._borehole.name: {"heat_pump": True, "free_cooling": True}}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        borehole, load_kw = self._borehole, self._load_kw[minutes]
        command = commands[borehole.name]
        heat, cool = allowed = bool(command["heat_pump"]), bool(command["free_cooling"])
        self.score.switchings += allowed != self._allowed
        self._allowed = allowed
        output_kw = self._cascade.serve(
            load_kw, MINUTE_H, self._temperature_c, heat=heat, cool=cool
        )
        total = output_kw.sum(axis=0)
        gain_kw = (total @ self._into_ground + self._passive_kw[minutes].sum()) / len(load_kw)
        carried, gained = self._discretise(len(load_kw) * MINUTE_H)
        self._temperature_c = carried.item() * self._temperature_c + gained.item() * float(gain_kw)

        unmet_kwh = max(0.0, float(np.abs(load_kw).sum() - total.sum())) * MINUTE_H
        if unmet_kwh > 1e-9:
            self.score.discomfort_kh += borehole.discomfort_kh(unmet_kwh)
        self.score.paid += float((self._prices[minutes] * output_kw).sum()) * MINUTE_H
        self.metered[f"{borehole.name}.power_kw"] += total @ self._metered
        if borehole.has_heat_meter:
            self.metered[f"{borehole.name}.demand_kw"] += total @ (1, 1, -1, -1)
        return output_kw @ self._metered

    def sense(self, minute: int) -> dict[str, float]:
        error_k = self._errors_k[minute % len(self._errors_k)]
        return {f"{self._borehole.name}.temperature_c": self._temperature_c + error_k}

    def state(self) -> dict[str, float]:
        return {f"{self._borehole.name}.temperature_c": self._temperature_c}

    @property
    def stored_kwh(self) -> float:
        return self._borehole.capacity_kwh_per_k * self._temperature_c

    @property
    def electricity_per_kwh(self) -> float:
        """The ground refills for nothing. What its heat spares shows only in a year's bill."""
        return 0.0
