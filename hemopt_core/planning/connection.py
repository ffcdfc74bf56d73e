"""The grid connection: energy prices, power limits and the home's electricity balance."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import pyomo.core as pyo
from numpy.typing import ArrayLike

from ..series import DAY_S, Floats
from .formulation import Formulation
from .horizon import Horizon
from .site import Penalty, Site

_TIE_BREAK = 1e-3
_ROUNDING_NOISE = 1e-9
_HEADROOM = 1.001
_LEFTOVER_QUANTILE = 0.25
_LEFTOVER_DISCOUNT = 0.99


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
    surprises_kw: Floats | None = None
    """How the base load may depart from its forecast, by scenario and step."""

    def inputs(self, horizon: Horizon, parts: Iterable[Formulation]) -> dict[str, ArrayLike]:
        """Return the parameters of the grid's block."""
        everywhere = np.ones(horizon.steps)
        base_load_kw = horizon.mean(self.base_load_kw)
        least_kw = most_kw = base_load_kw
        for part in parts:
            least_kw, most_kw = least_kw + part.power_range_kw[0], most_kw + part.power_range_kw[1]
        # A bound that a plan can reach would make the price of more power look limitless.
        least_kw, most_kw = least_kw * _HEADROOM, most_kw * _HEADROOM
        dearest = float(np.abs([self.import_price, self.export_price]).max())
        if dearest < _ROUNDING_NOISE:
            dearest = 1.0
        return {
            "hours": horizon.hours,
            "import_price": horizon.mean(self.import_price + self.nudge_per_kwh),
            "export_price": horizon.mean(self.export_price),
            "base_load_kw": base_load_kw,
            "most_bought_kw": most_kw.clip(0, horizon.mean(self.import_limit_kw * everywhere)),
            "most_sold_kw": (-least_kw).clip(0, horizon.mean(self.export_limit_kw * everywhere)),
            "dearest_price": dearest,
            "values_leftover": float(self.values_leftover),
            "leftover_price": self.values_leftover * self.refill_price(horizon),
            "earliness": _TIE_BREAK * dearest * (1.1 - horizon.cuts[:-1] / horizon.steps),
        }

    def refill_price(self, horizon: Horizon) -> float:
        """Stored energy is worth what refilling would cost in the cheap hours of another day."""
        last_day = self.import_price[horizon.edges[1:] > horizon.edges[-1] - DAY_S]
        cheap = np.sort(last_day)[int(_LEFTOVER_QUANTILE * (len(last_day) - 1))]
        return _LEFTOVER_DISCOUNT * max(0.0, float(cheap))


def add_exchange(grid: pyo.Block, site: Site) -> None:
    """Buy or sell, never both. Power beyond a limit is possible, but penalised and reported.

    Among equally cheap plans, trade as late as possible: more will be known by then.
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
            (grid.import_price[t] + grid.earliness[t]) * grid.import_kw[t]
            - (grid.export_price[t] - grid.earliness[t]) * grid.export_kw[t]
        )
    )


def add_balance(grid: pyo.Block, site: Site, blocks: Sequence[pyo.Block]) -> None:
    """Balance the electricity: import - export - the power of every device = base load."""
    powers = [block.power_kw for block in blocks if hasattr(block, "power_kw")]
    grid.balance = pyo.Constraint(
        site.periods,
        rule=lambda _, t: (
            grid.import_kw[t] - grid.export_kw[t] - sum(kw[t] for kw in powers)
            == grid.base_load_kw[t]
        ),
    )
