"""What heaters, heat pumps and coolers can do in some weather."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...learning.building import Emitter
from ...series import Floats
from .._cop import CopCurve
from .settings import COLD_C, HOT_C, MILD_C, RoomSettings, Values

# Both agree with the fit that `CopCurve` cites: it keeps 60 % of the COP at −15 °C, and its cooling
# gains 3 % for each kelvin between 35 and 25 °C.
_COLD_SHARE_OF_COP = 0.6
_COOLING = CopCurve((1.6, 0.4), (HOT_C - 20, HOT_C + 20), supply_c=7, cooling=True)
_HEATING_C = (-100.0, 18.0)
"""Where the straight line through a heat pump's two stated COPs ends."""
_FULL_SUPPLY_C = {Emitter.FLOOR: 35.0, Emitter.AIR: 45.0, Emitter.RADIATOR: 55.0}
_COOL_FLOOR_C = 18.0
"""EN 14511's supply temperatures: for heating by each emitter, and for cooling by a floor."""
_HEATED_ROOM_C, _COOLED_ROOM_C = 20.0, 25.0


class Ratings(NamedTuple):
    """Each array is by time and room. Limits are electrical."""

    heater_kw: Floats
    cop: Floats
    cooler_kw: Floats
    cooling_cop: Floats

    @classmethod
    def of(cls, rooms: Sequence[RoomSettings], outdoor_c: Floats, values: Values) -> Ratings:
        """Rate each room's machines at these outdoor temperatures."""
        rated = cls(*np.zeros((4, len(outdoor_c), len(rooms))))
        cooling_gain = _COOLING.at(outdoor_c)
        for index, room in enumerate(rooms):
            rated.heater_kw[:, index], rated.cop[:, index] = _heating(room, outdoor_c, values)
            rated.cooler_kw[:, index] = room.cooler_kw
            rated.cooling_cop[:, index] = room.cooling_cop * cooling_gain
        return rated

    def output_kw(self, time: int) -> Floats:
        """Return by room the most heat, and then the most cooling, that can be delivered."""
        heating_kw = self.heater_kw[time] * self.cop[time]
        return np.array([heating_kw, self.cooler_kw[time] * self.cooling_cop[time]])


def load_slopes(rooms: Sequence[RoomSettings]) -> Floats:
    """Return for heating and cooling, by room, log(COP at no load / COP at full load).

    Load moves the supply away from the room's temperature. A COP that is stated as a column, or
    for a heater that is no heat pump, does not fall.
    """
    full_c = [_FULL_SUPPLY_C[room.emitter] for room in rooms]
    heating = -np.log(CopCurve([1], supply_c=_HEATED_ROOM_C).at(0, full_c))
    per_k = np.log(_COOLING.at(HOT_C, _COOL_FLOOR_C)) / (_COOL_FLOOR_C - _COOLING.supply_c)
    cooling = per_k * (_COOLED_ROOM_C - _COOLING.supply_c)
    pumps = [room.heat_pump and not isinstance(room.cop, str) for room in rooms]
    return np.array([heating * pumps, [cooling * bool(room.cooler_kw) for room in rooms]])


def _heating(
    room: RoomSettings, outdoor_c: Floats, values: Values
) -> tuple[Floats | float, Floats | float]:
    """A heat pump's COP and output follow straight lines through its two rating points."""
    if isinstance(room.cop, str):
        return room.heater_kw, values(room.cop)
    if not room.heat_pump:
        return room.heater_kw, room.rated_cop
    cold_cop = room.cold_cop or _COLD_SHARE_OF_COP * room.rated_cop
    per_k = (room.rated_cop - cold_cop) / (MILD_C - COLD_C)
    curve = CopCurve(
        [room.rated_cop + per_k * (end_c - MILD_C) for end_c in _HEATING_C], _HEATING_C
    )
    cop = curve.at(outdoor_c).clip(min=1)
    if room.cold_output_kw is None:
        return room.heater_kw, cop
    rated_kw = room.heater_kw * room.rated_cop
    coldness = (MILD_C - outdoor_c).clip(min=0) / (MILD_C - COLD_C)
    output_kw = rated_kw + coldness * (room.cold_output_kw - rated_kw)
    return output_kw.clip(min=0) / cop, cop
