"""The one websocket command, which keeps the panel and the card up to date. It changes nothing."""

from typing import Any

import probatio
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.components.websocket_api.decorators import websocket_command
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN
from ..control.runtime import HemoptEntry
from ..hemopt_core.series import Json
from .snapshot import snapshot

_PASSING = (
    ConfigEntryState.NOT_LOADED,
    ConfigEntryState.SETUP_IN_PROGRESS,
    ConfigEntryState.UNLOAD_IN_PROGRESS,
)


@websocket_command({probatio.Required("type"): f"{DOMAIN}/subscribe"})
@callback
def subscribe(hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]) -> None:
    feed = _Feed(hass, connection, message["id"])
    connection.subscriptions[message["id"]] = feed.close
    connection.send_result(message["id"])
    feed.follow(next(iter(hass.config_entries.async_entries(DOMAIN, include_ignore=False)), None))


class _Feed:
    """Sends one user a snapshot whenever it changes, also across reloads of the home."""

    def __init__(self, hass: HomeAssistant, connection: ActiveConnection, message_id: int) -> None:
        self._connection = connection
        self._message_id = message_id
        self._sent: Json | None = None
        self._leave_home: CALLBACK_TYPE = lambda: None
        self._leave_entries = async_dispatcher_connect(
            hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed
        )

    @callback
    def follow(self, entry: HemoptEntry | None) -> None:
        """Send how the entry stands, and listen to its home if that runs."""
        self._leave_home()
        self._leave_home = lambda: None
        if entry is None:
            self._send({"state": "not_set_up"})
        elif entry.state is not ConfigEntryState.LOADED:
            passing = entry.state in _PASSING and not entry.disabled_by
            self._send({"state": "loading" if passing else "not_loaded"})
        else:
            runtime = entry.runtime_data

            @callback
            def update() -> None:
                self._send(snapshot(runtime.view, self._connection.user))

            self._leave_home = runtime.coordinator.async_add_listener(update)
            update()

    @callback
    def close(self) -> None:
        """Stop listening."""
        self._leave_home()
        self._leave_entries()

    @callback
    def _entry_changed(self, change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self.follow(None if change is ConfigEntryChange.REMOVED else entry)

    def _send(self, latest: Json) -> None:
        if latest != self._sent:
            self._sent = latest
            self._connection.send_event(self._message_id, latest)
