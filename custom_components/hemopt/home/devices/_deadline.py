"""The time of day by which a car or an appliance is to be ready."""

from homeassistant.util import dt as dt_util

from ...hemopt_core.clock import parse_hour
from ..descriptions import Sensor, TimeChoice, timestamp
from .base import DeviceAdapter

READY_BY = TimeChoice(key="ready_by", default="07:00:00")


def ready_by_hour(device: DeviceAdapter) -> float:
    """Return the owner's choice as the core takes it."""
    return parse_hour(device.chosen(READY_BY))


def planned_time(key: str) -> Sensor:
    """Describe the sensor of an instant in a schedule's status."""
    return timestamp(
        key, lambda view: (at := view.estimates.get(key)) and dt_util.utc_from_timestamp(at)
    )
