"""Sets the home up, and changes it."""

from collections.abc import AsyncIterator

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
    OptionsFlow,
)
from homeassistant.core import HomeAssistant, callback

from .const import DOMAIN
from .device_flow import DeviceFlow
from .devices.registry import KINDS
from .forms import Page, fields
from .forms.checks import check_signals
from .forms.flow import Paged
from .hemopt_core.series import Json
from .home import MANUAL_HOLD_HOURS, Home
from .sources.prices import async_find_price_entities
from .sources.weather import async_read_weather
from .tariff.form import async_tariff_pages


async def async_home_pages(hass: HomeAssistant, answers: Json) -> AsyncIterator[Page]:
    """Ask for the home's sources, then for its tariff."""
    price = next(iter(await async_find_price_entities(hass)), None)
    weather = min(hass.states.async_entity_ids("weather"), default=None)
    yield Page(
        "user",
        [
            fields.entity("price_entity", "sensor", "event", default=price, required=False),
            fields.entity("weather_entity", "weather", default=weather, required=False),
            fields.meter("grid_meter", required=False),
        ],
        advanced=[
            fields.meter("grid_export_meter", required=False),
            fields.toggle("grid_meter_inverted"),
            fields.entity("outdoor_sensor", "sensor", device_class="temperature", required=False),
            fields.toggle("open_meteo"),
            fields.entity(
                "away_entity",
                *("binary_sensor", "input_boolean", "calendar", "schedule", "switch"),
                required=False,
            ),
            fields.number("manual_hold_hours", 0.25, 48, "h", default=MANUAL_HOLD_HOURS),
        ],
    )
    if "weather_entity" in answers:
        await async_read_weather(hass, answers["weather_entity"])
    check_signals(Home(hass, answers, []).site)
    async for page in async_tariff_pages(hass, answers):
        yield page


class HomeFlow(Paged, ConfigFlow, domain=DOMAIN):
    """All of the home's answers are the entry's options."""

    VERSION = 1

    @classmethod
    @callback
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return dict.fromkeys(KINDS, DeviceFlow)

    @staticmethod
    @callback
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        return HomeOptionsFlow()

    async def async_step_user(self, user_input: Json | None = None) -> ConfigFlowResult:
        return await self.async_ask(async_home_pages, user_input)

    async def async_step_reconfigure(self, user_input: Json | None = None) -> ConfigFlowResult:
        stored = self._get_reconfigure_entry().options
        return await self.async_ask(async_home_pages, user_input, stored)

    def finish(self, answers: Json) -> ConfigFlowResult:
        if self.source == SOURCE_RECONFIGURE:
            return self.async_update_and_abort(self._get_reconfigure_entry(), options=answers)
        return self.async_create_entry(title="hemopt", data={}, options=answers)


class HomeOptionsFlow(Paged, OptionsFlow):
    """The same pages again."""

    async def async_step_init(self, user_input: Json | None = None) -> ConfigFlowResult:
        return await self.async_ask(async_home_pages, user_input, self.config_entry.options)

    def finish(self, answers: Json) -> ConfigFlowResult:
        return self.async_create_entry(data=answers)
