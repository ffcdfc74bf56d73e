"""The meters, and the price of electricity."""

from datetime import date, timedelta
from typing import Any

from homeassistant.components.sensor import SensorEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .coordinator import Simulation, SimulationEntry
from .entity import SimulatedEntity
from .meters import Meter, meters
from .world import QUARTER, price_per_kwh, quarter_of

DAY = timedelta(days=1)
PUBLISHED_AT_HOUR = 13


async def async_setup_entry(
    hass: HomeAssistant, entry: SimulationEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    simulation = entry.runtime_data
    add_entities(MeterSensor(simulation, meter) for meter in meters(simulation.data))
    add_entities([Price(simulation, "Electricity", "Price")])


class MeterSensor(SimulatedEntity, SensorEntity):
    """Shows one meter."""

    entity_description: Meter

    def __init__(self, simulation: Simulation, meter: Meter) -> None:
        super().__init__(simulation, meter.device, meter.key)
        self.entity_description = meter

    @property
    def native_value(self) -> float:
        return self.entity_description.read(self.house)


class Price(SimulatedEntity, SensorEntity):
    """Generated prices, in the shape that the custom Nord Pool integration gives them."""

    _attr_icon = "mdi:cash"
    _attr_native_unit_of_measurement = "EUR/kWh"
    _unrecorded_attributes = frozenset({"raw_today", "raw_tomorrow"})

    @property
    def native_value(self) -> float:
        return price_per_kwh(quarter_of(self.house.time), self.house.price_spike)

    @property
    def extra_state_attributes(self) -> dict[str, Any]:
        now = dt_util.as_local(self.house.time)
        published = now.hour >= PUBLISHED_AT_HOUR
        return {
            "unit": "kWh",
            "currency": "EUR",
            "price_in_cents": False,
            "tomorrow_valid": published,
            "raw_today": self._rows(now.date()),
            "raw_tomorrow": self._rows(now.date() + DAY) if published else [],
        }

    def _rows(self, day: date) -> list[dict[str, Any]]:
        first, end = (dt_util.as_utc(dt_util.start_of_local_day(each)) for each in (day, day + DAY))
        starts = (first + index * QUARTER for index in range((end - first) // QUARTER))
        return [
            {
                "start": dt_util.as_local(start),
                "end": dt_util.as_local(start + QUARTER),
                "value": price_per_kwh(start, self.house.price_spike),
            }
            for start in starts
        ]
