"""Versioned stores that never overwrite what they cannot read."""

from collections.abc import Callable
from pathlib import Path

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
from homeassistant.util.file import WriteError

from ..const import DOMAIN, LOGGER
from ..hemopt_core.series import Json

VERSION = 1
_UNUSABLE = HomeAssistantError, NotImplementedError, AttributeError, KeyError, TypeError, ValueError


class VersionedStore(Store[Json]):
    """One file. Home Assistant itself sets a truncated one aside; this does so for the rest."""

    def __init__(self, hass: HomeAssistant, name: str) -> None:
        super().__init__(hass, VERSION, f"{DOMAIN}.{name}", private=True, atomic_writes=True)
        self.is_failing = False
        """Whether the last write did not reach the disk."""

    async def _async_write_data(self, data: Json) -> None:
        """Home Assistant only logs a failure, at every try, and lets the save return as usual."""
        try:
            await super()._async_write_data(data)
        except (WriteError, OSError) as error:
            if not self.is_failing:
                LOGGER.error("%s cannot be written: %s", self.key, error)
            self.is_failing = True
        else:
            self.is_failing = False

    async def async_read[Parsed](self, parse: Callable[[Json], Parsed]) -> Parsed:
        """Return what `parse` makes of the stored value, or of an empty one if that fails."""
        try:
            return parse(dict(await self.async_load() or {}))
        except _UNUSABLE as error:
            await self.async_set_aside(repr(error))
            return parse({})

    async def async_set_aside(self, reason: str) -> None:
        """Move the file out of the way, and tell the owner where it is."""
        aside = f"{self.path}.kept-{dt_util.utcnow():%Y%m%dT%H%M%S}"
        await self.hass.async_add_executor_job(_move, Path(self.path), aside)
        await self.async_remove()
        LOGGER.warning("%s cannot be used and is kept as %s: %s", self.key, aside, reason)
        ir.async_create_issue(
            self.hass,
            DOMAIN,
            f"store_set_aside_{self.key}",
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key="store_set_aside",
            translation_placeholders={"path": aside},
        )


def _move(path: Path, target: str) -> None:
    if path.exists():
        path.rename(target)
