"""A thermal network as constraints of a plan."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

import numpy as np
import pyomo.core as pyo
from numpy.typing import ArrayLike

from ..series import Floats, Mask
from ..thermal import Network
from .polynomials import Expression
from .site import Site


class ThermalDynamics:
    """Stores of heat, each heated node at the end of a heat bus.

        T[t] = A[t] T[t−1] + B[t] (Q[t] + passive[t])

    T        each node's temperature at the period's end
    A, B     the network, discretised exactly over the period
    Q        the surplus of each heated node's bus
    passive  the heat that nobody controls

    A formulation merges `inputs` and `structure` into its own, and calls `build`.
    """

    def __init__(
        self,
        network: Network,
        hours: Floats,
        initial_c: Floats,
        passive_kw: Floats,
        heated: Sequence[int],
        negligible: float = 1e-9,
    ) -> None:
        """Take the uncontrolled heat by period and node, with `loss * ambient` included.

        An influence weaker than `negligible` times a node's strongest is left out of the matrix;
        a temperature that is left out counts as staying where it starts.
        """
        lengths, kind = np.unique(hours, return_inverse=True)
        carried, gained = network.discretise(lengths)
        from_node = _matters(carried[-1], negligible)
        from_heater = _matters(gained[-1], negligible)[:, list(heated)]
        drift_c = np.einsum("tij,tj->ti", gained[kind], passive_kw)
        drift_c[0] += carried[kind[0]] @ initial_c
        drift_c[1:] += ((carried * ~from_node) @ initial_c)[kind[1:]]
        self._nodes, self._carried, self._drift_c = len(network), carried[kind] * from_node, drift_c
        self._heated = tuple(heated)
        self._from_node, self._from_heater = from_node, from_heater
        self.structure: Hashable = (self._heated, from_node.tobytes(), from_heater.tobytes())
        self.inputs: dict[str, ArrayLike] = {
            "carried": carried[:, from_node][kind],
            "gained": gained[:, :, list(heated)][:, from_heater][kind],
            "drift_c": drift_c,
        }

    def idle_c(self) -> Floats:
        """Return the temperatures by period and node, were nothing to heat or cool them."""
        idle_c: Floats = self._drift_c.copy()
        for t in range(1, len(idle_c)):
            idle_c[t] += self._carried[t] @ idle_c[t - 1]
        return idle_c

    def build(self, block: pyo.Block, site: Site, buses: Sequence[Hashable]) -> None:
        """Add `block.temperature_c[t, node]`, given the name of each heated node's bus."""
        heat_kw = {
            node: site.buses[name].surplus_kw()
            for node, name in zip(self._heated, buses, strict=True)
        }
        nodes = range(self._nodes)
        temperature_c = block.temperature_c = pyo.Var(site.periods, nodes)
        sources = _entries_by_row(self._from_node, nodes)
        heaters = _entries_by_row(self._from_heater, self._heated)

        def evolves(_: pyo.Block, t: int, node: int) -> Expression:
            kept = [block.carried[t, k] * temperature_c[t - 1, j] for k, j in sources[node] if t]
            added = [block.gained[t, k] * heat_kw[j](t) for k, j in heaters[node]]
            return temperature_c[t, node] - pyo.quicksum(kept + added) == block.drift_c[t, node]

        site.buses.once_connected(
            lambda: block.add_component(
                "dynamics", pyo.Constraint(site.periods, nodes, rule=evolves)
            )
        )


def _matters(matrix: Floats, negligible: float) -> Mask:
    size = np.abs(matrix)
    return np.asarray(size >= negligible * size.max(axis=1, keepdims=True))


def _entries_by_row(pattern: Mask, labels: Sequence[int]) -> list[list[tuple[int, int]]]:
    """Return for each row its entries, as (position among all entries, the column's label)."""
    rows: list[list[tuple[int, int]]] = [[] for _ in pattern]
    for position, (row, column) in enumerate(np.argwhere(pattern)):
        rows[row].append((position, labels[column]))
    return rows
