"""Makes every write of the home, and remembers across crashes what must be put back."""

import asyncio
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import (
    CALLBACK_TYPE,
    Context,
    Event,
    EventStateChangedData,
    HomeAssistant,
    State,
    callback,
)
from homeassistant.helpers.event import async_track_state_change_event

from ..const import LOGGER
from ..hemopt_core.series import Json
from ..sources.errors import SourceError
from ..support.storage import VersionedStore
from ..support.units import now_s
from .claim import Claim
from .detours import Detours
from .gatekeeper import Gatekeeper
from .write import Write

CALL_TIMEOUT_S = 15
_SAVE_DELAY_S = 600


class Actuator:
    """Its commands can be repeated at will: each writes only what is due. Owners are devices."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._store = VersionedStore(hass, "restore")
        self._saving = asyncio.Lock()
        self._saved: Json = {"claims": []}
        self._watched: dict[str, CALLBACK_TYPE] = {}
        self.keeper = Gatekeeper(hass)
        self._detours = Detours()
        self._faults: dict[str, SourceError] = {}
        self.is_open = False
        """From loading until closing: whether what it is told is going to be stored."""
        self.claims: dict[str, Claim] = {}
        self.on_manual_change: Callable[[str], None] = lambda owner: None

    async def async_load(self) -> None:
        """Take up what an earlier run left to be put back."""
        await self._store.async_read(self._inherit)
        self.is_open = True

    def _inherit(self, stored: Json) -> None:
        for claim in map(Claim.from_json, stored.get("claims", [])):
            self._hold(claim)
        self._detours = Detours(stored.get("detours", []))
        for claim in self._detours.claims:
            self._watch(claim.target.entity_id)
        self._end_detours()
        self.keeper.inherit(stored)
        self._saved = self._owed()

    async def async_close(self) -> None:
        """Stop watching, and store what is still owed."""
        self.is_open = False
        while self._watched:
            self._watched.popitem()[1]()
        await self._store.async_save(self._to_json())

    @property
    def owners(self) -> set[str]:
        """The devices that hold a setting, removed ones included."""
        return {claim.owner for claim in self.claims.values()}

    def writes_today(self, owner: str) -> int:
        """Count a device's writes since local midnight."""
        return self.keeper.gate.spent(owner)

    def faults(self, controls: Iterable[str]) -> list[SourceError]:
        """Tell why any of some entities, or any that is held, cannot be written to."""
        in_use = {*controls, *(claim.target.entity_id for claim in self.claims.values())}
        return [fault for entity_id, fault in self._faults.items() if entity_id in in_use]

    def resting(self, write: Write) -> Any:
        """Return a setting's resting value while it is held, and else what it shows."""
        claim = self.claims.get(write.setting)
        return claim.rest.value if claim and claim.rest else self._shown(write)

    def rename(self, old: str, new: str) -> None:
        """Follow an entity to its new id."""
        for claim in [each for each in self.claims.values() if each.target.entity_id == old]:
            del self.claims[claim.target.setting]
            claim.rename(new)
            self._hold(claim)
        for claim in [each for each in self._detours.claims if each.target.entity_id == old]:
            claim.rename(new)
            self._watch(new)

    def unrestored(self) -> list[str]:
        """Return the entities that do not show their resting value."""
        return [
            claim.target.entity_id
            for claim in self.claims.values()
            if claim.rest and not claim.is_met(self._shown(claim.target))
        ]

    async def async_command(
        self, owner: str, writes: Sequence[Write], cause: Context | None = None
    ) -> None:
        """Make some writes in order, and put back the device's other settings.

        No writes is letting go. So is a command that cannot be given whole, because half of one
        may be worse than none.
        """
        possible = all(self._takes(write) for write in writes)
        claims = [self._claim(owner, write) for write in writes] if possible else []
        await self._async_save_owed()
        for claim in claims:
            if not await self._async_pursue(claim, cause):
                break
        await self._async_release(owner, kept={claim.target.setting for claim in claims})
        await self._async_save_owed()

    def reclaim(self, owner: str) -> None:
        """Owe again the fixed resting values that a change by hand had set aside."""
        for claim in self.claims.values():
            if claim.owner == owner and claim.rest is None and claim.target.rest is not None:
                claim.rest = replace(claim.target, value=claim.target.rest)

    def disclaim(self, owner: str) -> None:
        """Leave for good to the owner what a change by hand had set aside."""
        for setting in [key for key, c in self.claims.items() if c.owner == owner and not c.rest]:
            del self.claims[setting]

    def hurry(self, owner: str) -> None:
        """Let a device's next command retry at once whatever has not been followed."""
        for claim in self.claims.values():
            if claim.owner == owner:
                claim.hurry(self._shown(claim.target))

    async def _async_release(self, owner: str, kept: set[str]) -> None:
        claims = [c for key, c in self.claims.items() if c.owner == owner and key not in kept]
        # A mode goes back before the power that it was given. If stuck, it must not get more.
        for claim in sorted(claims, key=lambda claim: claim.target.rest is None):
            claim.release()
            overruled = self._was_changed_since(claim)
            if not (overruled or self._waits_for_a_mode(claim)):
                await self._async_pursue(claim)
            if overruled or claim.is_finished(self._shown(claim.target), now_s()):
                self.claims.pop(claim.target.setting, None)

    def _waits_for_a_mode(self, power: Claim) -> bool:
        if power.target.rest is not None or not power.would_raise(self._shown(power.target)):
            return False
        owed = [
            claim for claim in self.claims.values() if claim.owner == power.owner and claim.rest
        ]
        modes = [claim for claim in owed if claim.target.rest is not None]
        return not all(mode.is_met(self._shown(mode.target)) for mode in modes)

    def _takes(self, write: Write) -> bool:
        """Tell whether the entity is there, and whether we would know what to put back."""
        if (state := self._state(write)) is None:
            return False
        try:
            write.fitted(self._hass, state)
        except SourceError as error:
            self._faults[write.entity_id] = error
            return False
        self._faults.pop(write.entity_id, None)
        return write.rest is not None or self._shown(write) is not None

    def _claim(self, owner: str, write: Write) -> Claim:
        state, shown = self._state(write), self._shown(write)
        target = write.fitted(self._hass, state) if state else write
        claim = self.claims.get(write.setting)
        if claim is None or claim.rest is None or self._was_changed_since(claim):
            claim = self._hold(Claim(owner, replace(write, value=shown), target))
            if state:
                claim.mode = write.mode(state)
                self._detours.forget(write.setting, state)
        if target.rest is not None:
            claim.rest = replace(target, value=target.rest)
        claim.owner, claim.releasing, claim.inherited = owner, False, False
        claim.aim(target)
        return claim

    async def _async_pursue(self, claim: Claim, cause: Context | None = None) -> bool:
        """Write if that is due, and tell whether all went well."""
        write = claim.target
        state, shown = self._state(write), self._shown(write)
        if state is None or claim.rest is None or not self._takes(write):
            return False
        if not claim.is_due(shown, now_s(), excused=self._is_excused(claim)):
            return not claim.failed
        to_rest = claim.releasing or write.value == claim.rest.value
        if not (request := self.keeper.admit(claim.owner, write, to_rest=to_rest)):
            return False
        claim.sending(shown, now_s())
        self._store.async_delay_save(self._to_json, _SAVE_DELAY_S)
        try:
            with self.keeper.counting(request, write, cause) as context:
                async with asyncio.timeout(CALL_TIMEOUT_S):
                    call = write.call(self._hass, state)
                    await self._hass.services.async_call(*call, True, context)
        except asyncio.CancelledError:
            claim.failed = True
            raise
        except Exception:  # Another integration's code runs here and may raise anything.
            LOGGER.debug("Writing %s failed", write, exc_info=True)
            claim.failed = True
            return False
        return True

    def _is_excused(self, claim: Claim) -> bool:
        return claim.target.is_excused(self._hass, followed=claim.followed)

    def _was_changed_since(self, claim: Claim) -> bool:
        """Tell whether the owner has set a value since an earlier run let go."""
        shown, last = self._shown(claim.target), claim.last_command
        if not claim.inherited or last is None or shown is None or not last.reads_back:
            return False
        return not last.resembles(shown) and not claim.target.resembles(shown)

    def _hold(self, claim: Claim) -> Claim:
        self.claims[claim.target.setting] = claim
        self._watch(claim.target.entity_id)
        return claim

    def _watch(self, entity_id: str) -> None:
        if entity_id not in self._watched:
            self._watched[entity_id] = async_track_state_change_event(
                self._hass, entity_id, self._notice
            )

    def _end_detours(self) -> set[str]:
        """Take up the claims whose command is back by a change of mode. Return their settings."""
        resumed = set()
        for claim in self._detours.claims:
            state = self._state(claim.target)
            if state and self._detours.end(claim, state, self._shown(claim.target)):
                resumed.add(self._hold(claim).target.setting)
        return resumed

    @callback
    def _notice(self, event: Event[EventStateChangedData]) -> None:
        resumed = self._end_detours()
        for claim in [claim for key, claim in self.claims.items() if key not in resumed]:
            write = claim.target
            if write.entity_id != event.data["entity_id"] or not write.reads_back:
                continue
            state = event.data["new_state"]
            old, new = self._read(write, event.data["old_state"]), self._read(write, state)
            if state is None or new is None or new == old:
                continue
            by_user = event.context.user_id is not None
            ours = claim.is_ours(new, now_s(), by_user=by_user)
            if not by_user and self._is_excused(claim):
                continue
            if old is None and _is_change_of_mode(event):
                ours = ours or claim.is_left_over(new)  # Another value belongs to another mode.
            elif old is None:
                continue  # It has restarted, and is told again.
            if ours and claim.rest:
                claim.mode = write.mode(state)
                continue
            self._detours.note(claim, state)
            if claim.releasing:
                del self.claims[write.setting]
            else:
                claim.rest = None
                self.on_manual_change(claim.owner)

    def _state(self, write: Write) -> State | None:
        state = self._hass.states.get(write.entity_id)
        return None if state is None or state.state == STATE_UNAVAILABLE else state

    def _shown(self, write: Write) -> Any:
        return self._read(write, self._state(write))

    def _read(self, write: Write, state: State | None) -> Any:
        if state is None or state.state == STATE_UNAVAILABLE:
            return None
        try:
            return write.read(self._hass, state)
        except SourceError:
            return None

    async def _async_save_owed(self) -> None:
        async with self._saving:
            if (owed := self._owed()) != self._saved:
                await self._store.async_save(self._to_json())
                self._saved = owed

    def _owed(self) -> Json:
        owed = {"claims": [claim.to_json() for claim in self.claims.values() if claim.rest]}
        detours = self._detours.to_json()
        return owed | ({"detours": detours} if detours else {})

    def _to_json(self) -> Json:
        return self._owed() | self.keeper.gate.to_json()


def _is_change_of_mode(event: Event[EventStateChangedData]) -> bool:
    old, new = event.data["old_state"], event.data["new_state"]
    if old is None or new is None:
        return False
    return old.state not in (new.state, STATE_UNAVAILABLE, STATE_UNKNOWN)
