"""A hot-water tank behind a switch, or one that takes a setpoint."""

from collections.abc import AsyncIterator
from dataclasses import replace

from homeassistant.const import STATE_OFF, STATE_ON
from homeassistant.core import HomeAssistant, State

from ....actuation import Limits, Setpoint, Switch, Write
from ....forms import Page
from ....hemopt_core.clock import parse_hour
from ....hemopt_core.messages import Command
from ....hemopt_core.series import HOUR_S, MINUTE_S, Json
from ....readings import Signal, is_on, mean, meter, temperature
from ....support.clock import Clock, Moment
from ....support.units import now_s
from ...context import Settings
from ...descriptions import BinarySensor, Description, celsius, measured_celsius
from ...view import DeviceView
from ..base import DeviceAdapter
from .form import USUAL_SETPOINT_C, first_page, has_setpoint, tank_page, verify

_WATER_C = (0.5, 100)
_AS_ANSWERED = ("volume_l", "heater_kw", "cop", "daily_l", "min_c", "thermostat_c")
_COMPRESSOR_REST_S = 5 * MINUTE_S
"""The usual delay before a restart, in which its pressures even out."""
_TOO_COOL = "water_heater_too_cool"


class WaterHeater(DeviceAdapter):
    """The tank's own thermostat always stays in charge of when heating stops."""

    main_key = "heater"
    icon = "mdi:water-boiler"
    heats_water = True
    control_keys = ("heater",)
    _off_since: Moment | None = None
    _free_until: Moment | None = None
    _usual_c = USUAL_SETPOINT_C

    @classmethod
    async def async_pages(cls, hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
        yield first_page()
        yield tank_page(hass, answers)
        verify(hass, answers)

    def describe(self) -> Json:
        settings = self.settings
        described = {"kind": "water_heater", "name": self.name}
        described |= {key: settings[key] for key in _AS_ANSWERED if key in settings}
        stretch = [settings[key] for key in ("free_from", "free_until") if key in settings]
        protected = {"never_block": [[parse_hour(end) for end in stretch]] if stretch else []}
        if self._has_setpoint:
            return described | protected | self._describe_setpoint()
        safeguards = {
            "longest_block_hours": settings["longest_block_hours"],
            "least_run_hours": settings["least_run_minutes"] / 60,
        }
        return described | protected | safeguards

    def signals(self) -> dict[str, Signal]:
        settings, heater = self.settings, self.settings["heater"]
        if self._has_setpoint:
            signals = {
                "setpoint_c": mean(self._read_setpoint_c, heater).but(quiet=True),
                "temperature_c": temperature(self.hass, heater, limits=_WATER_C).but(quiet=True),
            }
        else:
            signals = {"blocked": is_on(heater, [STATE_OFF])}
        if sensor := settings.get("temperature_sensor"):
            measured = temperature(self.hass, sensor, limits=_WATER_C)
            signals["temperature_c"] = measured.but(replan_on=8)
        if power_meter := settings.get("power_meter"):
            signals["power_kw"] = meter(power_meter)
        return {self.signal(quantity): signal for quantity, signal in signals.items()}

    def boost_obstacle(self) -> str | None:
        state = self.hass.states.get(self.settings["heater"])
        idle = self._has_setpoint and state and self._read_setpoint_c(state) is None
        return "follows_no_setpoint" if idle else None

    def safeguard(self) -> str | None:
        return "water_longest_block" if self._is_freed else None

    def writes(self, command: Command) -> list[Write]:
        heater = self.settings["heater"]
        if self._has_setpoint:
            return [Setpoint(heater, float(command["setpoint_c"]))]
        return [Switch(heater, self._must_run() or not command["blocked"], rest=True)]

    @property
    def limits(self) -> Limits:
        return replace(
            super().limits,
            least_run_s=self.settings.get("least_run_minutes", 0) * MINUTE_S,
            least_rest_s=_COMPRESSOR_REST_S if self.settings.get("cop", 1) > 1 else 0,
        )

    @property
    def can_be_shed(self) -> bool:
        return self._has_setpoint or not self._must_run()

    def planned(self, view: DeviceView) -> None:
        self._watch_switch()
        too_cool = view.estimates.get("thermostat_too_low")
        if too_cool:
            self.context.issues.report(_TOO_COOL, self.name, name=self.title)
        elif too_cool is None:
            self.context.issues.keep(_TOO_COOL, self.name)

    def entities(self) -> list[Description]:
        tank = measured_celsius(
            "tank_temperature", lambda view: view.estimates.get("level_now"), digits=0
        )
        if not self._has_setpoint:
            return [tank, BinarySensor(key="blocked", value=self._is_blocked)]
        setpoint = celsius("tank_setpoint", lambda view: view.command.get("setpoint_c"))
        return [tank, setpoint]

    @property
    def _has_setpoint(self) -> bool:
        return has_setpoint(self.settings)

    def _describe_setpoint(self) -> Json:
        """The owner's own setpoint is the usual one, and always lies within the range."""
        settings = self.settings
        self._usual_c = self.context.resting(Setpoint(settings["heater"], None)) or self._usual_c
        usual_c = round(min(max(self._usual_c, 20), 99), 1)
        return {
            "control": "setpoint",
            "thermostat_c": usual_c,
            "min_c": min(settings["min_c"], usual_c - 1),
            "max_c": max(settings["max_c"], usual_c),
        }

    def _read_setpoint_c(self, state: State) -> float | None:
        """A heater that is off or set to away follows no setpoint, and is left alone."""
        if state.state == STATE_OFF or state.attributes.get("away_mode") == STATE_ON:
            return None
        return Setpoint(state.entity_id, None).read(self.hass, state)

    def _watch_switch(self) -> None:
        """Time a block across the switch's outages, which reset its `last_changed`."""
        state = self.hass.states.get(self.settings["heater"])
        if state and state.state == STATE_ON:
            self._off_since = None
        elif state and state.state == STATE_OFF and self._off_since is None:
            self._off_since = Clock.of(self.hass).mark(min(state.last_changed_timestamp, now_s()))

    def _must_run(self) -> bool:
        """Keep the longest block here too, since an old plan or the peak guard may not."""
        self._watch_switch()
        settings = self.settings
        if self._off_since and self._off_since.age_s >= settings["longest_block_hours"] * HOUR_S:
            least_run_s = settings["least_run_minutes"] * MINUTE_S
            self._free_until = Clock.of(self.hass).mark(now_s() + least_run_s)
        return self._is_freed

    @property
    def _is_freed(self) -> bool:
        return self._free_until is not None and self._free_until.age_s <= 0

    def _is_blocked(self, view: DeviceView) -> bool:
        switched_off = self.hass.states.is_state(self.settings["heater"], STATE_OFF)
        return switched_off and view.status.is_steered


DEVICE = WaterHeater
