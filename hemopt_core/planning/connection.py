"""The grid connection: energy prices, power limits and the home's electricity balance."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pyomo.core as pyo
from numpy.typing import ArrayLike

from ..series import Floats
from .buses import AC
from .formulation import Formulation
from .horizon import Horizon
from .objective import Penalty, TieBreak, earliness, refill_price
from .site import Site

_ROUNDING_NOISE = 1e-9
_HEADROOM = 1.001


@dataclass(frozen=True, eq=False)
class Connection:
    """The terms of the grid, and the load that nobody controls, by step."""

    import_price: Floats
    export_price: Floats
    base_load_kw: Floats
    import_limit_kw: float | Floats = np.inf
    export_limit_kw: float | Floats = np.inf
    values_leftover: bool = True
    nudge_per_kwh: float | Floats = 0.0
    """Steers imports like a price, but is not billed: a weight on CO2, say."""
    error_scenarios_kw: Floats | None = None
    """How the base load may depart from its forecast, by scenario and step."""

    def inputs(self, horizon: Horizon, parts: Iterable[Formulation]) -> dict[str, ArrayLike]:
        """Return the parameters of the grid's block."""
        everywhere = np.ones(horizon.steps)
        least_kw, most_kw = self.range_kw(horizon, parts)
        # A bound that a plan can reach would make the price of more power look limitless.
        least_kw, most_kw = least_kw * _HEADROOM, most_kw * _HEADROOM
        dearest = float(np.abs([self.import_price, self.export_price]).max())
        if dearest < _ROUNDING_NOISE:
            dearest = 1.0
        return {
            "hours": horizon.hours,
            "import_price": horizon.mean(self.import_price + self.nudge_per_kwh),
            "export_price": horizon.mean(self.export_price),
            "waste_gain": horizon.mean(-np.minimum(self.import_price, self.export_price)).clip(
                min=0
            ),
            "base_load_kw": horizon.mean(self.base_load_kw),
            "most_bought_kw": most_kw.clip(0, horizon.mean(self.import_limit_kw * everywhere)),
            "most_sold_kw": (-least_kw).clip(0, horizon.mean(self.export_limit_kw * everywhere)),
            "dearest_price": dearest,
            "values_leftover": float(self.values_leftover),
            "leftover_price": self.leftover_price(horizon),
            "earliness": earliness(horizon, dearest),
        }

    def range_kw(self, horizon: Horizon, parts: Iterable[Formulation]) -> tuple[Floats, Floats]:
        """Return by period the least and the most that the base load and some parts can draw."""
        least_kw = most_kw = horizon.mean(self.base_load_kw)
        for part in parts:
            least_kw, most_kw = least_kw + part.power_range_kw[0], most_kw + part.power_range_kw[1]
        return least_kw, most_kw

    def leftover_price(self, horizon: Horizon) -> float:
        """Return the worth of a kWh of electricity that is still in store at the end."""
        return self.values_leftover * refill_price(horizon, self.import_price)


def add_exchange(grid: pyo.Block, site: Site) -> None:
    """Feed the AC bus. Power beyond a limit is possible, but penalised and reported.

        import[t] − export[t] = base[t] + Σ P[t]
        import[t] = bought[t] + over_import[t],  export[t] = sold[t] + over_export[t]

    bought, sold  within the connection's limits, and never both above zero
    base          the load that nobody controls
    P             what each block draws from the bus
    """
    grid.bought_kw = pyo.Var(site.periods, bounds=lambda _, t: (0, grid.most_bought_kw[t]))
    grid.sold_kw = pyo.Var(site.periods, bounds=lambda _, t: (0, grid.most_sold_kw[t]))
    grid.one_way = pyo.SOSConstraint(
        site.periods, rule=lambda _, t: [grid.bought_kw[t], grid.sold_kw[t]], sos=1
    )
    over_import = site.slack(grid, "import_limit_kw", Penalty.GRID)
    over_export = site.slack(grid, "export_limit_kw", Penalty.GRID)
    # Where some excess cannot be avoided, no price may make it worth heaping up ahead of time.
    last = site.periods.last()
    site.add_hourly_cost(
        lambda t: 2 * (last - t) * site.dearest_price * (over_import[t] + over_export[t])
    )
    grid.import_kw = pyo.Expression(
        site.periods, rule=lambda _, t: grid.bought_kw[t] + over_import[t]
    )
    grid.export_kw = pyo.Expression(
        site.periods, rule=lambda _, t: grid.sold_kw[t] + over_export[t]
    )
    site.add_hourly_cost(
        lambda t: (
            grid.import_price[t] * grid.import_kw[t]
            - grid.export_price[t] * grid.export_kw[t]
            + TieBreak.TRADE_LATE * grid.earliness[t] * (grid.import_kw[t] + grid.export_kw[t])
        )
    )
    site.ac.feed(lambda t: grid.import_kw[t] - grid.export_kw[t])
    site.ac.draw(grid.base_load_kw.__getitem__)
    site.buses.balance(grid, AC)
