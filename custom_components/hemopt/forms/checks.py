"""Checks that the entities in some answers can be used."""

from homeassistant.util import dt as dt_util

from ..errors import Refusal
from ..part import Part
from ..readings.signals import PASSING_FAULTS
from ..sources.errors import SourceError


def check_signals(part: Part, only: str | None = None) -> None:
    """Refuse an entity that is missing or measures something else. It may be unavailable."""
    now = dt_util.utcnow().timestamp()
    for signal in part.signals().values():
        for probe in signal.probes:
            if only and only not in probe.entity_ids:
                continue
            try:
                probe.sample(part.hass.states.get, now)
            except SourceError as error:
                if error.translation_key not in PASSING_FAULTS:
                    raise


def check_controls(part: Part, entity_ids: list[str], taken: dict[str, str]) -> None:
    """Refuse an entity that is missing, or that another device writes to."""
    for entity_id in entity_ids:
        if part.hass.states.get(entity_id) is None:
            raise Refusal("source_missing", entity_id=entity_id)
        if entity_id in taken:
            raise Refusal("already_controlled", entity_id=entity_id, name=taken[entity_id])
