"""A simulated chain of boilers, with the local controller that spends a budget."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from ...messages import Command
from ...series import Floats
from .._solar_store.plant import NOTICED_K, StorePlant
from ..plant import MINUTE_H, Stance, World
from .settings import BoilerChainSettings, as_setpoints, setpoint_key

_TINY_K = 1e-6


class BoilerChainPlant(StorePlant):
    """Boilers below their minimum are heated whatever the budget; the rest is spread evenly."""

    def __init__(self, chain: BoilerChainSettings, world: World) -> None:
        super().__init__(chain, world)
        store = self._store
        self._water_c: list[float] = chain.starting_c.tolist()
        self._capacity: list[float] = store.capacity_kwh_per_k.tolist()
        self._loss: list[float] = store.loss_kw_per_k.tolist()
        self._most_kwh: list[float] = (store.heater_kw * MINUTE_H).tolist()
        self._min_c: list[float] = store.min_c.tolist()
        self._spent_kwh = 0.0
        self._heating = False

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        store = self._store
        setpoints_c = {
            Stance.USUAL: store.usual_c,
            Stance.STORE: np.full_like(store.min_c, store.max_c),
            Stance.SAVE: store.min_c,
        }[stance]
        return {self._name: {"energy_kwh": 0.0} | as_setpoints(setpoints_c.tolist())}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        command = commands[self._name]
        floors_c, budget_kwh = self._min_c, float(command["energy_kwh"])
        if setpoint_key(0) in command:
            floors_c = [float(command[setpoint_key(k)]) for k in range(len(floors_c))]
            budget_kwh = 0.0
        power_kw, offered_kwh, collected_kwh = [], 0.0, 0.0
        conditions = self._conditions(minutes, self._water_c[0])
        for minute, (demand_kw, offered_kw) in enumerate(conditions, minutes.start):
            if minute % self._step_minutes == 0:
                self._spent_kwh = 0.0
            offered_kwh += offered_kw * MINUTE_H
            collected_kwh += self._circulate(demand_kw * MINUTE_H, offered_kw * MINUTE_H)
            self._lose_heat()
            minutes_left = self._step_minutes - minute % self._step_minutes
            heat_kwh = self._heat(floors_c, (budget_kwh - self._spent_kwh) / minutes_left)
            self._spent_kwh += heat_kwh
            power_kw.append(heat_kwh / MINUTE_H)
        self.score.switchings += self._heating != (sum(power_kw) > 0)
        self._heating = sum(power_kw) > 0
        return self._book(power_kw, offered_kwh, collected_kwh)

    def sense(self, minute: int) -> dict[str, float]:
        return self._as_sensed(np.array(self._water_c), minute)

    def state(self) -> dict[str, float]:
        charge = {f"{self._name}.charge_kwh": self.stored_kwh}
        return charge | dict(zip(self._sensors, self._water_c, strict=True)) | super().state()

    @property
    def stored_kwh(self) -> float:
        return float(self._store.charge_kwh(np.array(self._water_c)))

    def _circulate(self, demand_kwh: float, offered_kwh: float) -> float:
        """Move a minute's water, and return the heat taken from the collector.

        The sun serves the taps first. Its surplus drives the water backwards, from the first
        boiler through the collector into the last.
        """
        store, water_c = self._store, self._water_c
        direct_kwh = min(demand_kwh, offered_kwh)
        self._totals.delivered_kwh += direct_kwh
        if offered_kwh > demand_kwh:
            lift_k = store.max_c - water_c[0]
            if lift_k < _TINY_K:
                return direct_kwh
            flow = min((offered_kwh - demand_kwh) / lift_k, *self._capacity)
            self._displace(flow, [*water_c[1:], store.max_c])
            return direct_kwh + flow * lift_k
        if water_c[-1] < self._min_c[-1] - NOTICED_K:
            self.score.cold_water_l += (demand_kwh - direct_kwh) / self._kwh_per_l
        # A mixing valve takes less water from a hotter chain, but no more from a colder one.
        lift_k = max(water_c[-1], self._min_c[-1]) - store.inlet_c
        flow = min((demand_kwh - direct_kwh) / lift_k, *self._capacity)
        self._totals.delivered_kwh += flow * (water_c[-1] - store.inlet_c)
        self._displace(flow, [store.inlet_c, *water_c[:-1]])
        return direct_kwh

    def _displace(self, flow_kwh_per_k: float, arriving_c: list[float]) -> None:
        self._water_c = [
            own_c + flow_kwh_per_k * (new_c - own_c) / capacity
            for own_c, new_c, capacity in zip(
                self._water_c, arriving_c, self._capacity, strict=True
            )
        ]

    def _lose_heat(self) -> None:
        for k, capacity in enumerate(self._capacity):
            lost_kwh = self._loss[k] * (self._water_c[k] - self._store.ambient_c) * MINUTE_H
            self._water_c[k] -= lost_kwh / capacity
            self._totals.lost_kwh += lost_kwh

    def _heat(self, floors_c: list[float], allowance_kwh: float) -> float:
        """Heat for a minute, and return how much. A heater may be on for a part of it."""
        needed = self._heat_to(floors_c)
        possible = self._heat_to([self._store.max_c] * len(needed))
        room = [max(0.0, most - least) for least, most in zip(needed, possible, strict=True)]
        share_kwh = _even_share(allowance_kwh - sum(needed), room)
        total_kwh = 0.0
        for k, capacity in enumerate(self._capacity):
            heat_kwh = min(needed[k] + share_kwh, possible[k])
            self._water_c[k] += heat_kwh / capacity
            total_kwh += heat_kwh
        return total_kwh

    def _heat_to(self, targets_c: list[float]) -> list[float]:
        boilers = zip(targets_c, self._water_c, self._capacity, self._most_kwh, strict=True)
        return [min(most, max(0.0, (to_c - now_c) * size)) for to_c, now_c, size, most in boilers]


def _even_share(total: float, room: list[float]) -> float:
    """Return what each boiler gets of a total, if those with less room take what they can."""
    if total <= 0:
        return 0.0
    for full, (low, high) in enumerate(pairwise([0.0, *sorted(room)])):
        takers = len(room) - full
        if total <= (high - low) * takers:
            return low + total / takers
        total -= (high - low) * takers
    return max(room)
