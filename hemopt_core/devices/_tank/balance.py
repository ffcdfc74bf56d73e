"""A tank as a store in the planning problem, whatever heats or cools it."""

from __future__ import annotations

from collections.abc import Hashable

import numpy as np
import pyomo.core as pyo
from numpy.typing import ArrayLike

from ...planning.dynamics import ThermalDynamics
from ...planning.polynomials import Expression
from ...planning.site import Limit, Site
from ...series import Floats
from .description import Tank


class HeatBalance:
    """Each vessel is the end of a heat bus, and is kept softly within its range.

        C dT/dt = Q + gain − UA (T − ambient)
        low ≤ T ≤ high

    T      `block.temperature_c[t, vessel]`, at the period's end
    C, UA  the vessel's heat capacity and standing loss
    Q      the surplus of its bus: what heats it, less what cools it or is drawn
    gain   the heat that nobody controls; negative for a draw

    A formulation merges `inputs` and `structure` into its own, and calls `build`.
    """

    def __init__(
        self,
        tank: Tank,
        hours: Floats,
        initial_c: Floats,
        *,
        ambient_c: float | Floats,
        low_c: ArrayLike,
        high_c: ArrayLike,
        gain_kw: float | Floats = 0.0,
    ) -> None:
        """`ambient_c` is by period. The limits and the gain broadcast to period and vessel."""
        self.vessels = range(len(tank.vessels))
        shape = len(hours), len(self.vessels)
        passive_kw = np.broadcast_to(np.outer(ambient_c, tank.loss_kw_per_k) + gain_kw, shape)
        self.dynamics = ThermalDynamics(tank.network, hours, initial_c, passive_kw, self.vessels)
        self.structure = self.dynamics.structure
        self.inputs = self.dynamics.inputs | {
            "capacity_kwh_per_k": tank.capacity_kwh_per_k,
            "low_c": np.broadcast_to(low_c, shape),
            "high_c": np.broadcast_to(high_c, shape),
        }

    def build(self, block: pyo.Block, site: Site, penalty: float) -> None:
        """Add the balance and the range. `penalty` is for an hour one kelvin outside it."""
        self.dynamics.build(block, site, self.bus_names(site))
        for vessel in self.vessels:
            self._keep_range(block, site, vessel, penalty)

    def bus_names(self, site: Site) -> list[Hashable]:
        """Return the name of each vessel's bus. A lone vessel's is that of its device."""
        name = site.part_name
        return [(name, vessel) for vessel in self.vessels] if len(self.vessels) > 1 else [name]

    def heat_kwh(self, block: pyo.Block, t: int) -> Expression:
        """Return the heat above 0 °C at a period's end: Σ C T."""
        return sum(block.capacity_kwh_per_k[v] * block.temperature_c[t, v] for v in self.vessels)

    def _keep_range(self, block: pyo.Block, site: Site, vessel: int, penalty: float) -> None:
        prefix = f"boiler_{vessel + 1}." if len(self.vessels) > 1 else ""
        site.keep_within(
            block,
            lambda t: block.temperature_c[t, vessel],
            Limit(f"{prefix}min_c", lambda t: block.low_c[t, vessel]),
            Limit(f"{prefix}max_c", lambda t: block.high_c[t, vessel]),
            penalty,
        )
