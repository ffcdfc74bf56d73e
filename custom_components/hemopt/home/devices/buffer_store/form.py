"""What an owner is asked about a buffer tank."""

from collections.abc import AsyncIterator

from homeassistant.components.climate.const import HVACMode
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import selector

from ....actuation.writes import per_kw
from ....forms import Field, Page, fields
from ....forms.checks import state_of
from ....support.errors import ValidationError
from ...context import Settings
from .._central_plant import MOST_KW, SWITCHES, cop_field, daily_writes_field
from .._tank import THERMOSTATS, check_setpoint, sensors_field
from .sources import describe_sources

_NUMBERS = ("number", "input_number")
_SELECTS = ("select", "input_select")


async def async_buffer_pages(hass: HomeAssistant, answers: Settings) -> AsyncIterator[Page]:
    """Ask about the tank and its heat pump, then about cooling if the plant has a season."""
    yield _heating_page(hass)
    _check_heating(hass, answers)
    if "season_entity" in answers:
        yield _cooling_page(hass, answers["season_entity"])
        _check_cooling(hass, answers)
    describe_sources(answers)


def _heating_page(hass: HomeAssistant) -> Page:
    seasons = ("climate", "binary_sensor", *_SELECTS, *SWITCHES)
    return Page(
        "user",
        [
            sensors_field(),
            fields.entity("setpoint", *_NUMBERS, *THERMOSTATS, required=False),
            fields.meter("power_meter"),
            fields.number("volume_l", 20, 1_000_000, "L", default=500),
            fields.number("heat_kw", 1, MOST_KW, "kW", default=8),
            fields.temperature(hass, "cold_supply_c", 22, 90, default=45),
            fields.temperature(hass, "mild_supply_c", 22, 90, default=30),
            fields.temperature(hass, "max_c", 25, 95, default=50),
            fields.entity("season_entity", *seasons, required=False),
        ],
        advanced=[
            cop_field("cold_cop", 2.7),
            cop_field("mild_cop", 4.3),
            _data_sheet_field(),
            fields.number("backup_kw", 0, MOST_KW, "kW", default=0),
            fields.entity("backup_switch", *SWITCHES, required=False),
            fields.number("exchanger_kw_per_k", 0.01, 1000, "kW/K", required=False),
            fields.entity("output_number", *_NUMBERS, required=False),
            fields.number("resting_output_kw", 0, MOST_KW, "kW", required=False),
            fields.meter("heat_meter", required=False),
            daily_writes_field(150),
        ],
    )


def _cooling_page(hass: HomeAssistant, season_entity: str) -> Page:
    questions = [
        fields.number("cold_kw", 0.5, MOST_KW, "kW", default=6),
        fields.temperature(hass, "cooling_supply_c", 5, 21, default=18),
        fields.temperature(hass, "min_c", 3, 20, default=16),
        fields.entity("cooling_setpoint", *_NUMBERS, *THERMOSTATS, required=False),
    ]
    if season_entity.partition(".")[0] in _SELECTS:
        state = state_of(hass, season_entity)
        questions.append(fields.choice("cooling_option", state.attributes.get("options", [])))
    advanced = [cop_field("eer", 3.5), fields.meter("cold_meter", required=False)]
    return Page("cooling", questions, advanced)


def _data_sheet_field() -> Field:
    columns = [
        Field("machine", selector({"text": {}}), required=False),
        Field("cooling", selector({"boolean": {}}), required=False),
        fields.number("outdoor_c", -40, 55, "°C"),
        fields.number("output_kw", 0.1, MOST_KW, "kW"),
        fields.number("cop", 0.1, 30),
    ]
    return fields.rows("data_sheet", columns, required=False)


def _check_heating(hass: HomeAssistant, answers: Settings) -> None:
    if "sensors" not in answers:
        raise ValidationError("buffer_store_needs_sensor", "sensors")
    if not answers["mild_supply_c"] <= answers["cold_supply_c"] <= answers["max_c"]:
        raise ValidationError("buffer_store_heating_temperatures")
    has_exchanger = "exchanger_kw_per_k" in answers
    if ("setpoint" if has_exchanger else "output_number") in answers:
        raise ValidationError("buffer_store_wrong_control")
    if "backup_switch" in answers and not answers["backup_kw"]:
        raise ValidationError("buffer_store_needs_backup_power", "backup_kw")
    if "backup_switch" in answers and not answers.keys() & {"setpoint", "output_number"}:
        raise ValidationError("buffer_store_switch_alone", "backup_switch")
    if "output_number" in answers and "resting_output_kw" not in answers:
        raise ValidationError("buffer_store_needs_resting_output", "resting_output_kw")
    if "output_number" in answers and (state := hass.states.get(answers["output_number"])):
        per_kw(state)
    if "setpoint" in answers and not _is_set_to(hass, answers, answers["setpoint"], HVACMode.COOL):
        check_setpoint(hass, answers["setpoint"], "setpoint", answers["max_c"])


def _check_cooling(hass: HomeAssistant, answers: Settings) -> None:
    if answers["min_c"] > answers["cooling_supply_c"]:
        raise ValidationError("buffer_store_cooling_temperatures", "min_c")
    if "cooling_setpoint" in answers and "exchanger_kw_per_k" in answers:
        raise ValidationError("buffer_store_wrong_control", "cooling_setpoint")
    if ("heat_meter" in answers) != ("cold_meter" in answers):
        raise ValidationError("plant_needs_both_meters")
    entity_id = answers.get("cooling_setpoint", answers.get("setpoint"))
    if entity_id and not _is_set_to(hass, answers, entity_id, HVACMode.HEAT):
        check_setpoint(hass, entity_id, "cooling_setpoint", answers["cooling_supply_c"])


def _is_set_to(hass: HomeAssistant, answers: Settings, entity_id: str, mode: HVACMode) -> bool:
    """A machine that serves both seasons shows only the limits of its present mode."""
    is_shared = answers.get("cooling_setpoint", entity_id) == answers.get("setpoint")
    return "season_entity" in answers and is_shared and hass.states.is_state(entity_id, mode)
