"""Says whether a write may be made now. It has no clock and no I/O.

The rate limit and the budget each keep what the way back to rest needs. So a device that runs into
one ends at rest, and not at the command that it happened to have.
"""

import math
from collections import Counter
from dataclasses import asdict, dataclass, field
from enum import IntEnum, StrEnum, auto

from ..hemopt_core.series import DAY_S, HOUR_S, Json

BURST = 12
"""How many writes a setting takes in a row. The plan's 8 do for an owner who tries the buttons."""
_FORGOTTEN_AFTER_S = 2 * DAY_S


@dataclass(frozen=True)
class Limits:
    """What a device puts up with. Its fields are stored."""

    least_run_s: float = 0.0
    least_rest_s: float = 0.0
    """How long a switch stays on, and off, once hemopt has turned it."""
    lets_go_at_once: bool = False
    """Whether letting go ends either, as for a heater that has no thermostat but hemopt."""
    hourly: float = 30.0
    """The writes an hour to each setting, beyond a burst. A plan needs four."""
    daily: int | None = None
    """The calls a day to all its settings together."""


class Need(IntEnum):
    """How much depends on a write."""

    PLAN = auto()
    """A boost too."""
    GUARD = auto()
    """Turning down or off. Turning up again can wait, like the plan."""
    REST = auto()
    """A command that is the setting's resting value."""
    LETTING_GO = auto()
    LAST_CHANCE = auto()
    """hemopt is stopping, so a write that waited would be lost."""


class Refusal(StrEnum):
    """The limit that holds a write back."""

    DWELL = auto()
    RATE = auto()
    BUDGET = auto()


_KEPT_FOR_OTHERS = {Need.PLAN: 4, Need.GUARD: 1}
"""Of a burst. The guard may need three: down, down to the least, and off."""


@dataclass(frozen=True)
class WriteRequest:
    """One write, as far as the limits care."""

    owner: str
    setting: str
    need: Need
    turns_on: bool | None = None
    """Where it turns a switch."""
    fuse_trips: bool = False
    """Whether the fuse is about to trip, which would end a least run too."""


@dataclass
class _Setting:
    """A token bucket, and what was last written. Its fields are stored."""

    owner: str
    written_at: float = 0.0
    tokens: float = BURST
    is_on: bool | None = None
    turned_at: float = 0.0
    at_rest: bool = True
    calls: int = 1
    """The most calls that one write has made."""


