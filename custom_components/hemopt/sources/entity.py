"""An entity that the owner picked, and what can be reached from it."""

import asyncio
import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from .errors import SourceError
from .rows import describe

_LOGGER = logging.getLogger(__name__)

ACTION_TIMEOUT_S = 30


@dataclass(frozen=True)
class SourceEntity:
    """An entity's state and its place in the registries, either of which may be missing."""

    hass: HomeAssistant
    entity_id: str

    @cached_property
    def state(self) -> State | None:
        """The entity's state when it was first asked for."""
        return self.hass.states.get(self.entity_id)

    @cached_property
    def registered(self) -> er.RegistryEntry | None:
        """The entity's entry in the entity registry."""
        return er.async_get(self.hass).async_get(self.entity_id)

    @property
    def attributes(self) -> Mapping[str, Any]:
        """The attributes of the state."""
        return self.state.attributes if self.state else {}

    @property
    def unit(self) -> str:
        """The unit of the state, or an empty string."""
        return str(self.attributes.get(ATTR_UNIT_OF_MEASUREMENT) or "")

    @property
    def platform(self) -> str | None:
        """The domain of the integration that provides the entity."""
        return self.registered.platform if self.registered else None

    @property
    def key(self) -> str:
        """The integration's own name for the entity, which survives renaming and translation."""
        name = self.registered.unique_id if self.registered else self.entity_id.partition(".")[2]
        return str(name).lower()

    @property
    def entry_id(self) -> str | None:
        """The id of the config entry that provides the entity."""
        return self.registered.config_entry_id if self.registered else None

    @property
    def settings(self) -> Mapping[str, Any]:
        """The data and options of that config entry."""
        entry: ConfigEntry | None = self.hass.config_entries.async_get_entry(self.entry_id or "")
        return {**entry.data, **entry.options} if entry else {}

    def family(self) -> list[SourceEntity]:
        """Return this entity, followed by the others of its config entry."""
        entries = er.async_entries_for_config_entry(er.async_get(self.hass), self.entry_id or "")
        others = (entry.entity_id for entry in entries if entry.entity_id != self.entity_id)
        return [self, *(SourceEntity(self.hass, entity_id) for entity_id in others)]

    def find(self, wanted: Callable[[SourceEntity], bool]) -> SourceEntity | None:
        """Return the first of the family that is wanted."""
        return next(filter(wanted, self.family()), None)

    def offers(self, domain: str, action: str) -> bool:
        """Tell whether the entity belongs to an integration, and that has an action."""
        return self.platform == domain and self.hass.services.has_service(domain, action)

    async def async_call(self, domain: str, action: str, /, **data: Any) -> dict[str, Any]:
        """Return the response of an action."""
        try:
            async with asyncio.timeout(ACTION_TIMEOUT_S):
                response = await self.hass.services.async_call(
                    domain, action, data, blocking=True, return_response=True
                )
        except Exception as error:  # Another integration's code runs here and may raise anything.
            _LOGGER.debug("%s.%s failed", domain, action, exc_info=True)
            raise self.failure(f"{domain}.{action}", error) from error
        return dict(response or {})

    def failure(self, action: str, error: Exception) -> SourceError:
        """Return the error for a call into another integration that failed."""
        reason = str(error) or type(error).__name__
        return SourceError("action_failed", entity_id=self.entity_id, action=action, reason=reason)

    def unreadable(self, found: object = None) -> SourceError:
        """Return the error that says why a response, or else the state, gave nothing."""
        if found is None and self.state is None:
            return SourceError("source_missing", entity_id=self.entity_id)
        if found is None and self.state and self.state.state == STATE_UNAVAILABLE:
            return SourceError("source_unavailable", entity_id=self.entity_id)
        shape = describe(self.attributes if found is None else found)
        return SourceError("unknown_shape", entity_id=self.entity_id, found=shape)


def all_entities(hass: HomeAssistant, *domains: str) -> list[SourceEntity]:
    """Return the entities of some domains, except hemopt's own."""
    entity_ids = sorted(hass.states.async_entity_ids(domains))
    entities = (SourceEntity(hass, entity_id) for entity_id in entity_ids)
    return [entity for entity in entities if entity.platform != DOMAIN]
