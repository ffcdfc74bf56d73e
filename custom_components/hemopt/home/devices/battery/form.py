"""What an owner is asked about a battery."""

import re
from collections.abc import AsyncIterator

from homeassistant.core import HomeAssistant

from ....actuation.writes import per_kw
from ....forms import Field, Page, fields
from ....forms.checks import state_of
from ....support.errors import ValidationError
from ...context import Settings
from .. import _inverter
from .modes import CHARGE, DISCHARGE, HOLD, MODES, SELF_CONSUMPTION

_NUMBERS = ("number", "input_number")
_USUAL_NAMES = {
    # A Powerwall's `autonomous` trades by a tariff of its own.
    SELF_CONSUMPTION: (r"self", r"auto(?!nom)|general|default|normal"),
    HOLD: (r"hold|standby|idle|no.discharge|solar.*only|pause",),
    CHARGE: (r"(?<!dis)charge.*grid|^(forced?.|eco.)?charge(.battery)?$",),
    DISCHARGE: (r"(?<!no.)discharge",),
}
"""The surest name comes first."""
_NEEDED = (SELF_CONSUMPTION, CHARGE)


async def async_battery_pages(hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
    """Ask for its size and its entities, then for what the entities' values mean."""
    yield Page(
        "user",
        [
            fields.entity("charge_sensor", "sensor", "number", "input_number"),
            fields.number("capacity_kwh", 0.1, 1000, "kWh", default=10),
            fields.number("power_kw", 0.1, 100, "kW", default=5),
            _inverter.LIMIT,
            fields.entity("mode_select", "select", "input_select", required=False),
            fields.entity("power_number", *_NUMBERS, required=False),
            fields.entity("script", "script", required=False),
        ],
        advanced=[
            fields.number("reserve_percent", 0, 100, "%", default=10),
            fields.number("discharge_kw", 0, 100, "kW", required=False),
            _inverter.PANELS,
            fields.entity("discharge_number", *_NUMBERS, required=False),
            fields.meter("power_meter", required=False),
            fields.toggle("meter_charging"),
            fields.number("efficiency_percent", 50, 100, "%", default=90),
            fields.number("wear_cost", 0, 1000, f"{hass.config.currency}/kWh", default=0),
            fields.number("daily_writes", 4, 1000, default=100, step=1),
        ],
    )
    if "script" in answers:
        if answers.keys() & {"mode_select", "power_number", "discharge_number"}:
            raise ValidationError("battery_script_or_entities", "script")
    elif questions := _meanings(hass, answers):
        yield Page("meanings", questions)
        picked = [answers[f"{mode}_option"] for mode in MODES if f"{mode}_option" in answers]
        if picked and picked[0] in picked[1:]:
            raise ValidationError("battery_same_option", "self_consumption_option")


def is_understood(hass: HomeAssistant, select: str) -> bool:
    """Tell whether the names of a select's options say how to charge and how to let go."""
    options = state_of(hass, select).attributes.get("options", [])
    return all(_likely(mode, options) for mode in _NEEDED)


def _meanings(hass: HomeAssistant, answers: Settings) -> list[Field]:
    questions = []
    if "mode_select" in answers:
        options = state_of(hass, answers["mode_select"]).attributes.get("options", [])
        questions += [_option(mode, options) for mode in MODES]
    if "discharge_number" in answers:
        per_kw(state_of(hass, answers["discharge_number"]))
        if not {"mode_select", "power_number"} <= answers.keys():
            raise ValidationError("battery_needs_select", "mode_select")
    if "power_number" in answers:
        number = state_of(hass, answers["power_number"])
        per_kw(number)
        if number.attributes.get("min", 0) < 0:
            signs = ("charge_positive", "charge_negative")
            questions.append(fields.choice("number_sign", signs, texts="battery_sign"))
        elif "mode_select" not in answers:
            raise ValidationError("battery_needs_select", "mode_select")
    return questions


def _option(mode: str, options: list[str]) -> Field:
    likely = _likely(mode, options)
    return fields.choice(f"{mode}_option", options, default=likely, required=mode in _NEEDED)


def _likely(mode: str, options: list[str]) -> str | None:
    names = _USUAL_NAMES[mode]
    return next(
        (each for name in names for each in options if re.search(name, each, re.IGNORECASE)), None
    )
