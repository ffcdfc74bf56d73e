"""How far from its setpoint a thermostat really holds a room."""

from __future__ import annotations

import math
from dataclasses import dataclass

_SETTLING_H = 2.0
_LONGEST_REST_H = 4.0
"""A heater that rests for longer is not what keeps the room warm."""
_MEMORY_H, _DOUBT_H = 72.0, 6.0
_MOST_K = 1.0


@dataclass
class Overshoot:
    """The mean excess over whole heating cycles. On-off thermostats run warm, and some droop."""

    setpoint_c: float | None = None
    steady_h: float = 0.0
    cycle_kh: float = 0.0
    cycle_h: float = 0.0
    total_kh: float = 0.0
    total_h: float = 0.0

    @property
    def mean_k(self) -> float:
        """Negative where the room stays below its setpoint."""
        return self.total_kh / (self.total_h + _DOUBT_H)

    def note(self, setpoint_c: float | None, room_c: float, hours: float, *, heated: bool) -> None:
        """Take in one step. A cycle counts once the heater runs again at the same setpoint."""
        steady = setpoint_c == self.setpoint_c
        self.setpoint_c, self.steady_h = setpoint_c, self.steady_h + hours if steady else 0.0
        excess_k = math.nan if setpoint_c is None else room_c - setpoint_c
        if self.steady_h < _SETTLING_H or not abs(excess_k) < _MOST_K:
            self.cycle_kh, self.cycle_h = 0.0, _LONGEST_REST_H
            return
        self.cycle_kh += excess_k * hours
        self.cycle_h += hours
        if heated:
            if self.cycle_h <= _LONGEST_REST_H:
                kept = math.exp(-self.cycle_h / _MEMORY_H)
                self.total_kh = kept * self.total_kh + self.cycle_kh
                self.total_h = kept * self.total_h + self.cycle_h
            self.cycle_kh = self.cycle_h = 0.0
