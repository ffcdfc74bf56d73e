"""Checks that the entities in some answers can be used."""

from collections.abc import Mapping

from homeassistant.core import HomeAssistant, State

from ..readings.signals import PASSING_FAULTS, Signal
from ..sources.errors import SourceError
from ..support.errors import ValidationError
from ..support.units import now_s


def state_of(hass: HomeAssistant, entity_id: str) -> State:
    """Return an entity's state, or refuse an entity that is missing."""
    if (state := hass.states.get(entity_id)) is None:
        raise ValidationError("source_missing", entity_id=entity_id)
    return state


def check_signals(
    hass: HomeAssistant, signals: Mapping[str, Signal], only: str | None = None
) -> None:
    """Refuse an entity that is missing or measures something else. It may be unavailable."""
    now = now_s()
    for signal in signals.values():
        for probe in signal.probes:
            if only and only not in probe.entity_ids:
                continue
            try:
                probe.sample(hass.states.get, now)
            except SourceError as error:
                if error.translation_key not in PASSING_FAULTS:
                    raise


def check_controls(hass: HomeAssistant, entity_ids: list[str], taken: dict[str, str]) -> None:
    """Refuse an entity that is missing, or that another device writes to."""
    for entity_id in entity_ids:
        state_of(hass, entity_id)
        if entity_id in taken:
            raise ValidationError("already_controlled", entity_id=entity_id, name=taken[entity_id])
