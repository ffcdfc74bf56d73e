"""Puts each write before the gate, with the time and who asks, and counts a script's calls."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from homeassistant.const import ATTR_DOMAIN, EVENT_CALL_SERVICE
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..const import STEP_S
from ..hemopt_core.series import HOUR_S, Json
from ..support.clock import Clock
from ..support.units import now_s
from .gate import Gate, Need, Refusal, WriteRequest
from .write import Write
from .writes import Script, Switch

_REACH_NO_DEVICE = ("script", "logbook", "notify", "persistent_notification", "system_log")
_CALM_AFTER_S = HOUR_S


class Gatekeeper:
    """A write that is held back is not queued: every round of commands asks again."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._gate = Gate()
        self._jumped_s = Clock.of(hass).jumped_s()
        self._too_fast_at: dict[str, float] = {}
        self._guarded_at: dict[str, float] = {}
        self.needs: dict[str, Need] = {}
        """Who asks for each device's command, where that is not the plan."""
        self.fuse_trips = False
        self.refusals: dict[str, Refusal] = {}
        """What held back each device's last command. Clear it before the next."""

    @property
    def gate(self) -> Gate:
        """The gate, at the present time."""
        before_s, self._jumped_s = self._jumped_s, Clock.of(self._hass).jumped_s()
        self._gate.advance(now_s(), dt_util.now().date().isoformat(), self._jumped_s - before_s)
        return self._gate

    def inherit(self, stored: Json) -> None:
        """Take up what the gate of an earlier run knew."""
        self._gate = Gate.from_json(stored)

    def admit(self, owner: str, write: Write, need: Need) -> WriteRequest | None:
        """Return the pass for a write that is to be made at once, or None if it must wait."""
        asker, now = self.needs.get(owner, Need.PLAN), now_s()
        turns_on = bool(write.value) if isinstance(write, Switch) else None
        request = WriteRequest(owner, write.setting, max(need, asker), turns_on, self.fuse_trips)
        if (refusal := self.gate.ask(request)) is None:
            if asker is Need.GUARD:
                self._guarded_at[owner] = now
            return request
        self.refusals[owner] = refusal
        # That a busy guard has used up the burst is nothing that the owner could mend.
        is_guarded = abs(now - self._guarded_at.get(owner, -math.inf)) < STEP_S
        if refusal is Refusal.RATE and (asker is Need.GUARD or not is_guarded):
            self._too_fast_at[owner] = now
        return None

    def is_restless(self, owner: str) -> bool:
        """Tell whether a device has lately run into its rate limit."""
        at = self._too_fast_at.get(owner)
        return at is not None and abs(now_s() - at) < _CALM_AFTER_S

    @contextmanager
    def counting(
        self, request: WriteRequest, write: Write, cause: Context | None
    ) -> Iterator[Context]:
        """Yield the context to write in. A script makes its own calls in that too."""
        context, calls = cause or Context(), 0

        @callback
        def count(event: Event[Any]) -> None:
            nonlocal calls
            calls += event.context is context and event.data[ATTR_DOMAIN] not in _REACH_NO_DEVICE

        stop = self._hass.bus.async_listen(EVENT_CALL_SERVICE, count)
        try:
            yield context
        finally:
            stop()
            if isinstance(write, Script):
                self.gate.count_calls(request, calls)
