"""The running home, for all that shows it."""

from dataclasses import dataclass

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..hemopt_core.messages import Decision, Reason
from ..home.choices import ControlMode
from ..home.configured import ConfiguredHome
from ..home.devices.base import DeviceAdapter
from ..home.plan import ActivePlan
from ..home.view import Status
from ..support.errors import ValidationError
from ..support.sentences import explain
from .dispatcher import Dispatcher
from .guard import LiveGuard
from .replanner import Replanner

HOME_STATUSES = [
    "starting",
    "controlling",
    "observing",
    "following_last_plan",
    "no_plan",
    "off",
    "paused",
]


@dataclass(frozen=True)
class HomeView:
    """The subject of the home's entities, as a `DeviceView` is that of a device's."""

    entry_id: str
    home: ConfiguredHome
    dispatcher: Dispatcher
    guard: LiveGuard
    _replanner: Replanner

    @property
    def plan(self) -> ActivePlan | None:
        """The latest plan, however old."""
        return self.dispatcher.plan

    @property
    def decision(self) -> Decision | None:
        """The latest plan's, while that can be followed."""
        return self.plan.decision if self.plan and self.plan.step is not None else None

    @property
    def failure(self) -> HomeAssistantError | None:
        """Why the last attempt gave no plan."""
        return self._replanner.failure

    @property
    def problem(self) -> str | None:
        """The failure, as a sentence."""
        return explain(self.home.hass, self.failure) if self.failure else None

    @property
    def status(self) -> str:
        """One of `HOME_STATUSES`."""
        mode = self.home.choices.mode
        if mode is ControlMode.OFF:
            return "off"
        if self.decision is None:
            return "no_plan" if self.failure else "starting"
        if mode is ControlMode.OBSERVE:
            return "observing"
        statuses = {self.dispatcher.view(device).status for device in self.home.devices.values()}
        if statuses and not any(status.is_steered for status in statuses):
            if Status.PAUSED in statuses:
                return "paused"
            return "no_plan" if Status.NO_PLAN in statuses else "observing"
        return "following_last_plan" if self.failure else "controlling"

    def boost_refusal(self, device: DeviceAdapter) -> ValidationError | None:
        """Return why a device cannot be boosted now. Then it is not offered either."""
        view = self.dispatcher.view(device)
        if not device.can_boost:
            return ValidationError("nothing_to_boost")
        if self.home.choices.mode is not ControlMode.CONTROL:
            return ValidationError("not_controlling")
        if not view.status.takes_boost:
            return ValidationError("device_not_controlled", name=device.title, reason=view.why)
        if code := device.obstacle() or device.boost_obstacle():
            why = view.sentences.reason(Reason(code=code, numbers={}), device.title)
            return ValidationError("boost_does_nothing", reason=why)
        return None

    def entity_id(self, domain: str, key: str, device: DeviceAdapter | None = None) -> str:
        """Return the id of one of hemopt's entities."""
        unique_id = f"{device.subentry_id if device else self.entry_id}_{key}"
        entity_id = er.async_get(self.home.hass).async_get_entity_id(domain, DOMAIN, unique_id)
        return entity_id or f"{domain}.{DOMAIN}_{key}"

    def status_entity_ids(self) -> list[str]:
        """Return the entities that a user must be allowed to read in order to see the plan."""
        owners = (None, *self.home.devices.values())
        return [self.entity_id("sensor", "status", owner) for owner in owners]
