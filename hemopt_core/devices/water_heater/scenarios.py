"""How a tank's power may depart from its plan, for a battery to be ready for."""

from __future__ import annotations

import numpy as np
from scipy.special import gammaincinv

from ...learning.forecast import SCENARIOS
from ...series import Floats
from .inputs import WaterHeaterInputs
from .settings import BLOCKED_C
from .thermostat_plan import ThermostatPlan

_SLOTS = 512
_RANDOM = np.random.default_rng(0)
_CHANCES, _SIZES = _RANDOM.random((_SLOTS, SCENARIOS)), _RANDOM.exponential(1, (_SLOTS, SCENARIOS))
"""Tied to the clock, so that one plan after another meets the same draws."""
_QUANTILES = _RANDOM.permutation(np.arange(SCENARIOS) + 0.5) / SCENARIOS


def error_scenarios_kw(given: WaterHeaterInputs, plan: ThermostatPlan) -> Floats:
    """Return by scenario and period what the thermostat makes of draws that come in lumps."""
    tank, horizon, size_kwh = given.tank, given.outlook.horizon, given.lumps.size_kwh
    targets_c = np.array(plan.targets_c)
    planned_kwh = horizon.mean(plan.power_kw) * horizon.hours * tank.cop
    most_kwh = horizon.mean(targets_c != BLOCKED_C) * horizon.hours * tank.heat_kw
    short_k = np.maximum.reduceat(targets_c, horizon.cuts[:-1]) - horizon.last(plan.temperature_c)
    short_kwh = short_k * tank.capacity_kwh_per_k

    deficit_kwh = max(1e-3, tank.deficit_kwh(given.initial_c))
    unpaid_kwh = size_kwh * gammaincinv(deficit_kwh / size_kwh, _QUANTILES) - deficit_kwh
    more_kwh = np.zeros((horizon.periods, 1 + SCENARIOS))
    for period, drawn_kwh in enumerate(_unexpected_draws_kwh(given)):
        unpaid_kwh = unpaid_kwh + drawn_kwh
        if most_kwh[period]:
            least, most = -planned_kwh[period], most_kwh[period] - planned_kwh[period]
            more_kwh[period, 1:] = (unpaid_kwh + short_kwh[period]).clip(least, most)
            unpaid_kwh -= more_kwh[period, 1:]
    return np.asarray(more_kwh.T / horizon.hours / tank.cop)


def _unexpected_draws_kwh(given: WaterHeaterInputs) -> Floats:
    """Return by period and scenario the draws, less the expected ones."""
    horizon = given.outlook.horizon
    expected_kwh = (given.demand_kw * horizon.step_hours)[:, None]
    mean_kwh = np.maximum(given.lumps.size_kwh / 2, expected_kwh)
    slots = horizon.edges[1:] // np.diff(horizon.edges).max() % _SLOTS
    drawn_kwh = (_CHANCES[slots] < expected_kwh / mean_kwh) * _SIZES[slots] * mean_kwh
    return np.add.reduceat(drawn_kwh - expected_kwh, horizon.cuts[:-1])
