"""Tells the logbook why a device was told something new."""

from homeassistant.const import ATTR_DOMAIN, ATTR_ENTITY_ID, ATTR_NAME, EVENT_LOGBOOK_ENTRY

from ..const import DOMAIN
from ..home.configured import ConfiguredHome
from .dispatcher import Dispatcher


class ReasonEvents:
    """Writes at the owner's own entity, where they will look when it changes."""

    def __init__(self, home: ConfiguredHome, dispatcher: Dispatcher) -> None:
        self._home = home
        self._dispatcher = dispatcher
        self._codes: dict[str, str | None] = {}

    def write(self) -> None:
        """Add an entry for each steered device whose reason has changed."""
        for name, device in self._home.devices.items():
            view = self._dispatcher.view(device)
            code = view.reason["code"] if view.reason and view.status.is_steered else None
            if code and code != self._codes.get(name):
                entry = {
                    ATTR_NAME: DOMAIN,
                    ATTR_DOMAIN: DOMAIN,
                    ATTR_ENTITY_ID: device.controls()[0],
                    "message": view.why,
                }
                self._home.hass.bus.async_fire(EVENT_LOGBOOK_ENTRY, entry)
            self._codes[name] = code
