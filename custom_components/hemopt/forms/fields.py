"""The usual questions. For any other, give `Field` a selector."""

from collections.abc import Sequence
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import NumberSelectorConfig, NumberSelectorMode, selector

from ..hemopt_core.series import Json
from ..support.units import from_celsius, in_celsius
from .page import Field
from .selectors import NumberBox


def entity(
    key: str,
    *domains: str,
    device_class: str | Sequence[str] | None = None,
    default: str | list[str] | None = None,
    required: bool = True,
    multiple: bool = False,
) -> Field:
    """An entity of some domains."""
    wanted: dict[str, Any] = {"domain": list(domains)}
    if device_class:
        wanted["device_class"] = device_class if isinstance(device_class, str) else [*device_class]
    picker = selector({"entity": {"filter": wanted, "multiple": multiple}})
    return Field(key, picker, default, required)


def meter(key: str, *, default: str | None = None, required: bool = True) -> Field:
    """A sensor of power or energy, for `readings.meter`."""
    classes = ("power", "energy")
    return entity(key, "sensor", device_class=classes, default=default, required=required)


def number(
    key: str,
    low: float,
    high: float,
    unit: str | None = None,
    *,
    default: float | None = None,
    step: float | None = None,
    required: bool = True,
) -> Field:
    """A number between two limits."""
    config = NumberSelectorConfig(
        min=low, max=high, step=step or "any", mode=NumberSelectorMode.BOX
    )
    if unit:
        config["unit_of_measurement"] = unit
    return Field(key, NumberBox(config), default, required)


def temperature(
    hass: HomeAssistant,
    key: str,
    low_c: float,
    high_c: float,
    *,
    default: float | None = None,
    required: bool = True,
) -> Field:
    """A temperature, asked for in the home's unit and stored in °C."""

    def show(value_c: float) -> float:
        return round(from_celsius(hass, value_c), 1)

    def keep(shown: float) -> float:
        return round(in_celsius(hass, shown), 3)

    box = number(key, show(low_c), show(high_c), hass.config.units.temperature_unit).selector
    return Field(key, box, default, required, show, keep)


def choice(
    key: str,
    options: Sequence[str],
    *,
    default: str | None = None,
    required: bool = True,
    texts: str | None = None,
) -> Field:
    """One of some options. `texts` is their key under `selector` in texts/, if they have any."""
    config = {"options": list(options)} | ({"translation_key": texts} if texts else {})
    return Field(key, selector({"select": config}), default, required)


def toggle(key: str, *, default: bool = False) -> Field:
    """Yes or no."""
    return Field(key, selector({"boolean": {}}), default)


def time(key: str, *, default: str | None = None, required: bool = True) -> Field:
    """A local time of day, stored as `HH:MM:SS`."""
    return Field(key, selector({"time": {}}), default, required)


def rows(
    key: str, columns: Sequence[Field], *, default: list[Json] | None = None, required: bool = True
) -> Field:
    """A list that the owner adds rows to. `key` also names its texts under `selector`."""
    shape = {
        each.key: {"selector": each.selector, "required": each.must_be_sent} for each in columns
    }
    config = {"fields": shape, "multiple": True, "translation_key": key}
    return Field(key, selector({"object": config}), default, required, columns=columns)


def several(
    key: str, options: Sequence[str], *, mode: str = "dropdown", default: list[str] | None = None
) -> Field:
    """Any number of some options, whose texts are under the same key."""
    config = {"options": list(options), "multiple": True, "mode": mode, "translation_key": key}
    return Field(key, selector({"select": config}), default, required=False)
