"""What a solar forecast format provides."""

from abc import ABC, abstractmethod

from ...hemopt_core.series import Series
from ..entity import SourceEntity


class SolarSource(ABC):
    """One format of solar forecast."""

    @abstractmethod
    def recognises(self, entity: SourceEntity) -> bool:
        """Tell whether the entity leads to a forecast in this format."""

    def suggests(self, entity: SourceEntity) -> bool:
        """Tell whether a recognised entity is one to offer the owner."""
        return entity.key.endswith(("production_today", "forecast_today", "estimate_today"))

    @abstractmethod
    async def async_read(self, entity: SourceEntity) -> Series:
        """Return mean kW, or an empty series."""
