"""The entities of the month's peak and of the guard."""

from typing import TYPE_CHECKING, Any

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import UnitOfPower
from homeassistant.util import dt as dt_util

from ..descriptions import BinarySensor, Description, Sensor
from ..hemopt_core.series import Json

if TYPE_CHECKING:
    from ..runtime import Runtime

SHEDDING = BinarySensor(key="peak_guard", value=lambda runtime: bool(runtime.dispatcher.shed))


def peak_entities(currency: str) -> list[Description]:
    """Return the sensors of a home with a peak charge."""
    power: dict[str, Any] = {
        "device_class": SensorDeviceClass.POWER,
        "state_class": SensorStateClass.MEASUREMENT,
        "native_unit_of_measurement": UnitOfPower.KILO_WATT,
        "suggested_display_precision": 2,
    }
    return [
        Sensor(
            key="month_peak",
            value=lambda runtime: _peak(runtime).get("peak_kw"),
            attributes=_details,
            **power,
        ),
        Sensor(key="peak_limit", value=_limit_kw, **power),
        Sensor(
            key="peak_fee",
            device_class=SensorDeviceClass.MONETARY,
            native_unit_of_measurement=currency,
            suggested_display_precision=2,
            value=lambda runtime: _peak(runtime).get("fee"),
        ),
    ]


def _peak(runtime: Runtime) -> Json:
    plan = runtime.dispatcher.plan
    return plan.decision.site.get("peak", {}) if plan and plan.step is not None else {}


def _limit_kw(runtime: Runtime) -> float | None:
    guard = runtime.home.tariff.guard
    return guard.limit_kw(dt_util.utcnow().timestamp()) if guard else None


def _details(runtime: Runtime) -> Json:
    peak = _peak(runtime)
    highest = [
        {"start": dt_util.utc_from_timestamp(day["at"]).isoformat(), "kw": day["kw"]}
        for day in peak.get("highest", ())
    ]
    return {"highest": highest, "next_step_kw": (peak.get("next_step") or {}).get("from_kw")}
