"""What a price format provides."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from ...hemopt_core.series import Series
from ..entity import SourceEntity
from .units import is_price_unit


@dataclass(frozen=True)
class Prices:
    """Prices in whole currency per kWh. What the source does not tell is None."""

    series: Series
    currency: str | None
    source: str
    includes_fees: bool | None = None
    """Whether the supplier's fees and energy taxes are in. A grid company may bill on top."""
    includes_vat: bool | None = None


class PriceSource(ABC):
    """One format of prices."""

    action: ClassVar[tuple[str, str] | None] = None
    """That of the integration, if any of its entities will do."""
    suggested_keys: ClassVar[tuple[str, ...]] = ()
    """How the keys of the sensors to offer end. Without any, each sensor of a price is offered."""

    def recognises(self, entity: SourceEntity) -> bool:
        """Tell whether the entity leads to prices in this format."""
        return self.action is not None and entity.offers(*self.action)

    def suggests(self, entity: SourceEntity) -> bool:
        """Tell whether a recognised entity is one to offer the owner for import prices."""
        keys = self.suggested_keys
        return entity.key.endswith(keys) if keys else is_price_unit(entity.unit)

    @abstractmethod
    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Return the prices, which may be none at all."""
