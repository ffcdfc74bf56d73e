"""Hot-water demand as heat: recovered from what a tank took in, forecast, and given a margin."""

from __future__ import annotations

import math
from dataclasses import dataclass
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaincc

from ..clock import local_seconds
from ..history import History
from ..series import DAY_S, HOUR_S, Floats, Ints, Json
from .daily_profile import DailyProfile, place, recency

MOST_DEMAND_KW = 16.7
"""A shower of 8 litres a minute, 30 K above the inlet."""

_TYPICAL_SHARE_BY_HOUR = np.array(
    [1, 0.5, 0.5, 0.5, 0.5, 2, 7, 11, 8, 5, 4, 4, 4, 4, 3, 3, 3, 5, 6, 7, 7, 7, 5, 2]
)
_HALF_LIFE_DAYS = 21
_PRIOR_HALF_LIFE_DAYS = 2.5
_LEAST_PRIOR_SHARE = 0.05
_DAY_TYPE_DAYS = 6
"""After this many days of a type, they count as much as all days together."""
_AWAY_SHARE = 0.15
_SHIFT_HOURS = 0.5

_IMPOSSIBLE = 1e-100
_PRIOR_LUMP_KWH, _PRIOR_EVIDENCE_KWH = 1.8, 20.0
_DEVIATIONS = (4.2, 1.6)
"""The margin in standard deviations, at no thrift and at full thrift."""
_LARGEST_HALF_LIFE_DAYS, _LARGEST_IN_LUMPS = 120, 5
_ALARMING_DEVIATIONS, _MOST_ALARM, _ALARM_HALF_LIFE_HOURS = 1.5, 0.5, 72


def typical_demand_kw(hour: Floats, daily_kwh: float) -> Floats:
    """Return what households in general draw at each local time of day."""
    hourly_kw = daily_kwh * _TYPICAL_SHARE_BY_HOUR / _TYPICAL_SHARE_BY_HOUR.sum()
    return np.asarray(np.interp(hour, np.arange(24) + 0.5, hourly_kw, period=24))


def lumped_kwh(total_kwh: float, rows: int, first: int, step_h: float) -> Floats:
    """Move a heating run's energy to its first row, as far as a tap can draw it."""
    since_start = np.arange(1 - first, rows + 1 - first).clip(min=0)
    drawn_kwh = np.minimum(total_kwh, MOST_DEMAND_KW * step_h * since_start)
    drawn_kwh[-1] = total_kwh
    return np.diff(drawn_kwh, prepend=0)


def never_negative(heat_kw: Floats, unknown_kw: Floats | None = None) -> Floats:
    """Keep the total of a noisy balance: what is below zero is taken from the rows after it.

    A row without a value gets `unknown_kw`, or else the mean.
    """
    mean_kw = np.nansum(heat_kw) / max(1, np.isfinite(heat_kw).sum())
    filled_kw = np.where(np.isnan(heat_kw), mean_kw if unknown_kw is None else unknown_kw, heat_kw)
    return np.diff(np.maximum.accumulate(np.cumsum(filled_kw).clip(min=0)), prepend=0)


@dataclass(frozen=True, eq=False)
class DemandProfile:
    """The usual demand by time of day, on working days and at weekends."""

    by_day_type_kw: Floats
    days: float
    """How much of the home's own history is behind it."""

    @classmethod
    def of(
        cls, history: History, demand_kw: Floats, zone: ZoneInfo, daily_kwh: float
    ) -> DemandProfile:
        """Learn from the history's first rows. A typical day of `daily_kwh` fades as they grow."""
        slots = DAY_S // history.step_s
        prior_kw = typical_demand_kw((np.arange(slots) + 0.5) * 24 / slots, daily_kwh)
        known = np.flatnonzero(np.isfinite(demand_kw))
        if not len(known):
            return cls(np.array([prior_kw, prior_kw]), 0.0)
        times, values = history.start + known * history.step_s, demand_kw[known]
        lived_in = _at_home(local_seconds(times, zone), values)
        weights = recency(times, _HALF_LIFE_DAYS) * lived_in
        days = np.bincount(place(times, zone, slots)[1], weights, slots)
        own = DailyProfile.fit(
            times,
            values,
            zone,
            history.step_s,
            half_life_days=_HALF_LIFE_DAYS,
            day_type_days=_DAY_TYPE_DAYS,
            weight=lived_in,
        )
        own_kw = np.nan_to_num(own.by_day_type)
        prior_share = np.exp2(-days / _PRIOR_HALF_LIFE_DAYS)
        usual_kw = _blurred(prior_share * prior_kw + (1 - prior_share) * own_kw).clip(min=0)
        # No hour is ever ruled out, or demand hidden by a block could never be put there again.
        usual_kw += _LEAST_PRIOR_SHARE * (usual_kw.mean() / prior_kw.mean() * prior_kw - usual_kw)
        return cls(usual_kw.round(4), len(known) / slots)

    def to_json(self) -> Json:
        """Return the form that `from_json` reads."""
        return {"by_day_type_kw": self.by_day_type_kw.tolist(), "days": self.days}

    @classmethod
    def from_json(cls, stored: Json) -> DemandProfile:
        """Read what `to_json` wrote."""
        return cls(np.array(stored["by_day_type_kw"]), stored["days"])

    def expected_kw(self, instants: Ints, zone: ZoneInfo) -> Floats:
        """Return the mean demand in the steps that hold these instants."""
        return DailyProfile(self.by_day_type_kw, zone).at(instants)


