"""Electric boilers in series."""

from collections.abc import AsyncIterator
from dataclasses import dataclass

from homeassistant.components.sensor import SensorDeviceClass, SensorStateClass
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, PERCENTAGE, UnitOfEnergy
from homeassistant.core import HomeAssistant, State
from homeassistant.util.unit_conversion import EnergyConverter, PowerConverter

from ...actuation import Number, Setpoint, Write
from ...const import STEP_S
from ...forms import Field, Page, fields
from ...hemopt_core.messages import Command
from ...hemopt_core.series import HOUR_S, Json
from ...readings.signals import wrong_unit
from ...support.errors import ValidationError
from ..context import Settings
from ..descriptions import Description, Sensor, stored_kwh
from ._solar_store import LEGIONELLA_C, SolarStore, advanced_fields, collector_field
from ._tank import check_setpoint, is_thermostat, sensors_field

MOST_BOILERS = 6
_USUAL_MINIMA_C = (25, 35, 45, 50, 55, 55)
_STEP_H = STEP_S / HOUR_S


@dataclass(frozen=True)
class StepBudget(Number):
    """kWh for a whole step, to a number in any unit of energy or power."""

    def _scale(self, state: State) -> float:
        return _per_kwh(state)


class BoilerChain(SolarStore):
    """A local controller gets the budget. Without one, each boiler's thermostat gets its share."""

    main_key = "power_meter"
    icon = "mdi:water-boiler"

    @classmethod
    async def async_pages(cls, hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
        yield Page(
            "user",
            [
                sensors_field(),
                fields.meter("power_meter"),
                fields.entity("budget_number", "number", "input_number", required=False),
                collector_field(0),
            ],
            advanced=[
                fields.number("strings", 1, 10, default=1, step=1),
                fields.temperature(hass, "thermostat_c", 20, 95, default=60),
                *advanced_fields(hass, max_c=63, daily_writes=300),
            ],
        )
        _check_controls(hass, answers)
        if answers["drinking_water"] and answers["max_c"] < LEGIONELLA_C:
            raise ValidationError("store_too_cool")
        count = len(answers["sensors"])
        yield Page(
            "boilers", [each for k in range(count) for each in _boiler_fields(hass, k, count)]
        )
        minima_c = [answers[f"min_c_{k + 1}"] for k in range(count)]
        if minima_c != sorted(minima_c) or minima_c[-1] >= answers["max_c"]:
            raise ValidationError("boiler_chain_minima")

    def _describe_vessels(self) -> Json:
        settings, boilers = self.settings, []
        for number in self._numbers:
            boiler = {
                key: settings[f"{key}_{number}"] for key in ("volume_l", "heater_kw", "min_c")
            }
            if "budget_number" not in settings:
                usual_c = max(boiler["min_c"], settings["thermostat_c"])
                boiler["thermostat_c"] = min(usual_c, settings["max_c"])
            boilers.append(boiler)
        return {
            "boiler": boilers,
            "strings": int(settings["strings"]),
            "control": "budget" if "budget_number" in settings else "setpoint",
        }

    def controls(self) -> list[str]:
        settings = self.settings
        return [settings["budget_number"]] if "budget_number" in settings else settings["sensors"]

    def writes(self, command: Command) -> list[Write]:
        settings = self.settings
        if "budget_number" in settings:
            return [StepBudget(settings["budget_number"], float(command["power_kw"]) * _STEP_H)]
        return [
            Setpoint(
                entity_id,
                float(command[f"setpoint_{number}_c"]),
                low_c=settings[f"min_c_{number}"],
                high_c=settings["max_c"],
            )
            for number, entity_id in zip(self._numbers, settings["sensors"], strict=True)
        ]

    def entities(self) -> list[Description]:
        return [
            Sensor(
                key="state_of_charge",
                native_unit_of_measurement=PERCENTAGE,
                state_class=SensorStateClass.MEASUREMENT,
                suggested_display_precision=0,
                value=lambda view: view.estimates.get("level_now"),
            ),
            stored_kwh(
                "stored_heat",
                lambda view: view.estimates.get("charge_kwh"),
                state_class=SensorStateClass.MEASUREMENT,
            ),
            Sensor(
                key="energy_budget",
                device_class=SensorDeviceClass.ENERGY,
                native_unit_of_measurement=UnitOfEnergy.KILO_WATT_HOUR,
                value=lambda view: (
                    view.command.get("power_kw", 0.0) * _STEP_H if view.schedule else None
                ),
            ),
        ]

    @property
    def _numbers(self) -> range:
        return range(1, len(self.settings["sensors"]) + 1)


def _check_controls(hass: HomeAssistant, answers: Settings) -> None:
    sensors = answers.get("sensors", [])
    if not 2 <= len(sensors) <= MOST_BOILERS:
        raise ValidationError("boiler_chain_count", "sensors", most=str(MOST_BOILERS))
    if "budget_number" in answers:
        if state := hass.states.get(answers["budget_number"]):
            _per_kwh(state)
        return
    if answers["strings"] > 1 or not all(map(is_thermostat, sensors)):
        raise ValidationError("boiler_chain_needs_control", "budget_number")
    for entity_id in sensors:
        check_setpoint(hass, entity_id, "sensors", answers["max_c"])


def _boiler_fields(hass: HomeAssistant, index: int, count: int) -> list[Field]:
    usual_min_c = _USUAL_MINIMA_C[index * (len(_USUAL_MINIMA_C) - 1) // (count - 1)]
    return [
        fields.number(f"volume_l_{index + 1}", 10, 20_000, "L", default=200),
        fields.number(f"heater_kw_{index + 1}", 0.1, 200, "kW", default=2),
        fields.temperature(hass, f"min_c_{index + 1}", 15, 90, default=usual_min_c),
    ]


def _per_kwh(state: State) -> float:
    """Return the value that makes a budget number allow 1 kWh in a step."""
    unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if unit in EnergyConverter.VALID_UNITS:
        return EnergyConverter.convert(1, UnitOfEnergy.KILO_WATT_HOUR, unit)
    if unit in PowerConverter.VALID_UNITS:
        return PowerConverter.convert(1 / _STEP_H, "kW", unit)
    raise wrong_unit(state, "Wh, kWh, W, kW")


DEVICE = BoilerChain
