"""One setting that hemopt has taken over: when to write it, and whose change a change is."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from ..hemopt_core.series import Json
from .write import Write

_FIRST_RETRY_S = 55
_SLOWEST_RETRY_S = 895
_TRIES_BEFORE_COMPLAINING = 3
_SETTLES_IN_S = 170
"""Some integrations show a value at once, and take it back when the device refuses it."""
_LATEST_ECHO_S = 1800


@dataclass
class Claim:
    """It has no clock and no I/O. `shown` is the value that the entity shows, or None."""

    owner: str
    rest: Write | None
    """What letting go writes. None once the owner has changed the setting by hand."""
    target: Write
    releasing: bool = False
    last_command: Write | None = None
    """What the entity still shows if letting go did not reach it."""
    inherited: bool = False
    """Whether it comes from an earlier run."""
    mode: str | None = None
    """The entity's mode when it last showed a value of ours, if it has modes."""
    ignored: bool = False
    failed: bool = False
    """Whether the last write raised an error."""
    followed: bool = False
    """Whether the entity has shown the present target."""
    _tries: int = 0
    _sent_at: float = -math.inf
    _shown_before: Any = None
    _rounded: Any = None
    _unheard: list[tuple[float, Write]] = field(default_factory=list)

    def aim(self, target: Write) -> None:
        """Set what the entity should show."""
        if not target.equals(self.target.value):
            self.target, self._tries, self._rounded = target, 0, None
            self.followed = False

    def release(self) -> None:
        """Aim for the resting value."""
        if self.rest and not self.releasing:
            self.releasing, self.last_command = True, self.target
            self.aim(self.rest)

    def rename(self, entity_id: str) -> None:
        """Follow the entity to a new id."""
        self.rest = self.rest and replace(self.rest, entity_id=entity_id)
        self.target = replace(self.target, entity_id=entity_id)

    def hurry(self, shown: Any) -> None:
        """Make a retry due at once."""
        if not self.is_met(shown):
            self._tries = 0

    def is_due(self, shown: Any, now: float, *, excused: bool = False) -> bool:
        """Tell whether to write now, and keep track of whether the device follows."""
        waited_s = abs(now - self._sent_at)
        if self.is_met(shown):
            self.failed, self.followed = False, True
            if waited_s >= _SETTLES_IN_S:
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
        if self._tries > 1 and not self.failed and self._resembles(shown):
            self._rounded, self._unheard = shown, []
            return False
        self.ignored |= self._tries >= _TRIES_BEFORE_COMPLAINING
        return True

    def is_finished(self, shown: Any, now: float) -> bool:
        """Tell whether letting go has been seen through."""
        settled = not self.target.reads_back or abs(now - self._sent_at) >= _SETTLES_IN_S
        return self.releasing and settled and self.is_met(shown)

    def sending(self, shown: Any, now: float) -> None:
        """Note a write, before it is made: its echo may come at once."""
        self._tries = self._tries + 1 if self.failed or self.target.reads_back else 1
        self.failed, self._sent_at, self._shown_before = False, now, shown
        if self.target.reads_back:
            others = [sent for sent in self._unheard if now - sent[0] < _LATEST_ECHO_S]
            self._unheard = [*others, (now, self.target)]

    def is_ours(self, shown: Any, now: float, *, by_user: bool) -> bool:
        """Take in a change, and tell whether it comes from our own writes."""
        if by_user and not self.target.equals(shown):
            return False
        unheard = [sent for sent in self._unheard if now - sent[0] < _LATEST_ECHO_S]
        echoed = [write for _, write in unheard if write.equals(shown)] or [
            write for _, write in unheard if write.resembles(shown)
        ]
        if echoed:
            self._unheard = [sent for sent in unheard if sent[1] != echoed[0]]
            self._rounded = shown if echoed[0] == self.target else self._rounded
            return True
        taken_back = shown == self._shown_before and now - self._sent_at < _SETTLES_IN_S
        return taken_back or self.target.equals(shown)

    def would_raise(self, shown: Any) -> bool:
        """Tell whether the target is a number further from zero than the one that is shown."""
        return isinstance(shown, float) and abs(self.target.value) > abs(shown)

    def is_left_over(self, shown: Any) -> bool:
        """Tell whether a value may be a command that letting go has not undone yet."""
        return self.releasing and (self.last_command is None or self.last_command.resembles(shown))

    def to_json(self) -> Json:
        """Return what a later run needs in order to let go."""
        last = self.last_command if self.releasing else None
        return {
            "owner": self.owner,
            "rest": self.rest and self.rest.to_json(),
            "last_command": last and last.to_json(),
        }

    @classmethod
    def from_json(cls, stored: Json) -> Claim:
        """Return a claim that is being let go."""
        rest, last = Write.from_json(stored["rest"]), stored["last_command"]
        last_command = last and Write.from_json(last)
        return cls(stored["owner"], rest, rest, True, last_command, inherited=True)

    def is_met(self, shown: Any) -> bool:
        """Tell whether the entity is at its target, as far as can be known."""
        if not self.target.reads_back:
            return self._tries > 0 and not self.failed
        if shown is None or (self.failed and self.target.shows_attempts):
            return False
        # An earlier write that is still under way will change what the entity shows now.
        if not self._tries and self._unheard and self._unheard[-1][1] != self.target:
            return False
        return self.target.equals(shown) or shown == self._rounded

    def _resembles(self, shown: Any) -> bool:
        return self.target.reads_back and shown is not None and self.target.resembles(shown)