@dataclass(frozen=True)
class Lumps:
    """Demand that comes in lumps has a gamma distribution: often nothing, and at times a bath."""

    size_kwh: float
    """The variance for each kWh expected."""

    def chance_beyond(self, expected_kwh: ArrayLike, limit_kwh: float) -> Floats:
        """Return the probability that demand exceeds a limit."""
        shape = np.maximum(expected_kwh, 1e-9) / self.size_kwh
        return np.asarray(gammaincc(shape, limit_kwh / self.size_kwh))

    def beyond(self, expected_kwh: ArrayLike, limit_kwh: float) -> Floats:
        """Return by how much demand exceeds a limit on average, counting less as nothing."""
        mean_kwh = np.maximum(expected_kwh, 0)
        above_kwh = mean_kwh * self.chance_beyond(mean_kwh + self.size_kwh, limit_kwh)
        excess_kwh = above_kwh - limit_kwh * self.chance_beyond(mean_kwh, limit_kwh)
        return np.asarray(excess_kwh.clip(min=0))

    def rest_beyond(self, expected_kwh: float, limit_kwh: float) -> tuple[float, float]:
        """Return the mean and the variance of demand beyond a limit that it is known to exceed."""
        size_kwh = self.size_kwh
        chances = self.chance_beyond(expected_kwh + size_kwh * np.arange(3), limit_kwh)
        if chances[0] < _IMPOSSIBLE:
            return size_kwh, size_kwh**2
        mean_kwh = float(expected_kwh * chances[1] / chances[0])
        square_kwh2 = float(expected_kwh * (expected_kwh + size_kwh) * chances[2] / chances[0])
        return mean_kwh - limit_kwh, max(0.0, square_kwh2 - mean_kwh**2)


CERTAIN = Lumps(1e-3)


@dataclass
class DemandErrors:
    """How far demand strays from its forecast.

    Water is drawn in lumps, so the variance of a stretch grows with its expected demand. That
    holds however long the stretch is, so the totals between two full tanks are enough to learn it.
    """

    squared_kwh2: float = 0.0
    expected_kwh: float = 0.0
    alarm: float = 0.0
    """The share by which margins are widened after rebounds that were larger than expected."""
    largest_kwh: float = 0.0
    """The largest excess of one stretch. It fades over months, since baths are rare."""

    @property
    def lump_kwh(self) -> float:
        """The variance for each kWh expected: roughly the size of one draw."""
        squared_kwh2 = self.squared_kwh2 + _PRIOR_LUMP_KWH * _PRIOR_EVIDENCE_KWH
        return squared_kwh2 / (self.expected_kwh + _PRIOR_EVIDENCE_KWH)

    @property
    def lumps(self) -> Lumps:
        """The draws to be ready for, with rare large ones and recent alarms counted."""
        return Lumps(max(self.lump_kwh * (1 + self.alarm), self.largest_kwh / _LARGEST_IN_LUMPS))

    def note(
        self, expected_kwh: float, actual_kwh: float, hours: float, *, rebound: bool = False
    ) -> None:
        """Take in one stretch; `rebound` marks one that held a block and the heating after it."""
        error_kwh = actual_kwh - expected_kwh
        self.alarm *= 0.5 ** (hours / _ALARM_HALF_LIFE_HOURS)
        faded = 0.5 ** (hours * HOUR_S / DAY_S / _LARGEST_HALF_LIFE_DAYS)
        self.largest_kwh = max(faded * self.largest_kwh, error_kwh)
        if rebound:
            deviations = error_kwh / math.sqrt(self.lump_kwh * max(expected_kwh, self.lump_kwh))
            excess = max(0.0, deviations - _ALARMING_DEVIATIONS)
            self.alarm = min(_MOST_ALARM, self.alarm + 0.1 * excess)
        kept = 0.5 ** (hours * HOUR_S / DAY_S / _HALF_LIFE_DAYS)
        self.squared_kwh2 = kept * self.squared_kwh2 + error_kwh**2
        self.expected_kwh = kept * self.expected_kwh + expected_kwh

    def margin_kwh(self, expected_kwh: ArrayLike, thrift: float) -> Floats:
        """Return by how much a high quantile of demand exceeds the expected one."""
        deviations = _DEVIATIONS[0] + thrift * (_DEVIATIONS[1] - _DEVIATIONS[0])
        spread_kwh: Floats = np.sqrt(self.lump_kwh * np.asarray(expected_kwh).clip(min=0))
        return deviations * (1 + self.alarm) * spread_kwh


def _at_home(local: Ints, demand_kw: Floats) -> Floats:
    """Leave out days with hardly any demand, so that a holiday does not end in a cold shower."""
    day = local // DAY_S - local.min() // DAY_S
    mean_kw = np.bincount(day, demand_kw) / np.bincount(day).clip(min=1)
    busy_kw = np.sort(mean_kw)[int(0.8 * len(mean_kw))]
    lived_in: Floats = (mean_kw >= _AWAY_SHARE * busy_kw)[day].astype(float)
    return lived_in


def _blurred(by_slot: Floats) -> Floats:
    """Spread each row over its neighbours: nobody showers at the same minute every day."""
    slots = by_slot.shape[1]
    hours_apart = np.minimum(np.arange(slots), slots - np.arange(slots)) * 24 / slots
    kernel = np.exp(-0.5 * (hours_apart / _SHIFT_HOURS) ** 2)
    return np.fft.irfft(np.fft.rfft(by_slot) * np.fft.rfft(kernel / kernel.sum()), slots)
