"""The end of a month's fixed price or support, inside a plan."""

from __future__ import annotations

import numpy as np
import pyomo.core as pyo

from ..planning.formulation import Charge, Outcome
from ..planning.horizon import Horizon
from ..planning.site import Site
from ..series import Floats
from .energy import EnergyPrices
from .record import Record


class Allowance(Charge):
    """When the allowance runs out depends on the plan, so the prices are corrected once."""

    def __init__(self, prices: EnergyPrices, record: Record, horizon: Horizon) -> None:
        self._prices = prices
        self._record = record
        self._corrected = False
        self.inputs = {"correction": np.zeros(horizon.periods)}

    def build(self, block: pyo.Block, site: Site) -> None:
        block.cost = pyo.Expression(
            expr=pyo.quicksum(
                site.hours[t] * block.correction[t] * site.import_kw[t] for t in site.periods
            )
        )
        site.add_cost(block.cost)

    def refine(self, outcome: Outcome) -> bool:
        if self._corrected:
            return False
        self._corrected = True
        correction = outcome.horizon.mean(self._correction(outcome) + self._displaced(outcome))
        self.inputs["correction"] = correction
        return bool(correction.any())

    def fees(self, outcome: Outcome) -> float:
        rate = self._correction(outcome) * outcome.grid_kw.clip(min=0)
        return float(rate @ outcome.horizon.step_hours)

    def _correction(self, outcome: Outcome) -> Floats:
        return self._prices.imported(self._covered(outcome)) - outcome.import_price

    def _displaced(self, outcome: Outcome) -> Floats:
        """One more kWh before the allowance runs out pushes another out of it."""
        covered, edges = self._covered(outcome), outcome.horizon.edges
        relief = self._prices.imported(0.0) - self._prices.imported(1.0)
        displaced = np.zeros(len(relief))
        for _, own in self._record.by_month(edges):
            for last in np.flatnonzero(own & (covered < 1))[:1]:
                displaced += own * covered * relief[last]
        return displaced

    def _covered(self, outcome: Outcome) -> Floats | float:
        return self._record.covered(outcome.horizon.edges, outcome.grid_kw.clip(min=0))
