"""Guesses from names whether someone sleeps in a room."""

import re

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

_SLEPT_IN = re.compile(
    r"bed.?room|\bbed\b|sleep|nursery|guest|kid|child|baby"  # English
    r"|schlaf|kinder|g(ä|ae?)stezimmer|jugendzimmer"  # German
    r"|sov(e|rum)|barnerom|gjesterom",  # Norwegian
    re.IGNORECASE,
)


def is_bedroom(hass: HomeAssistant, state: State, name: str | None) -> bool:
    """Look at the room's own name, and at those of its thermostat and of that one's area."""
    entry = er.async_get(hass).async_get(state.entity_id)
    device = dr.async_get(hass).async_get(entry.device_id or "") if entry else None
    area_id = (entry.area_id if entry else None) or (device.area_id if device else None)
    area = ar.async_get(hass).async_get_area(area_id or "")
    names = [name or "", state.name, state.object_id.replace("_", " ")]
    names += [area.name, *area.aliases] if area else []
    return any(map(_SLEPT_IN.search, names))
