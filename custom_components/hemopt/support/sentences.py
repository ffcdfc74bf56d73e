"""Reasons and errors as sentences, in Home Assistant's language and units."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from homeassistant.const import UnitOfTemperature
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import translation
from homeassistant.util import dt as dt_util
from homeassistant.util.json import load_json_object
from homeassistant.util.unit_conversion import TemperatureConverter, TemperatureDeltaConverter

from ..const import DOMAIN
from ..hemopt_core.messages import Reason
from ..hemopt_core.series import Json

_FOLDER = Path(__file__).parents[1] / "phrases"
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class Sentences:
    """The texts that have no place in Home Assistant's translation files."""

    hass: HomeAssistant
    language: str
    phrases: Json
    """By topic, such as `reasons`."""

    @classmethod
    async def async_load(cls, hass: HomeAssistant) -> Self:
        """Load Home Assistant's language. English stands in for a missing one."""
        wanted = hass.config.language.partition("-")[0]
        return cls(hass, *await hass.async_add_executor_job(_load, wanted))

    def reason(self, reason: Reason, name: str) -> str:
        """Say why the device of this name does what it does."""
        reasons, code, numbers = self.phrases["reasons"], reason["code"], reason["numbers"]
        sentence = reasons.get(f"{code}_ratio") if "ratio" in numbers else None
        if "missed_at" in numbers:
            sentence = reasons.get(f"{code}_late")
        if ratio := numbers.get("ratio"):
            numbers = {"inverse_ratio": 1 / ratio, **numbers}
        words = {key: self._number(key, value) for key, value in numbers.items()}
        return _fill(sentence or reasons.get(code, code), words | {"name": name})

    def _number(self, key: str, value: float) -> str:
        """Write a number as its name asks. Times, temperatures and prices bring their unit."""
        if key == "at" or key.endswith("_at"):
            return f"{dt_util.as_local(dt_util.utc_from_timestamp(value)):%H:%M}"
        if key.endswith(("_c", "_k")):
            unit = self.hass.config.units.temperature_unit
            converter = TemperatureConverter if key.endswith("_c") else TemperatureDeltaConverter
            text = f"{round(converter.convert(value, UnitOfTemperature.CELSIUS, unit), 1):g} {unit}"
        elif key.endswith("price"):
            text = f"{value:.2f} {self.hass.config.currency}/kWh"
        else:
            # "1 times as much" would explain nothing.
            fine = abs(value) < (1.1 if key.endswith("ratio") else 1)
            text = f"{round(value, 2 if fine else 1):g}"
        return text if self.language == "en" else text.replace(".", ",")


def explain(hass: HomeAssistant, error: Exception) -> str:
    """Return an error's message in Home Assistant's language."""
    if isinstance(error, HomeAssistantError) and error.translation_domain == DOMAIN:
        fault, words = error.translation_key, error.translation_placeholders or {}
        if fault == "source_missing" and (name := name_if_disabled(hass, words["entity_id"])):
            fault, words = "source_disabled", words | {"name": name}
        key = f"component.{DOMAIN}.exceptions.{fault}.message"
        for language in (hass.config.language, "en"):
            known = translation.async_get_cached_translations(hass, language, "exceptions", DOMAIN)
            if key in known:
                return _fill(known[key], words)
    return str(error) or type(error).__name__


def name_if_disabled(hass: HomeAssistant, entity_id: str) -> str | None:
    """Return the name of an entity that is disabled, and so has no state to give it."""
    entry = er.async_get(hass).async_get(entity_id)
    if entry is None or not entry.disabled:
        return None
    return er.async_get_full_entity_name(hass, entry) or entity_id


def _fill(sentence: str, words: Mapping[str, str]) -> str:
    return _PLACEHOLDER.sub(lambda match: words.get(match[1], "?"), sentence)


def _load(wanted: str) -> tuple[str, Json]:
    wanted = "nb" if wanted in ("no", "nn") else wanted
    language = wanted if wanted in {path.stem for path in _FOLDER.glob("*.json")} else "en"
    return language, load_json_object(_FOLDER / f"{language}.json")
