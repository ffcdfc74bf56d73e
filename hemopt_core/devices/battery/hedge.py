"""How much charge to hold when cheap power ends, not knowing the sun and the load to come.

A plan for the expected day buys just enough for it. But a kWh too little is bought dearly later,
while a kWh too much is only lost if the sun would have filled the battery anyway. So the worth of
charge is worked out for each scenario, and the plan is drawn to where its mean equals its cost.

For a given worth of a stored kWh, each period's best flow is plain. Adding those flows up, within
the battery's limits, gives the charge at which that worth holds: exactly, and without a solver.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...planning.formulation import Outcome
from ...series import DAY_S, HOUR_S, Floats
from .settings import BatterySettings

_CHEAP_SHARE = 0.3
"""Power is cheap in this lowest share of a day's price range."""
_NOTICE_S = 12 * HOUR_S
_WORTHS = 32
_LEVELS = 65


@dataclass(frozen=True)
class Aim:
    """A charge to have at the end of one period, and what each kWh of missing it costs."""

    period: int
    charge_kwh: float
    price: float


def find_aim(battery: BatterySettings, outcome: Outcome, initial_kwh: float) -> Aim | None:
    """Return the best charge at the end of the next cheap hours, if those end soon."""
    horizon, grid = outcome.horizon, outcome.connection
    if len(outcome.surprises_kw) == 1:
        return None
    buy = horizon.mean(outcome.import_price)
    last = _last_cheap_period(buy, horizon.period_edges[1:] - horizon.edges[0])
    if last is None:
        return None
    terms = _Terms(
        buy=buy,
        sell=horizon.mean(outcome.export_price).clip(max=buy),
        import_limit_kw=horizon.mean(grid.import_limit_kw * np.ones(horizon.steps)),
        export_limit_kw=horizon.mean(grid.export_limit_kw * np.ones(horizon.steps)),
        hours=horizon.hours,
    )
    load_kw = horizon.last(outcome.grid_kw) - outcome["power_kw"] + outcome.surprises_kw
    return _best_aim(battery, terms, load_kw, last, initial_kwh)


def _last_cheap_period(prices: Floats, ends_s: Floats) -> int | None:
    day = prices[ends_s <= max(DAY_S, ends_s[0])]
    cheap = day <= day.min() + _CHEAP_SHARE * np.ptp(day)
    closing = np.flatnonzero(cheap[:-1] & ~cheap[1:])
    return int(closing[0]) if len(closing) and ends_s[closing[0]] <= _NOTICE_S else None


@dataclass(frozen=True)
class _Terms:
    """The grid's terms by period."""

    buy: Floats
    sell: Floats
    import_limit_kw: Floats
    export_limit_kw: Floats
    hours: Floats


def _best_aim(
    battery: BatterySettings, terms: _Terms, load_kw: Floats, last: int, initial_kwh: float
) -> Aim:
    """Meet the cost of charge up to period `last` with its mean worth afterwards."""
    low, high = battery.min_kwh, battery.capacity_kwh
    edges = np.linspace(0, max(float(terms.buy.max()), 1e-9) * 1.001, _WORTHS + 1)
    worths = (edges[:-1] + edges[1:]) / 2
    gains_kwh = _gains_kwh(battery, terms, load_kw, worths)

    bought_kwh = np.full(_WORTHS, initial_kwh)
    for gain_kwh in gains_kwh[: last + 1, 0]:
        bought_kwh = np.minimum(np.maximum(bought_kwh + gain_kwh, low), high)
    leftover = terms.buy[last] * battery.discharge_efficiency
    wanted_kwh = np.where(worths < leftover, high, low)
    for gain_kwh in gains_kwh[:last:-1]:
        wanted_kwh = np.minimum(np.maximum(wanted_kwh - gain_kwh, low), high)

    levels = np.linspace(low, high, _LEVELS)
    middles = (levels[:-1, None] + levels[1:, None]) / 2
    # Both count steps of worth. Charge that comes unasked costs less than nothing.
    cost = np.array([-np.inf, *range(1, _WORTHS), np.inf])[(bought_kwh < middles).sum(axis=1)]
    worth = (wanted_kwh[:, None] > middles).sum(axis=2)
    best = int((worth[1:].mean(axis=0) > cost).sum())
    near = slice(max(0, best - 1), best + 1)
    gap = np.abs(worth[1:, near].mean(axis=0) - worth[0, near]).max() + 0.25
    return Aim(last, float(levels[best]), float(gap * edges[1]))


def _gains_kwh(battery: BatterySettings, terms: _Terms, load_kw: Floats, worths: Floats) -> Floats:
    """Return the best change of charge by period, scenario and worth of a stored kWh."""
    buy, sell, most_in_kw, most_out_kw, hours = (v[:, None, None] for v in vars(terms).values())
    surplus_kw = -load_kw.T[:, :, None]
    stored = worths * battery.charge_efficiency
    delivered = worths / battery.discharge_efficiency + battery.wear_cost_per_kwh
    # At a given price for it, the home either buys all it may, sells all it may, or does neither.
    trade_in_kw = np.where(stored > buy, most_in_kw, np.where(stored > sell, 0, -most_out_kw))
    trade_out_kw = np.where(
        delivered < sell, -most_out_kw, np.where(delivered < buy, 0, most_in_kw)
    )
    charging_kw = (surplus_kw + trade_in_kw).clip(0, battery.charge_kw)
    discharging_kw = (surplus_kw + trade_out_kw).clip(-battery.discharge_kw, 0)
    gain_kw = (
        charging_kw * battery.charge_efficiency + discharging_kw / battery.discharge_efficiency
    )
    return np.asarray(gain_kw * hours)
