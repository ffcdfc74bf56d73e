"""The numbers behind a reason: which later price, or which limit, a device is acting on."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..messages import Reason
from ..series import HOUR_S, Floats
from .formulation import Outcome

PRICE_TOLERANCE = 0.02
"""Of the dearest price. Tie-breaks move the duals by less."""
_NEAR_EXTREME = 0.1


def reason(code: str, **numbers: float) -> Reason:
    """Return a reason with the numbers that its sentence mentions."""
    for key, number in numbers.items():
        numbers[key] = round(float(number), 4)
    return {"code": code, "numbers": numbers}


@lru_cache(maxsize=8)
def limit_price(outcome: Outcome) -> Floats:
    """Return by step what the fuse, a peak charge or a promise adds to the price of a kWh.

    It is the part of the dual that no price explains, and negative where export is limited.
    """
    prices = outcome.import_price + outcome.connection.nudge_per_kwh, outcome.export_price
    lowest, highest = (
        outcome.horizon.spread(outcome.horizon.mean(each)) for each in np.sort(prices, 0)
    )
    added = outcome.marginal_price - outcome.marginal_price.clip(lowest, highest)
    return np.where(np.abs(added) > PRICE_TOLERANCE * np.abs(outcome.import_price).max(), added, 0)


def dearer_later(outcome: Outcome, step: int, code: str, hours: float = 18) -> Reason | None:
    """Point to the start of the dearest stretch ahead, if there is a dearer one."""
    return _compare(outcome, step, code, hours, sign=1)


def cheaper_later(outcome: Outcome, step: int, code: str, hours: float = 18) -> Reason | None:
    """Point to the start of the cheapest stretch ahead, if there is a cheaper one."""
    return _compare(outcome, step, code, hours, sign=-1)


def kept_out(outcome: Outcome, step: int, run: Sequence[int], power_kw: float) -> Reason | None:
    """Name the limit if a load waits for a `run` of steps that costs no less than starting now.

    An on/off load is fixed before the last solve, so no dual need show the limit that it met.
    """
    now, prices = slice(step, step + len(run)), outcome.import_price
    if prices[list(run)].mean() < prices[now].mean() - 1e-9:
        return None
    is_full = (outcome.grid_kw + power_kw > outcome.connection.import_limit_kw)[now].any()
    return reason("waiting_for_limit") if is_full or (limit_price(outcome) > 0).any() else None


def _compare(outcome: Outcome, step: int, code: str, hours: float, sign: int) -> Reason | None:
    """Give `price`, `later_price`, `at`, and `ratio` (later over now) where that makes sense."""
    edges, prices, extremes, by_limit = _extremes(outcome, hours, sign)
    if (later := extremes[step]) == step:
        return None
    if by_limit[step]:
        return (
            reason("ahead_of_limit", at=edges[later]) if sign > 0 else reason("waiting_for_limit")
        )
    price, later_price = prices[step], prices[later]
    numbers = {"price": round(price, 4), "later_price": round(later_price, 4), "at": edges[later]}
    if price > 0 and later_price > 0:
        numbers["ratio"] = round(later_price / price, 4)
    return {"code": code, "numbers": numbers}


@lru_cache(maxsize=8)
def _extremes(
    outcome: Outcome, hours: float, sign: int
) -> tuple[list[float], list[float], list[int], list[bool]]:
    """Return the edges, the prices, and by step where its best gain ahead begins.

    The last list tells whether that gain is a limit's rather than a price's.
    """
    horizon, prices = outcome.horizon, outcome.import_price
    ahead = horizon.steps_within(hours * HOUR_S)
    of_price, of_limit = (
        sign * (each[ahead] - each[:, None]) for each in (prices, limit_price(outcome).clip(min=0))
    )
    by_limit = of_limit.max(axis=1) > of_price.max(axis=1)
    gain = np.where(by_limit[:, None], of_limit, of_price)
    best = gain.max(axis=1, keepdims=True)
    offset = (gain >= (1 - _NEAR_EXTREME) * best).argmax(axis=1) * (best[:, 0] > 1e-9)
    later = np.arange(horizon.steps) + offset
    return horizon.edges.astype(float).tolist(), prices.tolist(), later.tolist(), by_limit.tolist()
