"""Acts as the thermostat of a heater on a switch."""

from datetime import datetime, timedelta

from homeassistant.const import STATE_ON
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ....actuation import Switch, Write
from ....hemopt_core.messages import Command
from ....hemopt_core.series import MINUTE_S
from ....readings import Signal, is_on
from ....sources.errors import SourceError
from ...context import Settings

_HYSTERESIS_K = 0.2
LEAST_DWELL_S = 5 * MINUTE_S
_LONGEST_SILENCE = timedelta(hours=3)
_BLIND_MINUTES_AN_HOUR = 30


class RoomRelay:
    """Once let go it is off, unless the heater has a thermostat of its own."""

    step_k = 0.1

    def __init__(self, hass: HomeAssistant, settings: Settings, temperature: Signal) -> None:
        self._hass = hass
        self._entity_id: str = settings["thermostat"]
        self._rest: bool = settings["own_thermostat"]
        (self._probe,) = temperature.probes

    def signals(self) -> dict[str, Signal]:
        """Return what it does, by quantity."""
        return {"heating_share": is_on(self._entity_id)}

    def abilities(self) -> tuple[bool, bool]:
        """Tell whether it heats and whether it cools."""
        return True, False

    def obstacle(self) -> str | None:
        """A switch obeys in any state."""
        return None

    def writes(self, command: Command, lowest_c: float) -> list[Write]:
        """Return the position of the switch. Without a reading of the room, let go."""
        state, now = self._hass.states.get(self._entity_id), dt_util.utcnow()
        try:
            room_c = self._probe.sample(self._hass.states.get, now.timestamp())
        except SourceError:
            return []
        if state is None or not isinstance(room_c, float) or "setpoint_c" not in command:
            return []
        slack_k = _HYSTERESIS_K if state.state == STATE_ON else -_HYSTERESIS_K
        heating = room_c < float(command["setpoint_c"]) + slack_k and not self._must_rest(now)
        return [Switch(self._entity_id, heating, rest=self._rest)]

    def _must_rest(self, now: datetime) -> bool:
        """A thermometer that has died must not hold the heater on. A live one answers the rest."""
        sensor = self._hass.states.get(self._probe.entity_ids[0])
        silent = sensor is not None and now - sensor.last_reported > _LONGEST_SILENCE
        return silent and not self._rest and now.minute >= _BLIND_MINUTES_AN_HOUR
