"""What a plan minimises beside the bill: penalties, tie-breaks and terminal values.

Each is a multiple of one of the plan's own prices, so that no plan depends on the currency's size.
"""

from __future__ import annotations

from enum import IntEnum
from typing import Final

import numpy as np

from ..series import DAY_S, Floats
from .horizon import Horizon


class Penalty(IntEnum):
    """The cost of breaking a limit by one unit for an hour, in multiples of the dearest kWh."""

    PROMISE = 20
    """To the grid: above any price, and far below comfort."""
    OUT_OF_HAND = 50
    """For a machine that cannot be made to run, whatever was promised."""
    WISH = 200
    COMFORT = 1_000
    GRID = 20_000


class TieBreak:
    """Chooses among equally cheap plans. Each is a price for a kWh, in multiples of `earliness`."""

    NO_IDLE_CYCLE: Final = 0.01
    """A trace of wear keeps a battery from cycling for nothing. It must decide nothing else."""
    TRADE_LATE: Final = 1.0
    """More will be known by then."""
    SPILL_LATE: Final = 1.0
    """A tank gives up the sun's heat only once it is full."""
    GROUND_FIRST: Final = 1.0
    """A borehole's stand-ins run only when they are really cheaper."""
    CURTAIL_LAST: Final = 1.1
    """Above `TRADE_LATE`, so that sun is stored or exported before it is thrown away."""
    CLIP_LAST: Final = 1.2
    """Above `CURTAIL_LAST`: an inverter clips only what nothing else can prevent."""
    FINISH_EARLY: Final = 2.0
    """A car or an appliance may be wanted before it is due. This turns `TRADE_LATE` round."""
    KEEP_RUNNING: Final = 3.0
    """Above all others, so that a tie never costs a write to a device."""


class Terminal:
    """What is left in store at the horizon is worth these shares of `refill_price`."""

    ROOM: Final = 0.8
    """The rest of a room's stored heat leaks out before it can replace any heating."""
    BUFFER: Final = 0.9
    """A charged buffer makes its heat pump work at a worse COP than the one it is valued at."""


_EARLINESS = 1e-3
"""Of the dearest price: below the last digit of a tariff, and above the solver's tolerances."""
_EARLINESS_AT_END = 0.1
"""Of that. Above zero, so that the last period has tie-breaks too."""
_REFILL_QUANTILE = 0.25
"""A store refills in about six hours, so in the cheapest quarter of a day."""
_REFILL_DISCOUNT = 0.99
"""At a flat price, nothing is bought only to be left over."""


def earliness(horizon: Horizon, dearest_price: float) -> Floats:
    """Return by period a tiny price, which falls over the horizon."""
    to_come = 1 + _EARLINESS_AT_END - horizon.cuts[:-1] / horizon.steps
    return np.asarray(_EARLINESS * dearest_price * to_come)


def refill_price(horizon: Horizon, import_price: Floats) -> float:
    """Return what a kWh would cost in the cheap hours of a day like the horizon's last."""
    last_day = import_price[horizon.edges[1:] > horizon.edges[-1] - DAY_S]
    cheap = np.sort(last_day)[int(_REFILL_QUANTILE * (len(last_day) - 1))]
    return _REFILL_DISCOUNT * max(0.0, float(cheap))
