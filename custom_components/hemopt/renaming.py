"""Follows the owner's entities when they get another id."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback, valid_entity_id
from homeassistant.helpers.entity_registry import EventEntityRegistryUpdatedData
from homeassistant.helpers.event import async_track_entity_registry_updated_event

from .hemopt_core.series import Json
from .home import Home


@callback
def follow_renames(home: Home, entry: ConfigEntry) -> CALLBACK_TYPE:
    """Put each new id into the settings, which reloads the entry."""

    @callback
    def updated(event: Event[EventEntityRegistryUpdatedData]) -> None:
        if event.data["action"] != "update" or "old_entity_id" not in event.data:
            return
        old, new = event.data["old_entity_id"], event.data["entity_id"]
        home.actuator.rename(old, new)
        rename(home.hass, entry, old, new)

    settings = [entry.options, *(subentry.data for subentry in entry.subentries.values())]
    return async_track_entity_registry_updated_event(home.hass, set(_ids(settings)), updated)


@callback
def rename(hass: HomeAssistant, entry: ConfigEntry, old: str, new: str) -> None:
    """Replace an entity in all of the home's settings."""
    options, subentries = with_rename(entry, old, new)
    for subentry in subentries:
        stored = entry.subentries[subentry.subentry_id]
        hass.config_entries.async_update_subentry(entry, stored, data=subentry.data)
    hass.config_entries.async_update_entry(entry, options=options)


def with_rename(entry: ConfigEntry, old: str, new: str) -> tuple[Json, list[ConfigSubentry]]:
    """Return the home's options and devices as they would be."""
    devices = [replace(one, data=_renamed(one.data, old, new)) for one in entry.subentries.values()]
    return _renamed(entry.options, old, new), devices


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
