"""Moments that keep their distance from now when the computer's clock is set."""

import time
from dataclasses import dataclass

from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, STEP_S
from ..hemopt_core.series import DAY_S, MINUTE_S
from .units import now_s

_CLOCK: HassKey[Clock] = HassKey(f"{DOMAIN}_clock")
_LONGEST_SILENCE_S = 2 * DAY_S


class Clock:
    """Look at it every minute. It notices a jump against the monotonic clock.

    A virtual machine may move both. Then a leap counts as a jump if it goes back, lasts for days,
    or is undone by another.
    """

    def __init__(self) -> None:
        self._wall, self._steady = now_s(), time.monotonic()
        self._jumps_s: list[float] = []
        """One for each leap. It is zero while that time may really have passed."""
        self._open_leaps_s: dict[int, float] = {}

    @staticmethod
    def of(hass: HomeAssistant) -> Clock:
        """Return the one clock."""
        return hass.data.get(_CLOCK) or hass.data.setdefault(_CLOCK, Clock())

    def mark(self, at: float) -> Moment:
        """Return a Unix time, by the clock as it is now."""
        self.look()
        return Moment(self, at, len(self._jumps_s))

    def jumped_s(self, after_leaps: int = 0) -> float:
        """Return how far it has been set forward."""
        self.look()
        return sum(self._jumps_s[after_leaps:])

    def look(self) -> None:
        """Note any leap since the last look."""
        wall, steady = now_s(), time.monotonic()
        leap_s, passed_s = wall - self._wall, steady - self._steady
        self._wall, self._steady = wall, steady
        jump_s = leap_s - passed_s if 0 <= passed_s < _LONGEST_SILENCE_S else leap_s
        if (is_sure := abs(jump_s) >= MINUTE_S) or leap_s > STEP_S:
            self._note(jump_s if is_sure else leap_s, is_sure=is_sure)

    def _note(self, leap_s: float, *, is_sure: bool) -> None:
        slack_s = min(2 * STEP_S, abs(leap_s) / 4)
        undone = [n for n, open_s in self._open_leaps_s.items() if abs(open_s + leap_s) <= slack_s]
        if undone:
            del self._open_leaps_s[undone[-1]]
            self._jumps_s[undone[-1]] = -leap_s
        else:
            self._open_leaps_s[len(self._jumps_s)] = leap_s
        self._jumps_s.append(leap_s if is_sure or undone else 0.0)


@dataclass(frozen=True)
class Moment:
    """It lasts for one run of Home Assistant."""

    _clock: Clock
    _at: float
    _leaps: int

    @property
    def at(self) -> float:
        """Its Unix time by the clock as it is now."""
        return self._at + self._clock.jumped_s(self._leaps)

    @property
    def age_s(self) -> float:
        """How long ago it was; negative before it."""
        return now_s() - self.at
