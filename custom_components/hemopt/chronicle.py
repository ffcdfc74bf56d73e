"""Tells the logbook why a device was told something new."""

from typing import TYPE_CHECKING

from homeassistant.const import ATTR_DOMAIN, ATTR_ENTITY_ID, ATTR_NAME, EVENT_LOGBOOK_ENTRY

from .const import DOMAIN

if TYPE_CHECKING:
    from .runtime import Runtime


class Chronicle:
    """Writes at the owner's own entity, where they will look when it changes."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._codes: dict[str, str | None] = {}

    def write(self) -> None:
        """Add an entry for each steered device whose reason has changed."""
        runtime = self._runtime
        for name, device in runtime.home.devices.items():
            view = runtime.dispatcher.view(device)
            code = view.reason["code"] if view.reason and view.status.is_steered else None
            if code and code != self._codes.get(name):
                entry = {
                    ATTR_NAME: DOMAIN,
                    ATTR_DOMAIN: DOMAIN,
                    ATTR_ENTITY_ID: device.controls()[0],
                    "message": view.why,
                }
                runtime.hass.bus.async_fire(EVENT_LOGBOOK_ENTRY, entry)
            self._codes[name] = code
