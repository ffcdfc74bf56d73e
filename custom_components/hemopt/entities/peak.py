"""The entities of the month's peak and of the guard."""

from typing import Any

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import UnitOfPower
from homeassistant.util import dt as dt_util

from ..control.view import HomeView
from ..hemopt_core.series import Json
from ..home.context import Settings
from ..home.descriptions import BinarySensor, Description, Sensor

_SHEDDING = BinarySensor(key="peak_guard", value=lambda view: bool(view.dispatcher.shed))


def peak_entities(settings: Settings, currency: str) -> list[Description]:
    """Return those that the home's peak charge or import limit calls for."""
    peak = _peak_sensors(currency) if "peak_preset" in settings else []
    has_limit = bool(peak) or "import_limit_kw" in settings
    return [*peak, _SHEDDING] if has_limit and "grid_meter" in settings else peak


def _peak_sensors(currency: str) -> list[Description]:
    power: dict[str, Any] = {
        "device_class": SensorDeviceClass.POWER,
        "state_class": SensorStateClass.MEASUREMENT,
        "native_unit_of_measurement": UnitOfPower.KILO_WATT,
        "suggested_display_precision": 2,
    }
    return [
        Sensor(
            key="month_peak",
            value=lambda view: _peak(view).get("peak_kw"),
            attributes=_details,
            **power,
        ),
        Sensor(key="peak_limit", value=_limit_kw, **power),
        Sensor(
            key="peak_fee",
            device_class=SensorDeviceClass.MONETARY,
            native_unit_of_measurement=currency,
            suggested_display_precision=2,
            value=lambda view: _peak(view).get("fee"),
        ),
    ]


def _peak(view: HomeView) -> Json:
    plan = view.plan
    return plan.decision.site.get("peak", {}) if plan and plan.step is not None else {}


def _limit_kw(view: HomeView) -> float | None:
    return view.guard.limit_kw(dt_util.utcnow().timestamp())


def _details(view: HomeView) -> Json:
    peak = _peak(view)
    highest = [
        {"start": dt_util.utc_from_timestamp(day["at"]).isoformat(), "kw": day["kw"]}
        for day in peak.get("highest", ())
    ]
    return {"highest": highest, "next_step_kw": (peak.get("next_step") or {}).get("from_kw")}
