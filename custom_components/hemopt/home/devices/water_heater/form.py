"""What the owner is asked about a water heater. Its switch alone is enough."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from ....actuation import Setpoint
from ....forms import Field, Page, fields
from ....support.errors import ValidationError
from ...context import Settings

USUAL_SETPOINT_C = 60.0
_STORING_C = 65.0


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
    advanced = [
        fields.temperature(hass, "min_c", 20, 90, default=45),
        fields.number("daily_l", 10, 20_000, "L", required=False),
        fields.time("free_from", required=False),
        fields.time("free_until", required=False),
    ]
    if has_setpoint(answers):
        sizes.append(_highest_setpoint(hass, answers))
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


def verify(answers: Settings) -> None:
    """Refuse answers that contradict each other."""
    highest = "max_c" if has_setpoint(answers) else "thermostat_c"
    if answers["min_c"] >= answers[highest]:
        raise ValidationError("water_heater_range", highest)
    start, end = answers.get("free_from"), answers.get("free_until")
    if (start is None) != (end is None) or (start and start[:5] == str(end)[:5]):
        raise ValidationError("water_heater_free_hours")


def _highest_setpoint(hass: HomeAssistant, answers: Settings) -> Field:
    """A heat pump gains little from hotter water, so it is offered no more than it has now."""
    state = hass.states.get(answers["heater"])
    probe = Setpoint(answers["heater"], _STORING_C)
    usual_c = state and probe.read(hass, state)
    if not state or not usual_c:
        raise ValidationError("water_heater_needs_setpoint", "heater", entity_id=answers["heater"])
    storing_c = 0 if answers["heat_pump"] else probe.fit(hass, state) or 0
    return fields.temperature(hass, "max_c", 30, 95, default=min(95, max(usual_c, storing_c, 30)))
