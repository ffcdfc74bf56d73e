"""The physics that a description states or implies, and the thermostats of an explicit network."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...learning.building import Emitter
from ...learning.building.prior import floor_area_m2, typical_emitter, typical_zone
from ...series import Floats
from ...thermal import Network
from .fabric import RHYTHM_TERMS, Fabric, NodeLimit, floor_limits, learned_fabric
from .settings import OUTDOORS, BuildingSettings, Node, RoomSettings

# A described room has more parts than any model that is learned of it.
_PARTS = ("", ".inner_walls", ".outer_walls", ".emitter")
_SHARE_OF_CAPACITY = (0.11, 0.44, 0.45)
_SHARE_OF_SUN = (0.4, 0.6, 0.0, 0.0)
_INNER_KW_PER_K_M2, _OUTER_KW_PER_K_M2 = 0.007, 0.003
_SHARE_LOST_THROUGH_WALLS = 0.45
_EVENING_PEAK = (1.0, 0.1, -0.4)
_FAN_COIL_SHARE = 0.15
_USUAL_C = 20.0


@dataclass(frozen=True, eq=False)
class Described:
    """A fabric, the rooms that its thermostats stand for, and its stated initial temperatures."""

    fabric: Fabric
    rooms: tuple[RoomSettings, ...]
    stated_c: Floats

    def initial_c(self, low_c: Floats, high_c: Floats, free_kw: Floats) -> Floats:
        """Where none is stated, a room starts at the edge of its band, and the rest are steady."""
        given_c, sensed = self.stated_c.copy(), self.fabric.sensed
        edge_c = np.where(np.isfinite(low_c), low_c, np.minimum(high_c, _USUAL_C))
        given_c[sensed] = np.where(np.isnan(given_c[sensed]), edge_c, given_c[sensed])
        if np.isnan(given_c).all():
            given_c[0] = _USUAL_C
        return self.fabric.steady_c(given_c, free_kw)


@lru_cache(maxsize=8)
def describe(building: BuildingSettings) -> Described:
    """Return what the building is really like, as far as simulation and `plan` are concerned."""
    if building.node:
        return _from_nodes(building)
    model = building.learned_model()
    fabric = learned_fabric(model.system(), building.room) if model else _fabric_of_rooms(building)
    stated_c = np.full(len(fabric.network), np.nan)
    stated_c[fabric.sensed] = np.array([room.initial_c for room in building.room], dtype=float)
    return Described(fabric, building.room, stated_c)


def _fabric_of_rooms(building: BuildingSettings) -> Fabric:
    rooms, size = building.room, len(_PARTS)
    sensed = size * np.arange(len(rooms))
    air = {room.name: int(node) for room, node in zip(rooms, sensed, strict=True)}
    capacity, loss, sun_m2 = np.zeros((3, len(rooms), size))
    people_kw = np.zeros((RHYTHM_TERMS, size * len(rooms)))
    links = [(air[link.between[0]], air[link.between[1]], link.kw_per_k) for link in building.link]
    for index, room in enumerate(rooms):
        typical, node = typical_zone(room.facts), air[room.name]
        capacity[index], loss[index], inside = _parts_of(room)
        links += [(node, node + part, kw_per_k) for part, kw_per_k in enumerate(inside, 1)]
        sun_m2[index] = np.multiply(_SHARE_OF_SUN, typical.sun_air_m2 + typical.sun_mass_m2)
        people_kw[: len(_EVENING_PEAK), node] = np.multiply(_EVENING_PEAK, typical.gain_kw)
    heated = sensed + size - 1
    return Fabric(
        Network.of(capacity.ravel(), loss.ravel(), links),
        [room.name + part for room in rooms for part in _PARTS],
        sensed,
        heated,
        floor_limits(rooms, heated),
        sun_m2.ravel(),
        people_kw,
        [(air[room.name], room.gain_kw) for room in rooms if room.gain_kw],
    )


def _parts_of(room: RoomSettings) -> tuple[list[float], list[float], list[float]]:
    """Return each part's capacity and loss, and the link from the air to each other part."""
    facts, area_m2 = room.facts, floor_area_m2(room.facts)
    typical = typical_zone(facts.model_copy(update={"emitter": Emitter.RADIATOR}))
    loss = room.heat_loss_kw_per_k or typical.heat_loss_kw_per_k
    capacity = room.capacity_kwh_per_k or typical.capacity_kwh_per_k
    emitter = typical_emitter(facts)
    lag = _FAN_COIL_SHARE if room.emitter is Emitter.AIR else 1.0
    through_walls = _SHARE_LOST_THROUGH_WALLS * loss
    outer = through_walls + _OUTER_KW_PER_K_M2 * area_m2
    return (
        [*(share * capacity for share in _SHARE_OF_CAPACITY), lag * emitter.capacity_kwh_per_k],
        [loss - through_walls, 0.0, 1 / (1 / through_walls - 1 / outer), 0.0],
        [_INNER_KW_PER_K_M2 * area_m2, outer, emitter.link_kw_per_k],
    )


def _from_nodes(building: BuildingSettings) -> Described:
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
    fabric = Fabric(
        network,
        list(index),
        np.array(list(sensor_of.values()), dtype=np.int64),
        np.array(list(sensor_of), dtype=np.int64),
        [
            NodeLimit(position, f"{node.name}.", node.min_c, node.max_c)
            for position, node in enumerate(nodes)
            if node.has_limits and position not in sensor_of.values()
        ],
        np.zeros(len(nodes)),
        np.zeros((RHYTHM_TERMS, len(nodes))),
        [(position, node.gain_kw) for position, node in enumerate(nodes) if node.gain_kw],
    )
    rooms = tuple(_room_of(nodes[heater], nodes[sensor]) for heater, sensor in sensor_of.items())
    return Described(fabric, rooms, np.array([node.initial_c for node in nodes], dtype=float))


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
