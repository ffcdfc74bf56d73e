"""What the home is likely to be paid for its export."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Self

import numpy as np
from homeassistant.core import HomeAssistant

from ..readings.signals import number_of
from ..sources.entity import SourceEntity
from ..sources.errors import SourceError
from ..sources.prices import async_read_prices
from ..sources.prices.units import price_unit
from .findings import Findings


@dataclass(frozen=True)
class DashboardExport:
    """The Energy dashboard's export price: an entity that has prices ahead, or one amount."""

    entity_id: str | None
    price: float

    @classmethod
    async def async_find(cls, found: Findings) -> Self:
        """An entity that only shows the present price gives the amount."""
        price = found.grid_setting("number_energy_price_export") or 0
        if entity_id := found.grid_setting("entity_energy_price_export"):
            with suppress(SourceError):
                await async_read_prices(found.hass, entity_id, export=True)
                return cls(entity_id, price)
            entity = SourceEntity(found.hass, entity_id)
            with suppress(SourceError):
                if entity.state:
                    price = round(number_of(entity.state) * price_unit(entity).scale, 6)
        return cls(None, price)


async def async_serves_export(hass: HomeAssistant, entity_id: str) -> bool:
    """Tell whether the source of import prices is a bare market, or has export prices too."""
    try:
        bought, sold = [
            await async_read_prices(hass, entity_id, export=way) for way in (False, True)
        ]
    except SourceError:
        return False
    is_bare = bought.includes_fees is False and bought.includes_vat is False
    return is_bare or not np.array_equal(bought.series.values, sold.series.values)
