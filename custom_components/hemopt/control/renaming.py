"""Follows the owner's entities when they get another id."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import Event, HomeAssistant, callback, valid_entity_id
from homeassistant.helpers import entity_registry as er
from homeassistant.util.hass_dict import HassKey

from ..actuation.actuator import Actuator
from ..const import DOMAIN
from ..hemopt_core.series import Json

_UNTOLD: HassKey[list[tuple[str, str]]] = HassKey(f"{DOMAIN}_renames")
"""Renames that came while no actuator was open, as during a reload."""


@callback
def follow_renames(hass: HomeAssistant) -> None:
    """Put each new id into the settings."""

    @callback
    def updated(event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if event.data["action"] != "update" or "old_entity_id" not in event.data:
            return
        old, new = event.data["old_entity_id"], event.data["entity_id"]
        for entry in hass.config_entries.async_entries(DOMAIN):
            if old not in _entity_ids(entry):
                continue
            hass.data.setdefault(_UNTOLD, []).append((old, new))
            if runtime := getattr(entry, "runtime_data", None):
                tell_renames(hass, runtime.home.actuator)
            rename(hass, entry, old, new)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, updated)


@callback
def tell_renames(hass: HomeAssistant, actuator: Actuator) -> None:
    """Let what must be put back follow its entities."""
    for old, new in hass.data.pop(_UNTOLD, []) if actuator.is_open else []:
        actuator.rename(old, new)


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


def is_being_renamed(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Tell whether one of the home's entities has yet to show a state under its registered id."""
    registered = filter(None, map(er.async_get(hass).async_get, _entity_ids(entry)))
    return any(not (each.disabled or hass.states.get(each.entity_id)) for each in registered)


def _entity_ids(entry: ConfigEntry) -> Iterator[str]:
    return entity_ids_in([entry.options, *(one.data for one in entry.subentries.values())])


def entity_ids_in(value: object) -> Iterator[str]:
    """Yield every entity that some answers name."""
    if isinstance(value, str) and valid_entity_id(value):
        yield value
    elif isinstance(value, Mapping | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from entity_ids_in(item)


def _renamed(value: Any, old: str, new: str) -> Any:
    if isinstance(value, Mapping):
        return {key: _renamed(item, old, new) for key, item in value.items()}
    if isinstance(value, list):
        return [_renamed(item, old, new) for item in value]
    return new if value == old else value
