"""Gives each device its command, or lets it go."""

import asyncio
from collections import defaultdict
from datetime import datetime, timedelta

from homeassistant.core import Context
from homeassistant.util import dt as dt_util

from ..actuation import Write
from ..actuation.claim import Phase
from ..actuation.gate import Need
from ..const import LOGGER
from ..hemopt_core.messages import Command, Override
from ..home.choices import Cause, ControlMode
from ..home.configured import MANUAL_HOLD_HOURS, ConfiguredHome
from ..home.descriptions import SwitchChoice
from ..home.devices.base import DeviceAdapter
from ..home.plan import ActivePlan
from ..home.view import DeviceView, Status
from ..support.sentences import Sentences
from ..support.units import now_s
from .rationing import Rationing
from .reason_log import ReasonLog
from .replanner import Replanner

CONTROL = SwitchChoice(key="control", default=True)


class Dispatcher:
    """A device is let go by every round of commands that finds hemopt not in charge of it."""

    def __init__(self, home: ConfiguredHome, replanner: Replanner, sentences: Sentences) -> None:
        self._replanner = replanner
        self.sentences = sentences
        self._home = home
        self._actuator = home.actuator
        self._reasons = ReasonLog(home.hass)
        self._rationing = Rationing(home.actuator.keeper)
        self._round = asyncio.Lock()
        self._busy: defaultdict[str, asyncio.Lock] = defaultdict(asyncio.Lock)
        self._stopped = False
        self.plan: ActivePlan | None = None
        self.shed: dict[str, Command] = {}
        """Commands that stand in for the plan's, by device, while the peak guard needs them."""
        home.actuator.on_manual_change = self._hold
        home.actuator.on_further_change = self._prolong_hold
        home.actuator.on_change_undone = self._end_hold

    def view(self, device: DeviceAdapter) -> DeviceView:
        """Return where a device stands."""
        status, until = self._standing(device)
        plan = None if self._home.choices.mode is ControlMode.OFF else self.plan
        if status.is_steered and not self._has_plan(device, status):
            status, until = Status.NO_PLAN, None
        shed_to = self.shed.get(device.name) if status.is_steered else None
        writes = self._actuator.writes_today(device.name)
        status = Status.SHED if shed_to else status
        obstacle = self._mishap(device, status)
        if status is Status.OBSERVING:
            obstacle = obstacle or self._obstacle(device)
        return DeviceView(
            device.name,
            device.title,
            status,
            until,
            plan,
            shed_to,
            writes,
            self.sentences,
            obstacle,
            thrifty=self._rationing.instead.get(device.name) if status.is_steered else None,
            held_by=self._actuator.keeper.refusals.get(device.name),
        )

    def overrides(self) -> dict[str, Override]:
        """Return what the controller must know of the devices that depart from the plan."""
        overrides, observing = {}, self._home.choices.mode is ControlMode.OBSERVE
        for name, device in self._home.devices.items():
            status, until = self._standing(device)
            seconds = int(until.timestamp()) if until else None
            if status is Status.BOOSTING:
                overrides[name] = Override(kind="boost", until=seconds)
            elif status is not (Status.OBSERVING if observing else Status.CONTROLLING):
                overrides[name] = Override(kind="released", until=seconds)
        return overrides

    async def async_apply(self) -> None:
        """Bring every device in line, also those that have been removed since they were told."""
        async with self._round:
            # What a removed device held is put back before another one can take it over.
            for names in (self._actuator.owners - self._home.devices.keys(), self._home.devices):
                await asyncio.gather(*map(self._async_command, names))

    async def async_stop(self, *, restarting: bool) -> None:
        """Let go of everything, for good. No device waits for another: a shutdown is short."""
        self._stopped, devices = True, self._home.devices
        kept = {name for name in devices if restarting and devices[name].waits_through_restart}
        names = (self._actuator.owners | devices.keys()) - kept
        await asyncio.gather(*map(self._async_command_last, names))

    async def _async_command(self, name: str) -> None:
        async with self._busy[name]:
            device = self._home.devices.get(name)
            if not (self._stopped or (device and self._awaits_plan(device))):
                self._actuator.keeper.refusals.pop(name, None)
                if device:
                    self._end_hold_of_former_entities(device)
                    self._rationing.review(device, self.view(device))
                await self._actuator.async_command(name, *self._writes(name))

    async def _async_command_last(self, name: str) -> None:
        async with self._busy[name]:
            self._actuator.keeper.needs[name] = Need.LAST_CHANCE
            self._actuator.hurry(name)
            await self._actuator.async_command(name, *self._writes(name))

    def _writes(self, name: str) -> tuple[list[Write], Context | None]:
        """Return what a device is to be told, and the logbook's cause of it."""
        if (device := self._home.devices.get(name)) is None:
            return [], None
        view = self.view(device)
        if view.status is Status.NO_PLAN:
            # No command will end a change by hand, so a heater might stay on or off for good.
            self._actuator.reclaim(name)
        elif view.status is not Status.MANUAL:
            self._actuator.disclaim(name)
        try:
            if not view.status.is_steered or self._was_planned_as_released(device):
                writes = device.writes_unsteered(failed=view.status is Status.NO_PLAN)
                if view.status is Status.MANUAL and view.until and self._is_in_control:
                    writes = writes or device.writes_despite_hand(view.until - self._manual_hold)
            else:
                writes = device.writes(view.command)
            return writes, self._reasons.note(device, view, writes)
        except Exception:  # One device's fault must not keep the others from being let go.
            LOGGER.exception("%s cannot be told %s", device.title, view.command)
            return [], None

    def _awaits_plan(self, device: DeviceAdapter) -> bool:
        """A changed device stays as it is until it has been planned anew, or that has failed."""
        return self._has_changed(device) and self.view(device).status.is_steered

    def _has_changed(self, device: DeviceAdapter) -> bool:
        return not self.plan or self.plan.device_settings.get(device.name) != device.settings

    def _has_plan(self, device: DeviceAdapter, status: Status) -> bool:
        """While planning fails, a plan from before a boost, a resume or a change stays so."""
        plan = self.plan
        if not plan or plan.step is None or device.name not in plan.decision.schedules:
            return False
        if not self._replanner.failure:
            return True
        if device.has_outgrown(plan.readings):
            return False
        override = plan.readings.overrides.get(device.name)
        lacks_boost = status is Status.BOOSTING and not (override and override["kind"] == "boost")
        return not (
            lacks_boost or self._was_planned_as_released(device) or self._has_changed(device)
        )

    def _was_planned_as_released(self, device: DeviceAdapter) -> bool:
        """Tell whether the plan is from before the device came back, and so says nothing of it."""
        override = self.plan.readings.overrides.get(device.name) if self.plan else None
        if override is None or override["kind"] != "released":
            return False
        return override["until"] is None or now_s() < override["until"]

    def _mishap(self, device: DeviceAdapter, status: Status) -> str | None:
        """Return why a device does not do what its status would suggest."""
        actuator, claims = self._actuator, self._actuator.claims_of(device.name)
        left = actuator.out_of_reach(device.name)
        if not all(device.may_be_unavailable(write.entity_id) for write in left):
            return "out_of_reach"
        if status.is_steered:
            if any(claim.phase is Phase.ASIDE for claim in claims):
                return "own_change"
            return device.safeguard() if status is Status.CONTROLLING else None
        if any(claim.phase is Phase.RETURNING and claim.delivery.ignored for claim in claims):
            return "not_put_back"
        barred = status is Status.OBSERVING and self._is_in_control and self._is_barred(device)
        return "cannot_store" if barred else None

    def _is_barred(self, device: DeviceAdapter) -> bool:
        """Nothing new is taken over that could not be put back after a crash."""
        return self._actuator.cannot_store and device.name not in self._actuator.owners

    def _obstacle(self, device: DeviceAdapter) -> str | None:
        """Return why a device is only observed, unless that is simply the home's mode."""
        if self._home.choices.mode is ControlMode.OBSERVE:
            return device.obstacle() if device.controls() else None
        return device.obstacle() or ("cannot_be_steered" if device.controls() else None)

    def _standing(self, device: DeviceAdapter) -> tuple[Status, datetime | None]:
        choices = self._home.choices
        if self._stopped or choices.mode is ControlMode.OFF or not device.chosen(CONTROL):
            return Status.OFF, None
        hold = choices.hold(device.name)
        until = dt_util.utc_from_timestamp(hold.until) if hold and hold.until else None
        if hold and hold.cause is not Cause.BOOSTING:
            return Status(hold.cause), until
        if choices.mode is ControlMode.OBSERVE or not device.can_steer or self._is_barred(device):
            return Status.OBSERVING, None
        if self._actuator.keeper.gate.is_used_up(device.name):
            tomorrow = dt_util.now().date() + timedelta(days=1)
            return Status.WRITE_LIMIT, dt_util.start_of_local_day(tomorrow)
        return (Status.BOOSTING, until) if hold else (Status.CONTROLLING, None)

    def _hold(self, name: str) -> None:
        device = self._home.devices.get(name)
        status = self._standing(device)[0] if device else Status.OFF
        if status.is_steered or status is Status.MANUAL:
            changed_at = max(claim.changed_at for claim in self._actuator.claims_of(name))
            until = dt_util.utc_from_timestamp(changed_at) + self._manual_hold
            self._home.choices.start_hold(name, Cause.MANUAL, until)

    def _prolong_hold(self, name: str) -> None:
        hold = self._home.choices.hold(name)
        if hold and hold.cause is Cause.MANUAL:
            self._hold(name)

    def _end_hold_of_former_entities(self, device: DeviceAdapter) -> None:
        """A hand on a thermostat that has since been replaced says nothing of the new one."""
        known = {claim.target.entity_id for claim in self._actuator.claims_of(device.name)}
        if known and known.isdisjoint(device.controls()):
            self._end_hold(device.name)

    def _end_hold(self, name: str) -> None:
        hold = self._home.choices.hold(name)
        if hold and hold.cause is Cause.MANUAL:
            self._home.choices.end_hold(name)

    @property
    def _is_in_control(self) -> bool:
        return self._home.choices.mode is ControlMode.CONTROL

    @property
    def _manual_hold(self) -> timedelta:
        return timedelta(hours=self._home.settings.get("manual_hold_hours", MANUAL_HOLD_HOURS))
