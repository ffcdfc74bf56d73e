"""Errands in the planning problem."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyomo.core as pyo

from ...planning.formulation import Formulation, Outcome
from ...planning.horizon import Horizon
from ...planning.objective import Penalty, TieBreak
from ...planning.site import Limit, Site
from ...series import Floats

NEGLIGIBLE_KWH = 0.01


@dataclass(frozen=True, eq=False)
class Errand:
    """Energy to draw within some steps. Only a horizon without joined steps may hold several."""

    steps: slice
    energy_kwh: float
    due_kwh: Floats
    """How much must have been drawn by the end of each of its steps."""


def at_once_kwh(energy_kwh: float, power_kw: float, hours: Floats) -> Floats:
    """Return what has been drawn by the end of each step, without any waiting."""
    return np.minimum(np.cumsum(power_kw * hours), energy_kwh)


class ErrandFormulation(Formulation):
    """Plans as if any power up to the most were possible, then settles on what the device can do.

    That needs no integers, and lets the other devices plan around the result.
    """

    def __init__(
        self, horizon: Horizon, errands: Sequence[Errand], most_kw: float, limit_key: str
    ) -> None:
        self._horizon, self._errands, self._limit_key = horizon, errands, limit_key
        self._settled = False
        allowed_kw, energy_kwh, due_kwh, continues = np.zeros((4, horizon.steps))
        for errand in errands:
            allowed_kw[errand.steps], energy_kwh[errand.steps] = most_kw, errand.energy_kwh
            due_kwh[errand.steps] = errand.due_kwh
            continues[errand.steps][1:] = 1
        self.structure = limit_key
        self.power_range_kw = (0.0, horizon.mean(allowed_kw))
        self.power_kw: Floats = np.zeros(horizon.steps)
        """What the device will draw by step, once the plan is settled."""
        self.inputs = {
            "least_kw": np.zeros(horizon.periods),
            "most_kw": horizon.mean(allowed_kw),
            "continues": continues[horizon.cuts[:-1]],
            "energy_kwh": np.maximum.reduceat(energy_kwh, horizon.cuts[:-1]),
            "due_kwh": np.maximum.reduceat(due_kwh, horizon.cuts[:-1]),
        }

    def build(self, block: pyo.Block, site: Site) -> None:
        """E[t] = E[t-1] + hours * power, from zero for each errand, and due <= E <= energy."""
        block.power_kw = pyo.Var(site.periods, bounds=lambda b, t: (b.least_kw[t], b.most_kw[t]))
        block.drawn_kwh = pyo.Var(site.periods, bounds=lambda b, t: (0, b.energy_kwh[t]))
        block.progress = pyo.Constraint(
            site.periods,
            rule=lambda b, t: (
                b.drawn_kwh[t]
                == (b.continues[t] * b.drawn_kwh[t - 1] if t else 0) + site.hours[t] * b.power_kw[t]
            ),
        )
        due = Limit(self._limit_key, block.due_kwh.__getitem__)
        site.keep_within(block, block.drawn_kwh.__getitem__, due, penalty=Penalty.WISH)
        hurry = TieBreak.FINISH_EARLY
        site.add_hourly_cost(
            lambda t: hurry * (site.earliness[0] - site.earliness[t]) * block.power_kw[t]
        )

    def refine(self, outcome: Outcome) -> bool:
        if self._settled:
            return False
        self._settled = True
        for errand in self._errands:
            self.power_kw[errand.steps] = self._realise(errand, outcome)
        power_kw = self._horizon.mean(self.power_kw)
        self.inputs |= {"least_kw": power_kw, "most_kw": power_kw}
        return not np.allclose(power_kw, outcome["power_kw"], atol=1e-4)

    @abstractmethod
    def _realise(self, errand: Errand, outcome: Outcome) -> Floats:
        """Return the mean power in each of an errand's steps that is nearest to the plan."""
