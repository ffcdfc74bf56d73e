"""Amber Electric: a rolling forecast for each channel. Feed-in prices are positive for income."""

from datetime import timedelta

from ..entity import SourceEntity
from ..rows import SourceRow, has_key, records, to_number, to_series, to_utc
from .base import Prices, PriceSource

ACTION = ("amberelectric", "get_forecasts")
CHANNELS = ("feed_in", "controlled_load", "general")
LONGEST_MINUTES = 60


class Amber(PriceSource):
    """Reads the picked sensor's channel. The action answers from memory, so nothing is cached."""

    suggested_keys = ("-current-general",)

    def recognises(self, entity: SourceEntity) -> bool:
        """Take any of the integration's entities, or a copy of a forecast sensor."""
        return entity.offers(*ACTION) or has_key(entity.attributes.get("forecasts"), "nem_date")

    async def async_read(self, entity: SourceEntity, *, export: bool) -> Prices:
        """Join the forecast to the running interval, which only the price sensor has."""
        picked = next((name for name in CHANNELS if entity.key.endswith(name)), "general")
        channel = "feed_in" if export else picked
        forecast = entity.attributes
        if entity.offers(*ACTION):
            forecast = await entity.async_call(
                *ACTION, config_entry_id=entity.entry_id, channel_type=channel
            )
        intervals = records(forecast.get("forecasts"))
        if running := entity.find(lambda other: other.key.endswith(f"-current-{channel}")):
            intervals.append(running.attributes)
        # `start_time` is a second late, so count back from the end.
        series = to_series(
            SourceRow(end - timedelta(minutes=minutes), end, to_number(interval.get("per_kwh")))
            for interval in intervals
            if (end := to_utc(interval.get("end_time")))
            and 0 < (minutes := to_number(interval.get("duration"))) <= LONGEST_MINUTES
        )
        return Prices(series, "AUD", "Amber Electric", includes_fees=True, includes_vat=True)
