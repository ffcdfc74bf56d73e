"""Between Home Assistant's clock and unit of temperature, and the core's Unix time and °C."""

from homeassistant.const import UnitOfTemperature
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util
from homeassistant.util.unit_system import METRIC_SYSTEM

from ..const import STEP_S


def now_s() -> float:
    return dt_util.utcnow().timestamp()


def step_start(instant: float) -> int:
    return int(instant) // STEP_S * STEP_S


def from_celsius(hass: HomeAssistant, value_c: float) -> float:
    return hass.config.units.temperature(value_c, UnitOfTemperature.CELSIUS)


def in_celsius(hass: HomeAssistant, shown: float) -> float:
    return METRIC_SYSTEM.temperature(shown, hass.config.units.temperature_unit)


def written(hass: HomeAssistant, value_c: float) -> str:
    return f"{round(from_celsius(hass, value_c), 1):g} {hass.config.units.temperature_unit}"
