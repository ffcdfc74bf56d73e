"""What a tank is: vessels of water in series, and for hot water, their heaters and limits."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...series import Floats
from ...thermal import WATER_KWH_PER_L_K, Network

_LOSS_AT_200_L_KW_PER_K = 0.0015
"""68 W at 45 K: class C of the EU's label for hot-water tanks (Regulation 812/2013, annex II)."""


def typical_loss_kw_per_k(volume_l: float) -> float:
    """Return the standing loss of a vessel that states none. It grows with the surface."""
    return _LOSS_AT_200_L_KW_PER_K * float((volume_l / 200) ** (2 / 3))


@dataclass(frozen=True)
class Vessel:
    """One insulated shell of water."""

    volume_l: float
    stated_loss_kw_per_k: float | None = None
    stated_kwh_per_k: float | None = None

    @property
    def capacity_kwh_per_k(self) -> float:
        """The heat capacity: as stated, or that of its water."""
        return self.stated_kwh_per_k or self.volume_l * WATER_KWH_PER_L_K

    @property
    def loss_kw_per_k(self) -> float:
        """The standing loss: as stated, or typical of its volume."""
        stated = self.stated_loss_kw_per_k
        return typical_loss_kw_per_k(self.volume_l) if stated is None else stated


@dataclass(frozen=True, eq=False)
class Tank:
    """Vessels from the cold inlet to the outlet, each with one heat input. Arrays are by vessel."""

    vessels: tuple[Vessel, ...]
    layers: int = 1
    """In each vessel. The simulator follows each layer, and the controller their mean."""
    strings: int = 1
    """How many such rows of vessels work side by side."""

    @cached_property
    def capacity_kwh_per_k(self) -> Floats:
        """The heat capacities."""
        return np.array([self.strings * vessel.capacity_kwh_per_k for vessel in self.vessels])

    @cached_property
    def loss_kw_per_k(self) -> Floats:
        """The standing losses."""
        return np.array([self.strings * vessel.loss_kw_per_k for vessel in self.vessels])

    @cached_property
    def total_kwh_per_k(self) -> float:
        """The heat capacity of all vessels."""
        return float(self.capacity_kwh_per_k.sum())

    @cached_property
    def network(self) -> Network:
        """The vessels while no water flows."""
        return Network.of(self.capacity_kwh_per_k, self.loss_kw_per_k)

    @cached_property
    def lumped(self) -> Network:
        """All vessels as one, at their mean temperature."""
        return Network.of([self.total_kwh_per_k], [self.loss_kw_per_k.sum()])

    def by_vessel(self, layers_c: Floats) -> Floats:
        """Return each vessel's mean, given the layers along the last axis."""
        return np.asarray(layers_c.reshape(*layers_c.shape[:-1], -1, self.layers).mean(axis=-1))

    def mean_c(self, temperature_c: Floats) -> Floats:
        """Return the mean over the vessels, which are the last axis."""
        return temperature_c @ self.capacity_kwh_per_k / self.total_kwh_per_k


@dataclass(frozen=True, eq=False, kw_only=True)
class HotWaterTank(Tank):
    """A tank that serves taps, with an electric heater and a thermostat in each vessel."""

    heater_kw: Floats
    """Electrical. The water gets `cop` times as much."""
    cop: float = 1.0
    min_c: Floats
    thermostat_c: Floats
    """What the thermostats hold without hemopt."""
    heater_max_c: float
    max_c: float = np.inf
    """Above this, the sun's heat is spilled."""
    inlet_c: float
    tap_c: float
    """Draws are litres of this temperature."""
    ambient_c: float

    @property
    def kwh_per_l(self) -> float:
        """The heat in a litre at the tap."""
        return WATER_KWH_PER_L_K * (self.tap_c - self.inlet_c)

    @property
    def flexible_kwh(self) -> float:
        """The heat between the minima and the maximum."""
        return float(self.charge_kwh(np.full_like(self.min_c, self.max_c)))

    def charge_kwh(self, temperature_c: Floats) -> Floats:
        """Return the state of charge: the heat above the minima."""
        return (temperature_c - self.min_c) @ self.capacity_kwh_per_k
