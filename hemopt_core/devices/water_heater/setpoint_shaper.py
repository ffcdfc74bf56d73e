"""Follows a plan with a setpoint."""

from __future__ import annotations

import math

import numpy as np

from ...learning.hot_water import CERTAIN
from ...planning.formulation import Outcome
from ...planning.rounding import Headroom
from ...series import Floats, Mask
from .._tank.trajectory import Trajectory
from .inputs import PRICE_DEADBAND, ForcedSetting, WaterHeaterInputs

_SLACK_K = 4.0
"""A setpoint may be this far above what is needed, to spare the device a write."""
_FULL_POWER = 0.98


class SetpointShaper:
    """Asks at once for the temperature at which a run ends, so a run takes one write."""

    def __init__(
        self,
        given: WaterHeaterInputs,
        outcome: Outcome,
        planned_c: Floats,
        trajectory: Trajectory,
        headroom: Headroom,
    ) -> None:
        self._headroom = headroom
        tank = self._tank = given.tank
        self._trajectory = trajectory
        power_kw = outcome.by_step("power_kw")
        run_ends = np.flatnonzero(np.append(power_kw[:-1] < _FULL_POWER * tank.heater_kw, True))
        end = run_ends[np.searchsorted(run_ends, np.arange(len(power_kw)))]
        wanted_c = np.maximum(planned_c, planned_c[end])
        limited = _is_limited(outcome, power_kw, tank.heater_kw)
        wanted_c = np.where(limited, np.floor(10 * wanted_c + 0.01) / 10, np.ceil(wanted_c - 0.01))
        wanted_c = np.where(power_kw > 1e-3, wanted_c, 0).clip(tank.lowest_c, tank.highest_c)
        if not _timing_matters(given, outcome):
            # Following the reserve would save a little standing loss for a dozen writes a day.
            wanted_c[:] = np.clip(np.ceil(given.reserve_c.max()), tank.lowest_c, tank.highest_c)
        self._wanted_c: list[float] = wanted_c.tolist()
        self._limited: list[bool] = limited.tolist()
        self._reserve_c: list[float] = given.reserve_c.tolist()
        self._setpoint_c = given.setpoint_c or tank.thermostat_c

    def choose(self, step: int, forced: ForcedSetting | None) -> tuple[float, str | None]:
        """Return the next step's setpoint, and any rule that decided it."""
        wanted_c = self._wanted_c[step]
        if forced is None:
            wanted_c = wanted_c if self._limited[step] else self._steady_c(step)
        else:
            wanted_c = (
                forced.setting_c if forced.rule == "released" else max(forced.setting_c, wanted_c)
            )
        spare_c, most_c = (self._trajectory.target_at(kw[step]) for kw in self._headroom)
        fitting_c = min(max(spare_c, self._tank.lowest_c), most_c)
        if wanted_c > fitting_c:
            self._setpoint_c = math.floor(10 * fitting_c + 0.01) / 10
            return self._setpoint_c, forced.rule if forced else "fuse"
        self._setpoint_c = wanted_c
        return wanted_c, forced.rule if forced else None

    def _steady_c(self, step: int) -> float:
        """Keep the running setpoint if it is near what is needed, and raise it in real strides."""
        tank, running_c, wanted_c = self._tank, self._setpoint_c, self._wanted_c[step]
        near_reserve = self._trajectory.unheated_c < self._reserve_c[step] + _SLACK_K
        needed_c = max(wanted_c, self._reserve_c[step] * near_reserve)
        if wanted_c > running_c:
            return min(max(wanted_c, running_c + _SLACK_K - 1), tank.highest_c)
        return running_c if running_c <= min(needed_c + _SLACK_K, tank.highest_c) else wanted_c


def _timing_matters(given: WaterHeaterInputs, outcome: Outcome) -> bool:
    knows_draws = given.tank.draw_forecast_l is not None or given.lumps == CERTAIN
    prices_differ = any(
        np.ptp(prices) > PRICE_DEADBAND * np.abs(prices).mean()
        for prices in (outcome.import_price, outcome.marginal_price)
    )
    is_limited = bool(np.any(given.outlook.tight) or np.isfinite(given.outlook.fuse_kw))
    return knows_draws or prices_differ or is_limited


def _is_limited(outcome: Outcome, power_kw: Floats, heater_kw: float) -> Mask:
    """Mark where full power would pass a level at which the plan holds the home's import."""
    peak_kw = outcome.grid_kw.max()
    throttled = (power_kw > 1e-3) & (power_kw < _FULL_POWER * heater_kw)
    held = throttled & (outcome.grid_kw > peak_kw - 1e-3)
    limited: Mask = (
        throttled & (outcome.grid_kw - power_kw + heater_kw > peak_kw + 1e-3) & held.any()
    )
    return limited