@dataclass
class Gate:
    """Tell it the time before each question. Owners are devices."""

    limits: dict[str, Limits] = field(default_factory=dict)
    _day: str = ""
    _spent: dict[str, int] = field(default_factory=dict)
    _used_up: dict[str, int] = field(default_factory=dict)
    """The budget that was too small today, by owner. A larger one starts afresh."""
    _settings: dict[str, _Setting] = field(default_factory=dict)
    _seen_at: float | None = None
    _now: float = 0.0
    """Seconds that only go forward, so that a clock which is set back stretches no wait."""
    _day_before: tuple[str, dict[str, int], dict[str, int]] | None = None

    def advance(self, now: float, day: str, jumped_s: float = 0.0) -> None:
        """Take the time, the local date, and how much of their change was a jump of the clock."""
        self._now += 0.0 if self._seen_at is None else max(0.0, now - jumped_s - self._seen_at)
        self._seen_at = now
        if self._day_before and day == self._day_before[0]:  # Its end was a wrong clock's.
            (self._day, spent, used_up), self._day_before = self._day_before, None
            self._spent = dict(Counter(spent) + Counter(self._spent))
            self._used_up |= used_up
        elif jumped_s or day < self._day:
            self._day = day
        elif day != self._day:
            self._day_before = self._day, self._spent, self._used_up
            self._day, self._spent, self._used_up = day, {}, {}
            self._settings = {
                key: setting
                for key, setting in self._settings.items()
                if self._now - setting.written_at < _FORGOTTEN_AFTER_S
            }

    def ask(self, request: WriteRequest) -> Refusal | None:
        """Count a write as made, or return why it must wait."""
        setting = self._settings.setdefault(request.setting, _Setting(request.owner))
        setting.owner = request.owner
        refusal = None if request.need is Need.LAST_CHANCE else self._refusal(request, setting)
        if refusal is Refusal.BUDGET:
            self._used_up[request.owner] = self._limits(request.owner).daily or 0
        if refusal:
            return refusal
        setting.tokens, setting.written_at = max(0.0, self._tokens(setting) - 1), self._now
        setting.at_rest = request.need >= Need.REST
        if request.turns_on is not None:
            setting.is_on, setting.turned_at = request.turns_on, self._now
        self._spent[request.owner] = self.spent(request.owner) + 1
        return None

    def count_calls(self, request: WriteRequest, calls: int) -> None:
        """Learn that a write which has passed made several calls, as a script does."""
        self._spent[request.owner] = self.spent(request.owner) + max(0, calls - 1)
        if setting := self._settings.get(request.setting):
            setting.calls = max(setting.calls, calls)

    def spent(self, owner: str) -> int:
        """Return a device's calls since midnight."""
        return self._spent.get(owner, 0)

    def is_used_up(self, owner: str) -> bool:
        """Tell whether a device's budget has no more room for a command today."""
        daily = self._limits(owner).daily
        return daily is not None and daily <= max(self.spent(owner), self._used_up.get(owner, 0))

    def commands_left(self, owner: str, kept_share: float) -> float:
        """Return how often all its settings can still be written, less a share of the budget."""
        daily = self._limits(owner).daily
        calls = sum(setting.calls for setting in self._of(owner)) or 1
        return math.inf if daily is None else (daily * (1 - kept_share) - self.spent(owner)) / calls

    def must_run(self, owner: str) -> bool:
        """Tell whether a device is in its least run."""
        return any(setting.is_on and self._dwells(setting) for setting in self._of(owner))

    def would_have_to_run(self, owner: str) -> bool:
        """Tell whether a device is off, and could not be stopped at once if it were started."""
        is_off = any(setting.is_on is False for setting in self._of(owner))
        return is_off and self._limits(owner).least_run_s > 0

    def to_json(self) -> Json:
        """Return what `from_json` reads."""
        owners = {setting.owner for setting in self._settings.values()}
        gate = {
            "limits": {owner: asdict(self._limits(owner)) for owner in sorted(owners)},
            "used_up": dict(self._used_up),
            "settings": {key: asdict(setting) for key, setting in self._settings.items()},
            "seen_at": self._seen_at,
            "now": self._now,
        }
        return {"day": self._day, "writes": dict(self._spent), "gate": gate}

    @classmethod
    def from_json(cls, stored: Json) -> Gate:
        """Carry on where an earlier run stopped."""
        gate = stored.get("gate", {})
        return cls(
            {owner: Limits(**each) for owner, each in gate.get("limits", {}).items()},
            stored.get("day", ""),
            dict(stored.get("writes", {})),
            dict(gate.get("used_up", {})),
            {key: _Setting(**each) for key, each in gate.get("settings", {}).items()},
            gate.get("seen_at"),
            gate.get("now", 0.0),
        )

    def _refusal(self, request: WriteRequest, setting: _Setting) -> Refusal | None:
        limits = self._limits(request.owner)
        turns_back = request.turns_on not in (None, setting.is_on)
        saves_fuse = request.fuse_trips and not request.turns_on
        is_let_go = request.need is Need.LETTING_GO and limits.lets_go_at_once
        if turns_back and self._dwells(setting) and not (saves_fuse or is_let_go):
            return Refusal.DWELL
        if self._tokens(setting) < 1 + _KEPT_FOR_OTHERS.get(request.need, 0):
            return Refusal.RATE
        if limits.daily is None or request.need >= Need.REST:
            return None
        way_back = sum(s.calls for s in self._of(request.owner) if s is setting or not s.at_rest)
        fits = self.spent(request.owner) + setting.calls + way_back <= limits.daily
        return None if fits else Refusal.BUDGET

    def _dwells(self, setting: _Setting) -> bool:
        limits = self._limits(setting.owner)
        least_s = limits.least_run_s if setting.is_on else limits.least_rest_s
        return setting.is_on is not None and self._now - setting.turned_at < least_s

    def _tokens(self, setting: _Setting) -> float:
        earned = (self._now - setting.written_at) * self._limits(setting.owner).hourly / HOUR_S
        return min(BURST, setting.tokens + earned)

    def _limits(self, owner: str) -> Limits:
        return self.limits.get(owner, Limits())

    def _of(self, owner: str) -> list[_Setting]:
        return [setting for setting in self._settings.values() if setting.owner == owner]
