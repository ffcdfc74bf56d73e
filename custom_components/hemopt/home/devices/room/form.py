"""What the owner is asked about a room. Its thermostat alone is enough."""

from collections.abc import AsyncIterator

from homeassistant.components.climate.const import (
    ATTR_CURRENT_TEMPERATURE,
    ATTR_HVAC_MODES,
    ClimateEntityFeature,
    HVACMode,
)
from homeassistant.const import ATTR_SUPPORTED_FEATURES, Platform
from homeassistant.core import HomeAssistant, State

from ....actuation import Setpoint, SetpointRange
from ....forms import Field, Page, fields
from ....forms.checks import state_of
from ....support.errors import ValidationError
from ...context import Settings
from .bedroom import is_bedroom
from .comfort import async_read_week

HEATING = {
    "radiator": ("radiator", False),
    "floor": ("floor", False),
    "heat_pump_air": ("air", True),
    "heat_pump_radiator": ("radiator", True),
    "heat_pump_floor": ("floor", True),
}
"""How heat reaches the room, and whether a heat pump makes it."""

CONSTRUCTIONS = (
    "unknown",
    "older_timber",
    "modern_timber",
    "older_masonry",
    "modern_masonry",
    "apartment",
)
_TAKES_SETPOINTS = (
    ClimateEntityFeature.TARGET_TEMPERATURE | ClimateEntityFeature.TARGET_TEMPERATURE_RANGE
)
_USUAL_C, _USUAL_COOL_C, _STORING_K = 21.0, 25.0, 2.0
_LIVED_IN_C = (16, 26)


def is_switched(answers: Settings) -> bool:
    """Tell a heater on a switch from a thermostat."""
    return not answers["thermostat"].startswith(f"{Platform.CLIMATE}.")


async def async_room_pages(hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
    """Ask for the entities, then for the room, then for the comfort band."""
    yield Page(
        "user",
        [
            fields.entity("thermostat", Platform.CLIMATE, "switch", "input_boolean"),
            fields.meter("power_meter", required=False),
        ],
    )
    entity_id = answers["thermostat"]
    state = state_of(hass, entity_id)
    features = state.attributes.get(ATTR_SUPPORTED_FEATURES, 0)
    if not is_switched(answers) and not features & _TAKES_SETPOINTS:
        raise ValidationError("room_needs_setpoint", "thermostat", entity_id=entity_id)
    yield _room_page(state, answers)
    yield _comfort_page(hass, state, answers)
    _verify(answers)
    if "schedule" in answers:
        await async_read_week(hass, answers["schedule"])


def _room_page(state: State, answers: Settings) -> Page:
    heating = "heat_pump_air" if _can_cool(state) else "radiator"
    asked = [
        fields.choice("heating", list(HEATING), default=heating, texts="heating"),
        fields.number("heater_kw", 0.05, 100, "kW", default=1.5),
        fields.number("floor_area_m2", 1, 2000, "m²", required=False),
        fields.choice("construction", CONSTRUCTIONS, default="unknown", texts="construction"),
    ]
    if state.attributes.get(ATTR_CURRENT_TEMPERATURE) is None:
        asked.insert(0, fields.entity("temperature_sensor", "sensor", device_class="temperature"))
    if is_switched(answers):
        return Page("room", [*asked, fields.toggle("own_thermostat")])
    if _can_cool(state):
        asked.append(fields.number("cooler_kw", 0.05, 100, "kW", default=1, required=False))
    return Page("room", asked, [fields.number("daily_writes", 4, 1000, default=96, step=1)])


def _comfort_page(hass: HomeAssistant, state: State, answers: Settings) -> Page:
    def degrees(key: str, default: float | None = None) -> Field:
        return fields.temperature(hass, key, 5, 35, default=default, required=default is not None)

    usual_c = _usual_c(hass, state)
    sleeping_c = usual_c if is_bedroom(hass, state, answers.get("name")) else None
    asked = [degrees("min_c", usual_c), degrees("max_c", usual_c + _STORING_K)]
    if "cooler_kw" in answers:
        cool_c = max(_USUAL_COOL_C, usual_c + 2 * _STORING_K)
        asked += [degrees("cool_c", cool_c), degrees("precool_c", cool_c - _STORING_K)]
    asked += [
        degrees("setback_c"),
        fields.temperature(hass, "night_max_c", 5, 35, default=sleeping_c, required=False),
        fields.time("night_from", default="23:00:00"),
        fields.time("night_until", default="06:00:00"),
    ]
    presence = ("binary_sensor", "input_boolean", "person", "device_tracker")
    advanced = [
        fields.entity("schedule", "schedule", required=False),
        fields.entity("windows", "binary_sensor", required=False, multiple=True),
        fields.entity("presence", *presence, required=False),
        degrees("away_min_c", min(15, usual_c)),
    ]
    return Page("comfort", asked, advanced + _equipment(hass, answers))


def _equipment(hass: HomeAssistant, answers: Settings) -> list[Field]:
    emitter, heat_pump = HEATING[answers["heating"]]
    floor = [
        fields.entity("floor_sensor", "sensor", device_class="temperature", required=False),
        fields.temperature(hass, "floor_min_c", 5, 45, required=False),
        fields.temperature(hass, "floor_max_c", 5, 45, default=27, required=False),
    ]
    pump = [
        fields.number("cop", 1, 10, required=False),
        fields.number("cold_cop", 1, 10, required=False),
        fields.number("cold_output_kw", 0.1, 300, "kW", required=False),
    ]
    return floor * (emitter == "floor") + pump * heat_pump


def _verify(answers: Settings) -> None:
    pairs = [("setback_c", "min_c"), ("min_c", "max_c"), ("precool_c", "cool_c")]
    for low, high in [*pairs, ("min_c", "cool_c"), ("floor_min_c", "floor_max_c")]:
        if low in answers and high in answers and answers[low] > answers[high]:
            raise ValidationError("room_band_order", low)
    if "schedule" in answers and "setback_c" not in answers:
        raise ValidationError("room_schedule_needs_setback", "setback_c")
    if answers["night_from"][:5] == answers["night_until"][:5]:
        raise ValidationError("room_night_hours", "night_until")


def _can_cool(state: State) -> bool:
    return HVACMode.COOL in state.attributes.get(ATTR_HVAC_MODES, ())


def _usual_c(hass: HomeAssistant, state: State) -> float:
    """Return what the thermostat heats to, unless that is frost protection or a boost."""
    ends_c = SetpointRange(state.entity_id, None).read(hass, state)
    shown_c = ends_c[0] if ends_c else Setpoint(state.entity_id, None).read(hass, state)
    if shown_c is None or state.state == HVACMode.COOL:
        return _USUAL_C
    return round(shown_c, 3) if _LIVED_IN_C[0] <= shown_c <= _LIVED_IN_C[1] else _USUAL_C
