"""Vessels of water in series, as the planner and the plants see them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...series import Floats
from ...thermal import Network

_REFERENCE_L = 788
_REFERENCE_LOSS_KW_PER_K = 0.00829


def typical_loss_kw_per_k(volume_l: float) -> float:
    """Scale the loss measured on one insulated tank by the surface."""
    return float(_REFERENCE_LOSS_KW_PER_K * (volume_l / _REFERENCE_L) ** (2 / 3))


@dataclass(frozen=True, eq=False)
class Store:
    """Each array has an entry for each vessel, from the cold inlet to the tap."""

    capacity_kwh_per_k: Floats
    loss_kw_per_k: Floats
    heater_kw: Floats
    min_c: Floats
    usual_c: Floats
    """What the thermostats hold without hemopt."""
    heater_max_c: float
    max_c: float
    """Above this, the sun's heat is spilled."""
    inlet_c: float
    ambient_c: float

    @cached_property
    def network(self) -> Network:
        """The vessels while no water flows."""
        return Network.of(self.capacity_kwh_per_k, self.loss_kw_per_k)

    @cached_property
    def lumped(self) -> Network:
        """All vessels as one, at their mean temperature."""
        return Network.of([self.total_kwh_per_k], [self.loss_kw_per_k.sum()])

    @cached_property
    def total_kwh_per_k(self) -> float:
        """The heat capacity of all vessels."""
        return float(self.capacity_kwh_per_k.sum())

    @property
    def flexible_kwh(self) -> float:
        """The heat between the minima and the maximum."""
        return float(self.charge_kwh(np.full_like(self.min_c, self.max_c)))

    def mean_c(self, temperature_c: Floats) -> Floats:
        """Return the mean over the vessels, which are the last axis."""
        return temperature_c @ self.capacity_kwh_per_k / self.total_kwh_per_k

    def charge_kwh(self, temperature_c: Floats) -> Floats:
        """Return the state of charge: the heat above the minima."""
        return (temperature_c - self.min_c) @ self.capacity_kwh_per_k

    def under_thermostat(
        self, hours: Floats, initial_c: float, surplus_kw: Floats, setpoint_c: Floats
    ) -> tuple[Floats, Floats]:
        """Return the heaters' power and the mean temperature, if a thermostat held a setpoint."""
        carried, gained = (part.ravel() for part in self.lumped.discretise(hours))
        drift_c = gained * (surplus_kw + self.loss_kw_per_k.sum() * self.ambient_c)
        most_kw, now_c = float(self.heater_kw.sum()), initial_c
        course = []
        for kept, gain, drift, wanted_c in np.transpose(
            [carried, gained, drift_c, setpoint_c]
        ).tolist():
            unheated_c = kept * now_c + drift
            power_kw = min(most_kw, max(0.0, (wanted_c - unheated_c) / gain))
            now_c = min(self.max_c, unheated_c + gain * power_kw)
            course.append((power_kw, now_c))
        powers_kw, temperatures_c = np.array(course).T
        return powers_kw, temperatures_c
