"""A tank with a solar collector and an electric heater."""

from collections.abc import AsyncIterator
from statistics import fmean

from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant

from ...actuation import Setpoint, Switch, Write
from ...const import STEP_S
from ...forms import Page, fields
from ...hemopt_core.messages import Command
from ...hemopt_core.series import Json
from ...sources.errors import SourceError
from ...support.errors import ValidationError
from ...support.units import now_s
from ..context import Settings
from ..descriptions import BinarySensor, Description, Sensor, measured_celsius
from ..view import DeviceView
from ._solar_store import LEGIONELLA_C, SolarStore, advanced_fields, collector_field
from ._tank import THERMOSTATS, check_setpoint, is_thermostat, sensors_field


class SolarTank(SolarStore):
    """Its heater is behind a switch, or has a thermostat that takes a setpoint."""

    main_key = "heater"
    icon = "mdi:sun-thermometer-outline"
    heats_water = True
    control_keys = ("heater",)
    _offset: tuple[int, float] = (-1, 0.0)

    @classmethod
    async def async_pages(cls, hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
        yield Page(
            "user",
            [
                fields.entity("heater", "switch", "input_boolean", *THERMOSTATS),
                sensors_field(),
                fields.meter("power_meter"),
                fields.number("volume_l", 10, 20_000, "L", default=300),
                fields.number("heater_kw", 0.1, 200, "kW", default=3),
                collector_field(5),
                fields.temperature(hass, "thermostat_c", 20, 95, default=60),
            ],
            advanced=[
                fields.temperature(hass, "min_c", 15, 90, default=50),
                fields.temperature(hass, "heater_max_c", 20, 95, default=75),
                fields.meter("demand_meter", required=False),
                *advanced_fields(hass, max_c=90, daily_writes=100),
            ],
        )
        if "sensors" not in answers:
            raise ValidationError("solar_tank_needs_sensor", "sensors")
        hottest_c = answers["thermostat_c"]
        if is_thermostat(answers["heater"]):
            check_setpoint(hass, answers["heater"], "heater", _needed_c(answers))
            hottest_c = answers["heater_max_c"]
        rising_c = [answers["min_c"], answers["thermostat_c"], hottest_c, answers["max_c"]]
        if rising_c != sorted(rising_c) or rising_c[0] == rising_c[-1]:
            raise ValidationError("solar_tank_temperatures")
        if answers["drinking_water"] and hottest_c < LEGIONELLA_C:
            raise ValidationError("store_too_cool")

    def _describe_vessels(self) -> Json:
        settings = self.settings
        described = {
            key: settings[key] for key in ("volume_l", "heater_kw", "min_c", "thermostat_c")
        }
        described["layers"] = len(settings["sensors"])
        if self._has_thermostat:
            return described | {"control": "setpoint", "heater_max_c": self._highest_setpoint_c()}
        return described | {"control": "switch"}

    def writes(self, command: Command) -> list[Write]:
        settings = self.settings
        if not self._has_thermostat:
            return [Switch(settings["heater"], bool(command["heating"]), rest=True)]
        setpoint_c = float(command["setpoint_c"]) + (self._offset_k() if command["heating"] else 0)
        band = {"low_c": settings["min_c"], "high_c": settings["heater_max_c"]}
        return [Setpoint(settings["heater"], setpoint_c, **band)]

    def entities(self) -> list[Description]:
        return [
            measured_celsius("mean_temperature", lambda view: view.estimates.get("temperature_c")),
            BinarySensor(key="heating_planned", value=lambda view: view.command.get("heating")),
            _learned("learned_capacity", "capacity_kwh_per_k", "kWh/K", 1),
            _learned("learned_loss", "loss_kw_per_k", "W/K", 1000),
        ]

    @property
    def _has_thermostat(self) -> bool:
        return is_thermostat(self.settings["heater"])

    def _highest_setpoint_c(self) -> float:
        """Return the owner's limit, or the thermostat's own where that is lower."""
        settings = self.settings
        allowed_c: float = settings["heater_max_c"]
        state = self.hass.states.get(settings["heater"])
        taken_c = Setpoint(settings["heater"], allowed_c).fit(self.hass, state) if state else None
        return min(allowed_c, max(_needed_c(settings), taken_c or allowed_c))

    def _offset_k(self) -> float:
        """Return how far the thermostat's own sensor is above the mean that the plan speaks of.

        It is read once a step, so that the setpoint is not rewritten as the layers move.
        """
        now = now_s()
        if self._offset[0] != (step := int(now // STEP_S)):
            entity_ids = [self.settings["heater"], *self.settings["sensors"]]
            own_c, *layers_c = (self._read_c(entity_id, now) for entity_id in entity_ids)
            known_c = [layer_c for layer_c in layers_c if layer_c is not None]
            self._offset = step, max(0, own_c - fmean(known_c)) if own_c and known_c else 0
        return self._offset[1]

    def _read_c(self, entity_id: str, now: float) -> float | None:
        try:
            value = self._water(entity_id).probes[0].sample(self.hass.states.get, now)
        except SourceError:
            return None
        return value if isinstance(value, float) else None


def _needed_c(settings: Settings) -> float:
    """Return the setpoint that its thermostat must take at the least."""
    return float(max(settings["thermostat_c"], LEGIONELLA_C if settings["drinking_water"] else 0))


def _learned(key: str, estimate: str, unit: str, factor: float) -> Sensor:
    def value(view: DeviceView) -> float | None:
        learned = view.estimates.get("model_state") == "learned"
        return round(factor * view.estimates[estimate], 3) if learned else None

    return Sensor(
        key=key,
        native_unit_of_measurement=unit,
        entity_category=EntityCategory.DIAGNOSTIC,
        value=value,
    )


DEVICE = SolarTank
