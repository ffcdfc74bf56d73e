"""The home as the owner has set it up."""

from collections.abc import Iterable

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant

from ..actuation.actuator import Actuator
from ..const import STEP_S
from ..hemopt_core.series import MINUTE_S, Json, Series
from ..readings import Signal
from ..sources.errors import SourceError
from ..support.issues import PATIENCE, RepairIssues
from .choices import HOME, THRIFT, OwnerChoices
from .context import HomeContext, Settings
from .devices.base import DeviceAdapter
from .devices.registry import KINDS
from .forecasts import Forecasts
from .part import Part
from .site import SiteSensors
from .tariff import Tariff

MANUAL_HOLD_HOURS = 3


class ConfiguredHome:
    """Its parts, and what they share. Making one has no effects, so a form can try one out."""

    def __init__(
        self, hass: HomeAssistant, settings: Settings, subentries: Iterable[ConfigSubentry]
    ) -> None:
        self.hass = hass
        self.choices = OwnerChoices(hass)
        self.issues = RepairIssues(hass)
        self.forecasts = Forecasts(hass)
        self.actuator = Actuator(hass)
        self.context = HomeContext(
            hass, settings, [], self.choices, self.issues, self.forecasts, self.actuator.resting
        )
        self.site = SiteSensors(self.context, "site", "hemopt", settings)
        self.tariff = Tariff(self.context, "tariff", "hemopt", settings)
        self.devices: dict[str, DeviceAdapter] = {}
        self.update(settings, subentries)

    def update(self, settings: Settings, subentries: Iterable[ConfigSubentry]) -> None:
        """Take the owner's present answers. Every part that is still there stays the same one."""
        # A kind that only a newer version knows is left as it is.
        known = [each for each in subentries if each.subentry_type in KINDS]
        self.context.settings, self.context.subentries = settings, known
        for part in (self.site, self.tariff):
            part.update(part.title, settings)
        left, self.devices = {each.subentry_id: each for each in self.devices.values()}, {}
        for each in known:
            device = left.pop(each.subentry_id, None) or KINDS[each.subentry_type](
                self.context, each
            )
            device.update(each.title, each.data)
            self.devices[device.name] = device
            self.actuator.keeper.gate.limits[device.name] = device.limits
        for removed in left.values():
            self.choices.forget(removed.name)
            self.forecasts.forget(removed.settable().values())

    @property
    def settings(self) -> Settings:
        """The answers to the home's own form."""
        return self.context.settings

    @property
    def parts(self) -> list[Part]:
        """The site comes first, so that the others can build on its weather."""
        return [self.site, self.tariff, *self.devices.values()]

    async def async_forecasts(self) -> dict[str, Series]:
        """Ask each part in turn, and return every column."""
        by_part = {part.name: self.forecasts.by_part.get(part.name, {}) for part in self.parts}
        self.forecasts.by_part = by_part
        for part in self.parts:
            try:
                by_part[part.name] = await part.async_forecasts()
            except SourceError as error:
                if not _is_reported_as_a_signal(part, error):
                    self.issues.report("forecast_failing", part.name, after=PATIENCE, reason=error)
        self.issues.sweep(of_sources=True)
        return self.forecasts.latest()

    def device_settings(self) -> dict[str, Settings]:
        """Return the answers about each device."""
        return {name: device.settings for name, device in self.devices.items()}

    def controls(self) -> dict[str, str]:
        """Return each entity that is written to, with its device's title."""
        return {
            each: device.title for device in self.devices.values() for each in device.controls()
        }

    def signals(self) -> dict[str, Signal]:
        """Return all that is measured."""
        return {name: signal for part in self.parts for name, signal in part.signals().items()}

    def describe(self) -> Json:
        """Return the home description that the core reads."""
        by_kind: dict[type[DeviceAdapter], list[DeviceAdapter]] = {}
        for device in self.devices.values():
            by_kind.setdefault(type(device), []).append(device)
        return {
            "version": 1,
            "time_zone": self.hass.config.time_zone,
            "currency": self.hass.config.currency,
            "step_minutes": STEP_S // MINUTE_S,
            "planning": {"thrift": self.choices.choice(HOME, THRIFT.key, THRIFT.default) / 100},
            "grid": self.site.describe() | self.tariff.describe(),
            "device": [
                each for kind, alike in by_kind.items() for each in kind.describe_all(alike)
            ],
        }


def _is_reported_as_a_signal(part: Part, error: SourceError) -> bool:
    measured = {each for signal in part.signals().values() for each in signal.entity_ids}
    absent = error.translation_key in ("source_missing", "source_unavailable")
    return absent and (error.translation_placeholders or {}).get("entity_id") in measured
