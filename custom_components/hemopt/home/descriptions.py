"""Describes entities. A description's key is also its translation key, unless it names another.

One that shows something has a function of its *subject*: a `DeviceView` on a device, and the
`HomeView` on the home. A *choice* is set by the owner, is kept, and leads to a new plan.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from homeassistant.components.binary_sensor import BinarySensorEntityDescription
from homeassistant.components.number import NumberEntityDescription
from homeassistant.components.select import SelectEntityDescription
from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.components.switch import SwitchEntityDescription
from homeassistant.components.time import TimeEntityDescription
from homeassistant.const import UnitOfEnergy, UnitOfPower, UnitOfTemperature


@dataclass(frozen=True, kw_only=True)
class Sensor(SensorEntityDescription):
    """A value, or None while it is unknown."""

    value: Callable[[Any], Any]
    attributes: Callable[[Any], Mapping[str, Any]] | None = None
    """They are not recorded."""
    counts_from: Callable[[Any], Any] | None = None


@dataclass(frozen=True, kw_only=True)
class BinarySensor(BinarySensorEntityDescription):
    """Yes or no, or None while it is unknown."""

    value: Callable[[Any], bool | None]


@dataclass(frozen=True, kw_only=True)
class SwitchChoice(SwitchEntityDescription):
    """On or off."""

    default: bool


@dataclass(frozen=True, kw_only=True)
class NumberChoice(NumberEntityDescription):
    """A number, in its native unit."""

    default: float


@dataclass(frozen=True, kw_only=True)
class SelectChoice(SelectEntityDescription):
    """One of its options."""

    default: str


@dataclass(frozen=True, kw_only=True)
class TimeChoice(TimeEntityDescription):
    """A local time of day, as `HH:MM:SS`."""

    default: str


type Choice = SwitchChoice | NumberChoice | SelectChoice | TimeChoice
type Description = Sensor | BinarySensor | Choice


def _quantity(
    key: str, value: Callable[[Any], Any], unit: str | None, digits: int | None = None, **more: Any
) -> Sensor:
    """Describe a value, and how many of its decimals are shown."""
    more |= {"native_unit_of_measurement": unit, "suggested_display_precision": digits}
    return Sensor(key=key, value=value, **more)


money = partial(_quantity, digits=2, device_class=SensorDeviceClass.MONETARY)
kilowatts = partial(_quantity, unit=UnitOfPower.KILO_WATT, device_class=SensorDeviceClass.POWER)
stored_kwh = partial(
    _quantity, unit=UnitOfEnergy.KILO_WATT_HOUR, device_class=SensorDeviceClass.ENERGY_STORAGE
)
celsius = partial(
    _quantity, unit=UnitOfTemperature.CELSIUS, device_class=SensorDeviceClass.TEMPERATURE
)
measured_celsius = partial(celsius, state_class=SensorStateClass.MEASUREMENT)
timestamp = partial(_quantity, unit=None, device_class=SensorDeviceClass.TIMESTAMP)
one_of = partial(_quantity, unit=None, device_class=SensorDeviceClass.ENUM)
