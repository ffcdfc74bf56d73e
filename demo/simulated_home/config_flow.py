"""Adds the simulated home, with no questions."""

from typing import Any

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult

from .coordinator import DOMAIN


class SimulatedHomeFlow(ConfigFlow, domain=DOMAIN):
    """A flow without forms."""

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        return self.async_create_entry(title="Simulated home", data={})
