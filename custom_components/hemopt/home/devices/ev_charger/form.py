"""What an owner is asked about a charger."""

import math
import re
from collections.abc import AsyncIterator

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, UnitOfElectricCurrent
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.selector import selector
from homeassistant.util.unit_conversion import PowerConverter

from ....actuation.writes import per_kw
from ....forms import Field, Page, fields
from ....readings.signals import wrong_unit
from ....support.errors import ValidationError
from ...context import Settings
from .switch import Meaning, known_meaning

_ROUNDING_A = 0.5
"""A limit of 11 kW stands for 16 A on three phases."""
_UNPLUGGED = re.compile(
    r"disconnected|unplugged|no.?(car|vehicle)|not.?connected|^available$", re.IGNORECASE
)
_PAUSE = re.compile(r"paus|suspend", re.IGNORECASE)
_RESUME = re.compile(r"resum|fortset|gjenoppta", re.IGNORECASE)


async def async_charger_pages(hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
    """Ask for its entities and its size, then for what they leave open."""
    yield Page(
        "user",
        [
            fields.entity("plug_sensor", "binary_sensor", "sensor", "input_boolean"),
            fields.entity("switch", "switch", "input_boolean", required=False),
            fields.entity("current_number", "number", "input_number", required=False),
            fields.number("max_current_a", 6, 80, "A", default=16, step=1),
            fields.choice("phases", ("1", "2", "3"), default="3"),
            fields.meter("power_meter", required=False),
            fields.entity("charge_sensor", "sensor", "number", "input_number", required=False),
        ],
        advanced=[
            fields.number("min_current_a", 1, 80, "A", default=6, step=1),
            fields.number("voltage_v", 100, 400, "V", default=230),
            _switch_means(),
        ],
    )
    if answers["plug_sensor"] == answers.get("switch"):
        raise ValidationError("ev_plug_is_switch", "plug_sensor")
    if answers["min_current_a"] > answers["max_current_a"]:
        raise ValidationError("ev_currents_out_of_order", "max_current_a")
    if number := hass.states.get(answers.get("current_number", "")):
        _check_current(number, answers)
    questions = []
    if "switch_means" not in answers and _may_pause(hass, answers.get("switch", "")):
        questions.append(_switch_means(Meaning.PAUSED))
    if answers["plug_sensor"].startswith("sensor."):
        questions.append(_unplugged_states(hass.states.get(answers["plug_sensor"])))
    if "charge_sensor" in answers:
        questions.append(fields.number("capacity_kwh", 1, 300, "kWh", default=60))
        questions.append(fields.number("min_percent", 0, 100, "%", default=20, step=1))
    if questions:
        yield Page("car", questions)
        if "unplugged_states" not in answers and answers["plug_sensor"].startswith("sensor."):
            raise ValidationError("ev_needs_unplugged_state", "unplugged_states")


def is_in_amperes(number: State) -> bool:
    """Tell a current from a power."""
    return number.attributes.get(ATTR_UNIT_OF_MEASUREMENT) in (UnitOfElectricCurrent.AMPERE, None)


def kw_per_a(settings: Settings) -> float:
    """Return the power of one ampere on all the car's phases."""
    return float(settings["voltage_v"]) * int(settings["phases"]) / 1000


def _switch_means(likely: Meaning | None = None) -> Field:
    options, default = [each.value for each in Meaning], likely and likely.value
    return fields.choice(
        "switch_means", options, default=default, required=bool(likely), texts="switch_means"
    )


def _may_pause(hass: HomeAssistant, entity_id: str) -> bool:
    """Tell whether an unknown switch has a name such as "Pause", but not "Pause/resume"."""
    state = hass.states.get(entity_id)
    if state is None or known_meaning(hass, entity_id):
        return False
    names = f"{entity_id} {state.name}"
    return bool(_PAUSE.search(names)) and not _RESUME.search(names)


def _check_current(number: State, answers: Settings) -> None:
    unit = number.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if not is_in_amperes(number) and unit not in PowerConverter.VALID_UNITS:
        raise wrong_unit(number, "A, W, kW")
    per_a = 1 if is_in_amperes(number) else per_kw(number) * kw_per_a(answers)
    least_a = number.attributes.get("min", 0) / per_a
    most_a = number.attributes.get("max", math.inf) / per_a
    if "switch" not in answers and least_a > 0:
        raise ValidationError("ev_needs_switch", "switch", entity_id=number.entity_id)
    if max(least_a - answers["min_current_a"], answers["max_current_a"] - most_a) > _ROUNDING_A:
        limits = {"least": f"{least_a:.0f}", "most": f"{most_a:.0f}"}
        raise ValidationError(
            "ev_current_not_allowed", "max_current_a", entity_id=number.entity_id, **limits
        )


def _unplugged_states(sensor: State | None) -> Field:
    options = list(sensor.attributes.get("options") or [sensor.state]) if sensor else []
    picker = selector({"select": {"options": options, "multiple": True, "custom_value": True}})
    likely = [option for option in options if _UNPLUGGED.search(option)]
    return Field("unplugged_states", picker, likely)
