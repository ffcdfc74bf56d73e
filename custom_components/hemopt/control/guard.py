"""Runs the peak guard on the live meter."""

from dataclasses import replace

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.util.unit_conversion import PowerConverter

from ..const import STEP_S
from ..hemopt_core.control.guard import Guard
from ..hemopt_core.messages import GRID_POWER, INTERVAL_ENERGY, Decision, Readings
from ..home.configured import ConfiguredHome
from ..home.plan import ActivePlan
from ..readings.sampler import Sampler
from ..support.units import now_s
from .dispatcher import Dispatcher


class LiveGuard(Guard):
    """Check it at each reading and each round of commands. Any home may be asked for a cap."""

    def __init__(self, home: ConfiguredHome, sampler: Sampler, dispatcher: Dispatcher) -> None:
        super().__init__()
        self._home = home
        self._sampler = sampler
        self._dispatcher = dispatcher
        self._plan: ActivePlan | None = None

    def check(self) -> bool:
        """Read the meter, and tell whether the dispatcher has been given other commands."""
        dispatcher, now = self._dispatcher, now_s()
        plan = dispatcher.plan if GRID_POWER in self._sampler.gauges else None
        if plan is not self._plan:
            self._plan = plan
            self.follow(self._steerable(plan.decision) if plan else None)
        self.meter(now, self._live_kw(now))
        before, dispatcher.shed = dispatcher.shed, self.steer(now)
        return dispatcher.shed != before

    def amend(self, readings: Readings) -> Readings:
        """Add the minutes of the running step, which only the guard has counted."""
        if (kwh := self.interval_kwh(readings.time.timestamp())) is None:
            return readings
        return replace(readings, now={**readings.now, INTERVAL_ENERGY: kwh})

    def _live_kw(self, now: float) -> float | None:
        """A meter of energy, or one that has fallen silent, does not tell what is drawn now."""
        if (gauge := self._sampler.gauges.get(GRID_POWER)) is None:
            return None
        states = list(map(self._home.hass.states.get, gauge.signal.entity_ids))
        live = [
            state.last_reported.timestamp()
            for state in states
            if state
            and state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) in PowerConverter.VALID_UNITS
        ]
        return gauge.value if len(live) == len(states) and now - max(live) <= STEP_S else None

    def _steerable(self, decision: Decision) -> Decision:
        """Leave out what hemopt may not command. A boost gives way only to the fuse."""
        boosts, schedules = self._dispatcher.overrides(), {}
        for name, device in self._home.devices.items():
            schedule = decision.schedules.get(name)
            if schedule and "shedding" in schedule:
                if not self._dispatcher.view(device).status.is_steered:
                    continue
                schedules[name] = schedule.copy()
                if name in boosts:
                    schedules[name]["shedding"] = {**schedule["shedding"], "harm": 1.0}
        return replace(decision, schedules=schedules)
