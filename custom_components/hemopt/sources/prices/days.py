"""Keeps day-ahead prices that come over the network, so that each day is seldom asked for."""

from collections.abc import Awaitable, Callable, Hashable
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta, tzinfo
from zoneinfo import ZoneInfo

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ...hemopt_core.series import Series
from ..backoff import Backoff
from ..errors import SourceError
from ..rows import DAY, combine

MARKET_ZONE = ZoneInfo("Europe/Brussels")
PUBLISHED_AT = time(12, 55)
FRESH_FOR = timedelta(hours=6)
"""Published prices still change a little, when the day's exchange rate is fixed."""
LONGEST_WAIT = timedelta(minutes=25)

Fetch = Callable[[date], Awaitable[Series]]


@dataclass
class _Day:
    """What is known of one delivery day, and when to ask again."""

    day: date
    zone: tzinfo
    prices: Series = field(default_factory=lambda: Series.of([]))
    fault: SourceError | None = None
    due: datetime = field(default_factory=lambda: dt_util.utc_from_timestamp(0))
    asked_at: datetime = field(default_factory=dt_util.utcnow)
    backoff: Backoff = field(default_factory=lambda: Backoff(LONGEST_WAIT))

    async def async_refresh(self, fetch: Fetch, now: datetime) -> None:
        start, end = (
            datetime.combine(day, time(), self.zone).timestamp()
            for day in (self.day, self.day + DAY)
        )
        is_past = end <= now.timestamp()
        # A clock that has been set back must not put off the next question.
        if self.asked_at <= now < self.due or (is_past and len(self.prices)):
            return
        self.asked_at = now
        try:
            self.prices, self.fault = combine([await fetch(self.day), self.prices]), None
        except SourceError as error:
            self.fault = error
        known = self.prices.between(start, end)
        published = datetime.combine(self.day - DAY, PUBLISHED_AT, MARKET_ZONE)
        if is_past:
            self.due = now + DAY
        elif (known.ends - known.starts).sum() >= end - start:
            self.due = now + FRESH_FOR
        else:
            self.due = published if now < published else now + self.backoff.next_wait()


_CACHE: HassKey[dict[Hashable, dict[date, _Day]]] = HassKey("hemopt_price_days")


async def async_read_days(
    hass: HomeAssistant, request: Hashable, fetch: Fetch, zone: tzinfo | None = None
) -> Series:
    """Return yesterday, today and tomorrow, with days counted in `zone` or else the home's.

    `request` holds whatever, besides the day, decides what `fetch` returns. A day that fails
    keeps its earlier prices. Today's fault is raised only if that leaves no price from now on.
    """
    now, zone = dt_util.utcnow(), zone or dt_util.get_default_time_zone()
    today = now.astimezone(zone).date()
    cache = hass.data.setdefault(_CACHE, {})
    kept = cache.get(request, {})
    days = cache[request] = {
        day: kept.get(day) or _Day(day, zone) for day in (today, today + DAY, today - DAY)
    }
    for day in days.values():
        await day.async_refresh(fetch, now)
        if days[today].fault and not len(days[today].prices):
            break  # The source is down, and the other days would only fail too.
    prices = combine(day.prices for day in days.values())
    if (fault := days[today].fault) and not (prices.ends > now.timestamp()).any():
        raise fault.with_traceback(None)
    return prices
