"""What an owner is asked about a charger."""

import re
from collections.abc import AsyncIterator

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, UnitOfElectricCurrent
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.selector import selector
from homeassistant.util.unit_conversion import PowerConverter

from ...errors import Refusal
from ...forms import Field, Page, fields
from ...part import Settings
from ...readings.signals import wrong_unit

_UNPLUGGED = re.compile(
    r"disconnected|unplugged|no.?(car|vehicle)|not.?connected|^available$", re.IGNORECASE
)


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
        ],
    )
    if answers["min_current_a"] > answers["max_current_a"]:
        raise Refusal("ev_currents_out_of_order", "max_current_a")
    if number := hass.states.get(answers.get("current_number", "")):
        _check_current(number, can_stop="switch" in answers)
    questions = []
    if answers["plug_sensor"].startswith("sensor."):
        questions.append(_unplugged_states(hass.states.get(answers["plug_sensor"])))
    if "charge_sensor" in answers:
        questions.append(fields.number("capacity_kwh", 1, 300, "kWh", default=60))
        questions.append(fields.number("min_percent", 0, 100, "%", default=20, step=1))
    if questions:
        yield Page("car", questions)
        if "unplugged_states" not in answers and answers["plug_sensor"].startswith("sensor."):
            raise Refusal("ev_needs_unplugged_state", "unplugged_states")


def is_in_amperes(number: State) -> bool:
    """Tell a current from a power."""
    return number.attributes.get(ATTR_UNIT_OF_MEASUREMENT) in (UnitOfElectricCurrent.AMPERE, None)


def _check_current(number: State, *, can_stop: bool) -> None:
    unit = number.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if not is_in_amperes(number) and unit not in PowerConverter.VALID_UNITS:
        raise wrong_unit(number, "A, W, kW")
    if not can_stop and number.attributes.get("min", 0) > 0:
        raise Refusal("ev_needs_switch", "switch", entity_id=number.entity_id)


def _unplugged_states(sensor: State | None) -> Field:
    options = list(sensor.attributes.get("options") or [sensor.state]) if sensor else []
    picker = selector({"select": {"options": options, "multiple": True, "custom_value": True}})
    likely = [option for option in options if _UNPLUGGED.search(option)]
    return Field("unplugged_states", picker, likely)
