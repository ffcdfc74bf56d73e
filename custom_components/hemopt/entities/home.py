"""The entities of the home."""

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import EntityCategory

from ..control.view import HOME_STATUSES, HomeView
from ..home.choices import AWAY, MODE, THRIFT
from ..home.configured import ConfiguredHome
from ..home.descriptions import Description, Sensor
from .peak import peak_entities
from .savings import home_savings


def home_entities(home: ConfiguredHome) -> list[Description]:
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
            value=lambda view: view.status,
            attributes=lambda view: {"problem": view.problem},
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
            value=lambda view: view.plan and view.plan.made_at,
        ),
        *home_savings(currency),
        *peak_entities(home.settings, currency),
    ]


def _price(view: HomeView) -> float | None:
    plan = view.plan
    if plan is None or (step := plan.step) is None:
        return None
    published = plan.decision.edges[step] < plan.decision.prices_known_until
    return plan.decision.import_price[step] if published else None


def _planned_cost(view: HomeView) -> float | None:
    plan = view.plan
    return round(plan.decision.cost, 2) if plan and plan.step is not None else None
