"""Energi Data Service, for Denmark and its neighbours."""

from ..entity import SourceEntity
from ..rows import has_key
from .nordpool_custom import NordPoolCustom


class EnergiDataService(NordPoolCustom):
    """Reads the published days. Its `forecast` is a guess, and is not passed off as a price."""

    title = "Energi Data Service"

    def recognises(self, entity: SourceEntity) -> bool:
        """Look at the attributes."""
        attributes = entity.attributes
        return "use_cent" in attributes or has_key(attributes.get("raw_today"), "hour")
