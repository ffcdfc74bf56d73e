"""Which devices a call means, and whether its user may do that."""

from collections.abc import Iterable

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, ENTITY_MATCH_ALL
from homeassistant.core import ServiceCall
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.target import TargetSelection, async_extract_referenced_entity_ids

from ..const import DOMAIN
from ..control.view import HomeView
from ..home.configured import ConfiguredHome
from ..home.devices.base import DeviceAdapter
from ..support.errors import ValidationError


def targeted(home: ConfiguredHome, call: ServiceCall) -> list[DeviceAdapter] | None:
    """Return the devices that a call names, by hemopt's entities or by those that they control.

    None means the whole home. A target that is given but empty does not.
    """
    has_target = any(field in call.data for field in cv.TARGET_SERVICE_FIELDS)
    if not has_target or call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        return None
    selected = async_extract_referenced_entity_ids(call.hass, TargetSelection(call.data))
    entity_ids = selected.referenced | selected.indirectly_referenced
    entries = map(er.async_get(call.hass).async_get, entity_ids)
    subentry_ids = {each.config_subentry_id for each in entries if each and each.platform == DOMAIN}
    devices = [
        device
        for device in home.devices.values()
        if device.subentry_id in subentry_ids or not entity_ids.isdisjoint(device.controls())
    ]
    # An area or a label that merely holds hemopt's own device does not mean the whole home.
    named_directly = not call.data.keys().isdisjoint((ATTR_ENTITY_ID, ATTR_DEVICE_ID))
    if not devices and not (named_directly and None in subentry_ids):
        raise ValidationError("no_such_device")
    return devices or None


async def async_require(
    call: ServiceCall, entity_ids: Iterable[str], policy: str = POLICY_CONTROL
) -> None:
    """Raise unless the user has a right to every entity. Automations have no user."""
    if (context := call.context).user_id is None:
        return
    if (user := await call.hass.auth.async_get_user(context.user_id)) is None:
        raise UnknownUser(context=context)
    for entity_id in entity_ids:
        if not user.is_admin and not user.permissions.check_entity(entity_id, policy):
            raise Unauthorized(context=context, entity_id=entity_id, permission=policy)


async def async_require_control(
    call: ServiceCall, view: HomeView, devices: Iterable[DeviceAdapter]
) -> None:
    """Raise unless the user may control each device's switch, and all that it writes to."""
    for device in devices:
        switch = view.entity_id("switch", "control", device)
        await async_require(call, [switch, *device.controls()])
