"""A ground-source heat pump, whose borehole also cools."""

from collections.abc import AsyncIterator

from homeassistant.core import HomeAssistant

from ...actuation import Switch, Write
from ...forms import Page, fields
from ...hemopt_core.messages import Command
from ...hemopt_core.series import Json
from ...readings import Signal, temperature
from ...support.errors import ValidationError
from ..context import Settings
from ..descriptions import BinarySensor, Description, Sensor, measured_celsius
from ._central_plant import MOST_KW, SWITCHES, CentralPlant, cop_field, daily_writes_field

# For each metre in rock: a cylinder 2.5 m in radius, and the steady flow from the ground around it.
_KWH_PER_K_M = 12
_KW_PER_K_M = 0.003
_AIR_BELOW_GROUND_K = 1
_COLDEST_DAY_NORTH, _COLDEST_DAY_SOUTH = 20, 202
_BRINE_C = (-25, 45)
_SWITCH_KEYS = {"heat_pump": "heat_pump_switch", "free_cooling": "free_cooling_switch"}


class Borehole(CentralPlant):
    """hemopt only ever blocks the heat pump or the free cooling; it never starts them."""

    main_key = "brine_sensor"
    icon = "mdi:heat-pump-outline"
    control_keys = tuple(_SWITCH_KEYS.values())

    @classmethod
    async def async_pages(cls, hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
        per_kwh = f"{hass.config.currency}/kWh"
        yield Page(
            "user",
            [
                fields.entity("brine_sensor", "sensor", "input_number"),
                fields.meter("power_meter"),
                fields.number("depth_m", 10, 50_000, "m", default=180),
                fields.number("heat_kw", 1, MOST_KW, "kW", default=8),
                fields.number("backup_kw", 0, MOST_KW, "kW", default=0),
                fields.entity("heat_pump_switch", *SWITCHES, required=False),
                fields.toggle("on_blocks"),
            ],
            advanced=[
                cop_field("cop", 4),
                fields.number("backup_price", 0, 100_000, per_kwh, required=False),
                fields.number("cold_kw", 0, MOST_KW, "kW", default=0),
                fields.entity("free_cooling_switch", *SWITCHES, required=False),
                fields.number("chiller_kw", 0, MOST_KW, "kW", default=0),
                fields.temperature(hass, "ground_c", 0, 25, default=9),
                fields.temperature(hass, "min_c", -15, 15, default=-3),
                fields.temperature(hass, "max_c", 5, 40, default=16),
                fields.number("loss_w_per_k", 0, 1e6, "W/K", required=False),
                fields.meter("heat_meter", required=False),
                fields.meter("cold_meter", required=False),
                daily_writes_field(48),
            ],
        )
        if answers["min_c"] >= answers["max_c"]:
            raise ValidationError("borehole_range", "min_c")
        switches = [answers[key] for key in _SWITCH_KEYS.values() if key in answers]
        if len(switches) > len(set(switches)):
            raise ValidationError("borehole_same_switch", "heat_pump_switch")
        if "cold_meter" in answers and "heat_meter" not in answers:
            raise ValidationError("plant_needs_both_meters", "heat_meter")

    def _describe_store(self) -> Json:
        settings = self.settings
        loss_kw_per_k = _KW_PER_K_M * settings["depth_m"]
        if "loss_w_per_k" in settings:
            loss_kw_per_k = settings["loss_w_per_k"] / 1000
        northern = self.hass.config.latitude >= 0
        kept = ("ground_c", "min_c", "max_c", "chiller_kw", "backup_price")
        return {key: settings[key] for key in kept if key in settings} | {
            "capacity_kwh_per_k": _KWH_PER_K_M * settings["depth_m"],
            "loss_kw_per_k": loss_kw_per_k,
            "ground_kw": max(settings["heat_kw"] * (1 - 1 / settings["cop"]), settings["cold_kw"]),
            "heat_pump_cop": settings["cop"],
            "can_block_heat_pump": "heat_pump_switch" in settings,
            "can_block_free_cooling": "free_cooling_switch" in settings,
            "climate_mean_c": settings["ground_c"] - _AIR_BELOW_GROUND_K,
            "coldest_day": _COLDEST_DAY_NORTH if northern else _COLDEST_DAY_SOUTH,
        }

    def signals(self) -> dict[str, Signal]:
        brine = temperature(self.hass, self.settings["brine_sensor"], limits=_BRINE_C)
        return super().signals() | {self.signal("temperature_c"): brine}

    def writes(self, command: Command) -> list[Write]:
        """A machine that may run is left out, so its switch returns to how the owner had it."""
        blocking = {"heat_pump": self.settings["on_blocks"], "free_cooling": False}
        return [
            Switch(self.settings[key], blocking[machine])
            for machine, key in _SWITCH_KEYS.items()
            if key in self.settings and not command[machine]
        ]

    def entities(self) -> list[Description]:
        return [
            measured_celsius("ground_temperature", lambda view: view.estimates.get("level_now")),
            Sensor(
                key="ground_heat_worth",
                native_unit_of_measurement=f"{self.hass.config.currency}/kWh",
                suggested_display_precision=3,
                value=lambda view: view.estimates.get("heat_price"),
            ),
            BinarySensor(key="heat_pump_allowed", value=lambda view: view.command.get("heat_pump")),
            BinarySensor(
                key="free_cooling_allowed", value=lambda view: view.command.get("free_cooling")
            ),
        ]


DEVICE = Borehole
