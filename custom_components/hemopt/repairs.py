"""Fixes for the issues that an owner can solve on the spot."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, split_entity_id
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.selector import selector

from .control.dispatcher import CONTROL
from .control.renaming import rename, with_rename
from .control.runtime import Runtime, running
from .flows.home import async_home_pages
from .flows.meters import MeterFlow
from .forms import Questionnaire
from .forms.checks import check_controls, check_signals
from .forms.questionnaire import Pages
from .hemopt_core.series import Json
from .home.configured import ConfiguredHome
from .support.errors import ValidationError
from .support.issues import OF_METERS
from .support.sentences import explain


async def async_create_fix_flow(hass: HomeAssistant, issue_id: str, data: Json) -> RepairsFlow:
    """Return the flow for one of `issues.FIXABLE`."""
    if data["key"] in OF_METERS:
        return MeterFlow(data["key"], data["subject"])
    flow = StopControlFlow if data["key"] == "ignoring_commands" else ReplaceEntityFlow
    return flow(running(hass), data["key"], data["subject"])


class _EntityFlow(RepairsFlow):
    def __init__(self, runtime: Runtime, key: str, entity_id: str) -> None:
        self._entity_id = entity_id
        self._words = dict(runtime.home.issues.raised.get((key, entity_id), {}))

    @property
    def _runtime(self) -> Runtime:
        """The home may have been reloaded while the dialog was open."""
        return running(self.hass)


class ReplaceEntityFlow(_EntityFlow):
    """Puts another entity wherever the faulty one is used. What was learned is kept."""

    async def async_step_init(self, user_input: Json | None = None) -> RepairsFlowResult:
        return await self.async_step_replace()

    async def async_step_replace(self, user_input: Json | None = None) -> RepairsFlowResult:
        errors, reason = {}, ""
        if user_input:
            try:
                await self._async_try(user_input[ATTR_ENTITY_ID])
            except HomeAssistantError as error:
                errors, reason = {ATTR_ENTITY_ID: "refused"}, explain(self.hass, error)
            else:
                rename(self.hass, self._runtime.entry, self._entity_id, user_input[ATTR_ENTITY_ID])
                return self.async_create_entry(data={})
        picker = selector({"entity": {"filter": {"domain": split_entity_id(self._entity_id)[0]}}})
        return self.async_show_form(
            step_id="replace",
            data_schema=probatio.Schema({probatio.Required(ATTR_ENTITY_ID): picker}),
            errors=errors,
            description_placeholders=self._words | {"refusal": reason},
        )

    async def _async_try(self, new: str) -> None:
        """Refuse an entity that the parts which would use it cannot use."""
        home = ConfiguredHome(self.hass, *with_rename(self._runtime.entry, self._entity_id, new))
        for part, before in zip(home.parts, self._runtime.home.parts, strict=True):
            check_signals(self.hass, part.signals(), only=new)
            if part.settings != before.settings:
                await part.async_forecasts()
        if self._entity_id in (taken := self._runtime.home.controls()):
            check_controls(self.hass, [new], taken)
        await self._async_check_answers(new)

    async def _async_check_answers(self, new: str) -> None:
        """Option names, a sign or VAT may have belonged to the old control or source of prices."""
        options, subentries = with_rename(self._runtime.entry, self._entity_id, new)
        data = {subentry.subentry_id: subentry.data for subentry in subentries}
        forms: list[tuple[Pages, Mapping[str, Any]]] = [
            (device.async_pages, data[device.subentry_id])
            for device in self._runtime.home.devices.values()
            if self._entity_id in device.controls()
        ]
        if options.get("price_entity") == new:
            forms.append((async_home_pages, options))
        for pages, answers in forms:
            try:
                holds = await Questionnaire(self.hass, pages, answers).async_still_holds()
            except HomeAssistantError as error:
                # Another entity that is at fault has a repair of its own.
                holds = (error.translation_placeholders or {}).get("entity_id", new) != new
            if not holds:
                raise ValidationError("needs_other_answers", entity_id=new)


class StopControlFlow(_EntityFlow):
    """Switches off the control of a device that does not follow."""

    async def async_step_init(self, user_input: Json | None = None) -> RepairsFlowResult:
        return await self.async_step_stop()

    async def async_step_stop(self, user_input: Json | None = None) -> RepairsFlowResult:
        if user_input is None:
            return self.async_show_form(step_id="stop", description_placeholders=self._words)
        home = self._runtime.home
        for device in home.devices.values():
            if self._entity_id in device.controls():
                home.choices.choose(device.name, CONTROL.key, False)
        return self.async_create_entry(data={})
