"""Read a building's observations from the columns of a data file."""

from __future__ import annotations

import re
from datetime import tzinfo
from difflib import get_close_matches
from math import ceil

import numpy as np

from ...errors import InputError
from ...series import HOUR_S, FileColumns, Floats, Table, to_datetime
from .observations import Observations

WHOLE = "building"
"""The name of the one zone that stands for all rooms."""

TIMINGS = {"start": 0.0, "middle": 0.5, "end": 1.0}
"""Where in its row a temperature was read, which few files say. A row's mean is like its middle."""

_HEAT = "_heat_kw"
_ROOM_HEAT = re.compile(r"(.+?)[\W_]+heat[\W_]+kw\W*")
_SUN = ("ghi_w_m2", "solar_w_m2")
_HOTTEST_USUAL_C = 55
_MOST_USUAL_KW = 500
_STANDBY_SHARE = 0.05
_SHORTEST_STEP_S = 600
_LONGEST_STEP_S = 3 * HOUR_S


def room_names(table: Table) -> list[str]:
    """Return each ROOM that has a `ROOM_heat_kw` column."""
    columns = table.columns
    names = columns.names() if isinstance(columns, FileColumns) else list(columns)
    spelled = {found[1]: name for name in names if (found := _ROOM_HEAT.fullmatch(name))}
    return [
        room for room, name in spelled.items() if name == room + _HEAT or f"{room}_c" in columns
    ]


def observations_of(table: Table, timing: str, time_zone: tzinfo) -> Observations:
    """Return the whole building as zone `WHOLE`, and each room that has columns of its own."""
    if table.step_s > _LONGEST_STEP_S:
        raise InputError(
            f"{table.source}: rows are {table.step_s / HOUR_S:g} hours apart; "
            f"a building needs a row at least every {_LONGEST_STEP_S // HOUR_S} hours"
        )
    rooms = room_names(table)
    if WHOLE in rooms:
        raise InputError(f"{table.source}: column {WHOLE}{_HEAT}: a room needs another name")
    indoor = {room: _temperatures(table, f"{room}_c") for room in rooms}
    heat = {room: _heat(table, room + _HEAT) for room in rooms}
    if rooms and "indoor_c" not in table.columns:
        indoor[WHOLE] = np.mean(list(indoor.values()), axis=0)
    else:
        indoor[WHOLE] = _temperatures(table, "indoor_c")
    if rooms and "heat_kw" not in table.columns:
        heat[WHOLE] = np.sum(list(heat.values()), axis=0)
    else:
        heat[WHOLE] = _heat(table, "heat_kw")
    outdoor_c = _temperatures(table, "outdoor_c")
    _check_heated_when_cold(table, outdoor_c - indoor[WHOLE], heat[WHOLE])
    sun = next((table.columns[name] for name in _SUN if name in table.columns), None)

    rows, late = ceil(_SHORTEST_STEP_S / table.step_s), TIMINGS[timing]
    steps = len(table) // rows

    def between_readings(column: Floats) -> Floats:
        before = np.append(column[:1], column[:-1])
        shares = ((1 - late, before), (late, column))
        mixed = np.sum([share * part for share, part in shares if share], axis=0)
        means: Floats = mixed[: steps * rows].reshape(steps, rows).mean(axis=1)
        return means

    start, step_s = table.start - round((1 - late) * table.step_s), rows * table.step_s
    middles = (to_datetime(start + step_s * (step + 0.5)) for step in range(steps))
    clocks = (middle.astimezone(time_zone) for middle in middles)
    return Observations(
        start,
        step_s,
        {name: column[rows - 1 :: rows] for name, column in indoor.items()},
        {name: between_readings(column) for name, column in heat.items()},
        between_readings(outdoor_c),
        np.array([clock.hour + clock.minute / 60 for clock in clocks]),
        None if sun is None else between_readings(sun),
        may_be_chamber=True,
    )


def _check_heated_when_cold(table: Table, warmer_outside_k: Floats, heat_kw: Floats) -> None:
    heating = heat_kw > _STANDBY_SHARE * np.nan_to_num(np.abs(heat_kw)).max()
    known = warmer_outside_k[heating & np.isfinite(warmer_outside_k)]
    if len(known) and np.median(known) > 0:
        raise InputError(
            f"{table.source}: column outdoor_c is mostly above the indoor temperature while the "
            "heating runs; it must be in °C, and cooling must be negative heat"
        )


def _column(table: Table, name: str) -> Floats:
    if name not in table.columns:
        near = get_close_matches(name, list(table.columns), 1, 0.8)
        hint = f"the nearest is {near[0]}" if near else f"it has {', '.join(table.columns)}"
        raise InputError(f"{table.source}: no column {name}; {hint}")
    if not np.isfinite(table.columns[name]).any():
        raise InputError(f"{table.source}: column {name} is empty")
    return table.columns[name]


def _heat(table: Table, name: str) -> Floats:
    column = _column(table, name)
    running = np.abs(column[np.abs(column) > 0])
    if len(running) and (high := np.quantile(running, 0.9)) > _MOST_USUAL_KW:
        raise InputError(f"{table.source}: column {name} reaches {high:.0f}, so is not in kW")
    return column


def _temperatures(table: Table, name: str) -> Floats:
    column = _column(table, name)
    if (typical := np.nanmedian(column)) > _HOTTEST_USUAL_C:
        raise InputError(f"{table.source}: column {name} is around {typical:.0f}, so is not in °C")
    return column
