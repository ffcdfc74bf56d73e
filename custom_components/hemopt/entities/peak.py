"""The entities of the month's peak and of the guard."""

from functools import partial

from homeassistant.components.sensor import SensorStateClass
from homeassistant.util import dt as dt_util

from ..control.view import HomeView
from ..hemopt_core.series import Json
from ..home.context import Settings
from ..home.descriptions import BinarySensor, Description, kilowatts, money
from ..support.units import now_s

_SHEDDING = BinarySensor(key="peak_guard", value=lambda view: bool(view.dispatcher.shed))


def peak_entities(settings: Settings, currency: str) -> list[Description]:
    """Return those that the home's peak charge or import limit calls for."""
    peak = _peak_sensors(currency) if "peak_preset" in settings else []
    has_limit = bool(peak) or "import_limit_kw" in settings
    return [*peak, _SHEDDING] if has_limit and "grid_meter" in settings else peak


def _peak_sensors(currency: str) -> list[Description]:
    power = partial(kilowatts, digits=2, state_class=SensorStateClass.MEASUREMENT)
    return [
        power("month_peak", lambda view: _peak(view).get("peak_kw"), attributes=_details),
        power("peak_limit", lambda view: view.guard.limit_kw(now_s())),
        money("peak_fee", lambda view: _peak(view).get("fee"), currency),
    ]


def _peak(view: HomeView) -> Json:
    return view.decision.site.get("peak", {}) if view.decision else {}


def _details(view: HomeView) -> Json:
    peak = _peak(view)
    highest = [
        {"start": dt_util.utc_from_timestamp(day["at"]).isoformat(), "kw": day["kw"]}
        for day in peak.get("highest", ())
    ]
    return {"highest": highest, "next_step_kw": (peak.get("next_step") or {}).get("from_kw")}
