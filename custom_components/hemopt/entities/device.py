"""The entities that every device has."""

from homeassistant.components.sensor import SensorStateClass
from homeassistant.const import MAX_LENGTH_STATE_STATE, EntityCategory

from ..control.dispatcher import CONTROL
from ..home.descriptions import Description, Sensor, kilowatts, one_of, timestamp
from ..home.devices.base import DeviceAdapter
from ..home.view import Status
from .savings import device_savings


def device_entities(device: DeviceAdapter) -> list[Description]:
    """Return the entities of a device: those that every kind has, then its own."""
    shown: list[Description] = [
        one_of(
            key="status",
            options=[status.value for status in Status],
            value=lambda view: view.status,
            attributes=lambda view: {"until": view.until},
        ),
        Sensor(
            key="reason",
            value=lambda view: view.why[:MAX_LENGTH_STATE_STATE],
            attributes=lambda view: view.reason or {},
        ),
        kilowatts("planned_power", lambda view: view.power_kw, digits=1),
    ]
    steered: list[Description] = [
        CONTROL,
        timestamp("next_change", lambda view: view.next_change),
        Sensor(
            key="writes_today",
            entity_category=EntityCategory.DIAGNOSTIC,
            state_class=SensorStateClass.TOTAL_INCREASING,
            value=lambda view: view.writes_today,
        ),
        *device_savings(device.hass.config.currency),
    ]
    return [*shown, *(steered if device.controls() else ()), *device.entities()]
