"""A room's comfort band over the coming days."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np
from homeassistant.const import ATTR_ENTITY_ID, ATTR_TEMPERATURE
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util

from ....hemopt_core.clock import parse_hour
from ....hemopt_core.series import Json, Series
from ....hemopt_core.time_window import TimeWindow
from ....sources.errors import SourceError
from ....sources.rows import combine, to_number
from ....support.units import in_celsius, now_s
from ...context import Settings

type Slot = tuple[datetime, datetime, float]

_DAYS = range(-1, 4)
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_PLAUSIBLE_C = (5, 35)


class Comfort:
    """The lower edge follows a schedule helper, or else the hours of the nightly setback."""

    def __init__(self, hass: HomeAssistant, settings: Settings) -> None:
        self._hass = hass
        self._settings = settings
        self._week: Json | None = None

    async def async_read_schedule(self) -> None:
        """Read the helper. After a `SourceError` the last week holds, or comfort at all hours."""
        if entity_id := self._settings.get("schedule"):
            self._week = await async_read_week(self._hass, entity_id)

    def band(self, heats: bool, cools: bool) -> tuple[Series, Series]:
        """Return the lower and the upper edge in °C, for a thermostat's mode."""
        settings = self._settings
        low_c = self._lowest_c() if heats else _all_days(settings["precool_c"])
        return low_c, _all_days(settings["cool_c" if cools else "max_c"])

    def ceiling_c(self) -> Series:
        """Return how far heat may be stored, for a room where someone sleeps."""
        return self._at_night(self._settings["night_max_c"], _PLAUSIBLE_C[1])

    def lowest_now_c(self) -> float:
        """Return the temperature that heating must keep at present."""
        return self._lowest_c().at(now_s()) or float(self._settings["min_c"])

    def _lowest_c(self) -> Series:
        settings = self._settings
        comfort_c, setback_c = settings["min_c"], settings.get("setback_c", settings["min_c"])
        if self._week is not None:
            return combine([Series.of(self._blocks(self._week)), _all_days(setback_c)])
        if "schedule" in settings or "setback_c" not in settings:
            return _all_days(comfort_c)
        return self._at_night(setback_c, comfort_c)

    def _at_night(self, night_c: float, day_c: float) -> Series:
        settings = self._settings
        night = TimeWindow.daily(*(parse_hour(settings[k]) for k in ("night_from", "night_until")))
        days, zone = _all_days(day_c), ZoneInfo(self._hass.config.time_zone)
        starts, ends = night.spans(days.starts[0], days.ends[0], zone).T
        return combine([Series(starts, ends, np.full(len(starts), float(night_c))), days])

    def _blocks(self, week: Json) -> Iterator[Slot]:
        for day in _days():
            for block in week.get(_WEEKDAYS[day.weekday()], ()):
                midnight = block["to"] == time.max
                end = _at(day + timedelta(days=1), time()) if midnight else _at(day, block["to"])
                yield _at(day, block["from"]), end, self._block_c(block.get("data", {}))

    def _block_c(self, data: Json) -> float:
        """A block may name its own `temperature`, in the home's unit."""
        own_c = in_celsius(self._hass, to_number(data.get(ATTR_TEMPERATURE)))
        return own_c if _PLAUSIBLE_C[0] <= own_c <= _PLAUSIBLE_C[1] else self._settings["min_c"]


async def async_read_week(hass: HomeAssistant, entity_id: str) -> Json:
    """Return a schedule helper's blocks, by weekday."""
    if hass.states.get(entity_id) is None:
        raise SourceError("source_missing", entity_id=entity_id)
    try:
        weeks: Json | None = await hass.services.async_call(
            "schedule", "get_schedule", {ATTR_ENTITY_ID: entity_id}, True, return_response=True
        )
    except HomeAssistantError as error:
        raise SourceError("source_unavailable", entity_id=entity_id) from error
    return dict((weeks or {})[entity_id])


def _days() -> list[date]:
    return [dt_util.now().date() + timedelta(days=offset) for offset in _DAYS]


def _at(day: date, moment: time) -> datetime:
    return datetime.combine(day, moment, dt_util.get_default_time_zone())


def _all_days(value_c: float) -> Series:
    days = _days()
    start, end = (int(_at(day, time()).timestamp()) for day in (days[0], days[-1]))
    return Series(np.array([start]), np.array([end]), np.array([float(value_c)]))
