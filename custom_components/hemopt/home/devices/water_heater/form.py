"""What the owner is asked about a water heater. Its switch alone is enough."""

from homeassistant.components.water_heater import STATE_GAS
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, State

from ....actuation import Setpoint
from ....forms import Field, Page, fields
from ....forms.checks import state_of
from ....support.errors import ValidationError
from ....support.units import written
from ...context import Settings
from .._setpoints import Setpoints

USUAL_SETPOINT_C = 60.0
LUKEWARM_C = 55
"""A tank that is kept below this has a heat pump, or no mixing valve at its taps."""
_STORING_C = 65.0
_USUAL_LOWEST_C, _LEAST_SPAN_K = 45, 3


def has_setpoint(answers: Settings) -> bool:
    """Tell a water heater entity from a switch."""
    return str(answers["heater"]).startswith(f"{Platform.WATER_HEATER}.")


def first_page() -> Page:
    """Ask for the entities."""
    return Page(
        "user",
        [
            fields.entity("heater", "switch", "input_boolean", Platform.WATER_HEATER),
            fields.meter("power_meter", required=False),
            fields.entity(
                "temperature_sensor", "sensor", device_class="temperature", required=False
            ),
            fields.toggle("heat_pump"),
        ],
    )


def tank_page(hass: HomeAssistant, answers: Settings) -> Page:
    """Ask for the sizes and the safeguards, with defaults that suit the kind of heater."""
    heat_pump = answers["heat_pump"]
    sizes = [
        fields.number("volume_l", 10, 5000, "L", default=200),
        fields.number("heater_kw", 0.1, 50, "kW", default=0.6 if heat_pump else 2),
        *([fields.number("cop", 1, 8, default=2.8)] if heat_pump else []),
    ]
    lowest_c: float = _USUAL_LOWEST_C
    if has_setpoint(answers):
        state = state_of(hass, answers["heater"])
        usual_c = tank_setpoint_c(hass, state, "heater")
        if state.state == STATE_GAS:
            raise ValidationError("not_electric", "heater")
        lowest_c = min(lowest_c, usual_c - _LEAST_SPAN_K)
    advanced = [
        fields.temperature(hass, "min_c", 20, 90, default=lowest_c),
        fields.number("daily_l", 10, 20_000, "L", required=False),
        fields.time("free_from", required=False),
        fields.time("free_until", required=False),
    ]
    if has_setpoint(answers):
        sizes.append(_highest_setpoint(hass, state, usual_c, heat_pump=heat_pump))
        advanced.append(fields.number("daily_writes", 4, 500, default=48, step=1))
    else:
        sizes.append(
            fields.temperature(hass, "thermostat_c", 30, 95, default=55 if heat_pump else 70)
        )
        advanced += [
            fields.number("longest_block_hours", 0.5, 24, "h", default=16),
            fields.number("least_run_minutes", 15, 360, "min", default=60 if heat_pump else 30),
        ]
    return Page("tank", sizes, advanced=advanced)


def verify(hass: HomeAssistant, answers: Settings) -> None:
    """Refuse answers that contradict each other."""
    highest = "max_c" if has_setpoint(answers) else "thermostat_c"
    if answers["min_c"] >= answers[highest]:
        raise ValidationError("water_heater_range", highest, limit=written(hass, answers["min_c"]))
    start, end = answers.get("free_from"), answers.get("free_until")
    if (start is None) != (end is None) or (start and start[:5] == str(end)[:5]):
        raise ValidationError("water_heater_free_hours", "free_until" if start else "free_from")


def tank_setpoint_c(hass: HomeAssistant, state: State, field: str) -> float:
    """Return what a `water_heater` is set to, or refuse it if that is not hot water."""
    shown = Setpoints.of(hass, state)
    if not shown.target_c:
        raise ValidationError("water_heater_needs_setpoint", field, entity_id=state.entity_id)
    if not shown.is_hot_water:
        raise shown.refusal("not_hot_water", field)
    return min(shown.target_c, 95)


def _highest_setpoint(
    hass: HomeAssistant, state: State, usual_c: float, *, heat_pump: bool
) -> Field:
    """A heat pump gains little from hotter water, so it is offered no more than it has now."""
    stores = not heat_pump and usual_c >= LUKEWARM_C
    storing_c = Setpoint(state.entity_id, _STORING_C).fit(hass, state) if stores else None
    return fields.temperature(hass, "max_c", 30, 95, default=max(usual_c, storing_c or 0))
