"""Draws a battery's plan to the trajectory that is best over all scenarios.

A plan for the expected day sells down to the last kWh, and counts on the afternoon to fill up. But
a kWh too little is bought dearly, while a kWh too much only sells a little cheaper. So the plan is
paid a premium for holding charge: as much as that charge's worth falls while the day turns out as
expected. Peak charges and limits stay with the plan, which weighs them against the premium.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ...planning.formulation import Outcome
from ...series import Floats
from .settings import BatterySettings
from .worth import Trades, is_discernible, worth_by_level

_FIRMNESS_OF_PREMIUM = 0.25
_LEAST_FIRMNESS_PER_H = 1e-4
"""As a share of the dearest price: just enough to outweigh the plan's other tie-breaks."""
_ROUNDING_KWH = 1e-6
_ROUNDING = 1e-7
"""As a share of the dearest price. Logged prices have about seven digits."""


class Hedge(NamedTuple):
    """By period."""

    trajectory_kwh: Floats
    """The best charge if no forecast error comes."""
    premium: Floats
    """For each kWh in store at the period's end."""
    firmness: Floats
    """The cost of each kWh off the trajectory. Without it, many plans would earn the same."""


def find_hedge(battery: BatterySettings, outcome: Outcome, initial_kwh: float) -> Hedge | None:
    """Return how to allow for forecast errors, if there are any, and charge to meet them with."""
    low_kwh, high_kwh = battery.min_kwh, battery.capacity_kwh
    if not is_discernible(outcome, high_kwh - low_kwh):
        return None
    trades = Trades.of(battery, outcome)
    worths = worth_by_level(trades, high_kwh - low_kwh)
    gains_kwh, prices = trades.gains_kwh[:, :, 0], trades.prices[:, :, 0]
    aims_kwh = low_kwh + (high_kwh - low_kwh) * _share_worth_more(worths, prices)
    trajectory_kwh = np.array(
        _trajectory_kwh(gains_kwh, aims_kwh, initial_kwh, (low_kwh, high_kwh))
    )

    worth = _worth_at(worths, (trajectory_kwh - low_kwh) / (high_kwh - low_kwh))
    # At a full or an empty battery, only the trade that it makes or forgoes shows the worth.
    gained_kwh = np.diff(trajectory_kwh, prepend=initial_kwh)
    least = np.where(gained_kwh > gains_kwh[:-1] + _ROUNDING_KWH, prices, -np.inf).max(axis=0)
    most = np.where(gained_kwh < gains_kwh[1:] - _ROUNDING_KWH, prices, np.inf).min(axis=0)
    premium = -np.diff(worth.clip(least, most), append=trades.leftover_price)
    premium[np.where(premium > 0, trajectory_kwh <= low_kwh, trajectory_kwh >= high_kwh)] = 0
    least_firmness = _LEAST_FIRMNESS_PER_H * prices.max() * trades.hours
    return Hedge(trajectory_kwh, premium, _FIRMNESS_OF_PREMIUM * np.abs(premium) + least_firmness)


def _share_worth_more(worths: Floats, prices: Floats) -> Floats:
    """Return by choice and period how much of the usable charge is worth more than its price."""
    noise = _ROUNDING * (np.abs(prices).max() or 1.0)
    falls = (worths[:, :-1] - worths[:, 1:]).clip(min=noise)
    # Charge that is worth just its price is neither sold nor bought yet: trade late.
    gains = worths[:, :-1] - prices[:, :, None] + noise * np.array([2, -1, -1])[:, None, None]
    return np.asarray((gains / falls).clip(0, 1).mean(axis=2))


def _trajectory_kwh(
    gains_kwh: Floats, aims_kwh: Floats, charge_kwh: float, limits_kwh: tuple[float, float]
) -> list[float]:
    """Go through each period's choices, and take of each as much as its aim asks for."""
    trajectory_kwh = []
    for (gain, *larger_gains), aims in zip(gains_kwh.T.tolist(), aims_kwh.T.tolist(), strict=True):
        end_kwh = charge_kwh + gain
        for larger, aim_kwh in zip(larger_gains, aims, strict=True):
            end_kwh = min(max(end_kwh, aim_kwh), charge_kwh + larger)
        charge_kwh = min(max(end_kwh, limits_kwh[0]), limits_kwh[1])
        trajectory_kwh.append(charge_kwh)
    return trajectory_kwh


def _worth_at(worths: Floats, shares: Floats) -> Floats:
    """Interpolate each period's worth at its own share of the usable charge."""
    periods, levels = worths.shape
    place = levels * np.arange(periods) + shares * (levels - 1)
    return np.asarray(np.interp(place, np.arange(worths.size), worths.ravel()))
