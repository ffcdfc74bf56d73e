"""Selectors that leave their limits to `Field.check`.

Home Assistant would refuse an answer itself, in English, as `data['advanced']['cop']`.
"""

from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import EntitySelector, NumberSelector

from ..const import DOMAIN


class NumberBox(NumberSelector):
    """A number, whose limits the browser is told."""

    def __call__(self, data: Any) -> float:
        return NumberSelector()(data)


class EntityPicker(EntitySelector):
    """Offers the entities of other integrations."""

    def __init__(self, hass: HomeAssistant, picker: EntitySelector) -> None:
        super().__init__(picker.config | {"exclude_entities": own_entities(hass)})
        self._picker = picker

    def __call__(self, data: Any) -> str | list[str]:
        return self._picker(data)


def own_entities(hass: HomeAssistant) -> list[str]:
    """Return hemopt's entities."""
    entries = er.async_get(hass).entities.values()
    return [entry.entity_id for entry in entries if entry.platform == DOMAIN]
