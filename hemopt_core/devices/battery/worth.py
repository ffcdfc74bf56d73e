"""What a stored kWh is worth, not knowing the sun and the load to come.

Dynamic programming goes back from the plan's end, in every scenario. Within a period the battery
sells, follows the home or buys until the worth of its charge meets that trade's price, so the worth
before the period is the worth after it, shifted and capped. Scenarios pass into one another as
time goes by: a battery that knew its scenario would never need to be careful.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...planning.formulation import Outcome
from ...series import Floats, Ints
from .settings import BatterySettings, Mode

_LEVELS = 40
_SCENARIO_LASTS_H = 5.0
_DEADBAND = 1e-3
"""A gain that is not worth leaving self-consumption for, as a share of the dearest price."""


@dataclass(frozen=True, eq=False)
class Trades:
    """The choices in each period, from selling all that it may to buying all that it may."""

    gains_kwh: Floats
    """By choice, period and scenario: four changes of charge, in rising order."""
    prices: Floats
    """By choice and period: what a stored kWh costs on the way from one gain to the next."""
    hours: Floats
    leftover_price: float

    @classmethod
    def of(cls, battery: BatterySettings, outcome: Outcome) -> Trades:
        """Take the other devices as planned. Negative prices are left to the plan."""
        horizon, grid = outcome.horizon, outcome.connection
        surplus_kw = (
            outcome["power_kw"] - horizon.last(outcome.grid_kw) - outcome.error_scenarios_kw
        ).T
        buy, sell, most_in_kw, most_out_kw = (
            horizon.mean(terms * np.ones(horizon.steps)).clip(min=0)[:, None]
            for terms in (
                grid.import_price + grid.nudge_per_kwh,
                np.minimum(grid.export_price, grid.import_price),
                grid.import_limit_kw,
                grid.export_limit_kw,
            )
        )
        least_kw, most_kw = surplus_kw - most_out_kw, surplus_kw + most_in_kw
        if Mode.DISCHARGE not in battery.modes:
            least_kw = np.maximum(least_kw, surplus_kw.clip(max=0))
        if Mode.CHARGE not in battery.modes:
            most_kw = np.minimum(most_kw, surplus_kw.clip(min=0))
        power_kw = np.array([least_kw, surplus_kw.clip(max=0), surplus_kw.clip(min=0), most_kw])
        power_kw = power_kw.clip(least_kw, most_kw).clip(-battery.discharge_kw, battery.charge_kw)
        stored = np.where(power_kw > 0, battery.charge_efficiency, 1 / battery.discharge_efficiency)

        passed, kept = battery.bus_efficiency, battery.charge_efficiency

        def delivered(price: Floats) -> Floats:
            return (price * passed - battery.wear_cost_per_kwh) * battery.discharge_efficiency

        deadband = _DEADBAND * buy.max()
        following = np.where(
            surplus_kw > 0, sell * passed / kept - deadband, delivered(buy) + deadband
        )
        prices = np.broadcast_arrays(
            delivered(sell) - 2 * deadband, following, buy / passed / kept + 2 * deadband
        )
        leftover_price = grid.leftover_price(horizon)
        return cls(
            power_kw * stored * horizon.hours[:, None],
            np.array(prices),
            horizon.hours,
            leftover_price * passed * battery.discharge_efficiency,
        )


def is_discernible(outcome: Outcome, usable_kwh: float) -> bool:
    """Tell whether the forecast errors add up to a level. Below that, rounding would decide."""
    departures_kw = outcome.error_scenarios_kw - outcome.error_scenarios_kw[0]
    astray_kwh = np.abs(np.cumsum(departures_kw * outcome.horizon.hours, axis=1))
    return bool(0 < usable_kwh / _LEVELS < astray_kwh.max(axis=1).mean())


def worth_by_level(trades: Trades, usable_kwh: float) -> Floats:
    """Return one more kWh's worth at each period's end, for even levels from reserve to full."""
    shifts = _LEVELS + _in_levels(trades.gains_kwh[:, :, 1:] / usable_kwh)
    prices, kept = trades.prices[:, :, 1:, None], np.exp(-trades.hours / _SCENARIO_LASTS_H)
    scenarios = np.arange(shifts.shape[-1])
    # A kWh that is missing has to be bought, and one that does not fit is lost.
    padded = np.tile(
        np.repeat([prices.max(), trades.leftover_price, 0], _LEVELS), (len(scenarios), 1)
    )
    # Both are views of `padded`, so the shifts follow each new worth.
    worth, shifted = padded[:, _LEVELS:-_LEVELS], sliding_window_view(padded, _LEVELS, axis=1)
    share = np.full(len(scenarios), 1 / len(scenarios))
    means = np.empty((len(kept), _LEVELS))
    for period in reversed(range(len(kept))):
        means[period] = share @ worth
        worth[:] = kept[period] * worth + (1 - kept[period]) * means[period]
        before, *after_more = shifted[scenarios, shifts[:, period]]
        for price, after in zip(prices[:, period], after_more, strict=True):
            before = np.maximum(np.minimum(before, price), after)
        worth[:] = before
    return means


def _in_levels(gains: Floats) -> Ints:
    """Round shares of the usable charge so that a small, steady load still adds up to its total."""
    gains = gains * _LEVELS
    following = gains[1] + gains[2]
    scenarios = following.shape[1]
    carried = np.cumsum(following, axis=0) - following + (np.arange(scenarios) + 0.5) / scenarios
    return np.asarray(np.floor(gains + carried % 1).clip(-_LEVELS, _LEVELS), dtype=np.int64)
