"""Makes the calls of a write, sees what they reach, and notes who else calls."""

import asyncio
from collections.abc import Callable, Coroutine
from typing import Any

from homeassistant.components.script import entities_in_script
from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    EVENT_CALL_SERVICE,
    STATE_UNAVAILABLE,
)
from homeassistant.core import CALLBACK_TYPE, Context, Event, HomeAssistant, State, callback
from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN
from ..support.units import now_s
from .modes import EntityMode
from .write import Write
from .writes import Option, Script

_PATIENCE_S = 15
"""How long the other devices wait for a call. Home Assistant gives a shutdown 20 s."""
_LONGEST_CALL_S = 120
"""A cloud that must first wake its device can need a minute."""
_ASKED_FOR_S = 120
"""How long after someone's call a change is taken for its effect."""


class Caller:
    """A slow call is left to finish, and its setting takes no other meanwhile."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._running: dict[str, asyncio.Task[None]] = {}
        self._ours: dict[str, list[Event[Any]]] = {}
        """The calls made so far in each context that we are writing in."""
        self._asked_at: dict[str, float] = {}
        self._stop: CALLBACK_TYPE | None = None

    def listen(self) -> None:
        """Start noting calls."""
        self._stop = self._stop or self._hass.bus.async_listen(EVENT_CALL_SERVICE, self._note)

    def close(self) -> None:
        """Stop noting calls."""
        if self._stop:
            self._stop()
        self._stop = None

    def was_asked(self, entity_id: str) -> bool:
        """Tell whether someone else has just called one of an entity's actions."""
        at = self._asked_at.get(entity_id)
        return at is not None and 0 <= now_s() - at < _ASKED_FOR_S

    def is_busy(self, setting: str) -> bool:
        """Tell whether a write has yet to return."""
        return setting in self._running and not self._running[setting].done()

    def cancel(self, setting: str) -> None:
        """Give up a write that has yet to return."""
        if task := self._running.pop(setting, None):
            task.cancel()

    async def async_run(
        self, setting: str, writing: Coroutine[Any, Any, None], on_late: Callable[[], None]
    ) -> None:
        """Start a write, and wait for it as long as the other devices can."""
        task = self._hass.async_create_background_task(writing, f"{DOMAIN} {setting}")
        self._running[setting] = task
        if task.done():
            return
        try:
            await asyncio.wait([task], timeout=_PATIENCE_S)
        except asyncio.CancelledError:
            task.cancel()
            raise
        if not task.done():
            task.add_done_callback(lambda _: on_late())

    async def async_call(
        self, write: Write, state: State, mode: EntityMode | None, context: Context
    ) -> list[Option]:
        """Write a value and then any mode, or raise. Return the options that a script chose."""
        hass = self._hass
        self._asked_at.pop(write.entity_id, None)
        made = self._ours[context.id] = []
        try:
            async with asyncio.timeout(_LONGEST_CALL_S):
                await hass.services.async_call(*write.call(hass, state), True, context)
                for call in write.calls_to_mode(hass, mode) if mode else ():
                    await hass.services.async_call(*call, True, context)
        finally:
            self._ours.pop(context.id, None)
        return self._effects(write, made[1:]) if isinstance(write, Script) else []

    def _effects(self, script: Script, calls: list[Event[Any]]) -> list[Option]:
        """Home Assistant skips an entity that is not there, and the script ends without error."""
        aimed_at = [entity_id for call in calls for entity_id in _entity_ids(call)]
        for entity_id in aimed_at if calls else entities_in_script(self._hass, script.entity_id):
            state = self._hass.states.get(entity_id)
            if state is None or state.state == STATE_UNAVAILABLE:
                raise HomeAssistantError(f"{script.entity_id} did not reach {entity_id}")
        chosen = {
            entity_id: call.data[ATTR_SERVICE_DATA].get("option")
            for call in calls
            if call.data[ATTR_SERVICE] == "select_option"
            for entity_id in _entity_ids(call)
        }
        return [Option(entity_id, str(option)) for entity_id, option in chosen.items()]

    @callback
    def _note(self, call: Event[Any]) -> None:
        if call.context.id in self._ours:
            self._ours[call.context.id].append(call)
            return
        for entity_id in _entity_ids(call):
            if entity_id.startswith(f"{call.data[ATTR_DOMAIN]}."):
                self._asked_at[entity_id] = now_s()


def _entity_ids(call: Event[Any]) -> list[str]:
    named = call.data[ATTR_SERVICE_DATA].get(ATTR_ENTITY_ID)
    names = named if isinstance(named, list) else str(named).split(",")
    return [name.strip() for name in map(str, names) if "." in name]
