"""Simulated thermostats. Each is asked once a minute what share of full power to give."""

from __future__ import annotations

from dataclasses import dataclass

from ...plant import MINUTE_H
from ..settings import ThermostatKind

_HYSTERESIS_K = 0.25
_GAIN_PER_K = 1.0
_RESET_H = 1.0


@dataclass(slots=True)
class SimulatedThermostat:
    """On and off around the setpoint, or proportional and integral."""

    switches: bool
    gain_per_k: float
    reset_per_k: float
    integral: float = 0.0
    share: float = 0.0

    @classmethod
    def tuned(
        cls, kind: ThermostatKind, minute_rise_k: float, lag_h: float, holding: float
    ) -> SimulatedThermostat:
        """Suit a room that full power warms this much in a minute, through an emitter's lag."""
        gain_per_k = min(_GAIN_PER_K, 0.6 / max(minute_rise_k, 1e-9))
        reset_h = min(_RESET_H, 6 * MINUTE_H / max(minute_rise_k, 1e-9)) + lag_h
        reset_per_k = gain_per_k * MINUTE_H / max(reset_h, 0.05)
        return cls(kind == "hysteresis", gain_per_k, reset_per_k, holding)

    def ask(self, short_k: float) -> float:
        """Return the share for a room that is this far short of its setpoint."""
        if self.switches:
            if abs(short_k) > _HYSTERESIS_K:
                self.share = float(short_k > 0)
            return self.share
        wanted = self.integral + self.gain_per_k * short_k
        if 0 < wanted < 1:
            self.integral += self.reset_per_k * short_k
            return wanted
        return float(wanted > 0)
