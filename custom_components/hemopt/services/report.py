"""The plan, as `hemopt.get_plan` returns it."""

from ..control.view import HomeView
from ..hemopt_core.messages import Schedule
from ..hemopt_core.series import Json, to_datetime
from ..home.plan import ActivePlan


def plan_report(view: HomeView, plan: ActivePlan) -> Json:
    """Return the plan with a list entry for each step, and devices under their titles."""
    decision, devices = plan.decision, view.home.devices
    times = [_iso(edge) for edge in decision.edges]
    return {
        "made_at": plan.made_at.isoformat(),
        "currency": view.home.hass.config.currency,
        "cost": decision.cost,
        "time": times[:-1],
        "until": times[-1],
        "prices_known_until": _iso(decision.prices_known_until),
        "import_price": decision.import_price,
        "export_price": decision.export_price,
        "grid_kw": decision.grid_kw,
        "devices": [
            {
                "name": device.title,
                "kind": device.kind,
                "status": view.dispatcher.view(device).status.value,
                **_steps(view, device.title, decision.schedules.get(name)),
            }
            for name, device in devices.items()
        ],
        "breaches": [
            {
                "name": _title(view, breach["device"], breach["limit"]),
                "limit": breach["limit"].rpartition(".")[2],
                "first": _iso(breach["first"]),
                "worst": breach["worst"],
            }
            for breach in decision.breaches
        ],
    }


def _steps(view: HomeView, title: str, schedule: Schedule | None) -> Json:
    if schedule is None:
        return {}
    return {
        "command": schedule["commands"],
        "power_kw": schedule["power_kw"],
        "reason": [
            view.dispatcher.sentences.reason(reason, title) for reason in schedule["reasons"]
        ],
        **({"level": schedule["level"]} if "level" in schedule else {}),
    }


def _title(view: HomeView, core_device: str, limit: str) -> str:
    """Name the appliance behind a breach; a part of a device is named in the limit."""
    devices = view.home.devices
    device = devices.get(core_device) or devices.get(f"{core_device}.{limit.partition('.')[0]}")
    return device.title if device else core_device


def _iso(instant: int) -> str:
    return to_datetime(instant).isoformat()
