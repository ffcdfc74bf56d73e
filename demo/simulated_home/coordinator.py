"""Keeps the house in step with the clock."""

import logging
from datetime import datetime, timedelta
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util import dt as dt_util

from . import world
from .house import House

DOMAIN = "simulated_home"
TICK = timedelta(seconds=10)
LONGEST_STEP = timedelta(minutes=1)

type SimulationEntry = ConfigEntry[Simulation]


class Simulation(DataUpdateCoordinator[House]):
    """The running house. Like a real one, it keeps its settings when Home Assistant crashes."""

    def __init__(self, hass: HomeAssistant, entry: SimulationEntry) -> None:
        logger = logging.getLogger(__name__)
        super().__init__(hass, logger, config_entry=entry, name=DOMAIN, update_interval=TICK)
        self._store = Store[dict[str, Any]](hass, 1, DOMAIN, atomic_writes=True)

    def conditions(self, at: datetime) -> world.Conditions:
        """The weather and habits at a moment."""
        return world.conditions(at, self.hass.config.latitude, self.hass.config.longitude)

    async def _async_setup(self) -> None:
        now = dt_util.utcnow()
        if stored := await self._store.async_load():
            self.data = House.model_validate(stored)
        else:
            self.data = House(time=now - TICK, price_spike=world.quarter_of(now))

    async def _async_update_data(self) -> House:
        house, now = self.data, dt_util.utcnow()
        while house.time < now:
            house.advance(min(now, house.time + LONGEST_STEP), self.conditions(house.time))
        await self._store.async_save(house.model_dump(mode="json"))
        return house
