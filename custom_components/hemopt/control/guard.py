"""Runs the peak guard on the live meter."""

from dataclasses import replace

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.util.unit_conversion import PowerConverter

from ..actuation.gate import Need
from ..const import STEP_S
from ..hemopt_core.control.guard import Guard, Restraints
from ..hemopt_core.messages import GRID_POWER, INTERVAL_ENERGY, Decision, Readings
from ..home.configured import ConfiguredHome
from ..home.plan import ActivePlan
from ..readings.sampler import Sampler
from ..support.units import now_s
from .dispatcher import Dispatcher
from .rationing import is_ahead_of_budget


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
        keeper = self._home.actuator.keeper
        before = dispatcher.shed, keeper.fuse_trips
        dispatcher.shed = self.steer(now, self._read_restraints())
        keeper.fuse_trips, keeper.needs = self.fuse_trips, dict.fromkeys(self.cut, Need.GUARD)
        return (dispatcher.shed, keeper.fuse_trips) != before

    def amend(self, readings: Readings) -> Readings:
        """Add the minutes of the running step, which only the guard has counted."""
        if (kwh := self.interval_kwh(readings.time.timestamp())) is None:
            return readings
        return replace(readings, now={**readings.now, INTERVAL_ENERGY: kwh})

    def _read_restraints(self) -> Restraints:
        """Tell the guard what the gate would hold back, so that it turns to something else."""
        keeper, devices = self._home.actuator.keeper, self._home.devices
        gate, offered = keeper.gate, devices.keys() & self._offers.keys()
        return Restraints(
            protected={name for name in offered if not devices[name].can_be_shed},
            in_least_run=set(filter(gate.must_run, offered)),
            before_least_run=set(filter(gate.would_have_to_run, offered)),
            short_of_writes={name for name in offered if is_ahead_of_budget(keeper, name)},
        )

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
