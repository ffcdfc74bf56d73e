"""The usual questions. For any other, give `Field` a selector."""

from collections.abc import Sequence
from typing import Any

from homeassistant.const import UnitOfTemperature
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import selector
from homeassistant.util.unit_conversion import TemperatureConverter

from .page import Field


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
    config = {"min": low, "max": high, "step": step or "any", "mode": "box"}
    config |= {"unit_of_measurement": unit} if unit else {}
    return Field(key, selector({"number": config}), default, required)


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
    unit, celsius = hass.config.units.temperature_unit, UnitOfTemperature.CELSIUS

    def show(value_c: float) -> float:
        return round(TemperatureConverter.convert(value_c, celsius, unit), 1)

    def keep(shown: float) -> float:
        return round(TemperatureConverter.convert(shown, unit, celsius), 3)

    box = number(key, show(low_c), show(high_c), unit).selector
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
