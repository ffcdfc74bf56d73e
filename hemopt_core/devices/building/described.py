"""The physics that a description states or implies, and the thermostats of an explicit network."""

from __future__ import annotations

from functools import lru_cache
from zoneinfo import ZoneInfo

import numpy as np

from ...clock import hour_of_day
from ...learning.building import Emitter
from ...learning.building.parameters import daily_waves
from ...learning.building.prior import floor_area_m2, typical_emitter, typical_zone
from ...series import Floats, Ints
from ...thermal import Network
from .fabric import Fabric, NodeLimit, RoomParts
from .settings import OUTDOORS, BuildingSettings, Node, RoomSettings

_SHARE_OF_CAPACITY = (0.11, 0.44, 0.45)
_SHARE_OF_SUN, _SHARE_OF_PEOPLE = (0.4, 0.6, 0.0, 0.0), (1.0, 0.0, 0.0, 0.0)
_INNER_KW_PER_K_M2, _OUTER_KW_PER_K_M2 = 0.007, 0.003
_SHARE_LOST_THROUGH_WALLS = 0.45
_EVENING_PEAK = (0.1, -0.4)
_FAN_COIL_SHARE = 0.15


@lru_cache(maxsize=8)
def describe(building: BuildingSettings) -> Fabric:
    """Return the stated physics. What a room's table leaves out is taken from the prior."""
    if building.node:
        return _from_nodes(building)
    zones = [typical_zone(room.facts) for room in building.room]
    sun_m2 = np.kron([zone.sun_air_m2 + zone.sun_mass_m2 for zone in zones], _SHARE_OF_SUN)
    people_kw = np.kron([zone.gain_kw for zone in zones], _SHARE_OF_PEOPLE)

    def sun_and_people_kw(instants: Ints, zone: ZoneInfo, irradiance_w_m2: Floats) -> Floats:
        rhythm = 1 + daily_waves(hour_of_day(instants, zone), 2) @ _EVENING_PEAK
        return np.outer(irradiance_w_m2 / 1000, sun_m2) + np.outer(rhythm, people_kw)

    return Fabric.of_parts(building, list(map(_parts_of, building.room)), sun_and_people_kw)


def _parts_of(room: RoomSettings) -> RoomParts:
    facts, area_m2 = room.facts, floor_area_m2(room.facts)
    typical = typical_zone(facts.model_copy(update={"emitter": Emitter.RADIATOR}))
    loss = room.heat_loss_kw_per_k or typical.heat_loss_kw_per_k
    capacity = room.capacity_kwh_per_k or typical.capacity_kwh_per_k
    emitter = typical_emitter(facts)
    lag = _FAN_COIL_SHARE if room.emitter is Emitter.AIR else 1.0
    through_walls = _SHARE_LOST_THROUGH_WALLS * loss
    outer = through_walls + _OUTER_KW_PER_K_M2 * area_m2
    return RoomParts(
        [*(share * capacity for share in _SHARE_OF_CAPACITY), lag * emitter.capacity_kwh_per_k],
        [loss - through_walls, 0.0, 1 / (1 / through_walls - 1 / outer), 0.0],
        [_INNER_KW_PER_K_M2 * area_m2, outer, emitter.link_kw_per_k],
    )


def _from_nodes(building: BuildingSettings) -> Fabric:
    nodes = building.node
    index = {node.name: position for position, node in enumerate(nodes)}
    loss, links = np.zeros(len(nodes)), []
    for link in building.link:
        first, *second = (index[end] for end in link.between if end != OUTDOORS)
        if second:
            links.append((first, second[0], link.kw_per_k))
        else:
            loss[first] += link.kw_per_k
    network = Network.of([node.capacity_kwh_per_k for node in nodes], loss, links)
    sensor_of = _thermostats(nodes, network)
    return Fabric(
        [_room_of(nodes[heater], nodes[sensor]) for heater, sensor in sensor_of.items()],
        network,
        list(index),
        np.array(list(sensor_of.values()), dtype=np.int64),
        np.array(list(sensor_of), dtype=np.int64),
        [
            NodeLimit(position, f"{node.name}.", node.min_c, node.max_c)
            for position, node in enumerate(nodes)
            if node.has_limits and position not in sensor_of.values()
        ],
        np.array([node.initial_c for node in nodes], dtype=float),
        list(enumerate(node.gain_kw for node in nodes)),
    )


def _thermostats(nodes: tuple[Node, ...], network: Network) -> dict[int, int]:
    """Return for each heated node the node that its thermostat reads.

    That is the nearest limited node that depends on this heater, such as the air above a floor.
    Failing that it is the node itself, or the nearest limited one if it has no limits of its own.
    """
    heaters = [position for position, node in enumerate(nodes) if node.heater_kw]
    limited = [position for position, node in enumerate(nodes) if node.has_limits]
    reach = network.discretise(1.0)[1]
    sensor_of = {}
    for heater in heaters:
        near = [node for node in limited if reach[node, heater] > 1e-9]
        dependent = [
            node
            for node in near
            if nodes[node].min_c is not None
            and not nodes[node].heater_kw
            and heaters[int(reach[node, heaters].argmax())] == heater
        ]
        choices = dependent or ([heater] if heater in limited else near) or [heater]
        sensor_of[heater] = choices[int(reach[choices, heater].argmax())]
    return sensor_of


def _room_of(heater: Node, sensor: Node) -> RoomSettings:
    """Return one heater and its thermostat as the owner knows them."""
    floor_c = [heater.min_c, heater.max_c] if heater is not sensor else [None, None]
    floor_min_c, floor_max_c = (limit if isinstance(limit, float) else None for limit in floor_c)
    return RoomSettings(
        name=heater.name,
        heater_kw=heater.heater_kw,
        cop=heater.cop,
        min_c=sensor.min_c,
        max_c=sensor.max_c,
        emitter=Emitter.AIR if heater is sensor else Emitter.FLOOR,
        floor_min_c=floor_min_c,
        floor_max_c=floor_max_c,
        gain_kw=sensor.gain_kw if isinstance(sensor.gain_kw, str) else 0.0,
        thermostat=heater.thermostat,
    )
