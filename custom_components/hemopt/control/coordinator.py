"""Decides when to plan and when to apply the plan."""

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_time_interval,
    async_track_utc_time_change,
)
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator

from ..const import DOMAIN, EVENT_PLAN, LOGGER, STEP_S
from ..hemopt_core.messages import GRID_POWER, Request
from ..hemopt_core.series import MINUTE_S
from ..home.choices import ControlMode
from ..home.configured import ConfiguredHome
from ..home.plan import ActivePlan
from ..readings.sampler import Sampler
from ..support.clock import Clock
from ..support.errors import ValidationError
from ..support.units import now_s
from .dispatcher import Dispatcher
from .guard import LiveGuard
from .replanner import Replanner

DEBOUNCE_S = 5
_TICK = timedelta(minutes=1)


class Coordinator(DataUpdateCoordinator[ActivePlan | None]):
    """Its data is the latest plan. Its listeners hear of every round of commands."""

    config_entry: ConfigEntry

    def __init__(
        self,
        entry: ConfigEntry,
        home: ConfiguredHome,
        sampler: Sampler,
        replanner: Replanner,
        dispatcher: Dispatcher,
        guard: LiveGuard,
    ) -> None:
        super().__init__(home.hass, LOGGER, config_entry=entry, name=DOMAIN)
        self._home = home
        self._sampler = sampler
        self._replanner = replanner
        self._dispatcher = dispatcher
        self._guard = guard
        self._planning = asyncio.Lock()
        self._running = asyncio.Event()
        self._stopped = False
        # It only starts the plan. One that waited for it would drop the calls that came meanwhile.
        self._plan_shortly = Debouncer(
            home.hass, LOGGER, cooldown=DEBOUNCE_S, immediate=False, function=self._plan_now
        )
        self._timers: list[CALLBACK_TYPE] = []
        self._applied_at = now_s()
        self._watches: list[CALLBACK_TYPE] = []
        self._subscriptions: list[CALLBACK_TYPE] = []
        home.choices.on_change = home.actuator.on_news = self.reconsider

    @callback
    def start(self) -> None:
        """Follow the clock and the home, and make the first plan."""
        self._subscriptions = [self.async_add_listener(self._check_guard)]
        self._set_timers()
        self._running.set()
        self.follow_home(at_once=True)

    @callback
    def follow_home(self, *, at_once: bool) -> None:
        """Watch the entities that the home has at present, put back what is owed, and plan."""
        if not self._running.is_set():
            return
        while self._watches:
            self._watches.pop()()
        triggers = [entity_id for part in self._home.parts for entity_id in part.triggers()]
        self._watches = [
            self._sampler.async_listen(self._home.signals(), self._signal_changed),
            async_track_state_change_event(self.hass, triggers, self.reconsider),
        ]
        self._spawn(self.async_apply)
        if at_once:
            self._plan_now()
        else:
            self._plan_shortly.async_schedule_call()

    @callback
    def stop(self) -> None:
        """Start nothing more."""
        self._stopped = True
        self._running.set()
        self._plan_shortly.async_shutdown()
        for unsubscribe in (*self._subscriptions, *self._timers, *self._watches):
            unsubscribe()

    @callback
    def reconsider(self, _: object = None) -> None:
        """Apply a change at once, and plan shortly if it turns out to matter."""
        self._spawn(self.async_apply)
        self._plan_shortly.async_schedule_call()

    async def async_apply(self) -> None:
        """Give every device its command from the present plan."""
        if not self._stopped:
            self._guard.check()  # First, or a new plan would start what the guard then stops.
            before, self._applied_at = self._applied_at, now_s()
            if self._timers and self._applied_at < before:
                self._set_timers()  # The clock was set back, and they wait for a far-off time.
            await self._dispatcher.async_apply()
            self.async_update_listeners()

    async def async_plan(
        self, *, learn: bool = False, only_news: bool = False, request: Request | None = None
    ) -> ActivePlan | None:
        """Plan, and return once the devices have their commands. Raises a translated error."""
        await self._running.wait()
        if self._stopped or self._home.choices.mode is ControlMode.OFF:
            raise ValidationError("not_loaded" if self._stopped else "switched_off")
        try:
            async with self._planning:
                readings = await self._replanner.async_read(self._dispatcher.overrides())
                if only_news and not self._replanner.is_news(readings):
                    return None
                readings = replace(self._guard.amend(readings), request=request)
                plan = await self._replanner.async_plan(readings, learn=learn)
                self.data = self._dispatcher.plan = plan
        finally:
            await self.async_apply()
        until = datetime.fromtimestamp(plan.decision.edges[-1], plan.made_at.tzinfo)
        event = {"cost": plan.decision.cost, "until": until.isoformat()}
        self.hass.bus.async_fire(EVENT_PLAN, event | {"observing": readings.observing})
        return plan

    async def _async_update_data(self) -> ActivePlan | None:
        await self._async_try_plan()
        return self.data

    async def _async_try_plan(self) -> None:
        with suppress(HomeAssistantError):  # The replanner keeps it, and it becomes a repair issue.
            await self.async_plan(only_news=True)

    @callback
    def _set_timers(self) -> None:
        while self._timers:
            self._timers.pop()()
        quarters = list(range(0, 60, STEP_S // MINUTE_S))
        self._timers = [
            async_track_utc_time_change(self.hass, self._tick, minute=quarters, second=0),
            # Unlike the quarter hours' timer, this one keeps going when the clock is set back.
            async_track_time_interval(self.hass, self._tick, _TICK, cancel_on_shutdown=True),
        ]

    @callback
    def _tick(self, _: datetime) -> None:
        Clock.of(self.hass).look()
        self._sampler.sample()
        due = self._replanner.failure or self._replanner.is_behind(self._dispatcher.overrides())
        if due and not self._planning.locked() and self._home.choices.mode is not ControlMode.OFF:
            self._plan_now()
        else:
            self._spawn(self.async_apply)

    @callback
    def _signal_changed(self, signal: str) -> None:
        if signal == GRID_POWER:
            self._check_guard()
        if self._replanner.has_moved(signal):
            self._plan_shortly.async_schedule_call()

    @callback
    def _check_guard(self) -> None:
        if self._guard.check():
            self._spawn(self.async_apply)

    @callback
    def _plan_now(self) -> None:
        self._spawn(self._async_try_plan)

    @callback
    def _spawn(self, job: Callable[[], Coroutine[Any, Any, None]]) -> None:
        if not self._stopped:
            # Not eagerly: a job may be asked for from inside one of our own writes.
            self.config_entry.async_create_background_task(
                self.hass, job(), f"{DOMAIN} {job.__name__}", eager_start=False
            )
