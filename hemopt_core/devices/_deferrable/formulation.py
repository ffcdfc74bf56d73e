"""Deferrable loads in the planning problem."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyomo.core as pyo

from ...planning.formulation import Outcome
from ...planning.horizon import Horizon
from ...planning.objective import Penalty, TieBreak
from ...planning.rounding import Headroom, OnOff
from ...planning.site import Limit, Site
from ...series import Floats

NEGLIGIBLE_KWH = 0.01


@dataclass(frozen=True, eq=False)
class DeferrableLoad:
    """Energy to draw within some steps. Only a horizon without joined steps may hold several."""

    steps: slice
    energy_kwh: float
    due_kwh: Floats
    """How much must have been drawn by the end of each of its steps."""


def at_once_kwh(energy_kwh: float, power_kw: float, hours: Floats) -> Floats:
    """Return what has been drawn by the end of each step, without any waiting."""
    return np.minimum(np.cumsum(power_kw * hours), energy_kwh)


class DeferrableFormulation(OnOff):
    """Draws each load's energy in time."""

    def __init__(self, horizon: Horizon, loads: Sequence[DeferrableLoad], most_kw: float) -> None:
        self._horizon, self._loads = horizon, loads
        self.most_on_kw = most_kw
        allowed_kw, energy_kwh, due_kwh, continues = np.zeros((4, horizon.steps))
        for load in loads:
            allowed_kw[load.steps], energy_kwh[load.steps] = most_kw, load.energy_kwh
            due_kwh[load.steps] = load.due_kwh
            continues[load.steps][1:] = 1
        self.power_range_kw = (0.0, horizon.mean(allowed_kw))
        self.power_kw: Floats = np.zeros(horizon.steps)
        """What the device will draw by step, once it is fixed."""
        self.inputs = {
            "least_kw": np.zeros(horizon.periods),
            "most_kw": horizon.mean(allowed_kw),
            "continues": continues[horizon.cuts[:-1]],
            "energy_kwh": np.maximum.reduceat(energy_kwh, horizon.cuts[:-1]),
            "due_kwh": np.maximum.reduceat(due_kwh, horizon.cuts[:-1]),
        }

    def build(self, block: pyo.Block, site: Site) -> None:
        """Count the energy from each load's start, and keep it up to what is due, softly.

            E[t] = c[t] E[t−1] + h[t] P[t],  due[t] ≤ E[t] ≤ energy[t]

        E  the energy drawn by the period's end
        c  0 in a load's first period, and else 1
        h  the period's hours
        P  the power
        """
        block.power_kw = pyo.Var(site.periods, bounds=lambda b, t: (b.least_kw[t], b.most_kw[t]))
        block.drawn_kwh = pyo.Var(site.periods, bounds=lambda b, t: (0, b.energy_kwh[t]))
        block.progress = pyo.Constraint(
            site.periods,
            rule=lambda b, t: (
                b.drawn_kwh[t]
                == (b.continues[t] * b.drawn_kwh[t - 1] if t else 0) + site.hours[t] * b.power_kw[t]
            ),
        )
        due = Limit("energy_kwh", block.due_kwh.__getitem__)
        site.keep_within(block, block.drawn_kwh.__getitem__, due, penalty=Penalty.WISH)
        hurry = TieBreak.FINISH_EARLY
        site.add_hourly_cost(
            lambda t: hurry * (site.earliness[0] - site.earliness[t]) * block.power_kw[t]
        )

    def round_and_fix(self, outcome: Outcome, headroom: Headroom) -> Floats:
        self.power_kw = np.zeros(self._horizon.steps)
        for load in self._loads:
            own = Headroom(*(kw[load.steps] for kw in headroom))
            self.power_kw[load.steps] = self._round(load, outcome, own)
        power_kw = self._horizon.mean(self.power_kw)
        self.inputs |= {"least_kw": power_kw, "most_kw": power_kw}
        return self.power_kw

    @abstractmethod
    def _round(self, load: DeferrableLoad, outcome: Outcome, headroom: Headroom) -> Floats:
        """Return the mean power in each of a load's steps that is nearest to the plan."""
