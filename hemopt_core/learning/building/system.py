"""Zones joined into one RC network, with the heat that reaches it unasked."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...series import Floats, Ints
from ...thermal import Network
from .parameters import UNEXPLAINED_FADES_H, ZoneParameters


@dataclass(frozen=True, eq=False)
class System:
    """T' = A T + B q, with A and B from `network.discretise`.

    q is `free_heat_kw`, plus each zone's delivered heat at its `heated` node and its unexplained
    gain at its `measured` node. Arrays by zone follow the order of `zones`.
    """

    zones: Mapping[str, ZoneParameters]
    network: Network
    measured: Ints
    """Each zone's air node, which is also its first."""
    heated: Ints

    @classmethod
    def of(
        cls, zones: Mapping[str, ZoneParameters], links: Iterable[tuple[str, str, float]] = ()
    ) -> System:
        """Build from each zone's parameters, and links as (zone, zone, kW per K)."""
        edges = np.cumsum([0, *(zone.order for zone in zones.values())])
        air = dict(zip(zones, edges.tolist(), strict=False))
        alone = [zone.network() for zone in zones.values()]
        inside = [
            (air[name], air[name] + node, store.link_kw_per_k)
            for name, zone in zones.items()
            for node, store in enumerate(zone.stores, 1)
        ]
        network = Network.of(
            [capacity for part in alone for capacity in part.capacity_kwh_per_k],
            [loss for part in alone for loss in part.loss_kw_per_k],
            inside + [(air[first], air[second], kw_per_k) for first, second, kw_per_k in links],
        )
        heated = edges[:-1] + np.array([zone.heated_node for zone in zones.values()], dtype=int)
        return cls(zones, network, edges[:-1], heated)

    @property
    def nodes(self) -> list[tuple[str, str]]:
        """Each node's zone, and its name there: air, mass or emitter."""
        return [(name, node) for name, zone in self.zones.items() for node in zone.nodes]

    @property
    def states(self) -> dict[str, Ints]:
        """Where each zone's nodes, and last its unexplained gain, are in `with_unexplained`."""
        return {
            name: np.append(self.measured[index] + np.arange(zone.order), len(self.network) + index)
            for index, (name, zone) in enumerate(self.zones.items())
        }

    def free_heat_kw(
        self, outdoor_c: ArrayLike, irradiance_w_m2: ArrayLike, local_hour: ArrayLike
    ) -> Floats:
        """Return q from outdoors, sun and occupants, with the nodes along a new last axis."""
        outdoors, irradiance, hour = np.broadcast_arrays(outdoor_c, irradiance_w_m2, local_hour)
        sun_kw_m2 = np.nan_to_num(irradiance) / 1000
        heat: Floats = outdoors[..., None] * self.network.loss_kw_per_k
        for air, zone in zip(self.measured, self.zones.values(), strict=True):
            heat[..., air] += zone.sun_air_m2 * sun_kw_m2 + zone.occupant_kw(hour)
            heat[..., air + zone.mass_node] += zone.sun_mass_m2 * sun_kw_m2
        return heat


def with_unexplained(network: Network, measured: Ints, hours: float) -> tuple[Floats, Floats]:
    """Return A and B for a state of all temperatures and then each zone's unexplained gain."""
    carried, gained = network.discretise(hours)
    nodes, fades = len(network), hours / UNEXPLAINED_FADES_H
    transition = np.eye(nodes + len(measured)) * np.exp(-fades)
    transition[:nodes, :nodes] = carried
    transition[:nodes, nodes:] = gained[:, measured] * (-np.expm1(-fades) / fades)
    return transition, np.vstack([gained, np.zeros((len(measured), nodes))])
