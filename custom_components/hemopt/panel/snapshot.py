"""What one user sees of a running home. frontend/src/snapshot.ts is its other half."""

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ

from ..control.view import HomeView
from ..hemopt_core.messages import Decision
from ..hemopt_core.series import Json
from ..home.devices.base import DeviceAdapter

_CONTROLS = {"mode": "select", "thrift": "number", "away": "switch"}
_SCHEDULE_TOPICS = ("reasons", "power_kw", "level", "status")
_SITE_TOPICS = ("savings", "possible_savings", "peak", "trail")


def snapshot(view: HomeView, user: User) -> Json:
    """Return the home, if the user may read its status and that of every device."""
    devices = view.home.devices.values()
    if not _may(user, POLICY_READ, *view.status_entity_ids()):
        return {"state": "forbidden"}
    controls = {key: view.entity_id(domain, key) for key, domain in _CONTROLS.items()}
    return {
        "state": "running",
        "mode": view.home.choices.mode,
        "away_by_entity": view.home.context.away_by_entity,
        "problem": view.problem,
        "decision": view.decision and _drawn(view.decision),
        "appliances": [_appliance(view, user, device) for device in devices],
        "controls": {key: _control(view, user, each) for key, each in controls.items()},
    }


def _control(view: HomeView, user: User, entity_id: str) -> Json:
    enabled = view.home.hass.states.get(entity_id) is not None
    return {"entity_id": entity_id, "allowed": enabled and _may(user, POLICY_CONTROL, entity_id)}


def _appliance(view: HomeView, user: User, device: DeviceAdapter) -> Json:
    standing = view.dispatcher.view(device)
    switch = view.entity_id("switch", "control", device)
    allowed = _may(user, POLICY_CONTROL, switch, *device.controls())
    return {
        "id": device.name,
        "name": device.title,
        "icon": device.icon,
        "status": standing.status,
        "until": standing.until.timestamp() if standing.until else None,
        "can_boost": view.boost_refusal(device) is None,
        "obstacle": standing.obstacle,
        "control": {"entity_id": switch, "allowed": allowed} if device.controls() else None,
    }


def _drawn(decision: Decision) -> Json:
    """Return the parts of a decision that are drawn."""
    site = {topic: part for topic, part in decision.site.items() if topic in _SITE_TOPICS}
    if site["savings"]["since"] is None:  # Nothing has been steered yet.
        site["savings"] = site["savings"] | {"since": decision.edges[0]}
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
        "site": site,
    }


def _may(user: User, policy: str, *entity_ids: str) -> bool:
    return user.is_admin or all(user.permissions.check_entity(each, policy) for each in entity_ids)
