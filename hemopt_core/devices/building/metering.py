"""The electricity that each room drew and the heat that it got, from whatever is measured."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...history import History
from ...learning.building import split_meter
from ...series import DAY_S, HOUR_S, Floats, Mask, run_lengths
from .ratings import Ratings
from .settings import BuildingSettings, RoomSettings

_STANDBY_SHARE = 0.02
_EVIDENCE_ROWS = 4
_FULL_SHARE = 0.97
_SUMMED_S, _LATEST_READING_S = 6 * HOUR_S, HOUR_S
_LONG_RUN_S = 8 * HOUR_S
_THROUGH_A_DEFROST = 0.5
"""A step with a larger share does not end a run."""
_LEAST_RATIO = 0.1
"""A meter that shows less than this of a running heater is more likely broken."""


class DeliveredHeat(NamedTuple):
    """By row and room, with NaN where nothing that was measured tells."""

    power_kw: Floats
    heat_kw: Floats
    """Negative when cooling."""


def delivered(
    building: BuildingSettings, rooms: Sequence[RoomSettings], history: History, rows: int
) -> DeliveredHeat:
    """Read the log's last rows. A meter counts first, then the time spent heating or cooling."""
    values = partial(history.values, last=rows)
    rated = Ratings.of(rooms, values(building.outdoor_c), values)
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
    for meter, on_it in _splittable_meters(building, rooms, history).items():
        silent = _silent(history, building.meter_signal(meter), rows)
        metered_kw = values(building.meter_signal(meter)).clip(min=0)
        shares = {name: asked_kw[:, index] / sizes_kw[index] for name, index in on_it.items()}
        rated_kw = {name: sizes_kw[index] for name, index in on_it.items()}
        for name, part_kw in split_meter(metered_kw, shares, rated_kw).items():
            power_kw[~silent, on_it[name]] = part_kw[~silent]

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
    # A meter's short hole may be made up for by its next reading, so nothing is learned from it.
    filled_kw = np.where(np.isnan(power_kw), reckoned_kw, power_kw)
    return DeliveredHeat(filled_kw, np.where(standby, 0.0, heat_kw))


def size_corrections(
    building: BuildingSettings, rooms: Sequence[RoomSettings], history: History
) -> Floats:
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


def _size_kw(room: RoomSettings, metered_kw: Floats, share: Floats, step_s: int) -> float:
    highest_kw = np.sort(metered_kw[np.isfinite(metered_kw) & (share != 0)])[-_EVIDENCE_ROWS:]
    if len(highest_kw) < _EVIDENCE_ROWS:
        return room.heater_kw
    seen_kw = float(highest_kw[0])
    proven_kw = _sustained_kw(np.nan_to_num(metered_kw).clip(max=seen_kw), step_s)
    # A heat pump may run for months without reaching full power.
    if not room.heat_pump and (share > _FULL_SHARE).sum() >= 2 * _EVIDENCE_ROWS:
        if _LEAST_RATIO * room.heater_kw < seen_kw < room.heater_kw:
            return seen_kw
        both = np.isfinite(metered_kw + share)
        proven_kw = max(proven_kw, metered_kw[both].sum() / max(1.0, share[both].sum()))
    return max(room.heater_kw, min(proven_kw, seen_kw))


def _sustained_kw(metered_kw: Floats, step_s: int) -> float:
    """A counter that reports late overstates single rows, but not each of an hour, nor a sum."""
    late_rows, summed_rows = _LATEST_READING_S // step_s, _SUMMED_S // step_s
    summed_kw = np.convolve(metered_kw, np.ones(summed_rows)).max() / (summed_rows + late_rows)
    hours_kw = sliding_window_view(np.append(metered_kw, np.zeros(late_rows)), max(2, late_rows))
    return float(max(summed_kw, hours_kw.min(axis=1).max()))


def _splittable_meters(
    building: BuildingSettings, rooms: Sequence[RoomSettings], history: History
) -> dict[str, dict[str, int]]:
    """Return each meter's rooms, unless it is shared with one that never says when it runs."""

    def says_when(room: RoomSettings) -> bool:
        quantity = "heating_share" if room.heater_kw else "cooling_share"
        return not np.isnan(history.values(building.signal(room, quantity))).all()

    meters = {}
    for meter in dict.fromkeys(room.meter for room in rooms if room.meter):
        on_it = {room.name: index for index, room in enumerate(rooms) if room.meter == meter}
        if len(on_it) == 1 or all(says_when(rooms[index]) for index in on_it.values()):
            meters[meter] = on_it
    return meters


def _silent(history: History, signal: str, rows: int) -> Mask:
    """Return which of the last rows lie in a day or more without a reading."""
    unread = np.isnan(history.values(signal))
    long = run_lengths(unread) >= min(len(unread), DAY_S // history.step_s)
    silent: Mask = (unread & long)[len(unread) - rows :]
    return silent


def _modulates(building: BuildingSettings, room: RoomSettings, history: History) -> bool:
    """Tell whether a heat pump mostly runs for long, so that running says nothing of its power."""
    if not room.heat_pump:
        return False
    share = np.fmax(
        history.values(building.signal(room, "heating_share")),
        history.values(building.signal(room, "cooling_share")),
    )
    running = share[np.isfinite(share)] > _THROUGH_A_DEFROST
    in_long_runs = running & (run_lengths(running) * history.step_s >= _LONG_RUN_S)
    return bool(in_long_runs.sum() > np.nansum(share) / 2)
