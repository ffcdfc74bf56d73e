"""When a relay should be free, given that nobody knows how much heat its tank lacks.

A plan for the expected draws misses two things. A bath may be hiding in the tank, and only heating
until the thermostat cuts out settles that. So the choice is made by dynamic programming over the
expected deficit, where each cold kWh has a price and a cut-out sets the deficit back to nothing.
"""

from __future__ import annotations

import numpy as np

from ...series import Floats, Mask
from .inputs import SHORTFALL_PENALTY, WaterHeaterInputs

_LEVELS = 48
_COLD_WATER_COST = (200.0, 12.0)
"""For a kWh that the tap lacks, in kWh of electricity, at no thrift and at full thrift."""
_RISK_WITH_THERMOMETER = 1 / 3
"""It shows a bath in time to make up for it, unless another follows at once."""
_SMALL_DRAW_KWH = 0.1
_SWITCHING_COST_H = 0.01
"""In hours of heating."""


class RelayTiming:
    """What it is worth to have the relay free, by step and by the tank's energy deficit."""

    def __init__(
        self,
        given: WaterHeaterInputs,
        prices: Floats,
        forced: Mask,
        barred: Mask,
        leftover_price: float,
    ) -> None:
        """`prices` are those of running at full power.

        The relay is free in `forced` steps, and else blocked in `barred` ones.
        """
        tank, hours = given.tank, given.outlook.horizon.step_hours
        self._lumps, self._barred = given.lumps, barred & ~forced
        self._typical_price = float(np.abs(prices).mean()) + 1e-9
        self._switching = _SWITCHING_COST_H * tank.heater_kw * self._typical_price
        self._kept = np.exp(-hours * tank.loss_kw_per_k / tank.capacity_kwh_per_k)
        full_loss_kw = tank.loss_kw_per_k * (tank.thermostat_c - tank.ambient_c)
        self._added_kwh = (given.demand_kw + full_loss_kw) * hours
        self._most_kwh = tank.heat_kw * hours
        empty_kwh = tank.deficit_kwh(tank.inlet_c)
        self._levels = empty_kwh * np.append(np.linspace(0, 1, _LEVELS) ** 1.5, [2, 20])
        self._gains = self._solve(given, prices / tank.cop, forced, leftover_price / tank.cop)

    def frees(self, step: int, deficit_kwh: float, *, blocked: bool) -> bool:
        """Tell whether the relay should be free in a step that starts with this deficit."""
        if self._barred[step]:
            return False
        gain = np.interp(deficit_kwh, self._levels, self._gains[step])
        return bool(gain > (self._switching if blocked else -self._switching))

    def deficit_after(self, step: int, deficit_kwh: float, *, blocked: bool) -> float:
        """Return the deficit to expect at a step's end."""
        ends_kwh = self._unheated(step, deficit_kwh)
        return float(ends_kwh if blocked else self._lumps.beyond(ends_kwh, self._most_kwh[step]))

    def _unheated(self, step: int, deficit_kwh: float | Floats) -> Floats:
        ends_kwh: Floats = deficit_kwh * self._kept[step] + self._added_kwh[step]
        return ends_kwh

    def _solve(
        self, given: WaterHeaterInputs, prices: Floats, forced: Mask, leftover_price: float
    ) -> Floats:
        """Go back from the plan's end, with the cost to come for a free and a blocked relay."""
        levels, hours = self._levels, given.outlook.horizon.step_hours
        per_kwh_drawn, per_hour = self._risks(given, float(np.abs(prices).max()))
        runs = {most: self._run(given, most) for most in set(self._most_kwh.tolist())}
        was_free = was_blocked = leftover_price * levels
        gains = np.empty((len(prices), len(levels)))
        for step in reversed(range(len(prices))):
            heat_kwh, going_on, rest_kwh = runs[self._most_kwh[step]]
            risk = hours[step] * (given.demand_kw[step] * per_kwh_drawn + per_hour)
            was_free, was_blocked = was_free + risk, was_blocked + risk
            after_run = going_on * (np.interp(rest_kwh, levels, was_free) - was_free[0])
            deficit_kwh = self._unheated(step, levels)
            free = np.interp(deficit_kwh, levels, prices[step] * heat_kwh + after_run) + was_free[0]
            blocked = np.inf if forced[step] else np.interp(deficit_kwh, levels, was_blocked)
            gains[step] = 0 if forced[step] else blocked - free
            free = np.inf if self._barred[step] else free
            was_free = np.minimum(free, blocked + self._switching)
            was_blocked = np.minimum(free + self._switching, blocked)
        return gains

    def _run(self, given: WaterHeaterInputs, most_kwh: float) -> tuple[Floats, Floats, Floats]:
        """Return a free step's heat, the chance that no cut-out is seen, and the deficit if so."""
        rest_kwh = self._lumps.beyond(self._levels, most_kwh)
        going_on = np.ones(len(rest_kwh))
        if given.sees_cut_out:
            going_on = self._lumps.chance_beyond(self._levels, most_kwh)
        return self._levels - rest_kwh, going_on, rest_kwh / going_on.clip(min=1e-12)

    def _risks(self, given: WaterHeaterInputs, dearest_price: float) -> tuple[Floats, Floats]:
        """Return by deficit what cold water costs for each kWh drawn, and each hour too cool."""
        tank, levels = given.tank, self._levels
        careful, thrifty = _COLD_WATER_COST
        cold_price = self._typical_price * careful * (thrifty / careful) ** given.outlook.thrift
        cold_price *= _RISK_WITH_THERMOMETER if given.sees_large_draws else 1
        cold_kwh, colder_kwh = (
            self._lumps.beyond(levels + kwh, tank.usable_kwh) for kwh in (0, _SMALL_DRAW_KWH)
        )
        cold_share = (colder_kwh - cold_kwh) / _SMALL_DRAW_KWH
        below_minimum_kwh = (levels - tank.deficit_kwh(tank.min_c)).clip(min=0)
        return cold_price * cold_share, SHORTFALL_PENALTY * dearest_price * below_minimum_kwh
