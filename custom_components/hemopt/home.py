"""The home as the owner has set it up."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import PERCENTAGE, STATE_ON
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from .actuation import Write
from .actuation.actuator import Actuator
from .const import STEP_S
from .descriptions import NumberChoice, SelectChoice, SwitchChoice
from .devices.base import Device
from .devices.registry import KINDS
from .forecasts import Forecasts
from .hemopt_core.series import DAY_S, MINUTE_S, Json, Series
from .part import Part, Settings
from .problems import Problems
from .readings import Signal
from .site import Site
from .steering import HOME, Mode, Steering
from .tariff import Tariff

MANUAL_HOLD_HOURS = 3
_ABSENCE_STEPS = 3 * DAY_S // STEP_S

MODE = SelectChoice(key="mode", options=[mode.value for mode in Mode], default=Mode.OBSERVE)
AWAY = SwitchChoice(key="away", default=False)
THRIFT = NumberChoice(
    key="thrift", default=50, native_step=5, native_unit_of_measurement=PERCENTAGE
)


class Home:
    """Its parts, and what they share. Making one has no effects, so a form can try one out."""

    def __init__(
        self, hass: HomeAssistant, settings: Settings, subentries: Iterable[ConfigSubentry]
    ) -> None:
        self.hass = hass
        self.settings = settings
        self.steering = Steering(hass)
        self.problems = Problems(hass)
        self.forecasts = Forecasts(hass, self.problems)
        self.actuator = Actuator(hass)
        self.site = Site(self, "site", "hemopt", settings)
        self.tariff = Tariff(self, "tariff", "hemopt", settings)
        # A kind that only a newer version knows is left as it is.
        known = (each for each in subentries if each.subentry_type in KINDS)
        devices = (KINDS[each.subentry_type](self, each) for each in known)
        self.devices: dict[str, Device] = {device.name: device for device in devices}

    @property
    def parts(self) -> list[Part]:
        """The site comes first, so that the others can build on its weather."""
        return [self.site, self.tariff, *self.devices.values()]

    @property
    def away(self) -> bool:
        """Whether nobody is expected home for a while."""
        return self.away_by_entity or bool(self.steering.choice(HOME, AWAY.key, AWAY.default))

    @property
    def away_by_entity(self) -> bool:
        """Whether the owner's calendar or helper says so, whatever the Away switch does."""
        entity_id = self.settings.get("away_entity")
        return entity_id is not None and self.hass.states.is_state(entity_id, STATE_ON)

    def absence(self) -> Series:
        """Return 1 until the household is back, as far as a calendar or schedule tells, then 0."""
        start = int(dt_util.utcnow().timestamp()) // STEP_S * STEP_S - STEP_S
        starts = start + STEP_S * np.arange(_ABSENCE_STEPS)
        back = self._back_at() if self.away else start
        return Series.regular(start, STEP_S, starts < back)

    def _back_at(self) -> float:
        state = self.hass.states.get(self.settings.get("away_entity", ""))
        if state is None or self.steering.choice(HOME, AWAY.key, AWAY.default):
            return math.inf
        end = state.attributes.get("end_time") or state.attributes.get("next_event")
        moment = dt_util.parse_datetime(str(end))
        return dt_util.as_utc(moment).timestamp() if moment else math.inf

    def resting(self, write: Write) -> Any:
        """Return the value that letting go would leave a setting at, or None if unknown."""
        return self.actuator.resting(write)

    def is_set(self, column: str) -> bool:
        """Tell whether `hemopt.set_forecast` has given a column values that still lie ahead."""
        return column in self.forecasts.set_by_action()

    def signals(self) -> dict[str, Signal]:
        """Return all that is measured."""
        return {name: signal for part in self.parts for name, signal in part.signals().items()}

    def describe(self) -> Json:
        """Return the home description that the core reads."""
        by_kind: dict[type[Device], list[Device]] = {}
        for device in self.devices.values():
            by_kind.setdefault(type(device), []).append(device)
        return {
            "version": 1,
            "time_zone": self.hass.config.time_zone,
            "currency": self.hass.config.currency,
            "step_minutes": STEP_S // MINUTE_S,
            "planning": {"thrift": self.steering.choice(HOME, THRIFT.key, THRIFT.default) / 100},
            "grid": self.site.describe() | self.tariff.describe(),
            "device": [
                each for kind, alike in by_kind.items() for each in kind.describe_all(alike)
            ],
        }
