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
from .flows.device import DeviceFlow
from .flows.guide import Guide
from .flows.home import async_home_pages
from .forms import Page
from .forms.flow import Paged
from .hemopt_core.series import Json
from .home.choices import THRIFT
from .home.devices.registry import KINDS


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
