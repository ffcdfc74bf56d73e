"""The numbers behind a reason: which later price a device is acting on."""

from __future__ import annotations

import numpy as np

from ..messages import Reason
from ..series import HOUR_S
from .formulation import Outcome

_NEAR_EXTREME = 0.1


def reason(code: str, **numbers: float) -> Reason:
    """Return a reason with the numbers that its sentence mentions."""
    return Reason(code=code, numbers={key: round(float(n), 4) for key, n in numbers.items()})


def dearer_later(outcome: Outcome, step: int, code: str, hours: float = 18) -> Reason | None:
    """Point to the start of the dearest stretch ahead, if there is a dearer one."""
    return _compare(outcome, step, code, hours, sign=1)


def cheaper_later(outcome: Outcome, step: int, code: str, hours: float = 18) -> Reason | None:
    """Point to the start of the cheapest stretch ahead, if there is a cheaper one."""
    return _compare(outcome, step, code, hours, sign=-1)


def _compare(outcome: Outcome, step: int, code: str, hours: float, sign: int) -> Reason | None:
    """Give `price`, `later_price`, `at`, and `ratio` (later over now) where that makes sense."""
    edges = outcome.horizon.edges
    prices = outcome.import_price[step : np.searchsorted(edges, edges[step] + hours * HOUR_S)]
    gain = sign * (prices - prices[0])
    if gain.max() <= 1e-9:
        return None
    later = int(np.argmax(gain >= (1 - _NEAR_EXTREME) * gain.max()))
    numbers = {"price": prices[0], "later_price": prices[later], "at": edges[step + later]}
    if min(prices[0], prices[later]) > 0:
        numbers["ratio"] = prices[later] / prices[0]
    return reason(code, **numbers)
