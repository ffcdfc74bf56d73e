"""Writes to thermostats and water heaters, which speak the home's unit of temperature."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID, ATTR_TEMPERATURE, UnitOfTemperature
from homeassistant.core import HomeAssistant, State

from ..sources.rows import to_number
from ..support.units import from_celsius, in_celsius
from .modes import ABSENT, EntityMode
from .write import Call, Write, snap

_SAME_K = 0.06
_ROUNDING_K = 0.75
"""The most that a device's own rounding moves a setpoint: half a degree, plus showing it in °F."""
_LEGIONELLA_F = 140
"""Exactly 60 °C. It is the limit of many water heaters, and they need all of it."""
_RANGE = ("target_temp_low", "target_temp_high")
_LEAP_K = 6.0
"""More than anyone turns a dial for comfort."""
_FROST_C = 12.3
"""Valves go to between 4.5 and 12 °C for an open window. The margin is for °F."""


class _ToThermostat(Write):
    """A setpoint belongs to a mode, and writing it may change that mode."""

    def mode(self, state: State) -> EntityMode:
        extras = (state.attributes.get(key) for key in ("preset_mode", "away_mode"))
        return EntityMode(state.state, *map(str, extras))

    def fit_mode(self, state: State, mode: EntityMode) -> EntityMode:
        offered = mode.preset in (state.attributes.get("preset_modes") or ())
        return mode if offered else mode._replace(preset=self.mode(state).preset)

    def calls_to_mode(self, hass: HomeAssistant, mode: EntityMode) -> Iterator[Call]:
        entity = {ATTR_ENTITY_ID: self.entity_id}
        if (state := hass.states.get(self.entity_id)) and state.state != mode.main:
            key = "hvac_mode" if state.domain == "climate" else "operation_mode"
            yield state.domain, f"set_{key}", entity | {key: mode.main}
        if (state := hass.states.get(self.entity_id)) is None:
            return
        shown = self.mode(state)
        if shown.preset != mode.preset:
            yield state.domain, "set_preset_mode", entity | {"preset_mode": mode.preset}
        if shown.away != mode.away and mode.away != ABSENT:
            yield state.domain, "set_away_mode", entity | {"away_mode": mode.away}


@dataclass(frozen=True)
class Setpoint(_ToThermostat):
    """°C, to a `climate` or `water_heater` entity."""

    low_c: float = -100.0
    high_c: float = 200.0
    """Rounding to the device's step stays between these. Where it cannot, `low_c` holds."""

    def call(self, hass: HomeAssistant, state: State) -> Call:
        data = {ATTR_ENTITY_ID: self.entity_id, ATTR_TEMPERATURE: _shown(hass, self.value)}
        return state.domain, "set_temperature", data

    def read(self, hass: HomeAssistant, state: State) -> float | None:
        return _celsius(hass, state.attributes.get(ATTR_TEMPERATURE))

    def fit(self, hass: HomeAssistant, state: State) -> float | None:
        return _fit(hass, state, self.value, self.low_c, self.high_c)

    def is_frost(self, value: Any) -> bool:
        return value is not None and bool(value <= _FROST_C)

    def is_leap(self, value: Any) -> bool:
        return bool(abs(value - self.value) >= _LEAP_K)

    def must_not_stay_at(self, value: Any) -> bool:
        return not self.low_c - _SAME_K <= value <= self.high_c + _SAME_K

    def equals(self, value: Any) -> bool:
        return math.isclose(value, self.value, abs_tol=_SAME_K)

    def resembles(self, value: Any) -> bool:
        return math.isclose(value, self.value, abs_tol=_ROUNDING_K)


@dataclass(frozen=True)
class SetpointRange(_ToThermostat):
    """[heat below, cool above] in °C, to a thermostat in `heat_cool`."""

    def call(self, hass: HomeAssistant, state: State) -> Call:
        ends = {key: _shown(hass, end) for key, end in zip(_RANGE, self.value, strict=True)}
        return "climate", "set_temperature", {ATTR_ENTITY_ID: self.entity_id, **ends}

    def read(self, hass: HomeAssistant, state: State) -> list[float] | None:
        low_c, high_c = (_celsius(hass, state.attributes.get(key)) for key in _RANGE)
        return None if low_c is None or high_c is None else [low_c, high_c]

    def fit(self, hass: HomeAssistant, state: State) -> list[float | None]:
        return [_fit(hass, state, end) for end in sorted(self.value)]

    def must_not_stay_at(self, value: Any) -> bool:
        return False  # It knows of no band, so only its mode can show that an override has ended.

    def equals(self, value: Any) -> bool:
        return self._distance_k(value) <= _SAME_K

    def resembles(self, value: Any) -> bool:
        return self._distance_k(value) <= _ROUNDING_K

    def _distance_k(self, value: list[float]) -> float:
        return float(max(abs(a - b) for a, b in zip(value, self.value, strict=True)))


def _fit(
    hass: HomeAssistant, state: State, celsius: float, low_c: float = -100, high_c: float = 200
) -> float | None:
    metric = hass.config.units.temperature_unit == UnitOfTemperature.CELSIUS
    step = state.attributes.get("target_temp_step") or 0.5
    least = state.attributes.get("min_temp", -math.inf)
    most = state.attributes.get("max_temp", math.inf)
    if not metric:
        # °F is shown in whole degrees, the limits too: one may lie just outside the true range.
        step, least = max(step, 1), least + 1
        most -= 0 if most == _LEGIONELLA_F else 1
    in_band = snap(_shown(hass, celsius), step, _shown(hass, low_c), _shown(hass, high_c))
    return _celsius(hass, snap(in_band, step, least, most))


def _shown(hass: HomeAssistant, celsius: float) -> float:
    return round(from_celsius(hass, celsius), 2)


def _celsius(hass: HomeAssistant, shown: object) -> float | None:
    value = to_number(shown)
    return None if math.isnan(value) else in_celsius(hass, value)
