"""Serves the sidebar panel and the dashboard card."""

from pathlib import Path

from homeassistant.components import frontend, panel_custom
from homeassistant.components.http.server import StaticPathConfig
from homeassistant.components.websocket_api import async_register_command
from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from . import websocket

BUNDLE = Path(__file__).parents[1] / "www"
_ADDRESS = f"/{DOMAIN}_static"
_MODULE_URL: HassKey[str] = HassKey(f"{DOMAIN}_module_url")


async def async_setup(hass: HomeAssistant) -> None:
    """Serve both, unless Home Assistant runs without its frontend."""
    async_register_command(hass, websocket.subscribe)
    if frontend.DOMAIN not in hass.config.components:
        return
    if (script := await hass.async_add_executor_job(_find_script)) is None:
        LOGGER.warning("There is no panel, because %s is empty. Install a release", BUNDLE)
        return
    # Browsers may cache these for good: each file's name holds a hash of its contents.
    await hass.http.async_register_static_paths([StaticPathConfig(_ADDRESS, str(BUNDLE))])
    module_url = f"{_ADDRESS}/{script.name}"
    frontend.add_extra_js_url(hass, module_url)
    hass.data[_MODULE_URL] = module_url
    await async_show(hass)


async def async_show(hass: HomeAssistant) -> None:
    """Put the panel into the sidebar, where it stays through reloads."""
    if _MODULE_URL not in hass.data or frontend.async_panel_exists(hass, DOMAIN):
        return
    await panel_custom.async_register_panel(
        hass,
        frontend_url_path=DOMAIN,
        webcomponent_name="hemopt-panel",
        sidebar_title=DOMAIN,
        sidebar_icon="mdi:home-lightning-bolt-outline",
        module_url=hass.data[_MODULE_URL],
    )


def hide(hass: HomeAssistant) -> None:
    """Take the panel out of the sidebar."""
    frontend.async_remove_panel(hass, DOMAIN, warn_if_unknown=False)


def _find_script() -> Path | None:
    """Return the newest, as unpacking a release over an older one leaves both."""
    return max(BUNDLE.glob("hemopt-*.js"), key=lambda path: path.stat().st_mtime, default=None)
