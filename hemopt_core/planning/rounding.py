"""Devices that cannot draw just any power, and how they share the fuse.

They are planned as if they could, which needs no integers. Then they are rounded and fixed one at a
time, the least divisible first, each within the headroom that the others left.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pyomo.core as pyo

from ..series import Floats
from .formulation import Charge, Formulation, Outcome
from .horizon import Horizon
from .site import Site

NEGLIGIBLE_KW = 1e-3


class Headroom(NamedTuple):
    """What one device may draw in each step, within the import limit."""

    spare_kw: Floats
    """With every other device as planned."""
    most_kw: Floats
    """If those that are not yet fixed give way."""


class OnOff(Formulation):
    """A device that draws either nothing, or from `least_on_kw` to `most_on_kw`."""

    least_on_kw: float
    most_on_kw: float
    least_run_hours: float = 0.0
    tolerance: float = 0.0
    """By how much rounding may break its own limits, even with all the headroom it can use."""

    @abstractmethod
    def round_and_fix(self, outcome: Outcome, headroom: Headroom) -> Floats:
        """Return by step what the device will really draw, and fix `inputs` to that."""

    def reserve(self, block: pyo.Block, horizon: Horizon) -> None:
        """Add `block.reserved_kw[s]`, the power that is set aside for the device in each step.

            least on[t] ≤ R[s] ≤ most on[t]

        R            the reserved power in a step s of period t
        on           1 or 0. In the joined periods, which are planned again, any share
        least, most  the device's power while it is on
        """
        periods = range(horizon.periods)
        power_kw = block.power_kw = pyo.Var(periods, bounds=(0, self.most_on_kw))
        block.reserved_kw = pyo.Expression(
            range(horizon.steps), rule=lambda _, s: power_kw[horizon.period_of[s]]
        )
        if self.least_on_kw:
            on = block.on = pyo.Var(
                periods,
                domain=lambda _, t: pyo.Binary if t < horizon.detailed else pyo.UnitInterval,
            )
            block.floor = pyo.Constraint(
                periods, rule=lambda _, t: self.least_on_kw * on[t] <= power_kw[t]
            )
            block.ceiling = pyo.Constraint(
                periods, rule=lambda _, t: power_kw[t] <= self.most_on_kw * on[t]
            )


def in_rounding_order(parts: Mapping[str, Formulation]) -> dict[str, OnOff]:
    """Return the on/off devices, from the one whose shortest run takes the most energy."""
    found = [(name, part) for name, part in parts.items() if isinstance(part, OnOff)]
    return dict(sorted(found, key=lambda each: -each[1].least_on_kw * each[1].least_run_hours))


class Reservations(Charge):
    """Shares out the fuse exactly, with integers, where one device has left another too little."""

    NAME = "grid.fuse"

    def __init__(self, devices: Mapping[str, OnOff], horizon: Horizon, limit_kw: Floats) -> None:
        self._devices, self._horizon = devices, horizon
        self.inputs = {"limit_kw": limit_kw}

    def build(self, block: pyo.Block, site: Site) -> None:
        """Each device draws within its reservations, and those fit under the limit together.

            P[d, t] ≤ mean of R[d, s] over the steps s of period t
            bought[t] − export[t] + Σ (R[d, s] − P[d, t]) ≤ limit[s]

        P       a device's planned power
        R       its reserved power
        bought  the import, less any that is paid for as a breach
        """
        horizon, period_of = self._horizon, self._horizon.period_of
        share = (horizon.step_hours / horizon.spread(horizon.hours)).tolist()
        block.device = pyo.Block(range(len(self._devices)))
        for device, own in zip(self._devices.values(), block.device.values(), strict=True):
            device.reserve(own, horizon)
        reserved_kw = [own.reserved_kw for own in block.device.values()]
        planned_kw = [site.blocks[name].power_kw for name in self._devices]
        devices = range(len(planned_kw))
        block.within = pyo.Constraint(
            site.periods,
            devices,
            rule=lambda _, t, d: (
                planned_kw[d][t]
                <= sum(share[s] * reserved_kw[d][s] for s in range(*horizon.cuts[t : t + 2]))
            ),
        )
        block.together = pyo.Constraint(
            range(horizon.steps),
            rule=lambda b, s: (
                site.bought_kw[t := period_of[s]]
                - site.export_kw[t]
                + sum(reserved_kw[d][s] - planned_kw[d][t] for d in devices)
                <= b.limit_kw[s]
            ),
        )

    def reserved_kw(self, outcome: Outcome) -> dict[str, Floats]:
        """Return each device's reservations, by step."""
        return {name: outcome[f"device[{d}].reserved_kw"] for d, name in enumerate(self._devices)}


def crest_kw(horizon: Horizon, power_kw: Floats) -> Floats:
    """Return by step how far the highest step of its period lies above that period's mean."""
    highest_kw = np.maximum.reduceat(power_kw, horizon.cuts[:-1])
    return horizon.spread(highest_kw - horizon.mean(power_kw))
