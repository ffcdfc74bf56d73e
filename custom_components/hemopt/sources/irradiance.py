"""Irradiance forecasts from Open-Meteo, for owners who opt in."""

import asyncio
from datetime import timedelta
from typing import Any

import aiohttp
from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.util import dt as dt_util

from ..hemopt_core.series import Series
from ..support.units import now_s
from .backoff import Backoff
from .errors import SourceError
from .rows import HOUR, SourceRow, describe, read_rows, to_number, to_series

BASE_URL = "https://api.open-meteo.com"
FRESH_FOR = timedelta(hours=1)
LONGEST_WAIT = timedelta(hours=4)
MAX_W_M2 = 1500
COORDINATE_DECIMALS = 1
"""About 10 km: near enough for clouds, and too coarse to tell which house is asking."""


class OpenMeteoIrradiance:
    """Reads horizontal irradiance at the home, asking the server at most once an hour."""

    def __init__(
        self, hass: HomeAssistant, base_url: str = BASE_URL, timeout_s: float = 15
    ) -> None:
        self._hass = hass
        self._url = f"{base_url.rstrip('/')}/v1/forecast"
        self._timeout = aiohttp.ClientTimeout(total=timeout_s)
        self._lock = asyncio.Lock()
        self._backoff = Backoff(LONGEST_WAIT)
        self._due = dt_util.utcnow()
        self._forecast = Series.of([])
        self._fault = ""

    async def async_read(self) -> Series:
        """Return W/m² from yesterday on. While the server fails, the last forecast stands in."""
        async with self._lock:
            # A longer wait was set by a clock that has been put back since.
            if not timedelta(0) < self._due - dt_util.utcnow() <= LONGEST_WAIT:
                await self._async_refresh()
        if not len(self._forecast) or self._forecast.ends[-1] <= now_s():
            raise SourceError("open_meteo_failed", reason=self._fault)
        return self._forecast

    async def _async_refresh(self) -> None:
        try:
            self._forecast = _parse(await self._async_fetch())
        except (aiohttp.ClientError, TimeoutError, ValueError) as error:
            self._fault = _reason(error)
            wait = max(self._backoff.next_wait(), _requested_wait(error))
        else:
            self._backoff.reset()
            wait = FRESH_FOR
        self._due = dt_util.utcnow() + wait

    async def _async_fetch(self) -> Any:
        query: dict[str, str | float] = {
            "latitude": round(self._hass.config.latitude, COORDINATE_DECIMALS),
            "longitude": round(self._hass.config.longitude, COORDINATE_DECIMALS),
            "hourly": "shortwave_radiation",
            "timeformat": "unixtime",
            "past_days": 1,
            "forecast_days": 4,
        }
        session = async_get_clientsession(self._hass)
        async with session.get(self._url, params=query, timeout=self._timeout) as response:
            response.raise_for_status()
            return await response.json()


def _parse(body: Any) -> Series:
    """Read a response, in which each value is the mean of the hour before its time."""
    match body:
        case {"hourly": {"time": list(times), "shortwave_radiation": list(values)}}:
            rows = read_rows(list(zip(times, values, strict=True)))
            forecast = to_series(
                SourceRow(end - HOUR, end, value)
                for end, _, value in rows
                if 0 <= value <= MAX_W_M2
            )
            if len(forecast) and forecast.ends[-1] > now_s():
                return forecast
    raise ValueError(f"no forecast in {describe(body)}")


def _reason(error: Exception) -> str:
    """Name a fault without the address asked for, which holds the home's coordinates."""
    if isinstance(error, aiohttp.ClientResponseError) and error.status >= 400:
        return f"HTTP {error.status}"
    return str(error) if type(error) is ValueError else type(error).__name__


def _requested_wait(error: Exception) -> timedelta:
    """Return the wait that the server asked for, up to the longest."""
    headers = error.headers if isinstance(error, aiohttp.ClientResponseError) else None
    seconds = to_number(headers.get("Retry-After") if headers else None)
    return timedelta(seconds=min(seconds, LONGEST_WAIT.total_seconds()) if seconds > 0 else 0)
