"""The solar forecast formats. A new one is a module beside this, and a line here."""

from .base import SolarSource
from .energy_hook import EnergyHook
from .forecast_solar import ForecastSolar
from .open_meteo import OpenMeteoSolar
from .plain import PlainSolarForecast
from .solcast import Solcast

# The first to recognise an entity reads it.
SOURCES: tuple[SolarSource, ...] = (
    Solcast(),
    OpenMeteoSolar(),
    ForecastSolar(),
    EnergyHook(),
    PlainSolarForecast(),
)
