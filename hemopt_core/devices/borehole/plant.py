"""A simulated borehole plant, which protects its ground by itself."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from ...messages import Command
from ...series import Floats
from .._heat_pump_plant import AIR_CHILLER, GROUND_SOURCE, SimulatedHeatPump
from .._space_load.plant import SpaceLoadPlant
from ..plant import MINUTE_H, Stance, World
from .settings import BoreholeSettings, Machine

_SENSOR_ERROR_K = 0.05
_FULL_LOAD_GAP_K = 4.0
"""From the rock to the brine: a borehole's usual 0.1 m K/W, at the usual design load of 40 W/m."""
_GAP_KEPT = math.exp(-MINUTE_H / 1.8)
"""After a minute. That resistance and the water in a bore of 140 mm take 1.8 hours."""
_LOADS, _SUPPLY_C = (0.15, 0.54, 1.0), (24.0, 30.0, 35.0)
"""What a heated floor needs at each share of its full load (EN 14825)."""
_CHILLER_OUTDOOR_C, _CHILLER_LOAD, _CHILLED_C = 30.0, 0.74, 7.0
"""A chiller's ordinary summer day (EN 14825)."""


class SimulatedGround:
    """Rock that holds the heat, and brine that departs from it under load and recovers at rest."""

    def __init__(self, borehole: BoreholeSettings) -> None:
        self._borehole = borehole
        self.rock_c = self.brine_c = borehole.starting_c

    def exchange(self, offered_kw: Floats, undisturbed_c: Floats) -> Floats:
        """Put heat in by the minute, or take it out, while the brine stays within its range."""
        borehole = self._borehole
        min_c, max_c, most_kw = borehole.min_c, borehole.max_c, borehole.ground_kw
        rock_k_per_kw = MINUTE_H / borehole.capacity_kwh_per_k
        brine_k_per_kw = rock_k_per_kw + (1 - _GAP_KEPT) * _FULL_LOAD_GAP_K / (most_kw or math.inf)
        recharged = -math.expm1(-borehole.loss_kw_per_k * rock_k_per_kw)
        rock_c, brine_c, flows_kw = self.rock_c, self.brine_c, []
        for flow_kw, far_c in zip(offered_kw.tolist(), undisturbed_c.tolist(), strict=True):
            gap_k = _GAP_KEPT * (brine_c - rock_c)
            rock_c += recharged * (far_c - rock_c)
            brine_c = rock_c + gap_k
            room_kw = ((max_c if flow_kw > 0 else min_c) - brine_c) / brine_k_per_kw
            taken_kw = sorted((0.0, flow_kw, room_kw))[1]
            rock_c += rock_k_per_kw * taken_kw
            brine_c += brine_k_per_kw * taken_kw
            flows_kw.append(taken_kw)
        self.rock_c, self.brine_c = rock_c, brine_c
        return np.array(flows_kw)


class BoreholePlant(SpaceLoadPlant):
    """Takes from the ground first, as far as it may and can, and the rest from the stand-ins.

    The described COPs are a season's: each machine has its own at an ordinary working point.
    """

    def __init__(self, borehole: BoreholeSettings, world: World) -> None:
        super().__init__(borehole, world, _SENSOR_ERROR_K)
        self._borehole, self._ground = borehole, SimulatedGround(borehole)
        self._undisturbed_c = world.by_minute(borehole.ground_c)
        self._outdoor_c = world.by_minute(borehole.outdoor_c)
        self._prices = borehole.own_prices(world.by_minute)
        self._most_kw, self._on_meter = borehole.most_output_kw, borehole.metered_per_output > 0
        middle_c = (borehole.min_c + borehole.max_c) / 2
        self._heat_pump = SimulatedHeatPump(
            GROUND_SOURCE, [middle_c], [borehole.heat_pump_cop], _SUPPLY_C[1], _LOADS[1]
        )
        self._chiller = SimulatedHeatPump(
            AIR_CHILLER, [_CHILLER_OUTDOOR_C], [borehole.chiller_cop], _CHILLED_C, _CHILLER_LOAD
        )
        self._allowed = (True, True)

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        """The ground comes first in every stance: its stand-ins only draw more."""
        return {self._name: {"heat_pump": True, "free_cooling": True}}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        command, load_kw = commands[self._name], self._load_kw[minutes]
        pumping, cooling = allowed = bool(command["heat_pump"]), bool(command["free_cooling"])
        self.score.switchings += allowed != self._allowed
        self._allowed = allowed

        heat_kw, cold_kw = np.maximum(load_kw, 0), np.maximum(-load_kw, 0)
        load = self._load_of(Machine.HEAT_PUMP, heat_kw)
        cop = self._heat_pump.cop(self._ground.brine_c, np.interp(load, _LOADS, _SUPPLY_C), load)
        from_ground = np.maximum(1 - 1 / cop, 1e-6)
        offered_kw = cooling * cold_kw - pumping * heat_kw * from_ground
        offered_kw = offered_kw.clip(-self._borehole.ground_kw, self._borehole.ground_kw)
        flow_kw = self._ground.exchange(offered_kw, self._undisturbed_c[minutes])
        pumped_kw, free_kw = np.maximum(-flow_kw, 0) / from_ground, np.maximum(flow_kw, 0)
        backup_kw = (heat_kw - pumped_kw).clip(0, self._most_kw[Machine.BACKUP])
        chilled_kw = (cold_kw - free_kw).clip(0, self._most_kw[Machine.CHILLER])

        load = self._load_of(Machine.CHILLER, chilled_kw)
        chiller_cop = self._chiller.cop(self._outdoor_c[minutes], _CHILLED_C, load)
        output_kw = np.array([pumped_kw, backup_kw, free_kw, chilled_kw])
        drawn_kw = output_kw / np.broadcast_arrays(
            cop, self._borehole.backup_efficiency, np.inf, chiller_cop
        )
        self.score.paid += float((self._prices[minutes].T * output_kw).sum()) * MINUTE_H
        return self._book(load_kw, (1, 1, -1, -1) @ output_kw, self._on_meter @ drawn_kw)

    def state(self) -> dict[str, float]:
        return super().state() | {f"{self._name}.rock_c": self._ground.rock_c}

    @property
    def temperature_c(self) -> float:
        return self._ground.brine_c

    @property
    def stored_kwh(self) -> float:
        return self._borehole.capacity_kwh_per_k * self._ground.rock_c

    @property
    def electricity_per_kwh(self) -> float:
        """The ground refills for nothing. What its heat spares shows only in a year's bill."""
        return 0.0

    def _load_of(self, machine: Machine, output_kw: Floats) -> Floats:
        return np.asarray(output_kw / (self._most_kw[machine] or np.inf))
