"""Writes to switches, selects, numbers and scripts, and to the helpers that act like them."""

import math
from dataclasses import dataclass
from typing import Any, ClassVar

from homeassistant.const import (
    ATTR_ENTITY_ID,
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_OFF,
    STATE_ON,
    STATE_UNKNOWN,
    UnitOfPower,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er
from homeassistant.util.unit_conversion import PowerConverter

from ..readings.signals import wrong_unit
from ..sources.errors import SourceError
from ..sources.rows import to_number
from .write import Call, Write, snap


@dataclass(frozen=True)
class Switch(Write):
    """True turns it on."""

    def call(self, hass: HomeAssistant, state: State) -> Call:
        action = "turn_on" if self.value else "turn_off"
        return state.domain, action, {ATTR_ENTITY_ID: self.entity_id}

    def read(self, hass: HomeAssistant, state: State) -> bool | None:
        return {STATE_ON: True, STATE_OFF: False}.get(state.state)

    def must_not_stay_at(self, value: Any) -> bool:
        return False  # Far more switches are pressed than have a timer.


@dataclass(frozen=True)
class Option(Write):
    """One of a select's options."""

    def call(self, hass: HomeAssistant, state: State) -> Call:
        return state.domain, "select_option", {ATTR_ENTITY_ID: self.entity_id, "option": self.value}

    def read(self, hass: HomeAssistant, state: State) -> str | None:
        return None if state.state == STATE_UNKNOWN else state.state

    def fit(self, hass: HomeAssistant, state: State) -> str:
        if self.value not in state.attributes.get("options", [self.value]):
            raise SourceError("unknown_option", entity_id=self.entity_id, option=self.value)
        return str(self.value)


@dataclass(frozen=True)
class Number(Write):
    """A number in the entity's own unit."""

    deadband: float = 0.0
    """A smaller change is not worth a write."""

    def call(self, hass: HomeAssistant, state: State) -> Call:
        value = round(self.value * self._scale(state), 6)
        return state.domain, "set_value", {ATTR_ENTITY_ID: self.entity_id, "value": value}

    def read(self, hass: HomeAssistant, state: State) -> float | None:
        value = to_number(state.state)
        return None if math.isnan(value) else value / self._scale(state)

    def fit(self, hass: HomeAssistant, state: State) -> float:
        limits, scale = state.attributes, self._scale(state)
        low, high = limits.get("min", -math.inf), limits.get("max", math.inf)
        step = limits.get("step") or 1e-3
        return snap(self.value * scale, step, low, high, origin=max(low, 0)) / scale

    def equals(self, value: Any) -> bool:
        # Zero and the sign mean something of their own, however small the change.
        deadband = self.deadband if value * self.value > 0 else 0
        return math.isclose(value, self.value, abs_tol=max(deadband, 1e-6))

    def resembles(self, value: Any) -> bool:
        return self.equals(value) or math.isclose(value, self.value, rel_tol=0.1)

    def _scale(self, state: State) -> float:
        return 1.0


@dataclass(frozen=True)
class Power(Number):
    """kW, to a number in any unit of power."""

    def _scale(self, state: State) -> float:
        return per_kw(state)


@dataclass(frozen=True)
class Script(Write):
    """The variables to run the owner's script with. It cannot be read back, so give `rest`."""

    lasts_s: float | None = None
    """How long the device keeps a command other than `rest`."""

    reads_back: ClassVar[bool] = False

    @property
    def repeat_s(self) -> float:
        return 0.75 * self.lasts_s if self.lasts_s and self.value != self.rest else math.inf

    def call(self, hass: HomeAssistant, state: State) -> Call:
        # Only the script's own action waits for it and passes on its errors. It keeps its first
        # name when the entity is renamed.
        registered = er.async_get(hass).async_get(self.entity_id)
        return "script", registered.unique_id if registered else state.object_id, dict(self.value)


def per_kw(state: State) -> float:
    """Return how many of an entity's units make a kW."""
    unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if unit not in PowerConverter.VALID_UNITS:
        raise wrong_unit(state, "W, kW")
    return PowerConverter.convert(1, UnitOfPower.KILO_WATT, unit)
