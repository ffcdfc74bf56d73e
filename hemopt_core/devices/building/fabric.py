"""A building's physics: its network, where it is heated and read, and what warms it unasked."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias
from zoneinfo import ZoneInfo

import numpy as np

from ...series import Floats, Ints
from ...spec import Varying
from ...thermal import Network
from .settings import BuildingSettings, RoomSettings, Values

SunAndPeople: TypeAlias = Callable[[Ints, ZoneInfo, Floats], Floats]
"""Gives their kW by time and node, from the instants, the home's clock and the irradiance."""

_PARTS = ("", ".inner_walls", ".outer_walls", ".emitter")
_LONG_RUN_H = 1e5
_ROOM_C = 20.0


class NodeLimit(NamedTuple):
    """Limits on a node that no thermostat reads, such as a floor."""

    node: int
    key: str
    """What comes before `min_c` and `max_c` in the limits' names."""
    min_c: Varying | None
    max_c: Varying | None


class RoomParts(NamedTuple):
    """A room's air, inner walls, outer walls and emitter: more parts than any learned model has."""

    capacity_kwh_per_k: list[float]
    loss_kw_per_k: list[float]
    from_air_kw_per_k: list[float]


@dataclass(frozen=True, eq=False)
class Fabric:
    """Described, learned or simulated. `sensed` and `heated` give a node for each room."""

    rooms: Sequence[RoomSettings]
    network: Network
    labels: Sequence[str]
    sensed: Ints
    heated: Ints
    limits: Sequence[NodeLimit]
    stated_c: Floats
    """By node: the initial temperature, or NaN."""
    gains_kw: Sequence[tuple[int, Varying]]
    sun_and_people_kw: SunAndPeople | None = None

    @classmethod
    def of_rooms(
        cls,
        rooms: Sequence[RoomSettings],
        network: Network,
        labels: Sequence[str],
        nodes: tuple[Ints, Ints, Ints],
        sun_and_people_kw: SunAndPeople,
    ) -> Fabric:
        """`nodes` are where each room is read, where it is heated, and where its gain enters."""
        sensed, heated, gaining = nodes
        stated_c = np.full(len(network), np.nan)
        stated_c[sensed] = np.array([room.initial_c for room in rooms], dtype=float)
        limits = [
            NodeLimit(node, f"{room.name}.floor_", room.floor_min_c, room.floor_max_c)
            for room, node in zip(rooms, heated.tolist(), strict=True)
            if room.has_floor_limits
        ]
        gains_kw = list(zip(gaining.tolist(), (room.gain_kw for room in rooms), strict=True))
        return cls(
            rooms, network, labels, sensed, heated, limits, stated_c, gains_kw, sun_and_people_kw
        )

    @classmethod
    def of_parts(
        cls, building: BuildingSettings, parts: Sequence[RoomParts], sun_and_people_kw: SunAndPeople
    ) -> Fabric:
        """Join a building's rooms by its links."""
        labels = [room.name + part for room in building.room for part in _PARTS]
        air = np.arange(0, len(labels), len(_PARTS))
        links = [
            (labels.index(link.between[0]), labels.index(link.between[1]), link.kw_per_k)
            for link in building.link
        ]
        capacity, loss, from_air = zip(*parts, strict=True)
        for node, inside in zip(air.tolist(), from_air, strict=True):
            links += [(node, node + part, kw_per_k) for part, kw_per_k in enumerate(inside, 1)]
        network = Network.of(np.ravel(capacity), np.ravel(loss), links)
        nodes = air, air + len(_PARTS) - 1, air
        return cls.of_rooms(building.room, network, labels, nodes, sun_and_people_kw)

    def free_heat_kw(
        self, building: BuildingSettings, instants: Ints, zone: ZoneInfo, values: Values
    ) -> Floats:
        """Return by time and node the heat from outdoors, sun, people and stated gains.

        Sunshine or a gain that is not known counts as none.
        """
        heat: Floats = values(building.outdoor_c)[:, None] * self.network.loss_kw_per_k
        if self.sun_and_people_kw:
            irradiance_w_m2 = np.nan_to_num(values(building.irradiance_w_m2 or 0.0)).clip(min=0)
            heat += self.sun_and_people_kw(instants, zone, irradiance_w_m2)
        for node, gain_kw in self.gains_kw:
            if gain_kw:
                heat[:, node] += np.nan_to_num(values(gain_kw))
        return heat

    def initial_c(self, low_c: Floats, high_c: Floats, free_kw: Floats) -> Floats:
        """Where none is stated, a room starts at the edge of its band, and the rest are steady."""
        given_c = self.stated_c.copy()
        edge_c = np.where(np.isfinite(low_c), low_c, np.minimum(high_c, _ROOM_C))
        given_c[self.sensed] = np.where(
            np.isnan(given_c[self.sensed]), edge_c, given_c[self.sensed]
        )
        return self.steady_c(given_c, free_kw)

    def steady_c(self, given_c: Floats, free_kw: Floats) -> Floats:
        """Fill each NaN with the temperature at which that node would stay.

        An emitter is as warm as it must be to hold its room.
        """
        conductance, unknown = self.network.conductance_kw_per_k, np.isnan(given_c)
        known_c = np.where(unknown, given_c[~unknown].mean(), given_c)
        inner = np.linalg.pinv(conductance[np.ix_(unknown, unknown)])
        known_c[unknown] += inner @ (free_kw - conductance @ known_c)[unknown]
        holding_kw = np.zeros(len(given_c))
        holding_kw[self.heated] = (conductance @ known_c - free_kw)[self.sensed].clip(min=0)
        known_c[unknown] += inner @ holding_kw[unknown]
        return known_c

    @cached_property
    def resistance_k_per_kw(self) -> Floats:
        """How much a kW into one node warms each node in the long run."""
        return self.network.discretise(_LONG_RUN_H)[1]

    @cached_property
    def heat_loss_kw_per_k(self) -> Floats:
        """The loss that falls to each room."""
        loss: Floats = self.network.loss_kw_per_k @ self.room_shares
        return loss

    @cached_property
    def lag_h(self) -> Floats:
        """The time constant of each room's emitter, or 0 where heat goes straight to the air."""
        leak_kw_per_k = self.network.conductance_kw_per_k.diagonal().clip(min=1e-9)
        lag_h: Floats = (self.network.capacity_kwh_per_k / leak_kw_per_k)[self.heated]
        return np.where(self.heated == self.sensed, 0.0, lag_h)

    @cached_property
    def room_shares(self) -> Floats:
        """By node and room, the share that each room's heater has in warming that node."""
        _, gained = self.network.discretise(6.0)
        reach = gained[:, self.heated].clip(min=0)
        shares: Floats = reach / reach.sum(axis=1, keepdims=True).clip(min=1e-12)
        return shares
