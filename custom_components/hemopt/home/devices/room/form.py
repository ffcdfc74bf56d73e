"""What the owner is asked about a room. Its thermostat alone is enough."""

from collections.abc import AsyncIterator

from homeassistant.components.climate.const import ATTR_CURRENT_TEMPERATURE, ClimateEntityFeature
from homeassistant.const import ATTR_SUPPORTED_FEATURES, Platform
from homeassistant.core import HomeAssistant, State

from ....forms import Field, Page, fields
from ....forms.checks import state_of
from ....support.errors import ValidationError
from ....support.units import written
from ...context import Settings
from .._setpoints import LIVED_IN_C, ROOM_C, Setpoints, can_cool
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
NOT_ELECTRIC = "not_electric"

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
_LEAST_GAP_K = 1.0
"""Between heating and cooling, so that neither starts the other."""
_WOODEN_FLOOR_C = 27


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
    state = state_of(hass, answers["thermostat"])
    if not is_switched(answers):
        check_thermostat(hass, state, "thermostat")
    yield _room_page(state, answers)
    if answers["heating"] == NOT_ELECTRIC:
        raise ValidationError("not_electric", "heating")
    yield _comfort_page(hass, state, answers)
    check_band(hass, answers)
    _verify(answers)
    if "schedule" in answers:
        await async_read_week(hass, answers["schedule"])


def check_thermostat(hass: HomeAssistant, state: State, field: str) -> None:
    """Refuse a `climate` entity that cannot be told a room's temperature."""
    if not state.attributes.get(ATTR_SUPPORTED_FEATURES, 0) & _TAKES_SETPOINTS:
        raise ValidationError("room_needs_setpoint", field, entity_id=state.entity_id)
    if not (shown := Setpoints.of(hass, state)).is_room:
        raise shown.refusal("not_a_room", field)


def band_fields(shown: Setpoints, *, cools: bool) -> list[Field]:
    """Ask for the comfort band, starting from what the owner has set the thermostat to."""
    min_c, cool_c = _lowest_c(shown), shown.cools_to_c
    if cool_c is None:
        cool_c = max(_USUAL_COOL_C, min_c + 2 * _STORING_K)
    # What is set higher than any room is a floor, or as warm as its owner can bear.
    max_c = min_c if min_c > LIVED_IN_C[1] else min_c + _STORING_K
    if shown.cools_to_c is not None:
        max_c = max(min_c, min(max_c, cool_c - _LEAST_GAP_K))
    band = {"min_c": min_c, "max_c": max_c}
    if cools:
        precool_c = min(cool_c, max(cool_c - _STORING_K, min_c + _LEAST_GAP_K))
        band |= {"cool_c": cool_c, "precool_c": precool_c}
    return [
        fields.temperature(shown.hass, key, *ROOM_C, default=_for_a_room(value_c))
        for key, value_c in band.items()
    ]


def check_band(hass: HomeAssistant, answers: Settings) -> None:
    """Refuse limits that are out of order."""
    pairs = [("setback_c", "min_c"), ("min_c", "max_c"), ("precool_c", "cool_c")]
    for low, high in [*pairs, ("min_c", "cool_c"), ("floor_min_c", "floor_max_c")]:
        if low in answers and high in answers and answers[low] > answers[high]:
            raise ValidationError("room_band_order", low, limit=written(hass, answers[high]))


def _room_page(state: State, answers: Settings) -> Page:
    heating = "heat_pump_air" if can_cool(state) else "radiator"
    asked = [
        fields.choice("heating", [*HEATING, NOT_ELECTRIC], default=heating, texts="heating"),
        fields.number("heater_kw", 0.05, 100, "kW", default=1.5),
        fields.number("floor_area_m2", 1, 2000, "m²", required=False),
        fields.choice("construction", CONSTRUCTIONS, default="unknown", texts="construction"),
    ]
    if state.attributes.get(ATTR_CURRENT_TEMPERATURE) is None:
        asked.insert(0, fields.entity("temperature_sensor", "sensor", device_class="temperature"))
    if is_switched(answers):
        return Page("room", [*asked, fields.toggle("own_thermostat")])
    if can_cool(state):
        asked.append(fields.number("cooler_kw", 0.05, 100, "kW", default=1, required=False))
    return Page("room", asked, [fields.number("daily_writes", 4, 1000, default=96, step=1)])


def _comfort_page(hass: HomeAssistant, state: State, answers: Settings) -> Page:
    def degrees(key: str, default: float | None = None) -> Field:
        return fields.temperature(hass, key, *ROOM_C, default=default, required=default is not None)

    shown = Setpoints.of(hass, state)
    usual_c = _lowest_c(shown)
    sleeping_c = usual_c if is_bedroom(hass, state, answers.get("name")) else None
    asked = [
        *band_fields(shown, cools="cooler_kw" in answers),
        degrees("setback_c"),
        fields.temperature(hass, "night_max_c", *ROOM_C, default=sleeping_c, required=False),
        fields.time("night_from", default="23:00:00"),
        fields.time("night_until", default="06:00:00"),
    ]
    presence = ("binary_sensor", "input_boolean", "person", "device_tracker")
    advanced = [
        fields.entity("schedule", "schedule", required=False),
        fields.entity("windows", "binary_sensor", required=False, multiple=True),
        fields.entity("presence", *presence, required=False),
        fields.temperature(hass, "away_min_c", ROOM_C[0], 30, default=min(15, usual_c)),
    ]
    return Page("comfort", asked, advanced + _equipment(hass, answers, usual_c))


def _equipment(hass: HomeAssistant, answers: Settings, usual_c: float) -> list[Field]:
    emitter, heat_pump = HEATING[answers["heating"]]
    floor = [
        fields.entity("floor_sensor", "sensor", device_class="temperature", required=False),
        fields.temperature(hass, "floor_min_c", 5, 45, required=False),
        fields.temperature(
            hass, "floor_max_c", 5, 45, default=max(_WOODEN_FLOOR_C, usual_c), required=False
        ),
    ]
    pump = [
        fields.number("cop", 1, 10, required=False),
        fields.number("cold_cop", 1, 10, required=False),
        fields.number("cold_output_kw", 0.1, 300, "kW", required=False),
    ]
    return floor * (emitter == "floor") + pump * heat_pump


def _verify(answers: Settings) -> None:
    if "schedule" in answers and "setback_c" not in answers:
        raise ValidationError("room_schedule_needs_setback", "setback_c")
    if answers["night_from"][:5] == answers["night_until"][:5]:
        raise ValidationError("room_night_hours", "night_until")


def _lowest_c(shown: Setpoints) -> float:
    if (heat_c := shown.heats_to_c) is None:
        heat_c = min(_USUAL_C, (shown.cools_to_c or _USUAL_COOL_C) - 2 * _STORING_K)
    return _for_a_room(heat_c)


def _for_a_room(value_c: float) -> float:
    return round(min(max(value_c, ROOM_C[0]), ROOM_C[1]), 3)
