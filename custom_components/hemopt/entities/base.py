"""What all entities share."""

from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    async_get_current_platform,
)
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from ..const import DOMAIN
from ..control.coordinator import Coordinator
from ..control.runtime import HemoptEntry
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
        self._identifier = device.subentry_id if device else view.entry_id
        self._attr_unique_id = f"{self._identifier}_{description.key}"
        self._attr_translation_key = description.translation_key or description.key

    @property
    def device_info(self) -> dr.DeviceInfo:
        return dr.DeviceInfo(
            identifiers={(DOMAIN, self._identifier)},
            name=self._title,
            manufacturer=DOMAIN,
            entry_type=dr.DeviceEntryType.SERVICE,
        )

    def follow_title(self) -> None:
        """Give its device the name that the owner has changed it to."""
        if self.device_entry and self.device_entry.name != self._title:
            dr.async_get(self.coordinator.hass).async_update_device(
                self.device_entry.id, name=self._title
            )

    @property
    def _title(self) -> str:
        return (self._device or self.coordinator.config_entry).title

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


def platform_of(described_by: type, entity: type[HemoptEntity]) -> Callable[..., Awaitable[None]]:
    """Return the set-up of a platform, which has an entity for each description of one type."""

    async def async_setup_entry(
        hass: HomeAssistant, entry: HemoptEntry, add_entities: AddConfigEntryEntitiesCallback
    ) -> None:
        runtime, domain = entry.runtime_data, async_get_current_platform().domain
        added: dict[str, HemoptEntity] = {}

        def update() -> None:
            gone, registry = set(added), er.async_get(hass)
            for device in (None, *runtime.home.devices.values()):
                descriptions = device_entities(device) if device else home_entities(runtime.home)
                for description in (d for d in descriptions if isinstance(d, described_by)):
                    new = entity(runtime.coordinator, runtime.view, device, description)
                    gone.discard(unique_id := str(new.unique_id))
                    if added.setdefault(unique_id, new) is new:
                        add_entities(
                            [new], config_subentry_id=device.subentry_id if device else None
                        )
                    added[unique_id].follow_title()
            for unique_id in gone:
                del added[unique_id]
                if entity_id := registry.async_get_entity_id(domain, DOMAIN, unique_id):
                    registry.async_remove(entity_id)

        runtime.on_update.append(update)
        update()

    return async_setup_entry
