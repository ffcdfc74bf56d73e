"""What the solar tank, the chain of boilers and the buffer tank share: sensors and setpoints."""

import math

from homeassistant.const import (
    ATTR_TEMPERATURE,
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_UNAVAILABLE,
    UnitOfTemperature,
)
from homeassistant.core import HomeAssistant
from homeassistant.util.unit_conversion import TemperatureConverter

from ...forms import Field, fields
from ...readings.signals import wrong_unit
from ...support.errors import ValidationError
from ...support.units import written
from ._setpoints import Setpoints

THERMOSTATS = ("water_heater", "climate")
_ROUNDING_K = 0.3
"""A limit in °F is shown in whole degrees."""


def is_thermostat(entity_id: str) -> bool:
    """Tell a thermostat from a switch, a number or a sensor."""
    return entity_id.partition(".")[0] in THERMOSTATS


def sensors_field() -> Field:
    """Ask for the temperature sensors."""
    return fields.entity("sensors", "sensor", "input_number", *THERMOSTATS, multiple=True)


def check_setpoint(hass: HomeAssistant, entity_id: str, field: str, needed_c: float) -> None:
    """Refuse a thermostat or a number that cannot be set to a temperature."""
    if (state := hass.states.get(entity_id)) is None:
        return
    units, attributes = hass.config.units, state.attributes
    if is_thermostat(entity_id):
        if state.state != STATE_UNAVAILABLE and ATTR_TEMPERATURE not in attributes:
            raise ValidationError("store_needs_setpoint", field, entity_id=entity_id)
        if state.domain == "water_heater" and not (shown := Setpoints.of(hass, state)).is_hot_water:
            raise shown.refusal("not_hot_water", field)
        keys, unit = ("min_temp", "max_temp"), str(units.temperature_unit)
    else:
        keys, unit = ("min", "max"), attributes.get(ATTR_UNIT_OF_MEASUREMENT, "")
        if unit not in TemperatureConverter.VALID_UNITS:
            raise wrong_unit(state, "°C, °F")
    celsius = UnitOfTemperature.CELSIUS
    least_c, most_c = (
        TemperatureConverter.convert(attributes.get(key, default), unit, celsius)
        for key, default in zip(keys, (-math.inf, math.inf), strict=True)
    )
    if not least_c - _ROUNDING_K <= needed_c <= most_c + _ROUNDING_K:
        fault = "store_setpoint_too_low" if needed_c > most_c else "store_setpoint_too_high"
        raise ValidationError(
            fault, field, entity_id=entity_id, temperature=written(hass, needed_c)
        )
