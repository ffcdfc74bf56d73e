"""The entities of the home."""

from homeassistant.components.sensor import SensorStateClass
from homeassistant.const import EntityCategory

from ..control.view import HOME_STATUSES, HomeView
from ..home.choices import AWAY, MODE, THRIFT
from ..home.configured import ConfiguredHome
from ..home.descriptions import Description, Sensor, money, one_of, timestamp
from .peak import peak_entities
from .savings import home_savings


def home_entities(home: ConfiguredHome) -> list[Description]:
    """Return the entities of the home's own device."""
    currency = home.hass.config.currency
    return [
        MODE,
        AWAY,
        THRIFT,
        one_of(
            key="status",
            translation_key="home_status",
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
        money("planned_cost", _planned_cost, currency),
        timestamp(
            key="planned_at",
            entity_category=EntityCategory.DIAGNOSTIC,
            entity_registry_enabled_default=False,
            value=lambda view: view.plan and view.plan.made_at,
        ),
        *home_savings(currency),
        *peak_entities(home.settings, currency),
    ]


def _planned_cost(view: HomeView) -> float | None:
    return round(view.decision.cost, 2) if view.decision and view.status != "off" else None


def _price(view: HomeView) -> float | None:
    plan = view.plan
    if plan is None or (step := plan.step) is None:
        return None
    published = plan.decision.edges[step] < plan.decision.prices_known_until
    return plan.decision.import_price[step] if published else None
