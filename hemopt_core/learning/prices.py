"""Estimates prices beyond the published ones."""

from __future__ import annotations

from zoneinfo import ZoneInfo

import numpy as np

from ..clock import local_seconds
from ..history import History
from ..series import DAY_S, HOUR_S, Floats, Ints, Series, or_else
from ..spec import Column
from .daily_profile import DailyProfile

_LEARNED_DAYS = 28
_HALF_LIFE_DAYS = 7
_DAY_TYPE_DAYS = 3
_SPIKE_QUANTILE = 0.01
_LEVEL_LASTS_S = 2 * DAY_S
_LEVEL_KEPT = 0.7
_LAST_PRICE_LASTS_S = 5 * HOUR_S


class PriceForecaster:
    """Estimates one price from its log and what is published, learning anew when those change."""

    def __init__(self, zone: ZoneInfo) -> None:
        self._zone = zone
        self._last: tuple[object, _PriceModel] | None = None

    def estimate(self, history: History, column: Column, published: Series, starts: Ints) -> Floats:
        """Return the price of the steps from `starts`. The present price must be published."""
        step_s = history.step_s
        end = min(int(published.ends[-1]), history.end + _LEARNED_DAYS // 2 * DAY_S)
        edges = step_s * np.arange((end - _LEARNED_DAYS * DAY_S) // step_s, -(-end // step_s) + 1)
        now = (history.end - int(edges[0])) // step_s
        logged, prices = history.values(column, last=now), np.full(len(edges) - 1, np.nan)
        prices[now - len(logged) : now] = logged
        # Yesterday's prices may be published though they are not in a young log.
        near = max(0, now - DAY_S // step_s)
        given = published.means(edges[near:]).astype(np.float32)
        possible = (given >= column.varies.low) & (given <= column.varies.high)
        prices[near:][possible] = given[possible]
        if np.isnan(prices).all():
            return np.full(len(starts), published.values[-1])
        key = (end, prices.tobytes())
        if self._last is None or self._last[0] != key:
            self._last = key, _PriceModel(edges[:-1], prices, self._zone, step_s)
        return self._last[1].at(starts)


class _PriceModel:
    """A tariff that repeats by the day or by the week is continued exactly.

    Any other price is its usual day, plus the last day's and the last step's fading departures.
    """

    def __init__(self, times: Ints, prices: Floats, zone: ZoneInfo, step_s: int) -> None:
        """Learn from prices by step, NaN where unknown. At least one must be known."""
        known = np.isfinite(prices)
        times, prices = times[known], prices[known]
        self._zone, self._step_s, self._last = zone, step_s, int(times[-1])
        self._cycle = _repeating_cycle(
            local_seconds(times, zone) // step_s, prices, DAY_S // step_s
        )
        calm = prices.clip(*np.quantile(prices, [_SPIKE_QUANTILE, 1 - _SPIKE_QUANTILE]))
        self._profile = DailyProfile.fit(
            times,
            calm,
            zone,
            step_s,
            half_life_days=_HALF_LIFE_DAYS,
            day_type_days=_DAY_TYPE_DAYS,
            smoothing_s=HOUR_S,
        )
        last_day = times > self._last - DAY_S
        departures = calm[last_day] - self._profile.at(times[last_day])
        self._level = _LEVEL_KEPT * float(departures.mean())
        self._jump = float(departures[-1]) - self._level

    def at(self, instants: Ints) -> Floats:
        """Return the estimated price at each instant."""
        lead_s = np.abs(instants - self._last)
        estimate = (
            self._profile.at(instants)
            + self._level * np.exp(-lead_s / _LEVEL_LASTS_S)
            + self._jump * np.exp(-lead_s / _LAST_PRICE_LASTS_S)
        )
        if self._cycle is None:
            return np.asarray(estimate)
        local_steps = local_seconds(instants, self._zone) // self._step_s
        return or_else(self._cycle[local_steps % len(self._cycle)], estimate)


def _repeating_cycle(local_steps: Ints, prices: Floats, per_day: int) -> Floats | None:
    """Return the latest week or day by position in it, if it repeats the one before it."""
    by_step = np.full(int(local_steps.max() - local_steps.min()) + 1, np.nan)
    by_step[local_steps - local_steps.min()] = prices
    noise = 1e-6 * np.abs(prices).max()
    for length in (7 * per_day, per_day):
        # A whole week must agree, or a new season's tariff would be undone by last week's.
        change = np.abs(by_step[length:] - by_step[:-length])[-length:]
        compared = np.isfinite(change)
        if (compared.any() or length == per_day) and not (change[compared] > noise).any():
            cycle = np.full(length, np.nan)
            cycle[local_steps % length] = prices
            return cycle
    return None
