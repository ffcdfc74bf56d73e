"""What all entities share."""

from typing import Any

from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from ..const import DOMAIN
from ..control.coordinator import Coordinator
from ..control.runtime import Runtime
from ..control.view import HomeView
from ..home.choices import HOME
from ..home.descriptions import Description
from ..home.devices.base import DeviceAdapter
from .device import device_entities
from .home import home_entities


class HemoptEntity(CoordinatorEntity[Coordinator]):
    """An entity of one device, or of the home."""

    _attr_has_entity_name = True

    def __init__(
        self,
        coordinator: Coordinator,
        view: HomeView,
        device: DeviceAdapter | None,
        description: Description,
    ) -> None:
        super().__init__(coordinator)
        self._view = view
        self._device = device
        self._owner = device.name if device else HOME
        self.entity_description = description
        identifier = device.subentry_id if device else coordinator.config_entry.entry_id
        self._attr_unique_id = f"{identifier}_{description.key}"
        self._attr_translation_key = description.translation_key or description.key
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, identifier)},
            name=device.title if device else coordinator.config_entry.title,
            manufacturer=DOMAIN,
            entry_type=DeviceEntryType.SERVICE,
        )

    @property
    def subject(self) -> Any:
        """What the description's functions are given."""
        return self._view.dispatcher.view(self._device) if self._device else self._view


class ChoiceEntity(HemoptEntity):
    """An entity that the owner sets."""

    entity_description: Any

    @property
    def chosen(self) -> Any:
        """Its value."""
        choice = self.entity_description
        return self._view.home.choices.choice(self._owner, choice.key, choice.default)

    async def async_choose(self, value: Any) -> None:
        """Keep a value, and return once any device that it releases has been let go."""
        self._view.home.choices.choose(self._owner, self.entity_description.key, value)
        self.async_write_ha_state()
        await self.coordinator.async_apply()


def add_described(
    runtime: Runtime,
    add_entities: AddConfigEntryEntitiesCallback,
    described_by: type,
    entity: type[HemoptEntity],
) -> None:
    """Add an entity for each description of one type."""
    for device in (None, *runtime.home.devices.values()):
        descriptions = device_entities(device) if device else home_entities(runtime.home)
        add_entities(
            [
                entity(runtime.coordinator, runtime.view, device, d)
                for d in descriptions
                if isinstance(d, described_by)
            ],
            config_subentry_id=device.subentry_id if device else None,
        )
