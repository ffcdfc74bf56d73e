"""A room with a thermostat, or with a heater on a switch. Together the rooms are one building."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import cached_property
from typing import Self

from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import STATE_HOME, STATE_ON

from ....actuation import Limits, Write
from ....const import IRRADIANCE, OUTDOOR
from ....hemopt_core.messages import AIRING_C, Command, Readings
from ....hemopt_core.series import Json, Series
from ....readings import Signal, any_on, is_on, meter, temperature
from ....sources.errors import SourceError
from ....support.errors import ValidationError
from ....support.issues import PATIENCE
from ...choices import Cause
from ...context import Settings
from ...descriptions import Description
from ..base import DeviceAdapter
from .boost import never_milder
from .comfort import Comfort
from .entities import room_entities
from .form import HEATING, async_room_pages, is_switched
from .relay import LEAST_DWELL_S, RoomRelay
from .thermostat import RoomThermostat

_BUILDING = "building"
_FLOOR_C = (-10, 70)
_AS_ANSWERED = (
    "heater_kw",
    "floor_area_m2",
    "construction",
    "cop",
    "cold_cop",
    "cold_output_kw",
    "cooler_kw",
    "floor_min_c",
    "floor_max_c",
    "away_min_c",
)


class Room(DeviceAdapter):
    """hemopt only ever moves the setpoint within the comfort band, and never chooses a mode."""

    main_key = "thermostat"
    icon = "mdi:home-thermometer-outline"
    async_pages = staticmethod(async_room_pages)
    trigger_keys = ("schedule",)
    control_keys = ("thermostat",)

    @staticmethod
    def core_name(subentry: ConfigSubentry) -> str:
        return f"{_BUILDING}.{DeviceAdapter.core_name(subentry)}"

    def update(self, title: str, settings: Settings) -> None:
        if settings != self.settings:
            for cached in ("_comfort", "_heater"):
                vars(self).pop(cached, None)
        super().update(title, settings)

    def check(self) -> None:
        if not self.context.settings.keys() & {"weather_entity", "outdoor_sensor"}:
            raise ValidationError("needs_weather")

    @classmethod
    def describe_all(cls, devices: Sequence[Self]) -> list[Json]:
        sunlit = "weather_entity" in devices[0].context.settings
        building = {"kind": "building", "name": _BUILDING, "outdoor_c": OUTDOOR}
        rooms = [room.describe() for room in devices]
        return [building | {"irradiance_w_m2": IRRADIANCE if sunlit else None, "room": rooms}]

    def describe(self) -> Json:
        settings = self.settings
        emitter, heat_pump = HEATING[settings["heating"]]
        columns = ["min_c", "max_c", "away", *self._sensed(), *settings.keys() & {"night_max_c"}]
        return {
            "name": _own_part(self.name),
            "emitter": emitter,
            "heat_pump": heat_pump,
            "meter": _own_part(self._meter_owner) if "power_meter" in settings else None,
            "setpoint_step_k": self._heater.step_k,
            **{column: self.signal(column) for column in columns},
            **{key: settings[key] for key in _AS_ANSWERED if key in settings},
        }

    def signals(self) -> dict[str, Signal]:
        settings = self.settings
        signals = {"temperature_c": self._temperature.but(replan_on=1.5)}
        signals |= self._heater.signals() | self._sensed()
        if sensor := settings.get("floor_sensor"):
            signals["floor_c"] = temperature(self.hass, sensor, limits=_FLOOR_C)
        if "power_meter" in settings and self._meter_owner == self.name:
            signals["meter_kw"] = meter(settings["power_meter"])
        return {self.signal(quantity): signal for quantity, signal in signals.items()}

    async def async_forecasts(self) -> dict[str, Series]:
        try:
            await self._comfort.async_read_schedule()
        except SourceError as error:  # It must not freeze the other columns, such as `away`.
            issues = self.context.issues
            issues.report("forecast_failing", self.signal("schedule"), after=PATIENCE, reason=error)
        low_c, high_c = self._comfort.band(*self._heater.abilities())
        columns = {"min_c": low_c, "max_c": high_c, "away": self.context.absence()}
        if "night_max_c" in self.settings:
            columns["night_max_c"] = self._comfort.ceiling_c()
        return {self.signal(column): series for column, series in columns.items()}

    def obstacle(self) -> str | None:
        return super().obstacle() or self._heater.obstacle()

    def boost_obstacle(self) -> str | None:
        return "room_window_open" if self._is_airing else None

    def has_outgrown(self, readings: Readings) -> bool:
        """A plan expects no window to open, and an open one to close within minutes."""
        return self._is_airing or bool(readings.now.get(self.signal("window_open")))

    def writes(self, command: Command) -> list[Write]:
        writes = self._heater.writes(command, self._comfort.lowest_now_c())
        hold = self.context.choices.hold(self.name)
        if hold and hold.cause is Cause.BOOSTING and not self.boost_obstacle():
            return [never_milder(self.context, write, command) for write in writes]
        return writes

    def writes_unsteered(self, *, failed: bool) -> list[Write]:
        """A heater on a switch has no setting to go back to, so it keeps the room at its edge."""
        if not (failed and is_switched(self.settings)):
            return []
        lowest_c = (
            self.settings["away_min_c"] if self.context.away else self._comfort.lowest_now_c()
        )
        return self.writes({"setpoint_c": lowest_c})

    def writes_despite_hand(self, changed_at: datetime) -> list[Write]:
        """A window opened since turns it down, and closing it brings back what the hand had set."""
        windows = filter(None, map(self.hass.states.get, self.settings.get("windows", ())))
        if not any(each.state == STATE_ON and each.last_changed >= changed_at for each in windows):
            return []
        low_c, high_c = AIRING_C
        writes = self._heater.writes({"setpoint_c": low_c, "cool_setpoint_c": high_c}, low_c)
        return [replace(write, rest=None) for write in writes]

    @property
    def limits(self) -> Limits:
        return replace(
            super().limits,
            least_run_s=LEAST_DWELL_S,
            least_rest_s=LEAST_DWELL_S,
            lets_go_at_once=True,
        )

    def entities(self) -> list[Description]:
        return room_entities(cools="cooler_kw" in self.settings)

    @cached_property
    def _comfort(self) -> Comfort:
        return Comfort(self.hass, self.settings)

    @cached_property
    def _heater(self) -> RoomThermostat | RoomRelay:
        if is_switched(self.settings):
            return RoomRelay(self.hass, self.settings, self._temperature)
        return RoomThermostat(self.hass, self.settings)

    @property
    def _is_airing(self) -> bool:
        windows = self.settings.get("windows", ())
        return any(self.hass.states.is_state(window, STATE_ON) for window in windows)

    @property
    def _temperature(self) -> Signal:
        settings = self.settings
        return temperature(self.hass, settings.get("temperature_sensor", settings["thermostat"]))

    @property
    def _meter_owner(self) -> str:
        """A meter that several rooms share is named after the first of them."""
        rooms = (each for each in self.context.subentries if each.subentry_type == self.kind)
        own = self.settings["power_meter"]
        return next(self.core_name(room) for room in rooms if room.data.get("power_meter") == own)

    def _sensed(self) -> dict[str, Signal]:
        sensed = {}
        if windows := self.settings.get("windows"):
            sensed["window_open"] = any_on(windows)
        if presence := self.settings.get("presence"):
            sensed["occupied"] = is_on(presence, (STATE_ON, STATE_HOME))
        return {name: signal.but(replan_on=0.5) for name, signal in sensed.items()}


def _own_part(name: str) -> str:
    return name.partition(".")[2]


DEVICE = Room
