"""The entities that every device has."""

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import MAX_LENGTH_STATE_STATE, EntityCategory, UnitOfPower

from ..control.dispatcher import CONTROL
from ..home.descriptions import Description, Sensor
from ..home.devices.base import DeviceAdapter
from ..home.view import Status
from .savings import device_savings


def device_entities(device: DeviceAdapter) -> list[Description]:
    """Return the entities of a device: those that every kind has, then its own."""
    shown: list[Description] = [
        Sensor(
            key="status",
            device_class=SensorDeviceClass.ENUM,
            options=[status.value for status in Status],
            value=lambda view: view.status,
            attributes=lambda view: {"until": view.until},
        ),
        Sensor(
            key="reason",
            value=lambda view: view.why[:MAX_LENGTH_STATE_STATE],
            attributes=lambda view: view.reason or {},
        ),
        Sensor(
            key="planned_power",
            device_class=SensorDeviceClass.POWER,
            native_unit_of_measurement=UnitOfPower.KILO_WATT,
            suggested_display_precision=1,
            value=lambda view: view.power_kw,
        ),
    ]
    steered: list[Description] = [
        CONTROL,
        Sensor(
            key="next_change",
            device_class=SensorDeviceClass.TIMESTAMP,
            value=lambda view: view.next_change,
        ),
        Sensor(
            key="writes_today",
            entity_category=EntityCategory.DIAGNOSTIC,
            state_class=SensorStateClass.TOTAL_INCREASING,
            value=lambda view: view.writes_today,
        ),
        *device_savings(device.hass.config.currency),
    ]
    return [*shown, *(steered if device.controls() else ()), *device.entities()]
