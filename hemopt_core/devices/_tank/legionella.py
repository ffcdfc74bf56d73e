"""The weekly 60 °C that keeps Legionella out of a tank of drinking water."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from ...planning.formulation import Outcome
from ...planning.horizon import Horizon
from ...series import DAY_S, HOUR_S, Floats, Mask
from .description import HotWaterTank

LEGIONELLA_C = 60.0
RUN_SETPOINT_C = LEGIONELLA_C + 2
"""Above the rule, since a thermostat cuts out a little early and a sensor reads a little low."""

_INTERVAL_S = 7 * DAY_S
_SPARE_S = 4 * HOUR_S
"""Kept free before the deadline, since draws make heating take longer than planned."""


class LegionellaSchedule:
    """When each vessel was last hot, and when the tank is to be heated again.

    The vessels need not be hot at the same moment, as the first is the first to cool.
    """

    def __init__(self, tank: HotWaterTank, hot_at: list[int | None] | None) -> None:
        """A record of another number of vessels is dropped."""
        self._tank, vessels = tank, len(tank.vessels)
        self.hot_at: list[int | None] = [None] * vessels
        if hot_at and len(hot_at) == vessels:
            self.hot_at = list(hot_at)

    @property
    def due(self) -> int:
        """The Unix time by which it must be hot again; long past if it never was."""
        return min(time or 0 for time in self.hot_at) + _INTERVAL_S

    def note(self, time: int, vessels: Iterable[int] = (0,)) -> None:
        """Record that these vessels were at 60 °C."""
        for vessel in vessels:
            self.hot_at[vessel] = time

    def watch(self, now: int) -> None:
        """Give a vessel with no record, or one from a wrong clock, two days to get hot."""
        unknown = [k for k, time in enumerate(self.hot_at) if time is None or time > now]
        self.note(now - _INTERVAL_S + 2 * DAY_S, unknown)

    def heating_hours(self, lift_k: float | Floats) -> float:
        """Return how long the slowest heater takes to warm its vessel by so much."""
        tank = self._tank
        return max(0.0, float(np.max(lift_k * tank.capacity_kwh_per_k / tank.heater_kw)) / tank.cop)

    def hot_periods(self, horizon: Horizon, run_hours: float) -> Mask:
        """Mark the period by whose end the solver is to have it hot, leaving time for one more run.

        This is for a tank whose sensors show that it is hot, so the sun may do the work.
        """
        ends = horizon.period_edges[1:]
        latest = self.due - _SPARE_S - min(run_hours * HOUR_S, DAY_S)
        last = max(0, int(np.searchsorted(ends, latest, side="right")) - 1)
        return np.asarray((np.arange(len(ends)) == last) & (latest <= ends[-1]))

    def cheapest_runs(self, outcome: Outcome, run_hours: float) -> list[int]:
        """Return the steps of each run: the cheapest in a row on the last day, or at once if late.

        This is for a tank that is known to be hot only when its thermostat cuts out.
        """
        horizon, edges, prices = outcome.horizon, outcome.horizon.edges, _price_of_more(outcome)
        length = min(horizon.steps, max(1, math.ceil(run_hours / horizon.step_hours.max())))
        steps: list[int] = []
        latest = self.due - _SPARE_S
        while latest <= edges[-1]:
            usable = max(length, int(np.searchsorted(edges[1:], latest, side="right")))
            earliest = min(usable - length, int(np.searchsorted(edges, latest - DAY_S)))
            costs = np.convolve(prices[earliest:usable], np.ones(length), mode="valid")
            first = earliest + int(np.argmin(costs.round(9)))
            steps += range(first, first + length)
            latest = int(edges[first + length]) + _INTERVAL_S - _SPARE_S
        return steps


def _price_of_more(outcome: Outcome) -> Floats:
    """Return by step what unplanned heating costs. With the grid idle, the solver cannot say."""
    bought = np.maximum(outcome.marginal_price, outcome.import_price)
    return np.where(outcome.grid_kw < -1e-3, outcome.export_price, bought)
