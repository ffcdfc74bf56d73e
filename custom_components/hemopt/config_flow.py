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
from .errors import Refusal
from .forms import Page, fields
from .forms.checks import check_signals
from .forms.flow import Paged
from .guide.findings import Findings
from .guide.pages import Guide
from .hemopt_core.series import Json
from .home import MANUAL_HOLD_HOURS, THRIFT, Home
from .sources.prices import async_find_price_entities
from .sources.weather import async_read_weather
from .tariff.form import async_tariff_pages

_NEEDED_FIELDS = {"needs_weather": "weather_entity", "needs_grid_meter": "grid_meter"}


async def async_home_pages(hass: HomeAssistant, answers: Json) -> AsyncIterator[Page]:
    """Ask for the home's sources, then for its tariff."""
    price = next(iter(await async_find_price_entities(hass)), None)
    weather = min(hass.states.async_entity_ids("weather"), default=None)
    meters = (await Findings.async_gather(hass)).grid_meters()
    yield Page(
        "user",
        [
            fields.entity("price_entity", "sensor", "event", default=price, required=False),
            fields.entity("weather_entity", "weather", default=weather, required=False),
            fields.meter("grid_meter", default=meters.get("grid_meter"), required=False),
        ],
        advanced=[
            fields.meter(
                "grid_export_meter", default=meters.get("grid_export_meter"), required=False
            ),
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
    _check_needs_of_devices(hass, answers)
    async for page in async_tariff_pages(hass, answers):
        yield page


def _check_needs_of_devices(hass: HomeAssistant, answers: Json) -> None:
    """Refuse to take away a source that a device needs. Its other faults are not this form's."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    subentries = [subentry for entry in entries for subentry in entry.subentries.values()]
    for device in Home(hass, answers, subentries).devices.values():
        try:
            device.check()
        except Refusal as refusal:
            if field := _NEEDED_FIELDS.get(str(refusal.translation_key)):
                raise Refusal("device_needs_source", field, name=device.title) from refusal


class HomeFlow(Paged[ConfigFlowResult], ConfigFlow, domain=DOMAIN):
    """The home's answers are the entry's options. Its data are the first values of entities."""

    VERSION = 1

    def __init__(self) -> None:
        self._guide = Guide()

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
        return await self.async_ask(self._async_first_pages, user_input)

    async def async_step_reconfigure(self, user_input: Json | None = None) -> ConfigFlowResult:
        stored = self._get_reconfigure_entry().options
        return await self.async_ask(async_home_pages, user_input, stored)

    def finish(self, answers: Json) -> ConfigFlowResult:
        if self.source == SOURCE_RECONFIGURE:
            return self.async_update_and_abort(self._get_reconfigure_entry(), options=answers)
        return self.async_create_entry(
            title="hemopt",
            data={key: answers[key] for key in answers.keys() & {THRIFT.key}},
            options=self._guide.options,
            subentries=self._guide.devices,
        )

    async def _async_first_pages(self, hass: HomeAssistant, answers: Json) -> AsyncIterator[Page]:
        for pages in (async_home_pages, self._guide.async_pages):
            async for page in pages(hass, answers):
                yield page


class HomeOptionsFlow(Paged[ConfigFlowResult], OptionsFlow):
    """The same pages again."""

    async def async_step_init(self, user_input: Json | None = None) -> ConfigFlowResult:
        return await self.async_ask(async_home_pages, user_input, self.config_entry.options)

    def finish(self, answers: Json) -> ConfigFlowResult:
        return self.async_create_entry(data=answers)
