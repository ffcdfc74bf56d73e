"""A building's physics: its network, where it is heated and read, and what warms it unasked."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...learning.building import System
from ...learning.building.parameters import daily_waves
from ...series import Floats, Ints
from ...spec import Varying
from ...thermal import Network
from .ratings import Values
from .settings import RoomSettings

RHYTHM_TERMS = 7
_LONG_RUN_H = 1e5


class NodeLimit(NamedTuple):
    """Limits on a node that no thermostat reads, such as a floor."""

    node: int
    key: str
    """What comes before `min_c` and `max_c` in the limits' names."""
    min_c: Varying | None
    max_c: Varying | None


@dataclass(frozen=True, eq=False)
class Fabric:
    """Described or learned. `sensed` and `heated` give a node for each room."""

    network: Network
    labels: Sequence[str]
    sensed: Ints
    heated: Ints
    limits: Sequence[NodeLimit]
    sun_m2: Floats
    people_kw: Floats
    """By term and node: the daily mean, then the amplitudes of `daily_waves`."""
    gains_kw: Sequence[tuple[int, Varying]]

    def free_heat_kw(
        self, outdoor_c: Floats, irradiance_w_m2: Floats, local_hour: Floats, values: Values
    ) -> Floats:
        """Return by time and node the heat from outdoors, sun, people and stated gains."""
        heat: Floats = np.outer(outdoor_c, self.network.loss_kw_per_k) + self.people_kw[0]
        heat += np.outer(np.nan_to_num(irradiance_w_m2).clip(min=0) / 1000, self.sun_m2)
        heat += daily_waves(local_hour, RHYTHM_TERMS - 1) @ self.people_kw[1:]
        for node, gain_kw in self.gains_kw:
            heat[:, node] += np.nan_to_num(values(gain_kw))
        return heat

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


def learned_fabric(system: System, rooms: Sequence[RoomSettings]) -> Fabric:
    """Return the fabric of a learned model, whose zones are these rooms."""
    sun_m2 = np.zeros(len(system.network))
    people_kw = np.zeros((RHYTHM_TERMS, len(system.network)))
    for air, zone in zip(system.measured, system.zones.values(), strict=True):
        sun_m2[air] += zone.sun_air_m2
        sun_m2[air + zone.mass_node] += zone.sun_mass_m2
        people_kw[: 1 + len(zone.gain_waves_kw), air] = (zone.gain_kw, *zone.gain_waves_kw)
    heated = zip(system.heated.tolist(), rooms, strict=True)
    return Fabric(
        system.network,
        [room if part == "air" else f"{room}.{part}" for room, part in system.nodes],
        system.measured,
        system.heated,
        floor_limits(rooms, system.heated),
        sun_m2,
        people_kw,
        [(node, room.gain_kw) for node, room in heated if room.gain_kw],
    )


def floor_limits(rooms: Sequence[RoomSettings], heated: Ints) -> list[NodeLimit]:
    """Return the limits of the rooms' heated floors."""
    return [
        NodeLimit(int(node), f"{room.name}.floor_", room.floor_min_c, room.floor_max_c)
        for room, node in zip(rooms, heated, strict=True)
        if room.has_floor_limits
    ]
