"""Makes every write of the home, and remembers across crashes what must be put back."""

import asyncio
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from homeassistant.const import STATE_UNAVAILABLE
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
from ..hemopt_core.series import DAY_S, Json
from ..sources.errors import SourceError
from ..support.storage import VersionedStore
from ..support.units import now_s
from .calls import Caller
from .claim import Author, Change, Claim, Phase, Reading
from .gate import Need, WriteRequest
from .gatekeeper import Gatekeeper
from .write import Write
from .writes import Option

_SAVE_DELAY_S = 10
"""Each write puts the saving off again, and a crash must not make the gate forget."""
_LONGEST_HOLD_S = 2 * DAY_S
"""For so long a setting that was changed by hand is watched, also after a restart."""


class Actuator:
    """Its commands can be repeated at will: each writes only what is due. Owners are devices."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._store = VersionedStore(hass, "restore")
        self._saving = asyncio.Lock()
        self._saved: Json = {"claims": []}
        self._watched: dict[str, CALLBACK_TYPE] = {}
        self.keeper = Gatekeeper(hass)
        self._caller = Caller(hass)
        self._claims: dict[str, Claim] = {}
        self._unconfirmed: dict[str, list[Option]] = {}
        """What a script chose on its way back to rest, until it shows. By setting."""
        self._faults: dict[str, SourceError] = {}
        self.is_open = False
        """From loading until closing: whether what it is told is going to be stored."""
        self.on_manual_change: Callable[[str], None] = lambda owner: None
        self.on_further_change: Callable[[str], None] = lambda owner: None
        """Called for a change by hand to a setting that was not held."""
        self.on_change_undone: Callable[[str], None] = lambda owner: None
        self.on_news: Callable[[], None] = lambda: None
        """Called when a round of commands should not wait for the next minute."""

    async def async_load(self) -> None:
        """Take up what an earlier run left to be put back."""
        await self._store.async_read(self._inherit)
        self.is_open = True

    def _inherit(self, stored: Json) -> None:
        self._claims = Claim.inherit(stored.get("claims", []), stored.get("detours", []))
        for entry in stored.get("touched", []):
            claim = Claim.recall(entry)
            self._claims.setdefault(claim.target.setting, claim)
        self.keeper.inherit(stored)
        self._saved = self._owed()
        for claim in self._claims.values():
            self._watch(claim.target.entity_id)
            claim.look_back(self._shown(claim.target), now_s())

    async def async_close(self) -> None:
        """Stop watching, and store what is still owed."""
        self.is_open = False
        self._caller.close()
        while self._watched:
            self._watched.popitem()[1]()
        await self._store.async_save(self._to_json())

    @property
    def claims(self) -> dict[str, Claim]:
        """The claims that are yet to be put back, by setting."""
        return {key: c for key, c in self._claims.items() if c.is_owed or c.phase is Phase.ASIDE}

    @property
    def cannot_store(self) -> bool:
        """Whether the disk refuses what must be put back, so that nothing new may be taken."""
        return self._store.is_failing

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
        return claim.rest.value if claim else self._shown(write).value

    def claims_of(self, owner: str) -> list[Claim]:
        """Return the claims on every setting that a device has, or has had."""
        return [claim for claim in self._claims.values() if claim.owner == owner]

    def rename(self, old: str, new: str) -> None:
        """Follow an entity to its new id."""
        for claim in [each for each in self._claims.values() if each.target.entity_id == old]:
            del self._claims[claim.target.setting]
            claim.rename(new)
            self._claims[claim.target.setting] = claim
            self._watch(new)

    def unrestored(self) -> list[str]:
        """Return the entities that do not show their resting value."""
        return [
            claim.target.entity_id
            for claim in self.claims.values()
            if claim.phase is Phase.ASIDE or not self._is_met(claim)
        ]

    def out_of_reach(self, owner: str) -> list[Write]:
        """Return the writes of a device whose entity has gone while it showed a command."""
        return [c.target for c in self.claims_of(owner) if c.is_left and not self._state(c.target)]

    async def async_command(
        self, owner: str, writes: Sequence[Write], cause: Context | None = None
    ) -> None:
        """Make some writes in order, and put back the device's other settings.

        No writes is letting go. So is a command that cannot be given whole, because half of one
        may be worse than none, and one that could not be undone after a crash.
        """
        if [claim for claim in self.claims_of(owner) if claim.expire(now_s())]:
            self.on_manual_change(owner)
            writes = []
        possible = all(self._takes(write) for write in writes)
        claims = [self._take(owner, write) for write in writes] if possible else []
        await self._async_save_owed()
        if self.cannot_store and not all(map(self._is_stored, claims)):
            claims = []
        for claim in claims:
            if not await self._async_pursue(claim, cause):
                break
        await self._async_release([claim for claim in self.claims_of(owner) if claim not in claims])
        await self._async_save_owed()

    def reclaim(self, owner: str) -> None:
        """Owe again the fixed resting values that a change by hand had set aside."""
        for claim in self.claims_of(owner):
            claim.reclaim()

    def disclaim(self, owner: str) -> None:
        """Leave for good to the owner what a change by hand had set aside."""
        for claim in self.claims_of(owner):
            claim.disclaim()

    def hurry(self, owner: str) -> None:
        """Let a device's next command retry at once whatever has not been followed."""
        for claim in self.claims_of(owner):
            if claim.phase is Phase.HELD:
                self._caller.cancel(claim.target.setting)
            if not self._is_met(claim):
                claim.delivery.hurry()

    async def _async_release(self, claims: list[Claim]) -> None:
        # A mode goes back before the power that it was given. If stuck, it must not get more.
        for claim in sorted(claims, key=lambda claim: claim.target.rest is None):
            claim.release(self._shown(claim.target))
            if claim.is_owed and not self._waits_for_a_mode(claim):
                await self._async_pursue(claim)
            if self._is_met(claim):
                claim.finish(self._shown(claim.target), now_s())

    def _waits_for_a_mode(self, power: Claim) -> bool:
        target, shown = power.target, self._shown(power.target).value
        if target.rest is not None or not isinstance(shown, float):
            return False
        modes = [c for c in self.claims_of(power.owner) if c.is_owed and c.target.rest is not None]
        return abs(target.value) > abs(shown) and not all(map(self._is_met, modes))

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
        return write.rest is not None or self._shown(write).value is not None

    def _take(self, owner: str, write: Write) -> Claim:
        state = self._state(write)
        target = write.fitted(self._hass, state) if state else write
        claim = self._claims.setdefault(write.setting, Claim(owner, target))
        claim.take(owner, target, self._shown(write))
        self._watch(write.entity_id)
        return claim

    def _is_met(self, claim: Claim) -> bool:
        """A script has let go once each select that it set has shown its option."""
        setting = claim.target.setting
        chosen = self._unconfirmed.pop(setting, [])
        if waiting := [each for each in chosen if not each.equals(self._shown(each).value)]:
            self._unconfirmed[setting] = waiting
        if chosen:
            claim.delivery.failed = bool(waiting)
        return claim.is_met(self._shown(claim.target))

    async def _async_pursue(self, claim: Claim, cause: Context | None = None) -> bool:
        """Write if that is due, and tell whether all went well."""
        write, delivery = claim.target, claim.delivery
        state, shown = self._state(write), self._shown(write)
        if state is None or not self._takes(write) or self._caller.is_busy(write.setting):
            return False
        if claim.modes and claim.mode_owed:
            claim.modes = replace(claim.modes, owners=write.fit_mode(state, claim.mode_owed))
        self._is_met(claim)
        if not claim.is_due(shown, now_s(), excused=self._is_excused(claim)):
            return not delivery.failed
        need = Need.REST if write.value == claim.rest.value else Need.PLAN
        need = Need.LETTING_GO if claim.phase is Phase.RETURNING else need
        if not (request := self.keeper.admit(claim.owner, write, need)):
            return False
        delivery.sending(shown.value, now_s())
        self._store.async_delay_save(self._to_json, _SAVE_DELAY_S)
        writing = self._async_write(claim, state, request, cause)
        await self._caller.async_run(write.setting, writing, on_late=self.on_news)
        return not delivery.failed

    async def _async_write(
        self, claim: Claim, state: State, request: WriteRequest, cause: Context | None
    ) -> None:
        write, delivery = claim.target, claim.delivery
        self._unconfirmed.pop(write.setting, None)
        try:
            with self.keeper.counting(request, write, cause) as context:
                chosen = await self._caller.async_call(write, state, claim.mode_owed, context)
        except Exception:  # Another integration's code runs here and may raise anything.
            LOGGER.debug("Writing %s failed", write, exc_info=True)
            return
        delivery.failed = False
        if write.value == write.rest:
            self._unconfirmed[write.setting] = chosen

    def _is_excused(self, claim: Claim) -> bool:
        latest = replace(claim.rest, value=claim.target.value)  # The target may be older.
        return latest.is_excused(self._hass, followed=claim.delivery.followed)

    def _watch(self, entity_id: str) -> None:
        self._caller.listen()
        if entity_id not in self._watched:
            self._watched[entity_id] = async_track_state_change_event(
                self._hass, entity_id, self._notice
            )

    @callback
    def _notice(self, event: Event[EventStateChangedData]) -> None:
        entity_id, now = event.data["entity_id"], now_s()
        asked = event.context.user_id is not None or self._caller.was_asked(entity_id)
        for claim in [c for c in self._claims.values() if c.target.entity_id == entity_id]:
            write, siblings = claim.target, self.claims_of(claim.owner)
            old = self._read(write, event.data["old_state"])
            new = self._read(write, event.data["new_state"])
            modes = [each for each in siblings if each.target.rest is not None]
            with_timer = write.rest is None and any(each.may_run_out(now) for each in modes)
            was_by_hand = claim.phase is Phase.OWNERS
            author = claim.see(Change(old, new, now, asked, with_timer, self._is_excused(claim)))
            if author is Author.OWNER and claim.phase is Phase.OWNERS:
                self.on_manual_change(claim.owner)
            elif was_by_hand and not any(each.is_by_hand for each in siblings):
                self.on_change_undone(claim.owner)
            elif author is Author.OWNER:
                self.on_further_change(claim.owner)
            elif author is Author.DEVICE or (claim.is_left and event.data["new_state"] is None):
                self.on_news()

    def _state(self, write: Write) -> State | None:
        state = self._hass.states.get(write.entity_id)
        return None if state is None or state.state == STATE_UNAVAILABLE else state

    def _shown(self, write: Write) -> Reading:
        return self._read(write, self._state(write))

    def _read(self, write: Write, state: State | None) -> Reading:
        if state is None or state.state == STATE_UNAVAILABLE:
            return Reading()
        try:
            return Reading(write.read(self._hass, state), write.mode(state))
        except SourceError:
            return Reading()

    async def _async_save_owed(self) -> None:
        async with self._saving:
            if (owed := self._owed()) != self._saved or self.cannot_store:
                await self._store.async_save(self._to_json())
                self._saved = self._saved if self.cannot_store else owed

    def _is_stored(self, claim: Claim) -> bool:
        rest = claim.rest.to_json()
        return any(e["rest"] == rest and not e["last_command"] for e in self._saved["claims"])

    def _owed(self) -> Json:
        claims = self._claims.values()
        owed = {"claims": [claim.owed_json() for claim in claims if claim.is_owed]}
        detours = [entry for claim in claims for entry in claim.displaced_json()]
        return owed | ({"detours": detours} if detours else {})

    def _to_json(self) -> Json:
        since = now_s() - _LONGEST_HOLD_S
        touched = [c.touched_json() for c in self._claims.values() if c.changed_at > since]
        return self._owed() | ({"touched": touched} if touched else {}) | self.keeper.gate.to_json()
