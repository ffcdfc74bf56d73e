"""The electricity that each room drew and the heat that it got, from whatever is measured."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...history import History
from ...learning.building import split_meter
from ...series import DAY_S, HOUR_S, Floats
from .equipment import Equipment
from .settings import BuildingSettings, Room

_STANDBY_SHARE = 0.02
_EVIDENCE_ROWS = 4
_FULL_SHARE = 0.97
_SUMMED_S, _LATEST_READING_S = 6 * HOUR_S, HOUR_S
_MOST_UNBROKEN_DAYS = 0.25
"""Of the days on which it ran. A cold spell may keep any heat pump running."""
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
    rated = Equipment.of(rooms, values(building.outdoor_c), values)
    heating, cooling, may_heat, may_cool = (
        np.column_stack([values(building.signal(room, quantity)) for room in rooms])
        for quantity in ("heating_share", "cooling_share", "may_heat", "may_cool")
    )
    heating_kw = np.where(rated.heater_kw > 0, heating * rated.heater_kw, 0.0)
    cooling_kw = np.where(rated.cooler_kw > 0, cooling * rated.cooler_kw, 0.0)
    asked_kw = heating_kw + cooling_kw
    sizes_kw = [max(room.heater_kw, room.cooler_kw) for room in rooms]
    modulating = [_modulates(building, room, history) for room in rooms]
    reckoned_kw = np.where((asked_kw > 0) & modulating, np.nan, asked_kw)
    power_kw = reckoned_kw.copy()
    for meter, on_it in _usable_meters(building, rooms, history).items():
        metered_kw = values(building.meter_signal(meter)).clip(min=0)
        shares = {name: asked_kw[:, index] / sizes_kw[index] for name, index in on_it.items()}
        rated_kw = {name: sizes_kw[index] for name, index in on_it.items()}
        for name, part_kw in split_meter(metered_kw, shares, rated_kw).items():
            power_kw[:, on_it[name]] = part_kw

    cooled = np.select(
        [
            rated.cooler_kw == 0,
            rated.heater_kw == 0,
            asked_kw > 0,
            may_heat + may_cool == 1,
        ],
        [0.0, 1.0, cooling_kw / asked_kw.clip(min=1e-9), may_cool],
        np.nan,
    )
    heat_kw = power_kw * np.where(
        cooled == 0, rated.cop, (1 - cooled) * rated.cop - cooled * rated.cooling_cop
    )
    standby = (power_kw <= _STANDBY_SHARE * np.array(sizes_kw)) & ~(asked_kw > 0)
    return Delivery(
        np.where(np.isnan(power_kw), reckoned_kw, power_kw), np.where(standby, 0.0, heat_kw)
    )


def size_corrections(building: BuildingSettings, rooms: Sequence[Room], history: History) -> Floats:
    """Return by room how many times its stated size the heater has shown itself to be.

    Only a meter of its own can tell, and the stated size stands unless the meter rules it out.
    """
    corrections = np.ones(len(rooms))
    users = Counter(room.meter for room in rooms)
    for index, room in enumerate(rooms):
        if room.meter and users[room.meter] == 1 and room.heater_kw:
            metered_kw = history.values(building.meter_signal(room.meter))
            share = history.values(building.signal(room, "heating_share"))
            corrections[index] = _size_kw(room, metered_kw, share, history.step_s) / room.heater_kw
    return corrections


def _size_kw(room: Room, metered_kw: Floats, share: Floats, step_s: int) -> float:
    """A counter that reports late overstates single rows, so only longer sums prove more power."""
    highest_kw = np.sort(metered_kw[np.isfinite(metered_kw) & (share != 0)])[-_EVIDENCE_ROWS:]
    if len(highest_kw) < _EVIDENCE_ROWS:
        return room.heater_kw
    most_kw = float(highest_kw[0])
    rows = max(1, _SUMMED_S // step_s)
    sums_kw = np.convolve(np.nan_to_num(metered_kw).clip(max=most_kw), np.ones(rows))
    least_kw = float(sums_kw.max()) / (rows + _LATEST_READING_S / step_s)
    # A heat pump may run for months without reaching full power.
    if not room.heat_pump and (share > _FULL_SHARE).sum() >= 2 * _EVIDENCE_ROWS:
        both = np.isfinite(metered_kw + share)
        least_kw = max(least_kw, metered_kw[both].sum() / max(1.0, share[both].sum()))
        if _LEAST_RATIO * room.heater_kw < most_kw < room.heater_kw:
            return most_kw
    return max(room.heater_kw, min(least_kw, most_kw))


def _usable_meters(
    building: BuildingSettings, rooms: Sequence[Room], history: History
) -> dict[str, dict[str, int]]:
    """Return each meter's rooms, unless it is silent, or shared with one that never says when."""

    def is_logged(signal: str) -> bool:
        return not np.isnan(history.values(signal)).all()

    meters = {}
    for meter in dict.fromkeys(room.meter for room in rooms if room.meter):
        on_it = {room.name: index for index, room in enumerate(rooms) if room.meter == meter}
        splits = len(on_it) == 1 or all(
            is_logged(building.signal(rooms[index], _share_of(rooms[index])))
            for index in on_it.values()
        )
        if splits and is_logged(building.meter_signal(meter)):
            meters[meter] = on_it
    return meters


def _share_of(room: Room) -> str:
    return "heating_share" if room.heater_kw else "cooling_share"


def _modulates(building: BuildingSettings, room: Room, history: History) -> bool:
    """Tell whether a heat pump often runs all day, so that running says nothing of its power."""
    if not room.heat_pump:
        return False
    share, day = history.values(building.signal(room, _share_of(room))), DAY_S // history.step_s
    by_day = share[len(share) % day :].reshape(-1, day).mean(axis=1)
    return bool((by_day > _FULL_SHARE).sum() > _MOST_UNBROKEN_DAYS * (by_day > 0).sum())
