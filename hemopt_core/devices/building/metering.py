"""The electricity that each room drew and the heat that it got, from whatever is measured."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...history import History
from ...learning.building import split_meter
from ...series import Floats
from .equipment import Equipment
from .settings import BuildingSettings, Room

_STANDBY_SHARE = 0.02
_EVIDENCE_ROWS = 4
_FULL_SHARE = 0.97
_LEAST_RATIO = 0.1
"""A meter that shows less than this of a running heater is more likely broken."""


class Delivery(NamedTuple):
    """By row and room, with NaN where nothing that was measured tells."""

    power_kw: Floats
    heat_kw: Floats
    """Negative when cooling."""


def delivered(
    building: BuildingSettings, rooms: Sequence[Room], history: History, rows: int
) -> Delivery:
    """Read the log's last rows. A meter counts first, then the time spent heating or cooling."""
    values = partial(history.values, last=rows)
    outdoor_c = values(building.outdoor_c)
    rated = Equipment.of(rooms, outdoor_c, values)
    heating, cooling = (
        np.column_stack([values(building.signal(room, quantity)) for room in rooms])
        for quantity in ("heating_share", "cooling_share")
    )
    cooling = np.where(rated.cooler_kw > 0, cooling, 0.0)
    heating = np.where(rated.heater_kw == 0, 0.0, heating)
    heating_kw, cooling_kw = heating * rated.heater_kw, cooling * rated.cooler_kw
    asked_kw = heating_kw + cooling_kw
    power_kw = asked_kw.copy()
    for meter in dict.fromkeys(room.meter for room in rooms if room.meter):
        on_it = {room.name: index for index, room in enumerate(rooms) if room.meter == meter}
        metered_kw = values(building.meter_signal(meter)).clip(min=0)
        sizes = {name: max(rooms[i].heater_kw, rooms[i].cooler_kw) for name, i in on_it.items()}
        shares = {name: asked_kw[:, index] / sizes[name] for name, index in on_it.items()}
        for name, part_kw in split_meter(metered_kw, shares, sizes).items():
            power_kw[:, on_it[name]] = part_kw

    with np.errstate(invalid="ignore", divide="ignore"):
        cooled = np.where(rated.heater_kw == 0, 1.0, cooling_kw / asked_kw)
    cooled = np.where(rated.cooler_kw > 0, cooled, 0.0)
    heat_kw = power_kw * np.where(
        cooled == 0, rated.cop, (1 - cooled) * rated.cop - cooled * rated.cooling_cop
    )
    idle = power_kw <= _STANDBY_SHARE * np.maximum(rated.heater_kw, rated.cooler_kw)
    heat_kw = np.where(np.isnan(heat_kw) & idle, 0.0, heat_kw)
    return Delivery(np.where(np.isnan(power_kw), asked_kw, power_kw), heat_kw)


def size_corrections(building: BuildingSettings, rooms: Sequence[Room], history: History) -> Floats:
    """Return by room how many times its stated size the heater has shown itself to be.

    Only a meter of its own can tell. A heat pump may run for months without reaching full power.
    """
    corrections = np.ones(len(rooms))
    users = Counter(room.meter for room in rooms)
    for index, room in enumerate(rooms):
        if room.meter is None or users[room.meter] > 1 or not room.heater_kw:
            continue
        metered_kw = history.values(building.meter_signal(room.meter))
        share = history.values(building.signal(room, "heating_share"))
        highest_kw = np.sort(metered_kw[np.isfinite(metered_kw) & (share != 0)])[-_EVIDENCE_ROWS:]
        if len(highest_kw) == _EVIDENCE_ROWS:
            flat_out = not room.heat_pump and (share > _FULL_SHARE).sum() >= 2 * _EVIDENCE_ROWS
            ratio = highest_kw[0] / room.heater_kw
            corrections[index] = ratio if ratio > 1 or (flat_out and ratio > _LEAST_RATIO) else 1
    return corrections
