"""What a simulated room is like wherever its description is silent. None of it is the prior's."""

from __future__ import annotations

from functools import lru_cache
from zoneinfo import ZoneInfo

import numpy as np

from ....clock import hour_of_day, weekday
from ....series import HOUR_S, Floats, Ints
from ..fabric import Fabric, RoomParts
from ..settings import BuildingSettings, RoomSettings
from .sunshine import on_windows_w_m2

# These figures are assumptions, chosen to be ordinary. By m² of floor: W/K lost through the
# envelope, W/K lost with the air, and kWh/K stored.
_CONSTRUCTIONS = {
    "unknown": (0.90, 0.45, 0.055),
    "older_timber": (1.20, 0.55, 0.040),
    "modern_timber": (0.50, 0.25, 0.032),
    "older_masonry": (1.60, 0.50, 0.095),
    "modern_masonry": (0.55, 0.25, 0.075),
    "apartment": (0.45, 0.40, 0.060),
}
_OPAQUE_SHARE = 0.65
"""Of the envelope's loss. The rest goes through windows, which store nothing."""
_SHARE_OF_CAPACITY = (0.09, 0.53, 0.38)
_INNER_KW_PER_K_M2, _OUTER_KW_PER_K_M2 = 0.0062, 0.0025
_SCREED_KWH_PER_K_M2, _FLOOR_KW_PER_K_M2 = 0.028, 0.0108
_SIZED_FOR_K = {False: 45.0, True: 70.0}
"""A heater's output over its room's loss. A heat pump keeps only half of its rating in frost."""
_PANEL, _RADIATOR, _FAN_COIL = (45.0, 0.3), (25.0, 0.5), (15.0, 0.05)
"""How many kelvin above the air an emitter gives its full output, and its lag in hours."""
_CLEAR_GLASS_SHARE = 0.04
"""Windows of 15 % of the floor, of whose light the frames, panes and curtains pass a quarter."""
_SHARE_OF_SUN = (0.25, 0.75, 0.0, 0.0)
_ROUTINE_H = (0, 6, 7, 9, 16, 18, 22, 24)
_WORKDAY_W_M2, _WEEKEND_W_M2 = (2.5, 2.5, 5, 1.5, 1.5, 6, 4.5, 2.5), (2.5, 2.5, 3, 5, 4, 6, 5, 2.5)
_WHIMS = np.random.default_rng(0).gamma(6, 1 / 6, 1009)
"""Each hour's heat from people, over their routine's. The length is prime, so no day repeats."""


@lru_cache(maxsize=8)
def simulated_house(building: BuildingSettings) -> Fabric:
    """Return the rooms with their stated loss and capacity, their sun, and their occupants."""
    areas_m2 = np.array([_area_m2(room) for room in building.room])
    apertures_m2 = np.outer(_CLEAR_GLASS_SHARE * areas_m2, _SHARE_OF_SUN)

    def sun_and_people_kw(instants: Ints, zone: ZoneInfo, irradiance_w_m2: Floats) -> Floats:
        heat_w = on_windows_w_m2(instants, zone, irradiance_w_m2)[:, None, None] * apertures_m2
        heat_w[:, :, 0] += _people_w_m2(instants, zone, len(areas_m2)) * areas_m2
        return np.reshape(heat_w / 1000, (-1, apertures_m2.size))

    return Fabric.of_parts(building, list(map(_parts_of, building.room)), sun_and_people_kw)


def _people_w_m2(instants: Ints, zone: ZoneInfo, rooms: int) -> Floats:
    hour = hour_of_day(instants, zone)
    workday, weekend = (np.interp(hour, _ROUTINE_H, day) for day in (_WORKDAY_W_M2, _WEEKEND_W_M2))
    whims = _WHIMS.take((instants // HOUR_S)[:, None] + 101 * np.arange(rooms), mode="wrap")
    return np.asarray(np.where(weekday(instants, zone) < 5, workday, weekend)[:, None] * whims)


def _output_kw(room: RoomSettings) -> float:
    return room.heater_kw * room.rated_cop or room.cooler_kw * room.cooling_cop


def _area_m2(room: RoomSettings) -> float:
    loss_kw_per_k = room.heat_loss_kw_per_k or _output_kw(room) / _SIZED_FOR_K[room.heat_pump]
    return room.floor_area_m2 or 1000 * loss_kw_per_k / sum(_CONSTRUCTIONS[room.construction][:2])


def _parts_of(room: RoomSettings) -> RoomParts:
    area_m2, (envelope, air, stored) = _area_m2(room), _CONSTRUCTIONS[room.construction]
    loss = room.heat_loss_kw_per_k or area_m2 * (envelope + air) / 1000
    capacity = room.capacity_kwh_per_k or area_m2 * stored
    opaque, surface = (
        loss * _OPAQUE_SHARE * envelope / (envelope + air),
        _OUTER_KW_PER_K_M2 * area_m2,
    )
    if room.emitter == "floor":
        emitter_link, lag_h = (
            _FLOOR_KW_PER_K_M2 * area_m2,
            _SCREED_KWH_PER_K_M2 / _FLOOR_KW_PER_K_M2,
        )
    else:
        radiator = _RADIATOR if room.heat_pump else _PANEL
        above_air_k, lag_h = _FAN_COIL if room.emitter == "air" else radiator
        emitter_link = _output_kw(room) / above_air_k
    return RoomParts(
        [*(share * capacity for share in _SHARE_OF_CAPACITY), lag_h * emitter_link],
        [loss - opaque, 0.0, opaque * (opaque + surface) / surface, 0.0],
        [_INNER_KW_PER_K_M2 * area_m2, opaque + surface, emitter_link],
    )
