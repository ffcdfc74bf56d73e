"""Tells the logbook each new reason, on the page of the owner's own entity."""

from homeassistant.components.logbook import async_log_entry
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import Context, HomeAssistant

from ..actuation import Option, Switch, Write
from ..const import DOMAIN, EVENT_REASON
from ..home.devices.base import DeviceAdapter
from ..home.view import DeviceView


class ReasonLog:
    """That page shows another integration's event only as the cause of a change of state."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._codes: dict[str, str | None] = {}

    def note(self, device: DeviceAdapter, view: DeviceView, writes: list[Write]) -> Context | None:
        """Log the reason for some writes if it is new. Return the context to make them in."""
        code = view.reason["code"] if view.reason and view.status.is_steered else None
        before, self._codes[device.name] = self._codes.get(device.name), code
        if code in (None, before):
            return None
        entity_id, cause = device.controls()[0], Context()
        if not any(self._changes_state(write) for write in writes if write.entity_id == entity_id):
            async_log_entry(self._hass, DOMAIN, view.why, DOMAIN, entity_id)
            return None
        data = {ATTR_ENTITY_ID: entity_id, "message": view.why}
        self._hass.bus.async_fire(EVENT_REASON, data, context=cause)
        return cause

    def _changes_state(self, write: Write) -> bool:
        if not isinstance(write, Switch | Option):
            return False
        state = self._hass.states.get(write.entity_id)
        return state is not None and not write.equals(write.read(self._hass, state))
