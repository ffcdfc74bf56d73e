"""hemopt cuts a home's electricity bill without costing comfort."""

from homeassistant.components import persistent_notification
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.typing import ConfigType

from . import panel, services
from .actuation.actuator import Actuator
from .const import DOMAIN
from .control.renaming import follow_renames
from .control.runtime import HemoptEntry, Runtime
from .support import blueprints
from .support.issues import delete_issues
from .support.sentences import Sentences
from .support.storage import VersionedStore

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.TIME,
]


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions, the panel and the blueprints, and listen for renamed entities."""
    services.register_actions(hass)
    follow_renames(hass)
    await panel.async_setup(hass)
    async_at_started(hass, blueprints.async_install)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: HemoptEntry) -> bool:
    """Set the home up at once. The first plan follows in the background."""
    runtime = entry.runtime_data = Runtime(hass, entry, await Sentences.async_load(hass))
    await runtime.async_load()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    await panel.async_show(hass)
    runtime.start()
    return True


async def async_unload_entry(hass: HomeAssistant, entry: HemoptEntry) -> bool:
    """Let go of every device."""
    await entry.runtime_data.async_stop()
    if entry.disabled_by:  # No next start will try again.
        await _async_name_unrestored(hass, entry.runtime_data.home.actuator)
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: HemoptEntry) -> None:
    """Try once more to put back what is owed, tell the owner of the rest, and forget the home."""
    actuator = Actuator(hass)
    await actuator.async_load()
    for owner in actuator.owners:
        await actuator.async_command(owner, [])
    await actuator.async_close()
    await _async_name_unrestored(hass, actuator)
    delete_issues(hass)
    panel.hide(hass)
    for name in ("forecasts", "memory", "restore", "steering"):
        await VersionedStore(hass, name).async_remove()


async def _async_name_unrestored(hass: HomeAssistant, actuator: Actuator) -> None:
    if left := actuator.unrestored():
        notice = (await Sentences.async_load(hass)).phrases["notices"]["not_restored"]
        persistent_notification.async_create(hass, f"{notice} {', '.join(left)}", DOMAIN)
