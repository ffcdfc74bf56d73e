"""What one user sees of a running home. frontend/src/snapshot.ts is its other half."""

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ

from .devices.base import Device
from .hemopt_core.messages import Decision
from .hemopt_core.series import Json
from .permissions import own_entity
from .runtime import Runtime
from .sentences import explain

_CONTROLS = {"mode": "select", "thrift": "number", "away": "switch"}
_SCHEDULE_TOPICS = ("reasons", "power_kw", "level", "status")
_SITE_TOPICS = ("savings", "possible_savings", "peak", "trail")


def snapshot(runtime: Runtime, user: User) -> Json:
    """Return the home, if the user may read its status and that of every device."""
    devices = runtime.home.devices.values()
    statuses = [own_entity(runtime, "sensor", "status", owner) for owner in (None, *devices)]
    if not _may(user, POLICY_READ, *statuses):
        return {"state": "forbidden"}
    plan, failure = runtime.dispatcher.plan, runtime.planner.failure
    controls = {key: own_entity(runtime, domain, key) for key, domain in _CONTROLS.items()}
    return {
        "state": "running",
        "mode": runtime.home.steering.mode,
        "away_by_entity": runtime.home.away_by_entity,
        "problem": explain(runtime.hass, failure) if failure else None,
        "decision": _drawn(plan.decision) if plan and plan.step is not None else None,
        "appliances": [_appliance(runtime, user, device) for device in devices],
        "controls": {key: _control(runtime, user, each) for key, each in controls.items()},
    }


def _control(runtime: Runtime, user: User, entity_id: str) -> Json:
    enabled = runtime.hass.states.get(entity_id) is not None
    return {"entity_id": entity_id, "allowed": enabled and _may(user, POLICY_CONTROL, entity_id)}


def _appliance(runtime: Runtime, user: User, device: Device) -> Json:
    view = runtime.dispatcher.view(device)
    switch = own_entity(runtime, "switch", "control", device)
    allowed = _may(user, POLICY_CONTROL, switch, *device.controls())
    return {
        "id": device.name,
        "name": device.title,
        "icon": device.icon,
        "status": view.status,
        "until": view.until.timestamp() if view.until else None,
        "can_boost": device.can_boost and view.status.takes_boost,
        "control": {"entity_id": switch, "allowed": allowed} if device.controls() else None,
    }


def _drawn(decision: Decision) -> Json:
    """Return the parts of a decision that are drawn."""
    return {
        "edges": decision.edges,
        "import_price": decision.import_price,
        "prices_known_until": decision.prices_known_until,
        "grid_kw": decision.grid_kw,
        "schedules": {
            name: {topic: part for topic, part in schedule.items() if topic in _SCHEDULE_TOPICS}
            for name, schedule in decision.schedules.items()
        },
        "breaches": decision.breaches,
        "site": {topic: part for topic, part in decision.site.items() if topic in _SITE_TOPICS},
    }


def _may(user: User, policy: str, *entity_ids: str) -> bool:
    return user.is_admin or all(user.permissions.check_entity(each, policy) for each in entity_ids)
