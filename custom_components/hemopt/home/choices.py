"""What the owner has set through entities and actions. It lasts through restarts."""

from collections.abc import Callable, Mapping
from datetime import datetime
from enum import StrEnum
from typing import Any, NamedTuple

from homeassistant.const import PERCENTAGE
from homeassistant.core import HomeAssistant

from ..hemopt_core.series import Json
from ..support.clock import Clock, Moment
from ..support.storage import VersionedStore
from ..support.units import now_s
from .descriptions import NumberChoice, SelectChoice, SwitchChoice

HOME = "home"
"""Stands for the whole home where the name of a device is expected."""


class ControlMode(StrEnum):
    """How much hemopt may do."""

    OFF = "off"
    OBSERVE = "observe"
    CONTROL = "control"


MODE = SelectChoice(
    key="mode", options=[mode.value for mode in ControlMode], default=ControlMode.OBSERVE
)
AWAY = SwitchChoice(key="away", default=False)
THRIFT = NumberChoice(
    key="thrift", default=50, native_step=5, native_unit_of_measurement=PERCENTAGE
)


class Cause(StrEnum):
    """Why a device departs from the cheapest plan."""

    BOOSTING = "boosting"
    PAUSED = "paused"
    MANUAL = "manual"


class Hold(NamedTuple):
    """A departure, and the Unix time that ends it, if any."""

    cause: Cause
    until: int | None


class _Timed(NamedTuple):
    """A hold, and the moment at which its time is used up, whatever the clock does."""

    hold: Hold
    ends: Moment | None
    is_inherited: bool = False
    """Only the clock can tell how long Home Assistant was down, so it may end the hold sooner."""

    def now(self) -> Hold:
        """Return the hold by the clock as it is now."""
        if self.hold.until is None or self.ends is None:
            return self.hold
        until = round(self.ends.at)
        return Hold(self.hold.cause, min(until, self.hold.until) if self.is_inherited else until)


class OwnerChoices:
    """Every change calls `on_change`."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._store = VersionedStore(hass, "steering")
        self._choices: dict[str, Json] = {}
        self._clock = Clock.of(hass)
        self._holds: dict[str, _Timed] = {}
        self.on_change: Callable[[], None] = lambda: None

    @property
    def mode(self) -> ControlMode:
        """A new home is only observed."""
        return ControlMode(self.choice(HOME, MODE.key, MODE.default))

    def choice(self, owner: str, key: str, default: Any) -> Any:
        """Return what was last chosen with one of a device's entities."""
        return self._choices.get(owner, {}).get(key, default)

    def choose(self, owner: str, key: str, value: Any) -> None:
        """Keep a choice, which must be JSON."""
        self._choices.setdefault(owner, {})[key] = value
        self._changed()

    def begin_with(self, choices: Mapping[str, Any]) -> None:
        """Take the home's choices from its set-up, unless others have been made since."""
        self._choices[HOME] = {**choices, **self._choices.get(HOME, {})}

    def hold(self, owner: str) -> Hold | None:
        """Return the boost, pause or manual change that is in force."""
        hold = self._holds[owner].now() if owner in self._holds else None
        ended = hold and hold.until is not None and hold.until <= now_s()
        return None if ended else hold

    def start_hold(self, owner: str, cause: Cause, until: datetime | None) -> None:
        """Replace any hold on a device."""
        hold = Hold(cause, None if until is None else int(until.timestamp()))
        self._holds[owner] = _Timed(hold, self._clock.mark(hold.until) if hold.until else None)
        self._changed()

    def end_hold(self, owner: str) -> None:
        """Return a device to the plan."""
        if self._holds.pop(owner, None):
            self._changed()

    def forget(self, owner: str) -> None:
        """Drop all that was set for a removed device."""
        self._choices.pop(owner, None)
        self._holds.pop(owner, None)
        self._store.async_delay_save(self._to_json)

    async def async_load(self) -> None:
        """Read the store."""
        await self._store.async_read(self._take)

    def _take(self, stored: Json) -> None:
        self._choices = {owner: dict(each) for owner, each in stored.get("choices", {}).items()}
        ends = {
            owner: self._clock.mark(now_s() + left_s)
            for owner, left_s in stored.get("holds_left_s", {}).items()
        }
        self._holds = {
            owner: _Timed(Hold(Cause(cause), until), ends.get(owner), is_inherited=True)
            for owner, (cause, until) in stored.get("holds", {}).items()
        }

    async def async_save(self) -> None:
        """Write the store now."""
        await self._store.async_save(self._to_json())

    def _changed(self) -> None:
        self._store.async_delay_save(self._to_json)
        self.on_change()

    def _to_json(self) -> Json:
        holds: Json = {}
        left_s: Json = {}
        for owner, timed in self._holds.items():
            if hold := self.hold(owner):
                # Either clock may be the wrong one. What is left bounds the later of the two ends.
                holds[owner] = [hold.cause, hold.until and max(hold.until, timed.hold.until or 0)]
                left_s |= {owner: hold.until - now_s()} if hold.until else {}
        return {"choices": self._choices, "holds": holds, "holds_left_s": left_s}
