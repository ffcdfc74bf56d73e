"""A charger's switch, which may have a mind of its own."""

from dataclasses import dataclass, field
from enum import StrEnum

from homeassistant.const import ATTR_ENTITY_ID, STATE_OFF, STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from ....actuation import Switch
from ....actuation.write import Call
from ....sources.rows import to_number
from ....support.units import now_s


class Meaning(StrEnum):
    """What it means that the switch is on. The values are stored."""

    ALLOWED = "allowed"
    CHARGING = "charging"
    """It turns off by itself when the car is full or leaves, and cannot be turned on then."""
    PAUSED = "paused"


_BY_TRANSLATION_KEY = {
    "charge_state_charging_state": Meaning.CHARGING,  # Tesla Fleet, Teslemetry and Tessie
    "charger_operation_mode": Meaning.CHARGING,  # Zaptec
    "paused": Meaning.PAUSED,  # V2C
}


def known_meaning(hass: HomeAssistant, entity_id: str) -> Meaning | None:
    """Return what the switch's own integration means by it, if that is known."""
    entry = er.async_get(hass).async_get(entity_id)
    return _BY_TRANSLATION_KEY.get(entry.translation_key or "") if entry else None


def shows_car(plug: State | None, unplugged_states: list[str]) -> bool | None:
    """Tell whether a car is plugged in, if the entity knows."""
    if plug is None or plug.state in (STATE_UNAVAILABLE, STATE_UNKNOWN):
        return None
    return plug.state not in unplugged_states


@dataclass(frozen=True)
class ChargerSwitch(Switch):
    """True lets the car charge. It knows of the car itself, since it outlasts a removed device."""

    meaning: str = Meaning.ALLOWED
    plug_id: str = ""
    unplugged_states: list[str] = field(default_factory=lambda: [STATE_OFF])
    level_id: str = ""
    full_percent: float = 100.0
    full_until: float = 0.0
    """Until when the car counts as full, whatever its level."""

    @property
    def setting(self) -> str:
        return Switch(self.entity_id, self.value).setting

    def call(self, hass: HomeAssistant, state: State) -> Call:
        on = self.value != (self.meaning == Meaning.PAUSED)
        return state.domain, "turn_on" if on else "turn_off", {ATTR_ENTITY_ID: self.entity_id}

    def read(self, hass: HomeAssistant, state: State) -> bool | None:
        if self.meaning == Meaning.CHARGING and self.value and self._has_no_car(hass):
            return True  # It holds nothing back, and the next car starts by itself.
        on = super().read(hass, state)
        return None if on is None else on != (self.meaning == Meaning.PAUSED)

    def is_excused(self, hass: HomeAssistant, *, followed: bool) -> bool:
        level = hass.states.get(self.level_id)
        is_full = level is not None and to_number(level.state) >= self.full_percent
        is_full |= now_s() < self.full_until
        has_stopped = self.meaning == Meaning.CHARGING and followed
        return bool(self.value) and (self._has_no_car(hass) or is_full or has_stopped)

    def _has_no_car(self, hass: HomeAssistant) -> bool:
        return shows_car(hass.states.get(self.plug_id), self.unplugged_states) is False
