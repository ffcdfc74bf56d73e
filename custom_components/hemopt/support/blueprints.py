"""Puts hemopt's blueprints where Home Assistant offers them."""

from hashlib import sha256
from pathlib import Path

from homeassistant.const import SERVICE_RELOAD
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.file import write_utf8_file_atomic

from ..const import DOMAIN, LOGGER

SHIPPED = Path(__file__).parents[1] / "blueprints"
EDITIONS = {
    "away_when_nobody_is_home.yaml": ("be6971593f028a97",),
    "boost_when_on.yaml": ("bd82dbecdea50051",),
    "tell_me_when_planning_stops.yaml": ("c73c0c29d0fc785e",),
    "huawei.yaml": ("dbbed40c07627db8",),
    "solaredge.yaml": ("6454d3b35e66cfd2", "dfa36926f17d0b64"),
    "solax.yaml": ("0418c778ff80a0bd", "486cc680598bf470"),
    "sungrow.yaml": ("89c2a59a854c833c", "d35f1d3e91b98da9"),
    "victron.yaml": ("7e5d0bac1f5f7036",),
}
"""The fingerprint of every edition that has been shipped. A file with another is the owner's."""


async def async_install(hass: HomeAssistant) -> None:
    """Copy those that are not there yet, and update those that the owner has not edited.

    Call it once Home Assistant has started: it adds its own examples only to a new folder.
    """
    if "blueprint" not in hass.config.components:
        return
    try:
        updated = await hass.async_add_executor_job(_copy, Path(hass.config.path("blueprints")))
        for domain in updated & hass.config.components:
            await hass.services.async_call(domain, SERVICE_RELOAD, blocking=True)
    except (OSError, HomeAssistantError) as error:
        LOGGER.warning("The blueprints could not be installed: %s", error)


def fingerprint(path: Path) -> str:
    """Return a digest of a file, whichever line ends it has."""
    return sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()[:16]


def _copy(folder: Path) -> set[str]:
    """Return the domains in which one was replaced."""
    updated = set()
    for shipped in SHIPPED.glob("*/*.yaml"):
        target = folder / shipped.parent.name / DOMAIN / shipped.name
        if target.exists():
            if fingerprint(target) not in set(EDITIONS[shipped.name]) - {fingerprint(shipped)}:
                continue
            updated.add(shipped.parent.name)
        target.parent.mkdir(parents=True, exist_ok=True)
        write_utf8_file_atomic(str(target), shipped.read_bytes(), mode="wb")
    return updated
