"""The generated weather, with an hourly forecast."""

from datetime import timedelta

from homeassistant.components.weather import Forecast, WeatherEntity
from homeassistant.components.weather.const import WeatherEntityFeature
from homeassistant.const import UnitOfTemperature
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import SimulationEntry
from .entity import SimulatedEntity
from .world import Conditions

FORECAST_HOURS = 60


async def async_setup_entry(
    hass: HomeAssistant, entry: SimulationEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    add_entities([Weather(entry.runtime_data, "Simulated weather")])


class Weather(SimulatedEntity, WeatherEntity):
    """A weather service that is never wrong."""

    _attr_native_temperature_unit = UnitOfTemperature.CELSIUS
    _attr_supported_features = WeatherEntityFeature.FORECAST_HOURLY

    @property
    def native_temperature(self) -> float:
        return self._now.outdoor_c

    @property
    def cloud_coverage(self) -> int:
        return round(100 * self._now.cloud_cover)

    @property
    def condition(self) -> str:
        return _describe(self._now)

    async def async_forecast_hourly(self) -> list[Forecast]:
        this_hour = self.house.time.replace(minute=0, second=0, microsecond=0)
        times = [this_hour + timedelta(hours=ahead) for ahead in range(FORECAST_HOURS)]
        return [
            Forecast(
                datetime=at.isoformat(),
                condition=_describe(sky),
                native_temperature=sky.outdoor_c,
                cloud_coverage=round(100 * sky.cloud_cover),
            )
            for at, sky in zip(times, map(self.coordinator.conditions, times), strict=True)
        ]

    @property
    def _now(self) -> Conditions:
        return self.coordinator.conditions(self.house.time)


def _describe(sky: Conditions) -> str:
    if sky.cloud_cover > 0.3:
        return "cloudy" if sky.cloud_cover > 0.7 else "partlycloudy"
    return "sunny" if sky.irradiance_w_m2 else "clear-night"
