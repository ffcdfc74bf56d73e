"""Electricity prices, read from whichever entity the owner picks."""

from homeassistant.core import HomeAssistant

from ..entity import SourceEntity, all_entities
from ..errors import SourceError
from .base import Prices, PriceSource
from .plain import PlainPrices, has_export_list
from .registry import SOURCES

__all__ = ["Prices", "async_find_price_entities", "async_read_prices", "check_currency"]


async def async_read_prices(hass: HomeAssistant, entity_id: str, *, export: bool = False) -> Prices:
    """Return all the prices that an entity's integration has, however old.

    With `export`, a source that has prices for export gives those. Sources that go to the
    network are cached, so this may be called at every step.
    """
    entity = SourceEntity(hass, entity_id)
    source = PlainPrices() if export and has_export_list(entity) else _source_of(entity)
    if source is None:
        raise entity.unreadable()
    prices = await source.async_read(entity, export=export)
    if not len(prices.series):
        raise SourceError("no_prices_yet", entity_id=entity_id, source=prices.source)
    return prices


def check_currency(hass: HomeAssistant, entity_id: str, prices: Prices) -> None:
    """Refuse prices that cannot be added to fees in the home's currency."""
    found, home = prices.currency, hass.config.currency
    if found and found != home:
        raise SourceError("other_currency", entity_id=entity_id, found=found, home=home)


async def async_find_price_entities(hass: HomeAssistant) -> list[str]:
    """Return the entities that give import prices, best first. No action is called."""
    ranks = {
        entity.entity_id: SOURCES.index(source)
        for entity in all_entities(hass, "sensor", "event")
        if (source := _source_of(entity)) and source.suggests(entity)
    }
    return sorted(ranks, key=ranks.__getitem__)


def _source_of(entity: SourceEntity) -> PriceSource | None:
    return next((source for source in SOURCES if source.recognises(entity)), None)
