"""Looks the home over for what the owner can fix."""

from datetime import timedelta

from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import callback

from ..actuation import Switch
from ..actuation.claim import Phase
from ..home.choices import ControlMode
from ..home.meters import shared_meters, wiring
from ..home.view import Status
from ..readings.sampler import Sampler
from ..sources.errors import SourceError
from ..support.issues import PATIENCE
from ..support.sentences import name_if_disabled
from .renaming import entity_ids_in
from .view import HomeView

_ISSUE_BY_FAULT = {
    "source_missing": "entity_gone",
    "wrong_unit": "unit_changed",
    "source_unavailable": "entity_unusable",
    "source_frozen": "entity_unusable",
    "implausible": "entity_unusable",
}
_TO_BE_FIXED = ("needs_setpoint", "needs_range_mode", "not_a_room")
"""The obstacles that the owner has hardly chosen, and that no other issue tells of."""


class Health:
    """Reports the issues that it finds, and clears those that have gone."""

    def __init__(self, view: HomeView, sampler: Sampler) -> None:
        self._view = view
        self._home = view.home
        self._issues = view.home.issues
        self._sampler = sampler

    def check(self) -> None:
        """Look at everything once."""
        if self._home.choices.mode is ControlMode.OFF:
            self._issues.sweep(of_sources=True)  # None is read.
        else:
            self._check_planning()
            self._check_entities()
            self._check_meters()
        self.check_disabled()
        self._check_writes()
        self._check_left_behind()
        for device in self._home.devices.values():
            device.planned(view := self._view.dispatcher.view(device))
            if view.obstacle in _TO_BE_FIXED:
                details = {"name": device.title, "reason": view.why}
                self._issues.report("cannot_steer", device.name, after=PATIENCE, **details)
        self._issues.sweep(of_sources=False)

    @callback
    def check_disabled(self, _: object = None) -> None:
        """Tell of a disabled entity at once, since waiting does not bring it back."""
        home = self._home
        for entity_id in entity_ids_in([part.settings for part in home.parts]):
            if name := name_if_disabled(home.hass, entity_id):
                reason = SourceError("source_disabled", entity_id=entity_id, name=name)
                self._issues.report("entity_disabled", entity_id, name=name, reason=reason)
            else:
                self._issues.clear("entity_disabled", entity_id)

    def _check_planning(self) -> None:
        failure = self._view.failure
        if failure and failure.translation_key == "no_present_price":
            entity_id = self._home.settings.get("price_entity", "")
            key = "prices_stale" if entity_id else "planning_failed"
            self._issues.report(key, entity_id, after=PATIENCE, reason=failure)
        elif failure:
            self._issues.report("planning_failed", reason=failure)

    def _check_entities(self) -> None:
        faults = [
            gauge.fault
            for gauge in self._sampler.gauges.values()
            if gauge.fault
            and not (gauge.signal.quiet and gauge.fault.translation_key == "source_unavailable")
        ]
        for device in self._home.devices.values():
            if self._view.dispatcher.view(device).status is Status.OFF:
                continue
            for entity_id in device.controls():
                state = self._home.hass.states.get(entity_id)
                if state is None or (
                    state.state == STATE_UNAVAILABLE and not device.may_be_unavailable(entity_id)
                ):
                    key = "source_unavailable" if state else "source_missing"
                    faults.append(SourceError(key, entity_id=entity_id))
        for fault in (*faults, *self._home.actuator.faults(self._home.controls())):
            entity_id = (fault.translation_placeholders or {}).get("entity_id", "")
            if name_if_disabled(self._home.hass, entity_id):
                continue
            key = _ISSUE_BY_FAULT.get(fault.translation_key or "", "entity_unusable")
            self._issues.report(key, entity_id, after=PATIENCE, entity_id=entity_id, reason=fault)

    def _check_meters(self) -> None:
        home, plan = self._home, self._view.plan
        shared = shared_meters(home.parts)
        for entity_id, parts in shared.items():
            names = ", ".join(part.title for part in parts if part is not home.site)
            key = "main_meter_shared" if home.site in parts else "meter_shared"
            self._issues.report(key, entity_id, entity_id=entity_id, names=names)
        doubt = plan.decision.site.get("meter_doubt") if plan else None
        # What is counted twice explains any doubt, and a doubt about another wiring is outdated.
        if plan and doubt and not shared and plan.readings.wiring == wiring(home.parts):
            entity_id = home.settings["grid_meter"]
            self._issues.report(f"meter_{doubt}", entity_id, entity_id=entity_id)

    def _check_left_behind(self) -> None:
        """An unavailable entity may soon be back. One that is disabled or deleted will not."""
        for name, device in self._home.devices.items():
            for write in self._home.actuator.out_of_reach(name):
                is_cold = device.heats_water and isinstance(write, Switch)
                gone = self._home.hass.states.get(write.entity_id) is None
                if is_cold or gone:
                    self._issues.report(
                        "water_goes_cold" if is_cold else "left_at_command",
                        write.entity_id,
                        after=timedelta(0) if gone else PATIENCE,
                        name=device.title,
                        entity_id=write.entity_id,
                    )

    def _check_writes(self) -> None:
        if self._home.actuator.cannot_store:
            self._issues.report("cannot_store")
        for claim in self._home.actuator.claims.values():
            if claim.delivery.ignored and claim.is_owed:
                entity_id = claim.target.entity_id
                key = "not_put_back" if claim.phase is Phase.RETURNING else "ignoring_commands"
                self._issues.report(key, entity_id, entity_id=entity_id)
        for device in self._home.devices.values():
            if self._home.actuator.keeper.is_restless(device.name):
                self._issues.report("switching_too_often", device.name, name=device.title)
            if self._view.dispatcher.view(device).status is Status.WRITE_LIMIT:
                self._issues.report(
                    "write_limit", device.name, name=device.title, limit=device.limits.daily
                )
