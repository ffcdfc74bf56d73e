"""Puts hemopt's blueprints where Home Assistant offers them."""

import shutil
from pathlib import Path

from homeassistant.core import HomeAssistant

from ..const import DOMAIN, LOGGER

_SHIPPED = Path(__file__).parents[1] / "blueprints"


async def async_install(hass: HomeAssistant) -> None:
    """Copy those that are not there yet. The owner may have changed the others.

    Call it once Home Assistant has started: it adds its own examples only to a new folder.
    """
    if "blueprint" not in hass.config.components:
        return
    try:
        await hass.async_add_executor_job(_copy_missing, Path(hass.config.path("blueprints")))
    except OSError as error:
        LOGGER.warning("The blueprints could not be installed: %s", error)


def _copy_missing(folder: Path) -> None:
    for shipped in _SHIPPED.glob("*/*.yaml"):
        target = folder / shipped.parent.name / DOMAIN / shipped.name
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(shipped, target)
