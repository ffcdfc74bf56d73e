"""A room's setpoints, and what has been learned of it."""

from functools import partial

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import EntityCategory, UnitOfTemperature, UnitOfTime

from ...descriptions import Description, Sensor, celsius
from ...view import DeviceView

_LEARNING_STATES = ["prior", "too_little_signal", "learned"]
_learned = partial(Sensor, entity_category=EntityCategory.DIAGNOSTIC)


def room_entities(*, cools: bool) -> list[Description]:
    """Return the entities that a room adds to those of every device."""
    setpoints = [_setpoint("setpoint"), *([_setpoint("cool_setpoint")] if cools else [])]
    return [
        *setpoints,
        _learned(
            key="learning_state",
            device_class=SensorDeviceClass.ENUM,
            options=_LEARNING_STATES,
            value=lambda view: view.estimates.get("learning_state"),
        ),
        _learned(
            key="heat_loss",
            state_class=SensorStateClass.MEASUREMENT,
            native_unit_of_measurement="W/K",
            suggested_display_precision=0,
            value=_heat_loss_w_per_k,
        ),
        _learned(
            key="time_constant",
            device_class=SensorDeviceClass.DURATION,
            native_unit_of_measurement=UnitOfTime.HOURS,
            suggested_display_precision=0,
            value=lambda view: view.estimates.get("time_constant_h"),
        ),
        _learned(
            key="prediction_error",
            device_class=SensorDeviceClass.TEMPERATURE_DELTA,
            state_class=SensorStateClass.MEASUREMENT,
            native_unit_of_measurement=UnitOfTemperature.CELSIUS,
            suggested_display_precision=2,
            value=lambda view: view.estimates.get("model_error_k"),
        ),
    ]


def _setpoint(key: str) -> Sensor:
    return celsius(key, lambda view: view.command.get(f"{key}_c"), digits=1)


def _heat_loss_w_per_k(view: DeviceView) -> float | None:
    kw_per_k = view.estimates.get("heat_loss_kw_per_k")
    return None if kw_per_k is None else round(1000 * kw_per_k, 1)
