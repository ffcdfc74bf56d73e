"""Chooses the inverter's mode for a planned power."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...planning.formulation import Outcome
from ...planning.reasons import PRICE_TOLERANCE
from ...series import HOUR_S, Floats
from .settings import BatterySettings, Mode

NEGLIGIBLE_KW = 0.03

_DEADBAND = 2e-3
_IMMINENT_S = HOUR_S
"""Later steps will be planned again, with smaller forecast errors than those that they have now."""


class Powers(NamedTuple):
    """In one step."""

    planned_kw: float
    following_kw: float
    """What to expect of self-consumption."""
    spare_kw: float
    """What the rest of the home has to spare. Self-consumption tries to meet it."""


def choose_mode(
    battery: BatterySettings, outcome: Outcome, step: int, charge_kwh: float, powers_kw: Powers
) -> Mode:
    """Prefer self-consumption, which follows the real load instead of its forecast."""
    mode = _nearest_mode(outcome, step, powers_kw.planned_kw, powers_kw.following_kw)
    mode = mode if mode in battery.modes else Mode.SELF_CONSUMPTION
    if mode is Mode.SELF_CONSUMPTION or not _in_doubt(outcome, step):
        return mode
    loss = _loss_against_following(battery, outcome, step, charge_kwh, mode)
    # A mode that loses even without a forecast error has a reason that these prices do not show.
    only_errors_lose = loss[0] <= _DEADBAND < loss[1:].mean()
    return Mode.SELF_CONSUMPTION if only_errors_lose else mode


def powers_by_step(
    battery: BatterySettings, outcome: Outcome, before_kwh: list[float]
) -> list[Powers]:
    """Return the powers of as many steps as there are charges to start them with."""
    planned_kw, hours = outcome.by_step("power_kw"), outcome.horizon.step_hours.tolist()
    steps = zip(
        planned_kw.tolist(),
        (planned_kw - outcome.grid_kw).tolist(),
        before_kwh,
        hours,
        strict=False,
    )
    return [Powers(kw, battery.possible_kw(spare, kwh, h), spare) for kw, spare, kwh, h in steps]


def steps_at_this_price(outcome: Outcome) -> int:
    """Return how long a command has a claim to be kept: it was chosen for this price."""
    same = np.isclose(outcome.import_price, outcome.import_price[0])
    same &= np.isclose(outcome.export_price, outcome.export_price[0])
    return int(np.append(same, False).argmin())


def _nearest_mode(outcome: Outcome, step: int, planned_kw: float, following_kw: float) -> Mode:
    if abs(planned_kw - following_kw) < NEGLIGIBLE_KW:
        return Mode.SELF_CONSUMPTION
    if abs(planned_kw) < NEGLIGIBLE_KW:
        return Mode.HOLD
    share = planned_kw / following_kw if following_kw else np.inf
    if 0 < share < 1 and not _held_by_a_limit(outcome, step):
        # A fixed power here would trade with the grid whenever the forecast is off.
        return Mode.SELF_CONSUMPTION if share > 0.5 else Mode.HOLD
    return Mode.CHARGE if planned_kw > 0 else Mode.DISCHARGE


def _in_doubt(outcome: Outcome, step: int) -> bool:
    edges = outcome.horizon.edges
    imminent = len(outcome.error_scenarios_kw) > 1 and edges[step] < edges[0] + _IMMINENT_S
    return bool(imminent) and not _held_by_a_limit(outcome, step)


def _held_by_a_limit(outcome: Outcome, step: int) -> bool:
    """Tell whether a limit, a peak charge or a promise sets this step's power, not the price."""
    price = (outcome.import_price if outcome.grid_kw[step] > 0 else outcome.export_price)[step]
    tolerance = PRICE_TOLERANCE * np.abs(outcome.import_price).max()
    return bool(abs(outcome.marginal_price[step] - price) > tolerance)


def _loss_against_following(
    battery: BatterySettings, outcome: Outcome, step: int, charge_kwh: float, mode: Mode
) -> Floats:
    """Return by scenario what a fixed power costs by leaving each forecast error to the grid.

    It is given as so many kW at the dearest price.
    """
    period, hours = outcome.horizon.period_of[step], float(outcome.horizon.step_hours[step])
    planned_kw, worth = outcome["power_kw"][period], -outcome.duals["balance"][period]
    loads_kw = outcome.grid_kw[step] - planned_kw + outcome.error_scenarios_kw[:, period]
    limits_kw = [battery.possible_kw(kw, charge_kwh, hours) for kw in (-np.inf, np.inf)]
    fixed_kw = np.full(len(loads_kw), 0 if mode is Mode.HOLD else planned_kw)
    power_kw = np.array([fixed_kw, (-loads_kw).clip(*limits_kw)])
    grid_kw = loads_kw + power_kw
    grid_price = np.where(grid_kw > 0, outcome.import_price[step], outcome.export_price[step])
    own_price = np.where(
        power_kw > 0,
        worth * battery.charge_efficiency,
        worth / battery.discharge_efficiency + battery.wear_cost_per_kwh,
    )
    fixed, following = grid_price * grid_kw - own_price * power_kw
    return np.asarray((fixed - following) / (np.abs(outcome.import_price).max() or 1.0))
