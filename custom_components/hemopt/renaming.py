"""Follows the owner's entities when they get another id."""

from collections.abc import Iterator, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, Event, callback, valid_entity_id
from homeassistant.helpers.entity_registry import EventEntityRegistryUpdatedData
from homeassistant.helpers.event import async_track_entity_registry_updated_event

from .home import Home


@callback
def follow_renames(home: Home, entry: ConfigEntry) -> CALLBACK_TYPE:
    """Put each new id into the settings, which reloads the entry."""
    entries = home.hass.config_entries

    @callback
    def updated(event: Event[EventEntityRegistryUpdatedData]) -> None:
        if event.data["action"] != "update" or "old_entity_id" not in event.data:
            return
        old, new = event.data["old_entity_id"], event.data["entity_id"]
        home.actuator.rename(old, new)
        for subentry in list(entry.subentries.values()):
            entries.async_update_subentry(entry, subentry, data=_renamed(subentry.data, old, new))
        entries.async_update_entry(entry, options=_renamed(entry.options, old, new))

    settings = [entry.options, *(subentry.data for subentry in entry.subentries.values())]
    return async_track_entity_registry_updated_event(home.hass, set(_ids(settings)), updated)


def _ids(value: object) -> Iterator[str]:
    if isinstance(value, str) and valid_entity_id(value):
        yield value
    elif isinstance(value, Mapping | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _ids(item)


def _renamed(value: Any, old: str, new: str) -> Any:
    if isinstance(value, Mapping):
        return {key: _renamed(item, old, new) for key, item in value.items()}
    if isinstance(value, list):
        return [_renamed(item, old, new) for item in value]
    return new if value == old else value
