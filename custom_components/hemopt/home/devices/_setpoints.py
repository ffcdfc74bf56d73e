"""What a thermostat's or a water heater's setpoint is the temperature of.

A `climate` entity may be a room, a heat pump's flow or its curve's offset, and a `water_heater`
may be the house. Only their range and their values tell.
"""

from dataclasses import dataclass
from typing import Self

from homeassistant.components.climate.const import (
    ATTR_CURRENT_TEMPERATURE,
    ATTR_HVAC_MODES,
    ATTR_MAX_TEMP,
    ATTR_MIN_TEMP,
    ATTR_TARGET_TEMP_HIGH,
    ATTR_TARGET_TEMP_LOW,
    HVACMode,
)
from homeassistant.const import ATTR_TEMPERATURE, STATE_OFF
from homeassistant.core import HomeAssistant, State

from ...support.errors import ValidationError
from ...support.units import in_celsius, written

ROOM_C = (5, 35)
LIVED_IN_C = (16, 26)
_ANY_ROOM_C = 20
"""Every room thermostat goes below and above this. Offsets end under it, and flows begin at it."""
_FROST_C = 4
"""The lowest setting of any room thermostat that is on."""
_TEPID_C = 30
"""Hot water is set to more, and the air of a heated room is less."""
_WATER_RANGE_C = 50
"""A range that goes this high is made for water, unless its values are those of a room."""


@dataclass(frozen=True)
class Setpoints:
    """What an entity shows, in °C."""

    hass: HomeAssistant
    state: State
    least_c: float | None
    most_c: float | None
    target_c: float | None
    low_c: float | None
    high_c: float | None
    measured_c: float | None

    @classmethod
    def of(cls, hass: HomeAssistant, state: State) -> Self:
        """Read a `climate` or `water_heater` entity."""
        ends = (ATTR_TARGET_TEMP_LOW, ATTR_TARGET_TEMP_HIGH)
        keys = (ATTR_MIN_TEMP, ATTR_MAX_TEMP, ATTR_TEMPERATURE, *ends, ATTR_CURRENT_TEMPERATURE)
        shown = map(state.attributes.get, keys)
        return cls(hass, state, *(_celsius(hass, each) for each in shown))

    @property
    def heats_to_c(self) -> float | None:
        """What its owner has it heat to, if it shows that."""
        if has_eco_and_comfort(self.state):
            return self.high_c
        if self.low_c is not None:
            return self.low_c
        cools = self.state.state in (HVACMode.COOL, HVACMode.DRY, HVACMode.FAN_ONLY)
        return None if cools else self.target_c

    @property
    def cools_to_c(self) -> float | None:
        """What its owner has it cool to, if it shows that."""
        if self.state.state == HVACMode.COOL and self.target_c is not None:
            return self.target_c
        return None if has_eco_and_comfort(self.state) else self.high_c

    @property
    def has_room_range(self) -> bool:
        """Whether it can be set both below and above a room's temperature."""
        return (
            self.least_c is None or self.most_c is None or self.least_c < _ANY_ROOM_C < self.most_c
        )

    @property
    def is_room(self) -> bool:
        """Whether nothing speaks against its setpoint being that of a room."""
        most_c, target_c = self.most_c, self.target_c
        if not self.has_room_range:
            return False
        if target_c is None:
            return True
        too_warm = target_c > LIVED_IN_C[1] or (self.measured_c or 0) > _TEPID_C
        if too_warm and (most_c or 0) >= _WATER_RANGE_C:
            return False
        return target_c <= ROOM_C[1] and (target_c >= _FROST_C or self.state.state == STATE_OFF)

    @property
    def is_hot_water(self) -> bool:
        """Whether nothing speaks against its setpoint being that of a tank."""
        return all(each is None or each > _TEPID_C for each in (self.target_c, self.most_c))

    def refusal(self, key: str, field: str) -> ValidationError:
        """Return an error that gives the figures by which it was judged."""
        figures = {"low": self.least_c, "high": self.most_c, "value": self.target_c}
        words = {k: "–" if v is None else written(self.hass, v) for k, v in figures.items()}
        return ValidationError(key, field, entity_id=self.state.entity_id, **words)


def can_cool(state: State) -> bool:
    """Tell whether a thermostat has a mode for cooling."""
    return HVACMode.COOL in state.attributes.get(ATTR_HVAC_MODES, ())


def has_eco_and_comfort(state: State) -> bool:
    """Tell whether it shows two temperatures that both heat, as Nobø's zones do."""
    modes = state.attributes.get(ATTR_HVAC_MODES, ())
    only_heats = not can_cool(state) and HVACMode.HEAT_COOL not in modes
    target, high = map(state.attributes.get, (ATTR_TEMPERATURE, ATTR_TARGET_TEMP_HIGH))
    return only_heats and target is None and high is not None


def _celsius(hass: HomeAssistant, shown: object) -> float | None:
    return round(in_celsius(hass, shown), 3) if isinstance(shown, int | float) else None
