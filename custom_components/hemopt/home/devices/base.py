"""What a kind of device provides."""

from abc import ABC, abstractmethod
from collections.abc import AsyncIterator, Sequence
from datetime import datetime
from typing import Any, ClassVar, Self

from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant

from ...actuation import Limits, Write
from ...const import STEP_S
from ...forms import Page
from ...hemopt_core.messages import Command, Readings
from ...hemopt_core.series import Json
from ...support.units import now_s
from ..context import HomeContext, Settings
from ..descriptions import Choice, Description
from ..part import Part
from ..view import DeviceView


class DeviceAdapter(Part, ABC):
    """One subentry, and one of the core's appliances. The kind's name is that of its module."""

    main_key: ClassVar[str]
    """The answer that holds the entity which the device is named after and can be set up from."""
    control_keys: ClassVar[tuple[str, ...]] = ()
    """The answers that hold its `controls`. Its reasons are logged at the first."""
    icon: ClassVar[str] = "mdi:power-plug-outline"
    can_boost: ClassVar[bool] = True
    waits_through_restart: ClassVar[bool] = False
    """Whether it keeps its command through a restart, because letting go cannot be undone."""
    heats_water: ClassVar[bool] = False

    def __init__(self, context: HomeContext, subentry: ConfigSubentry) -> None:
        self.kind = subentry.subentry_type
        self.subentry_id = subentry.subentry_id
        super().__init__(context, self.core_name(subentry), subentry.title, subentry.data)

    @staticmethod
    def core_name(subentry: ConfigSubentry) -> str:
        """Return the appliance's name in the core."""
        return f"{subentry.subentry_type}_{subentry.subentry_id.lower()}"

    @classmethod
    @abstractmethod
    def async_pages(cls, hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
        """Yield the pages of the form. See `forms.Questionnaire`."""

    def check(self) -> None:
        """Raise `ValidationError` if the device does not fit into the rest of the home."""

    @abstractmethod
    def describe(self) -> Json:
        """Return its part of the home description. It is asked again for every plan."""

    @classmethod
    def describe_all(cls, devices: Sequence[Self]) -> list[Json]:
        """Return the core's devices for all subentries of this kind."""
        return [device.describe() for device in devices]

    def controls(self) -> list[str]:
        """Return the entities that it writes to. Without any, it is only planned with."""
        return self._answered(self.control_keys)

    @property
    def can_steer(self) -> bool:
        """Whether a command would have an effect now. If not, it is planned as left to itself."""
        return bool(self.controls()) and not self.obstacle()

    def obstacle(self) -> str | None:
        """Return the reason's code if it obeys no command. One that obeys some `describe`s them."""
        if not (controls := self.controls()) or self.may_be_unavailable(controls[0]):
            return None
        state = self.hass.states.get(controls[0])
        lost = state is None or (
            state.state == STATE_UNAVAILABLE and now_s() - state.last_changed_timestamp >= STEP_S
        )
        return "unreachable" if lost else None

    def boost_obstacle(self) -> str | None:
        """Return the reason's code if it can be steered, but a boost would do nothing now."""
        return None

    def may_be_unavailable(self, entity_id: str) -> bool:
        """Tell whether one of its `controls` is not missed at present, as with no car to charge."""
        return False

    def safeguard(self) -> str | None:
        """Return the reason's code while a rule of its own decides in place of the plan."""
        return None

    def has_outgrown(self, readings: Readings) -> bool:
        """Tell whether a plan from some earlier readings says nothing of it as it is now."""
        return False

    @abstractmethod
    def writes(self, command: Command) -> list[Write]:
        """Return the writes for a command, in order. It is asked again every minute.

        A setting that is left out goes back to rest, so an empty list lets go.
        """

    def writes_unsteered(self, *, failed: bool) -> list[Write]:
        """Return the writes while hemopt is not in charge; `failed` if only a plan is lacking."""
        return []

    def writes_despite_hand(self, changed_at: datetime) -> list[Write]:
        """Return the writes that do not wait for the end of a hold by hand."""
        return []

    @property
    def limits(self) -> Limits:
        """What the gate holds for it. With its budget used up, it is let go until midnight."""
        daily = self.settings.get("daily_writes")
        return Limits(daily=None if daily is None else int(daily))

    @property
    def can_be_shed(self) -> bool:
        """Whether the guard's command would be passed on now."""
        return True

    def thrifty_command(self, given: Command, wanted: Command, view: DeviceView) -> Command | None:
        """Return what would do in place of a new command while writes are scarce, if anything."""
        return None

    def entities(self) -> list[Description]:
        """Return the entities that it adds to those of every device."""
        return []

    def planned(self, view: DeviceView) -> None:
        """Look at where it stands after a round of commands, to report an issue."""

    def signal(self, quantity: str) -> str:
        """Return the core's name for one of its signals or columns."""
        return f"{self.name}.{quantity}"

    def chosen(self, choice: Choice) -> Any:
        """Return the value of one of its entities."""
        return self.context.choices.choice(self.name, choice.key, choice.default)
