"""The one thermal model: rooms, floors, tanks, chains and boreholes are all RC networks."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .series import Floats

WATER_KWH_PER_L_K = 0.00116


@dataclass(frozen=True, eq=False)
class Network:
    """Heat capacities joined by conductances: C dT/dt = -K T + q.

    `q` is all heat put into a node, in kW. What a node loses to its surroundings counts in K, so
    their temperature enters `q` as `loss_kw_per_k * ambient_c`.
    """

    capacity_kwh_per_k: Floats
    conductance_kw_per_k: Floats
    """K: symmetric, and each row sums to that node's loss to its surroundings."""

    @classmethod
    def of(
        cls,
        capacity_kwh_per_k: ArrayLike,
        loss_kw_per_k: ArrayLike,
        links: Iterable[tuple[int, int, float]] = (),
    ) -> Network:
        """Build from each node's capacity and loss, and links as (node, node, kW per K)."""
        conductance = np.diag(np.asarray(loss_kw_per_k, dtype=float))
        for first, second, kw_per_k in links:
            conductance[first, first] += kw_per_k
            conductance[second, second] += kw_per_k
            conductance[first, second] -= kw_per_k
            conductance[second, first] -= kw_per_k
        return cls(np.asarray(capacity_kwh_per_k, dtype=float), conductance)

    def __len__(self) -> int:
        return len(self.capacity_kwh_per_k)

    @cached_property
    def loss_kw_per_k(self) -> Floats:
        """Each node's conductance to its surroundings."""
        loss: Floats = self.conductance_kw_per_k.sum(axis=1)
        return loss

    @property
    def time_constants_h(self) -> Floats:
        """The time constant of each mode, slowest first."""
        return np.asarray(1 / np.maximum(self._modes[0], 1e-12))

    def discretise(self, hours: ArrayLike) -> tuple[Floats, Floats]:
        """Return A and B such that T' = A T + B q exactly, when q is constant for `hours`.

        Given several durations, A and B get a leading axis with one matrix for each.
        """
        rates, shapes = self._modes
        duration = np.asarray(hours, dtype=float)[..., None, None]
        decay = np.maximum(rates * duration, 1e-300)
        carried = (shapes * np.exp(-decay)) @ (shapes.T * self.capacity_kwh_per_k)
        gained = (shapes * (duration * -np.expm1(-decay) / decay)) @ shapes.T
        return carried, gained

    @cached_property
    def _modes(self) -> tuple[Floats, Floats]:
        """Decay rates and mode shapes. Symmetry makes them real, and exact for stiff networks."""
        scale = self.capacity_kwh_per_k**-0.5
        rates, vectors = np.linalg.eigh(self.conductance_kw_per_k * np.outer(scale, scale))
        return np.maximum(rates, 0), vectors * scale[:, None]
