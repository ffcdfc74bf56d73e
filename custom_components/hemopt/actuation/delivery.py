"""Gets one value to one setting: when to write it again, and which changes are its echoes."""

import math
from dataclasses import dataclass, field
from typing import Any

from .write import Write

SETTLES_IN_S = 170
"""Some integrations show a value at once, and take it back when the device refuses it."""
_FIRST_RETRY_S = 55
_SLOWEST_RETRY_S = 895
_TRIES_BEFORE_COMPLAINING = 3
_LATEST_ECHO_S = 1800


@dataclass
class Delivery:
    """It has no clock and no I/O. `shown` is the value that the entity shows, or None."""

    target: Write
    ignored: bool = False
    failed: bool = False
    """Whether the last write raised an error, reached nothing, or has yet to return."""
    followed: bool = False
    """Whether the entity has shown the present target."""
    shown_before: Any = None
    _tries: int = 0
    _sent_at: float = -math.inf
    _rounded: Any = None
    _unheard: list[tuple[float, Write]] = field(default_factory=list)

    def aim(self, target: Write) -> None:
        """Set what the entity should show."""
        if not target.equals(self.target.value):
            self.target, self._tries, self._rounded = target, 0, None
            self.followed = False

    def hurry(self) -> None:
        """Let the next try come without a wait."""
        self._tries = 0

    def start_over(self) -> None:
        """Forget the last write, because the device has."""
        self._tries, self._sent_at = 0, -math.inf

    def age_s(self, now: float) -> float:
        """Return the time since the last write, which is infinite before the first."""
        return abs(now - self._sent_at)

    def is_under_way(self, now: float) -> bool:
        """Tell whether a write may still show its effects."""
        return self.age_s(now) < SETTLES_IN_S or bool(self._awaited(now))

    def is_met(self, shown: Any) -> bool:
        """Tell whether the entity is at the target, as far as can be known."""
        if not self.target.reads_back:
            return self._tries > 0 and not self.failed
        if shown is None or (self.failed and self.target.shows_attempts):
            return False
        # An earlier write that is still under way will change what the entity shows now.
        if not self._tries and self._unheard and self._unheard[-1][1] != self.target:
            return False
        return self.target.equals(shown) or shown == self._rounded

    def is_due(self, shown: Any, now: float, *, met: bool, excused: bool) -> bool:
        """Tell whether to write now, and keep track of whether the device follows."""
        waited_s = self.age_s(now)
        if met:
            self.failed, self.followed = False, True
            if waited_s >= SETTLES_IN_S:
                self.ignored = False
                self._tries = 0 if self.target.reads_back else self._tries
            return waited_s > self.target.repeat_s
        if excused:
            self.ignored = False
            return not (self._tries or self.followed)
        if self._tries and waited_s < min(
            _FIRST_RETRY_S * 2 ** min(self._tries - 1, 10), _SLOWEST_RETRY_S
        ):
            return False
        if self._tries > 1 and not self.failed and self._is_rounded(shown):
            self._rounded, self._unheard = shown, []
            return False
        self.ignored |= self._tries >= _TRIES_BEFORE_COMPLAINING
        return True

    def sending(self, shown: Any, now: float) -> None:
        """Note a write, before it is made: its echo may come at once."""
        self._tries = self._tries + 1 if self.failed or self.target.reads_back else 1
        self.failed, self._sent_at, self.shown_before = True, now, shown
        if self.target.reads_back:
            self._unheard = [*self._awaited(now), (now, self.target)]

    def hear(self, shown: Any, now: float) -> bool:
        """Take in a new value, and tell whether it is the echo of a write."""
        awaited = self._awaited(now)
        echoed = [write for _, write in awaited if write.equals(shown)] or [
            write for _, write in awaited if write.resembles(shown)
        ]
        if echoed:
            self._unheard = [sent for sent in awaited if sent[1] != echoed[0]]
            self._rounded = shown if echoed[0] == self.target else self._rounded
        return bool(echoed) or self.target.equals(shown)

    def _awaited(self, now: float) -> list[tuple[float, Write]]:
        return [sent for sent in self._unheard if now - sent[0] < _LATEST_ECHO_S]

    def _is_rounded(self, shown: Any) -> bool:
        target = self.target
        return (
            target.reads_back
            and shown is not None
            and target.resembles(shown)
            and not self.is_met(shown)
        )
