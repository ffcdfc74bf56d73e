"""One load of an appliance, from being armed to being started. It is kept with the choices."""

from dataclasses import dataclass

from homeassistant.const import STATE_OFF, STATE_ON, STATE_UNAVAILABLE
from homeassistant.core import State

from ....hemopt_core.series import MINUTE_S
from .idle import IdleTimer
from .start import last_triggered

SWITCHES = ("switch", "input_boolean")
GRACE_S = 10 * MINUTE_S
"""A load that has no plan after this long is started, and one still powered is left to run."""
_STOPPED_S = 10 * MINUTE_S
"""A machine that draws nothing for this long has stopped. It may rest a while to soak."""
_STOPPED_IF_ARMED_S = MINUTE_S


@dataclass
class Cycle:
    """It has no clock and no I/O. Its fields are stored, so they stay."""

    armed_at: float | None = None
    started_at: float | None = None
    was_ready: bool | None = None
    was_powered: bool = False
    """Whether its switch was on when it was armed, as a plug is and a start switch is not."""
    held: bool = False
    """Whether its switch has been off since then."""
    cancelled: bool = False
    """Whether the start that letting go would give has yet to be withdrawn."""

    def is_running(self, now: float, run_s: float) -> bool:
        """Tell whether the last start is less than a run ago."""
        return self.started_at is not None and 0 <= now - self.started_at < run_s

    def notice_stop(
        self, now: float, starter: State | None, idle: IdleTimer, *, armed: bool
    ) -> None:
        """End the run if its switch is off or its meter idle. Being `armed` again hints at it."""
        if self.started_at is None or starter is None:
            return
        idle_s = 0 if idle.since is None else now - max(idle.since, self.started_at)
        if starter.domain in SWITCHES:
            stopped = starter.state == STATE_OFF or (armed and idle_s >= _STOPPED_IF_ARMED_S)
        else:
            stopped = armed and not idle.draws  # Waiting to press a button cuts nobody's power.
        if stopped or idle_s >= _STOPPED_S:
            self.started_at = None

    def wants_start(self, armed: bool, ready: State | None) -> bool:
        """Let a change of the ready entity arm or disarm. Being ready from the outset does not."""
        if ready is None or ready.state not in (STATE_ON, STATE_OFF):
            return armed
        was_ready, self.was_ready = self.was_ready, ready.state == STATE_ON
        return armed if was_ready in (None, self.was_ready) else self.was_ready

    def follow(self, now: float, armed: bool, starter: State | None, *, holding: bool) -> None:
        """Take in the owner's wish and what the starter shows, while `holding` it back or not."""
        if armed and self.armed_at is None:
            self.armed_at, self.held, self.cancelled = now, False, False
            self.was_powered = starter is not None and starter.state != STATE_OFF
        if self.armed_at is None:
            return
        if (started_at := self._started_at(now, self.armed_at, starter, holding)) is not None:
            self.armed_at, self.started_at = None, started_at
        elif not armed:
            self.armed_at, self.cancelled = None, True

    def _started_at(
        self, now: float, armed_at: float, starter: State | None, holding: bool
    ) -> float | None:
        if starter is None or starter.state == STATE_UNAVAILABLE:
            return None
        if starter.domain not in SWITCHES:
            return at if (at := last_triggered(starter)) >= armed_at else None
        self.held |= starter.state == STATE_OFF
        if starter.state == STATE_ON and (self.held or not holding or now - armed_at > GRACE_S):
            return max(armed_at, starter.last_changed_timestamp)
        return None
