"""The entities of the home, and those that every device has."""

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import MAX_LENGTH_STATE_STATE, EntityCategory, UnitOfPower

from .descriptions import Description, Sensor
from .devices.base import Device
from .dispatcher import CONTROL
from .hemopt_core.series import Json
from .home import AWAY, MODE, THRIFT, Home
from .runtime import Runtime
from .savings.entities import device_savings, home_savings
from .sentences import explain
from .steering import Mode
from .view import Status

HOME_STATUSES = ["starting", "controlling", "observing", "following_last_plan", "no_plan", "off"]


def home_status(runtime: Runtime) -> str:
    """Sum the home up as one of `HOME_STATUSES`."""
    mode, plan = runtime.home.steering.mode, runtime.dispatcher.plan
    if mode is Mode.OFF:
        return "off"
    if plan is None or plan.step is None:
        return "no_plan" if runtime.planner.failure else "starting"
    if mode is Mode.OBSERVE:
        return "observing"
    return "following_last_plan" if runtime.planner.failure else "controlling"


def home_entities(home: Home) -> list[Description]:
    """Return the entities of the home's own device."""
    currency = home.hass.config.currency
    return [
        MODE,
        AWAY,
        THRIFT,
        Sensor(
            key="status",
            translation_key="home_status",
            device_class=SensorDeviceClass.ENUM,
            options=HOME_STATUSES,
            value=home_status,
            attributes=_problem,
        ),
        Sensor(
            key="price",
            native_unit_of_measurement=f"{currency}/kWh",
            state_class=SensorStateClass.MEASUREMENT,
            suggested_display_precision=3,
            value=_price,
        ),
        Sensor(
            key="planned_cost",
            device_class=SensorDeviceClass.MONETARY,
            native_unit_of_measurement=currency,
            suggested_display_precision=2,
            value=_planned_cost,
        ),
        Sensor(
            key="planned_at",
            device_class=SensorDeviceClass.TIMESTAMP,
            entity_category=EntityCategory.DIAGNOSTIC,
            entity_registry_enabled_default=False,
            value=lambda runtime: (plan := runtime.dispatcher.plan) and plan.made_at,
        ),
        *home_savings(currency),
        *home.site.entities(),
        *home.tariff.entities(),
    ]


def device_entities(device: Device) -> list[Description]:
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


def _problem(runtime: Runtime) -> Json:
    failure = runtime.planner.failure
    return {"problem": explain(runtime.hass, failure) if failure else None}


def _price(runtime: Runtime) -> float | None:
    plan = runtime.dispatcher.plan
    if plan is None or (step := plan.step) is None:
        return None
    published = plan.decision.edges[step] < plan.decision.prices_known_until
    return plan.decision.import_price[step] if published else None


def _planned_cost(runtime: Runtime) -> float | None:
    plan = runtime.dispatcher.plan
    return round(plan.decision.cost, 2) if plan and plan.step is not None else None
