"""Starts an appliance through a button or a script, once."""

from dataclasses import dataclass
from typing import ClassVar

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, State
from homeassistant.util import dt as dt_util

from ....actuation.write import Call, Write

NOT_YET = 0.0


@dataclass(frozen=True)
class Start(Write):
    """The Unix time since which it must have been triggered, or `NOT_YET`.

    It reads back as met whoever triggered it, so neither a restart nor a hand can cause a second.
    """

    shows_attempts: ClassVar[bool] = True

    def call(self, hass: HomeAssistant, state: State) -> Call:
        action = "turn_on" if state.domain == "script" else "press"
        return state.domain, action, {ATTR_ENTITY_ID: self.entity_id}

    def read(self, hass: HomeAssistant, state: State) -> float:
        return float(self.value) if last_triggered(state) >= self.value else NOT_YET


def last_triggered(state: State) -> float:
    """Return when a button was last pressed or a script last run; 0 if never."""
    shown = state.attributes.get("last_triggered") if state.domain == "script" else state.state
    moment = dt_util.parse_datetime(str(shown))
    return moment.timestamp() if moment else 0.0
