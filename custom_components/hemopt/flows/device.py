"""Adds and changes a device of any kind."""

from collections.abc import AsyncIterator
from contextlib import suppress
from dataclasses import replace
from types import MappingProxyType

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntryState,
    ConfigSubentry,
    ConfigSubentryData,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import TextSelector

from ..forms import Field, Page, Questionnaire
from ..forms.checks import check_controls, check_signals
from ..forms.flow import Paged
from ..hemopt_core.series import Json
from ..home.configured import ConfiguredHome
from ..home.devices.registry import KINDS
from ..support.errors import Failure
from .amounts import amounts_on, cents_pages

_NAME = Field(CONF_NAME, TextSelector(), required=False)


class DeviceFlow(Paged[SubentryFlowResult], ConfigSubentryFlow):
    """The kind's own pages, then the checks that every kind gets."""

    @property
    def texts(self) -> str:
        return f"config_subentries.{self._subentry_type}"

    async def async_step_user(self, user_input: Json | None = None) -> SubentryFlowResult:
        return await self.async_ask(self._async_pages, user_input)

    async def async_step_reconfigure(self, user_input: Json | None = None) -> SubentryFlowResult:
        subentry = self._get_reconfigure_subentry()
        stored = {**subentry.data, CONF_NAME: subentry.title}
        return await self.async_ask(self._async_pages, user_input, stored)

    def finish(self, answers: Json) -> SubentryFlowResult:
        draft = _draft(self.hass, self._subentry_type, answers)
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=draft.title, data=dict(draft.data))
        return self.async_update_and_abort(
            self._get_entry(), self._get_reconfigure_subentry(), title=draft.title, data=draft.data
        )

    async def _async_pages(self, hass: HomeAssistant, answers: Json) -> AsyncIterator[Page]:
        async for page in KINDS[self._subentry_type].async_pages(hass, answers):
            is_first = page.step_id == "user"
            yield replace(page, fields=[*page.fields, _NAME]) if is_first else page
            if is_first:  # What the home lacks cannot be mended here, so spare the typing.
                list(self._home_with(answers).devices.values())[-1].check()
            for doubt in cents_pages(hass, answers, amounts_on(hass, page, answers)):
                yield doubt

        entry, home = self._get_entry(), self._home_with(answers)
        _check_last_device(home)
        if entry.state is ConfigEntryState.LOADED:
            with suppress(Failure):  # A solver that is down is no reason to refuse a device.
                await entry.runtime_data.solver.async_check(home.describe())

    def _home_with(self, answers: Json) -> ConfiguredHome:
        entry, edited = self._get_entry(), self.context.get("subentry_id")
        others = [subentry for key, subentry in entry.subentries.items() if key != edited]
        draft = _draft(self.hass, self._subentry_type, answers)
        return ConfiguredHome(self.hass, entry.options, [*others, draft])


async def async_device_from(hass: HomeAssistant, kind: str, **known: object) -> ConfigSubentryData:
    """Set a device up from a few answers, such as its `main_key`, and the form's defaults."""
    answers = await Questionnaire(hass, KINDS[kind].async_pages).async_accept_defaults(known)
    draft = _draft(hass, kind, answers | {CONF_NAME: known.get(CONF_NAME)})
    return ConfigSubentryData(
        data=dict(draft.data), subentry_type=kind, title=draft.title, unique_id=None
    )


def check_devices(hass: HomeAssistant, options: Json, devices: list[ConfigSubentryData]) -> None:
    """Refuse devices that do not fit into a new home, or together."""
    drafts = [
        _draft(hass, each["subentry_type"], {**each["data"], CONF_NAME: each["title"]})
        for each in devices
    ]
    for count in range(1, len(drafts) + 1):
        _check_last_device(ConfiguredHome(hass, options, drafts[:count]))


def _check_last_device(home: ConfiguredHome) -> None:
    *others, device = home.devices.values()
    taken = {entity_id: other.title for other in others for entity_id in other.controls()}
    check_signals(home.hass, device.signals())
    check_controls(home.hass, device.controls(), taken)
    device.check()


def _draft(hass: HomeAssistant, kind: str, answers: Json) -> ConfigSubentry:
    data = {key: value for key, value in answers.items() if key != CONF_NAME}
    title = answers.get(CONF_NAME) or _title_of(hass, data.get(KINDS[kind].main_key) or kind)
    return ConfigSubentry(
        data=MappingProxyType(data), subentry_type=kind, title=title, unique_id=None
    )


def _title_of(hass: HomeAssistant, entity_id: str) -> str:
    """Name a device after its entity, or for a sensor after what the sensor is part of."""
    registered, state = er.async_get(hass).async_get(entity_id), hass.states.get(entity_id)
    if registered and registered.device_id and registered.domain.endswith("sensor"):
        device = dr.async_get(hass).async_get(registered.device_id)
        if device and (name := device.name_by_user or device.name):
            return name
    return state.name if state else entity_id
