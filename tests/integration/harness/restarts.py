"""Ends hemopt as the end of Home Assistant does. `home.reload()` then starts it again."""

from copy import deepcopy
from unittest.mock import patch

from homeassistant.core import ServiceRegistry


async def shut_down(home, hass_storage):
    """Run what Home Assistant runs before it stops."""
    for each in list(home.hass._shutdown_jobs):
        if task := home.hass.async_run_hass_job(each.job, *each.args):
            await task
    await home.close()


async def crash(home, hass_storage):
    """Nothing more reaches a device or the disk."""
    on_disk = deepcopy(hass_storage)
    with patch.object(ServiceRegistry, "async_call"):
        await home.close()
    hass_storage.clear()
    hass_storage.update(on_disk)
