"""The numbers behind a reason: which later price a device is acting on."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ..messages import Reason
from ..series import HOUR_S
from .connection import Connection
from .formulation import Outcome
from .horizon import Horizon

_NEAR_EXTREME = 0.1


def reason(code: str, **numbers: float) -> Reason:
    """Return a reason with the numbers that its sentence mentions."""
    for key, number in numbers.items():
        numbers[key] = round(float(number), 4)
    return {"code": code, "numbers": numbers}


def dearer_later(outcome: Outcome, step: int, code: str, hours: float = 18) -> Reason | None:
    """Point to the start of the dearest stretch ahead, if there is a dearer one."""
    return _compare(outcome, step, code, hours, sign=1)


def cheaper_later(outcome: Outcome, step: int, code: str, hours: float = 18) -> Reason | None:
    """Point to the start of the cheapest stretch ahead, if there is a cheaper one."""
    return _compare(outcome, step, code, hours, sign=-1)


def _compare(outcome: Outcome, step: int, code: str, hours: float, sign: int) -> Reason | None:
    """Give `price`, `later_price`, `at`, and `ratio` (later over now) where that makes sense."""
    edges, prices, extremes = _extremes(outcome.horizon, outcome.connection, hours, sign)
    if (later := extremes[step]) == step:
        return None
    price, later_price = prices[step], prices[later]
    numbers = {"price": round(price, 4), "later_price": round(later_price, 4), "at": edges[later]}
    if price > 0 and later_price > 0:
        numbers["ratio"] = round(later_price / price, 4)
    return {"code": code, "numbers": numbers}


@lru_cache(maxsize=8)
def _extremes(
    horizon: Horizon, connection: Connection, hours: float, sign: int
) -> tuple[list[float], list[float], list[int]]:
    """Return the edges, the prices, and for each step the one where its best gain ahead begins."""
    edges, prices, steps = horizon.edges, connection.import_price, np.arange(horizon.steps)
    gain = sign * (prices[horizon.steps_within(hours * HOUR_S)] - prices[:, None])
    best = gain.max(axis=1, keepdims=True)
    later = steps + (gain >= (1 - _NEAR_EXTREME) * best).argmax(axis=1) * (best[:, 0] > 1e-9)
    return edges.astype(float).tolist(), prices.tolist(), later.tolist()
