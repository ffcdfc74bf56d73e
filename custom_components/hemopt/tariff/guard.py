"""Runs the peak guard on the live meter."""

from dataclasses import replace
from typing import TYPE_CHECKING

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import callback
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_conversion import PowerConverter

from ..const import DOMAIN, STEP_S
from ..hemopt_core.control.guard import Guard
from ..hemopt_core.messages import GRID_POWER, Decision
from ..plan import Plan

if TYPE_CHECKING:
    from ..runtime import Runtime


class LiveGuard(Guard):
    """Acts on each reading, and after each round of commands, which comes at least every minute."""

    def __init__(self, runtime: Runtime) -> None:
        super().__init__()
        self._runtime = runtime
        self._gauge = runtime.sampler.gauges[GRID_POWER]
        self._plan: Plan | None = None

    @callback
    def start(self) -> None:
        """Follow the meter and the plans until the home stops."""
        runtime, entity_ids = self._runtime, self._gauge.signal.entity_ids
        runtime.on_stop(async_track_state_change_event(runtime.hass, entity_ids, self._check))
        runtime.on_stop(runtime.coordinator.async_add_listener(self._check))

    @callback
    def _check(self, _: object = None) -> None:
        runtime, now = self._runtime, dt_util.utcnow().timestamp()
        dispatcher = runtime.dispatcher
        if dispatcher.plan is not self._plan:
            self._plan = dispatcher.plan
            self.follow(self._steerable(self._plan.decision) if self._plan else None)
        self.meter(now, self._live_kw(now))
        if (shed := self.steer(now)) != dispatcher.shed:
            dispatcher.shed = shed
            runtime.entry.async_create_background_task(
                runtime.hass,
                runtime.coordinator.async_apply(),
                f"{DOMAIN} guard",
                eager_start=False,
            )

    def _live_kw(self, now: float) -> float | None:
        """A meter of energy, or one that has fallen silent, does not tell what is drawn now."""
        states = list(map(self._runtime.hass.states.get, self._gauge.signal.entity_ids))
        live = [
            state.last_reported.timestamp()
            for state in states
            if state
            and state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) in PowerConverter.VALID_UNITS
        ]
        return self._gauge.value if len(live) == len(states) and now - max(live) <= STEP_S else None

    def _steerable(self, decision: Decision) -> Decision:
        """Leave out what hemopt may not command. A boost gives way only to the fuse."""
        runtime, schedules = self._runtime, {}
        boosts = runtime.dispatcher.overrides()
        for name, device in runtime.home.devices.items():
            schedule = decision.schedules.get(name)
            if schedule and "shedding" in schedule:
                if not runtime.dispatcher.view(device).status.is_steered:
                    continue
                schedules[name] = schedule.copy()
                if name in boosts:
                    schedules[name]["shedding"] = {**schedule["shedding"], "harm": 1.0}
        return replace(decision, schedules=schedules)
