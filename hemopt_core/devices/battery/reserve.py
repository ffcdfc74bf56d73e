"""Keeps a reserve that the inverter knows nothing of. Left alone, it drains to its own cut-off."""

from __future__ import annotations

import numpy as np

from ...planning.formulation import Outcome
from ...series import DAY_S, Floats
from .modes import NEGLIGIBLE_KW, Powers
from .settings import BatterySettings, Mode

_UNSEEN_SHARE = 0.005
"""Of the capacity. Inverters report their charge in whole percent."""


def is_at_reserve(battery: BatterySettings, charge_kwh: float) -> bool:
    """Tell whether there is a reserve, and nothing to see above it."""
    return bool(battery.min_kwh) and charge_kwh <= battery.min_kwh + _unseen_kwh(battery)


def within_reserve(
    battery: BatterySettings, mode: Mode, charge_kwh: float, powers: Powers, hours: float
) -> Mode:
    """Return a mode that does not take the battery past its reserve during a step."""
    if mode not in (Mode.SELF_CONSUMPTION, Mode.DISCHARGE) or not battery.needs_stopping:
        return mode
    if mode is Mode.DISCHARGE and battery.sets_power:
        return mode
    wanted_kw = powers.spare_kw if mode is Mode.SELF_CONSUMPTION else -np.inf
    if wanted_kw > NEGLIGIBLE_KW:
        return mode
    end_kwh = charge_kwh + battery.stored_kw(max(wanted_kw, -battery.discharge_kw)) * hours
    if is_at_reserve(battery, charge_kwh):
        return Mode.HOLD if Mode.HOLD in battery.modes else Mode.SELF_CONSUMPTION
    if end_kwh >= battery.min_kwh - _unseen_kwh(battery):
        return mode
    if mode is Mode.DISCHARGE:
        return within_reserve(battery, Mode.SELF_CONSUMPTION, charge_kwh, powers, hours)
    if battery.sets_power and Mode.DISCHARGE in battery.modes:
        return Mode.DISCHARGE if powers.planned_kw < -NEGLIGIBLE_KW else Mode.HOLD
    return Mode.HOLD if Mode.HOLD in battery.modes else mode


def refilled_when_cheap(battery: BatterySettings, outcome: Outcome, charge_kwh: float) -> Floats:
    """Return by period a reserve that is due from the cheapest time of the coming day."""
    horizon = outcome.horizon
    prices = horizon.mean(outcome.import_price)[
        horizon.period_edges[:-1] < horizon.edges[0] + DAY_S
    ]
    due = np.arange(horizon.periods) >= prices.round(6).argmin()
    return np.where(due, battery.min_kwh, charge_kwh)


def _unseen_kwh(battery: BatterySettings) -> float:
    return _UNSEEN_SHARE * battery.capacity_kwh
