"""Runs a relay on the prices that the whole home's plan leaves it."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ...planning.formulation import Outcome
from ...planning.rounding import NEGLIGIBLE_KW
from ...series import HOUR_S, Floats
from .._tank.trajectory import Trajectory
from .inputs import PRICE_DEADBAND, ForcedSetting, WaterHeaterInputs
from .settings import BLOCKED_C
from .timing import RelayTiming

_LEAST_BLOCK_HOURS = 0.5
NEAR_K = 0.25
"""So little below the minimum is not worth a switching."""
_TOLERANCE_H = 1e-6


class RelayScheduler:
    """Frees and blocks the relay for whole steps, as its timing and the safeguards say."""

    def __init__(
        self,
        given: WaterHeaterInputs,
        outcome: Outcome,
        trajectory: Trajectory,
        forced_steps: Collection[int],
        headroom_kw: Floats,
    ) -> None:
        tank, horizon, grid = given.tank, outcome.horizon, outcome.connection
        self._tank, self._trajectory, self._edges = tank, trajectory, horizon.edges
        self._relay = replace(given.relay)
        self._hours: list[float] = horizon.step_hours.tolist()
        self._deadband = PRICE_DEADBAND * float(np.abs(outcome.import_price).mean())
        self._prices = _running_prices(outcome, tank.heater_kw, self._deadband)
        self._nothing_to_gain = bool(np.ptp(self._prices) <= self._deadband)
        forced = np.isin(np.arange(horizon.steps), list(forced_steps))
        leftover_price = grid.leftover_price(horizon)
        self._headroom_kw, self._is_committed = headroom_kw, True
        self._barred = headroom_kw < tank.heater_kw - NEGLIGIBLE_KW
        self._floors_c = [tank.min_c - NEAR_K] * horizon.steps
        if self._barred.any():
            self._floors_c = trajectory.floors_c(tank.min_c, ~self._barred)
        self._timing = RelayTiming(given, self._prices, forced, self._barred, leftover_price)
        self._deficit_kwh = tank.deficit_kwh(given.initial_c)
        self._break_step = self._cheapest_break(0, given.relay.hours * given.relay.blocked)

    def choose(self, step: int, forced: ForcedSetting | None) -> tuple[float, str | None]:
        """Return the next step's thermostat setting, and any rule that decided it."""
        wanted = forced is None and self._wants_heat(step)
        rule = forced.rule if forced else None if wanted else self._safeguard(step)
        blocked = rule is None and not wanted
        if wanted and self._is_finishing(step):
            rule = "finishing"
        fitting_c = self._trajectory.target_at(self._headroom_kw[step])
        if fitting_c < self._tank.thermostat_c and (owed := self._owed_run(step)):
            blocked, rule = False, owed
        elif fitting_c < self._tank.thermostat_c and not blocked:
            blocked, rule = True, "fuse"
        if self._relay.blocked and not blocked:
            self._is_committed = self._owed_run(step) is not None
        self._deficit_kwh = self._timing.deficit_after(step, self._deficit_kwh, blocked=blocked)
        relay = self._relay
        relay.hours = self._hours[step] + (relay.hours if blocked == relay.blocked else 0)
        if blocked and not relay.blocked:
            self._break_step = self._cheapest_break(step + 1, relay.hours)
        relay.blocked = blocked
        return (BLOCKED_C if blocked else self._tank.thermostat_c), rule

    def _wants_heat(self, step: int) -> bool:
        relay = self._relay
        if self._nothing_to_gain or self._trajectory.unheated_c < self._floors_c[step]:
            return True
        if relay.blocked and relay.hours < _LEAST_BLOCK_HOURS - _TOLERANCE_H:
            return False
        run_ends = self._edges.searchsorted(self._edges[step] + self._tank.least_run_hours * HOUR_S)
        if relay.blocked and self._barred[step:run_ends].any():
            return False
        return self._timing.frees(step, self._deficit_kwh, blocked=relay.blocked)

    def _is_finishing(self, step: int) -> bool:
        """Tell whether the expected draws are made up for, and only larger ones keep it free."""
        tank = self._tank
        expected_k = tank.thermostat_c - self._trajectory.unheated_c
        doubt_k = self._deficit_kwh / tank.capacity_kwh_per_k - expected_k
        return expected_k < self._trajectory.lift_k[step] / 2 < doubt_k

    def _owed_run(self, step: int) -> str | None:
        """Return the safeguard that goes ahead of the fuse, as it does in the guard.

        A least run does only if it has begun already, or ends a block that could last no longer.
        """
        if self._relay.blocked:
            return "longest_block" if self._block_is_over(step) else None
        return "least_run" if self._run_is_short() and self._is_committed else None

    def _safeguard(self, step: int) -> str | None:
        if self._block_is_over(step):
            return "longest_block"
        if self._relay.blocked:
            return "longest_block" if step == self._break_step else None
        return "least_run" if self._run_is_short() else None

    def _block_is_over(self, step: int) -> bool:
        """Tell whether blocking this step would pass the longest block."""
        blocked_hours = self._hours[step] + self._relay.hours * self._relay.blocked
        return blocked_hours > self._tank.longest_block_hours + _TOLERANCE_H

    def _run_is_short(self) -> bool:
        return self._relay.hours < self._tank.least_run_hours - _TOLERANCE_H

    def _cheapest_break(self, step: int, blocked_hours: float) -> int | None:
        """Interrupt a block that would last too long, somewhere in its second half."""
        edges, longest_s = self._edges, self._tank.longest_block_hours * HOUR_S
        began = edges[step] - blocked_hours * HOUR_S
        last = int(np.searchsorted(edges, began + longest_s + 1)) - 1
        if not step <= last < len(self._hours) or self._ends_by_itself(step, last):
            return None
        first = min(last, max(step, int(np.searchsorted(edges, began + longest_s / 2))))
        prices = np.where(self._barred, np.inf, self._prices)[first : last + 1]
        return first + int(np.flatnonzero(prices <= prices.min() + self._deadband)[-1])

    def _ends_by_itself(self, first: int, last: int) -> bool:
        deficit_kwh = self._deficit_kwh
        for step in range(first, last + 1):
            if self._timing.frees(step, deficit_kwh, blocked=True):
                return True
            deficit_kwh = self._timing.deficit_after(step, deficit_kwh, blocked=True)
        return False


def _running_prices(outcome: Outcome, heater_kw: float, deadband: float) -> Floats:
    """Return by step what a kWh costs at full power, where the plan may have counted on less."""
    horizon, grid_kw, planned_kw = outcome.horizon, outcome.grid_kw, outcome.by_step("power_kw")
    tariff = outcome.import_price + outcome.connection.nudge_per_kwh
    dearest = float(np.abs(tariff).max())
    # Own power is worth less than the tariff. More shows a peak charge or a limit at work.
    premium = (outcome.marginal_price - horizon.spread(horizon.mean(tariff))).clip(max=dearest)
    more_kw = heater_kw - planned_kw
    surplus = ((-grid_kw).clip(min=0) / more_kw.clip(min=NEGLIGIBLE_KW)).clip(max=1)
    more_price = surplus * outcome.export_price + (1 - surplus) * (tariff + premium.clip(min=0))
    prices = (planned_kw * (tariff + premium) + more_kw * more_price) / heater_kw
    crowded = (planned_kw < NEGLIGIBLE_KW) & (grid_kw + more_kw > grid_kw.max() + NEGLIGIBLE_KW)
    return np.asarray(prices + dearest * crowded * (premium > deadband).any())
