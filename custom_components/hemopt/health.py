"""Looks the home over for what the owner can fix."""

from typing import TYPE_CHECKING

from homeassistant.const import STATE_UNAVAILABLE

from .problems import PATIENCE
from .sources.errors import SourceError
from .steering import Mode
from .view import Status

if TYPE_CHECKING:
    from .runtime import Runtime

_PROBLEM_BY_FAULT = {
    "source_missing": "entity_gone",
    "wrong_unit": "unit_changed",
    "source_unavailable": "entity_unusable",
    "source_frozen": "entity_unusable",
    "implausible": "entity_unusable",
}


class Health:
    """Reports the problems that it finds, and clears those that it no longer finds."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._problems = runtime.home.problems
        self._found: set[tuple[str, str]] = set()

    def check(self) -> None:
        """Look at everything once."""
        before, self._found = self._found, set()
        if self._runtime.home.steering.mode is not Mode.OFF:
            self._check_planning()
            self._check_entities()
        self._check_writes()
        for device in self._runtime.home.devices.values():
            device.planned(self._runtime.dispatcher.view(device))
        for problem in before - self._found:
            self._problems.clear(*problem)

    def _check_planning(self) -> None:
        failure = self._runtime.planner.failure
        if failure and failure.translation_key == "no_present_price":
            entity_id = self._runtime.home.settings.get("price_entity", "")
            key = "prices_stale" if entity_id else "planning_failed"
            self._report(key, entity_id, patient=True, reason=failure)
        elif failure:
            self._report("planning_failed", reason=failure)

    def _check_entities(self) -> None:
        runtime = self._runtime
        faults = [
            gauge.fault
            for gauge in runtime.sampler.gauges.values()
            if gauge.fault
            and not (gauge.signal.quiet and gauge.fault.translation_key == "source_unavailable")
        ]
        for device in runtime.home.devices.values():
            if runtime.dispatcher.view(device).status is Status.OFF:
                continue
            for entity_id in device.controls():
                state = runtime.hass.states.get(entity_id)
                if state is None or state.state == STATE_UNAVAILABLE:
                    key = "source_unavailable" if state else "source_missing"
                    faults.append(SourceError(key, entity_id=entity_id))
        for fault in (*faults, *runtime.home.actuator.faults.values()):
            entity_id = (fault.translation_placeholders or {}).get("entity_id", "")
            key = _PROBLEM_BY_FAULT.get(fault.translation_key or "", "entity_unusable")
            self._report(key, entity_id, patient=True, entity_id=entity_id, reason=fault)

    def _check_writes(self) -> None:
        runtime = self._runtime
        for claim in runtime.home.actuator.claims.values():
            if claim.ignored and claim.rest:
                entity_id = claim.target.entity_id
                key = "not_put_back" if claim.releasing else "ignoring_commands"
                self._report(key, entity_id, entity_id=entity_id)
        for device in runtime.home.devices.values():
            if runtime.dispatcher.view(device).status is Status.WRITE_LIMIT:
                self._report(
                    "write_limit", device.name, name=device.title, limit=device.daily_writes
                )

    def _report(
        self, key: str, subject: str = "", *, patient: bool = False, **details: object
    ) -> None:
        self._found.add((key, subject))
        self._problems.report(key, subject, after=PATIENCE * patient, **details)
