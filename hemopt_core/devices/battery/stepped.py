"""Plans a battery that cannot be given a power, or cannot hold.

Each mode then has one power in each period, and nothing in between is to be had. So the modes are
chosen by dynamic programming over the charge, with the other devices as planned.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...planning.formulation import Outcome
from ...planning.objective import Penalty
from ...planning.reasons import limit_price
from ...series import Floats
from .settings import BatterySettings, Mode

_LEVELS = 201
_CHANGE_KWH = 0.02
"""A change of mode must gain as much as this costs at the dearest price, since it is a write."""


class Steps(NamedTuple):
    """By period."""

    modes: list[Mode]
    power_kw: Floats


class SteppedPlan:
    """`forced_kw` and `reserve_kwh` are by period, as in the formulation."""

    def __init__(
        self, battery: BatterySettings, outcome: Outcome, forced_kw: Floats, reserve_kwh: Floats
    ) -> None:
        horizon, grid = outcome.horizon, outcome.connection
        self._battery, self._hours, self._reserve_kwh = battery, horizon.hours, reserve_kwh
        self._modes = [mode for mode in Mode if mode in battery.modes]
        self._load_kw = horizon.mean(outcome.grid_kw) - outcome["power_kw"]
        self._buy = horizon.mean(grid.import_price + grid.nudge_per_kwh)
        self._sell = horizon.mean(grid.export_price)
        self._dearest = float(np.abs([self._buy, self._sell]).max()) or 1.0
        self._leftover_price = grid.leftover_price(horizon) * battery.bus_efficiency
        # Where a peak charge binds, the solved plan's own peak is the one to keep.
        peak_kw = outcome.grid_kw.max() if (limit_price(outcome) > 0).any() else np.inf
        everywhere = np.ones(horizon.steps)
        self._most_kw = horizon.mean(np.minimum(grid.import_limit_kw, peak_kw) * everywhere)
        sold_kw = self._load_kw + horizon.mean(grid.export_limit_kw * everywhere)
        wanted_kw = {
            Mode.SELF_CONSUMPTION: -self._load_kw,
            Mode.HOLD: np.zeros(horizon.periods),
            Mode.CHARGE: np.full(horizon.periods, np.inf),
            Mode.DISCHARGE: -sold_kw.clip(min=0),
        }
        free_kw = np.array([wanted_kw[mode] for mode in self._modes]).clip(*battery.sure_kw)
        self._wanted_kw = np.where(np.isnan(forced_kw), free_kw, forced_kw)

    def cheapest(self, charge_kwh: float, running: Mode) -> Steps:
        """Go back from the plan's end for what each charge costs from there on, then forward."""
        battery, periods = self._battery, range(len(self._hours))
        lowest_kwh = min(charge_kwh, battery.min_kwh)
        levels_kwh = np.linspace(lowest_kwh, battery.capacity_kwh, _LEVELS)
        change = _CHANGE_KWH * self._dearest * (1 - np.eye(len(self._modes)))
        leftover = -self._leftover_price * battery.discharge_efficiency * levels_kwh
        to_go = [np.tile(leftover, (len(self._modes), 1))]

        def costs(period: int, from_kwh: Floats, after: Floats) -> tuple[Floats, Floats, Floats]:
            power_kw, end_kwh, cost = self._run(period, from_kwh)
            later = [np.interp(kwh, levels_kwh, c) for kwh, c in zip(end_kwh, after, strict=True)]
            return power_kw, end_kwh, cost + later

        for period in reversed(periods[1:]):
            *_, cost = costs(period, levels_kwh, to_go[0])
            to_go.insert(0, (change[:, :, None] + cost).min(axis=1))
        steps = Steps([], np.zeros(len(periods)))
        chosen = self._modes.index(running) if running in self._modes else 0
        for period in periods:
            power_kw, end_kwh, cost = costs(period, np.array([charge_kwh]), to_go[period])
            chosen = int((change[chosen] + cost[:, 0]).argmin())
            steps.modes.append(self._modes[chosen])
            steps.power_kw[period], charge_kwh = power_kw[chosen, 0], end_kwh[chosen, 0]
        return steps

    def _run(self, period: int, charge_kwh: Floats) -> tuple[Floats, Floats, Floats]:
        """Return by mode and starting charge the power, the charge at the end, and the cost."""
        battery, hours = self._battery, self._hours[period]
        room_kw = (battery.capacity_kwh - charge_kwh) / battery.charge_efficiency / hours
        spare_kw = (charge_kwh - battery.min_kwh).clip(0) * battery.discharge_efficiency / hours
        wanted_kw = self._wanted_kw[:, period, None]
        power_kw = wanted_kw.clip(-spare_kw, room_kw)
        stored = np.where(power_kw > 0, battery.charge_efficiency, 1 / battery.discharge_efficiency)
        end_kwh = charge_kwh + power_kw * stored * hours
        grid_kw = self._load_kw[period] + power_kw
        rate = np.where(grid_kw > 0, self._buy[period], self._sell[period]) * grid_kw
        rate += battery.wear_cost_per_kwh * (-power_kw).clip(0)
        # It charges at full power until it is full, so the limit sees more than the mean.
        crest_kw = self._load_kw[period] + np.where(power_kw > 0, wanted_kw, power_kw)
        broken = Penalty.COMFORT * (crest_kw - self._most_kw[period]).clip(0)
        broken += Penalty.WISH * (self._reserve_kwh[period] - end_kwh).clip(0)
        return power_kw, end_kwh, hours * (rate + self._dearest * broken)
