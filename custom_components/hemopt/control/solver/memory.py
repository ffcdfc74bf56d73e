"""The controller's log and all that it has learned, which only the core can read."""

from datetime import timedelta

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ...hemopt_core.series import Json
from ...support.storage import VersionedStore

_SAVE_EVERY = timedelta(hours=1)
"""Spares the memory card. After a crash, the recorder has the steps since."""


class MemoryStore:
    """The worker returns it with every step, so its death loses nothing."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._store = VersionedStore(hass, "memory")
        self._saved: str | None = None
        self._saved_at = dt_util.utc_from_timestamp(0)
        self._home: Json | None = None
        self.text: str | None = None
        self.logged_until: dict[str, int] = {}
        """How far the log has each signal."""

    async def async_load(self) -> None:
        """Read the store."""
        stored = await self._store.async_read(dict)
        self.text = self._saved = stored.get("memory")
        self.logged_until = stored.get("logged_until", {})

    async def async_note_step(
        self, home: Json, signals: set[str], until: int, *, save: bool
    ) -> None:
        """Note what the memory now holds, and save it if that is due or asked for."""
        save |= self.logged_until.keys() != signals  # A device has come or gone.
        self._home, self.logged_until = home, dict.fromkeys(signals, until)
        if save or abs(dt_util.utcnow() - self._saved_at) >= _SAVE_EVERY:
            await self.async_save()

    async def async_save(self) -> None:
        """Write the store, if there is anything new."""
        if self.text != self._saved:
            self._saved, self._saved_at = self.text, dt_util.utcnow()
            await self._store.async_save(
                {"home": self._home, "memory": self.text, "logged_until": self.logged_until}
            )

    async def async_set_aside(self, reason: str) -> None:
        """Start afresh, keeping the file that the core could not use."""
        await self.async_save()
        await self._store.async_set_aside(reason)
        self.text, self._saved, self.logged_until = None, None, {}
