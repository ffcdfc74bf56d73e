"""From the market's price to what a kWh costs and earns."""

from __future__ import annotations

import numpy as np

from ..planning.outlook import Outlook
from ..series import Floats
from ..time_window import first_match
from .grid import Grid

_QUARTERS = np.array([[0.125], [0.375], [0.625], [0.875]])
_KG_PER_G = 1e-3


class EnergyPrices:
    """The prices of one outlook, by step."""

    def __init__(self, grid: Grid, outlook: Outlook) -> None:
        market = outlook.by_step(grid.import_price) * (1 + grid.import_vat)
        self._full = market + grid.import_fee_per_kwh + _time_of_use_fee(grid, outlook)
        self._relief = _relief(grid, market)
        self.export = outlook.by_step(grid.export_price) - grid.export_fee_per_kwh

    def imported(self, covered: Floats | float) -> Floats:
        """Return the import price, given the share that is within the month's allowance."""
        return self._full - covered * self._relief


def co2_weight(grid: Grid, outlook: Outlook) -> Floats | float:
    """Return the weight on each imported kWh. An unknown intensity must not stop a plan."""
    if grid.co2 is None:
        return 0.0
    g_per_kwh = outlook.known(grid.co2.g_per_kwh)
    return np.nan_to_num(g_per_kwh) * _KG_PER_G * grid.co2.price_per_kg


def _time_of_use_fee(grid: Grid, outlook: Outlook) -> Floats | float:
    """Look at each quarter of a step, as a fee may change at half past within an hourly one."""
    if not grid.time_of_use:
        return 0.0
    edges = outlook.horizon.edges
    instants = (edges[:-1] + _QUARTERS * np.diff(edges)).astype(np.int64)
    choices = [(window, window.fee_per_kwh) for window in grid.time_of_use]
    fees: Floats = first_match(choices, instants.ravel(), outlook.zone).reshape(4, -1).mean(axis=0)
    return fees


def _relief(grid: Grid, market: Floats) -> Floats | float:
    if grid.fixed_price:
        return market - grid.fixed_price.price_per_kwh
    if grid.support:
        return np.asarray(grid.support.share * (market - grid.support.above_per_kwh).clip(min=0))
    return 0.0
