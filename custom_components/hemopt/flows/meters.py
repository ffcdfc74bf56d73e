"""Fixes for a meter that is read the wrong way. The controller mends its log by itself."""

from dataclasses import replace
from types import MappingProxyType

import probatio
from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.selector import selector

from ..control.runtime import running
from ..forms import fields
from ..forms.checks import check_signals
from ..hemopt_core.series import Json
from ..home.configured import ConfiguredHome
from ..home.meters import shared_meters
from ..support.sentences import explain

_KEEPER = "keeper"
_METER = fields.meter(ATTR_ENTITY_ID).selector


class MeterFlow(RepairsFlow):
    """One page for each of `issues.OF_METERS`."""

    def __init__(self, key: str, entity_id: str) -> None:
        self._key, self._entity_id = key, entity_id
        self._words: dict[str, str] = {}

    async def async_step_init(self, user_input: Json | None = None) -> RepairsFlowResult:
        self._words = dict(running(self.hass).home.issues.raised.get(self._topic, {}))
        steps = {
            "meter_reversed": self.async_step_reverse,
            "meter_unresponsive": self.async_step_replace,
        }
        return await steps.get(self._key, self.async_step_share)()

    async def async_step_reverse(self, user_input: Json | None = None) -> RepairsFlowResult:
        """Turn the sign round, or swap the meters of import and export."""
        if user_input is None:
            return self._form("reverse", {})
        runtime = running(self.hass)
        options = dict(runtime.entry.options)
        if self._topic not in runtime.home.issues.raised:  # It was put right meanwhile.
            return self.async_create_entry(data={})
        if export := options.get("grid_export_meter"):
            options |= {"grid_meter": export, "grid_export_meter": options["grid_meter"]}
        options["grid_meter_inverted"] = not (export or options.get("grid_meter_inverted"))
        return self._save(options, [])

    async def async_step_replace(self, user_input: Json | None = None) -> RepairsFlowResult:
        """Take another main meter."""
        error = None
        if user_input:
            new = user_input[ATTR_ENTITY_ID]
            changes = {"grid_meter": new, "grid_meter_inverted": False}
            options = running(self.hass).entry.options | changes
            if not (error := self._fault(options, [], new)):
                return self._save(options, [])
        return self._form("replace", {probatio.Required(ATTR_ENTITY_ID): _METER}, error)

    async def async_step_share(self, user_input: Json | None = None) -> RepairsFlowResult:
        """Leave the meter to one device, or to the home."""
        entry, error = running(self.hass).entry, None
        sharing = [one for one in entry.subentries.values() if self._meter_keys(one)]
        if user_input is not None:
            new, keeper = user_input.get(ATTR_ENTITY_ID), user_input.get(_KEEPER, "")
            others = [one for one in sharing if not _may_share(one, entry.subentries.get(keeper))]
            changed = [self._with_meter(one, new) for one in others]
            if not (error := self._fault(dict(entry.options), changed, new)):
                return self._save(dict(entry.options), changed)
        schema: dict[object, object] = {probatio.Optional(ATTR_ENTITY_ID): _METER}
        if self._key == "meter_shared" and sharing:
            devices = [{"value": one.subentry_id, "label": one.title} for one in sharing]
            question = probatio.Required(_KEEPER, default=sharing[0].subentry_id)
            schema = {question: selector({"select": {"options": devices}})} | schema
        return self._form("share", schema, error)

    @property
    def _topic(self) -> tuple[str, str]:
        return self._key, self._entity_id

    def _meter_keys(self, device: ConfigSubentry) -> list[str]:
        return [key for key in ("meter", "power_meter") if device.data.get(key) == self._entity_id]

    def _with_meter(self, device: ConfigSubentry, new: str | None) -> ConfigSubentry:
        keys = self._meter_keys(device)
        data = {key: value for key, value in device.data.items() if key not in keys}
        return replace(
            device, data=MappingProxyType(data | dict.fromkeys(keys if new else (), new))
        )

    def _fault(self, options: Json, changed: list[ConfigSubentry], new: str | None) -> str | None:
        """Return the error that speaks against some answers, if any."""
        devices = running(self.hass).entry.subentries | {one.subentry_id: one for one in changed}
        home = ConfiguredHome(self.hass, options, devices.values())
        for part in home.parts:
            try:
                signals = part.signals()
                if new:
                    check_signals(self.hass, signals, only=new)
            except KeyError:  # Its form requires the answer.
                self._words["name"] = part.title
                return "needs_meter"
            except HomeAssistantError as error:
                self._words["refusal"] = explain(self.hass, error)
                return "refused"
        return "in_use" if new == self._entity_id or new in shared_meters(home.parts) else None

    def _form(
        self, step_id: str, schema: dict[object, object], error: str | None = None
    ) -> RepairsFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=probatio.Schema(schema),
            errors={ATTR_ENTITY_ID: error} if error else {},
            description_placeholders=self._words,
        )

    def _save(self, options: Json, changed: list[ConfigSubentry]) -> RepairsFlowResult:
        entry, entries = running(self.hass).entry, self.hass.config_entries
        for one in changed:
            entries.async_update_subentry(entry, entry.subentries[one.subentry_id], data=one.data)
        entries.async_update_entry(entry, options=options)
        return self.async_create_entry(data={})


def _may_share(device: ConfigSubentry, keeper: ConfigSubentry | None) -> bool:
    if keeper is None:
        return False
    return device is keeper or device.subentry_type == keeper.subentry_type == "room"
