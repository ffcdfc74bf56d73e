"""What heaters, heat pumps and coolers can do in some weather."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ...series import Floats
from ...spec import Varying
from .settings import RoomSettings

Values: TypeAlias = Callable[[Varying], Floats]
"""Gives a setting over some stretch of time: by step, by period or by minute."""

_RATED_C, _COLD_C, _HOT_C = 7.0, -15.0, 35.0
_COLD_SHARE_OF_COP = 0.6
_WARMEST_GAIN_C = 18.0
_COOLING_GAIN_PER_K = 0.03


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
        cooling_gain = (1 + _COOLING_GAIN_PER_K * (_HOT_C - outdoor_c)).clip(0.4, 1.6)
        for index, room in enumerate(rooms):
            rated.heater_kw[:, index], rated.cop[:, index] = _heating(room, outdoor_c, values)
            rated.cooler_kw[:, index] = room.cooler_kw
            rated.cooling_cop[:, index] = room.cooling_cop * cooling_gain
        return rated

    def output_kw(self, time: int) -> Floats:
        """Return by room the most heat, and then the most cooling, that can be delivered."""
        heating_kw = self.heater_kw[time] * self.cop[time]
        return np.array([heating_kw, self.cooler_kw[time] * self.cooling_cop[time]])


def _heating(
    room: RoomSettings, outdoor_c: Floats, values: Values
) -> tuple[Floats | float, Floats | float]:
    """A heat pump's COP and output follow straight lines through its two rating points."""
    if isinstance(room.cop, str):
        return room.heater_kw, values(room.cop)
    if not room.heat_pump:
        return room.heater_kw, room.rated_cop
    coldness = (_RATED_C - outdoor_c.clip(max=_WARMEST_GAIN_C)) / (_RATED_C - _COLD_C)
    cold_cop = room.cold_cop or _COLD_SHARE_OF_COP * room.rated_cop
    cop = (room.rated_cop + coldness * (cold_cop - room.rated_cop)).clip(min=1)
    if room.cold_output_kw is None:
        return room.heater_kw, cop
    rated_kw = room.heater_kw * room.rated_cop
    output_kw = rated_kw + coldness.clip(min=0) * (room.cold_output_kw - rated_kw)
    return output_kw.clip(min=0) / cop, cop
