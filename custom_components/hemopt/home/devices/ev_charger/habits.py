"""What a charger's entities turn out to mean, from how they move together."""

from dataclasses import dataclass
from typing import NamedTuple

from ....hemopt_core.series import HOUR_S, MINUTE_S

_LAG_S = 20 * MINUTE_S
"""How far one entity may trail another: twice the ten minutes between a Tesla's updates."""
_ECHOES = 2
"""Once may be an owner who plugs in again, to see why the car has stopped."""
_ANSWERS_IN_S = 50
"""Just short of the first retry."""
_FULL_FOR_S = 3 * HOUR_S


class Sight(NamedTuple):
    """What the entities show at one round of commands."""

    has_car: bool
    allows: bool
    """Whether the switch, or without one the current, lets a car charge."""


@dataclass
class Habits:
    """It has no clock and no I/O."""

    switch_follows_car: bool = False
    """Whether the switch is on only while the car charges."""
    plug_echoes: bool = False
    """Whether "plugged in" seems to mean "charging"."""
    _echoes: int = 0
    _vanished: bool = False
    _dropped: bool = False
    _asked_at: float | None = None
    _last: Sight | None = None
    _since: float = 0.0

    @property
    def must_let_charge(self) -> bool:
        """Whether stopping this car would only make it vanish and come back."""
        return self._echoes >= _ECHOES

    def full_until(self, now: float) -> float:
        """Note a wish to charge. A switch that went off by itself and stays so has a full car."""
        if not self._dropped:
            return 0.0
        if self._asked_at is None or not 0 <= now - self._asked_at < _FULL_FOR_S:
            self._asked_at = now
        return self._asked_at + _FULL_FOR_S if now - self._asked_at >= _ANSWERS_IN_S else 0.0

    def see(self, now: float, sight: Sight, *, stopping: bool) -> None:
        """Take in the entities, and whether hemopt's last word was to stop."""
        last, lasted_s = self._last, now - self._since
        if sight != last:
            self._last, self._since = sight, now
        if last is None:
            return
        if sight == last:
            if lasted_s > _LAG_S:
                self._settle(sight)
            return
        self._dropped, self._asked_at = all(last) and sight.has_car and not stopping, None
        if sight.has_car == last.has_car:
            return
        if not sight.has_car:
            self.switch_follows_car |= last.allows and not (sight.allows or stopping)
            # Each new car is stopped once more, so that a wrong verdict mends itself.
            self._echoes = min(self._echoes, _ECHOES - 1)
        elif lasted_s > _LAG_S:
            self.switch_follows_car = sight.allows and not last.allows
        elif self._vanished and sight.allows:
            self._echoes += 1
            self.plug_echoes |= self.must_let_charge
        self._vanished = stopping and not sight.has_car

    def _settle(self, sight: Sight) -> None:
        """Drop what a lasting sight disproves."""
        if sight.has_car and not sight.allows:
            self.plug_echoes, self._echoes = False, -_ECHOES
        elif sight.allows and not sight.has_car:
            self.switch_follows_car = False
