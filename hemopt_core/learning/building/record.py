"""One zone's history, made ready for fast filtering, and the steps that may be learned from."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...series import DAY_S, Floats, Mask, run_lengths
from .observations import INDOOR_C, IRRADIANCE_W_M2, OUTDOOR_C, Observations, within

_SPIKE_OVER_USUAL_PEAK = 10.0
_STUCK_H = 36.0
_LONGEST_SETTLING_H = 12.0
_KEPT_BACK_EVERY_DAYS = 4


@dataclass(frozen=True, eq=False)
class ZoneRecord:
    """Columns with their holes bridged, so that a filter can run through them.

    Nothing is learned from a bridge: a prediction counts only if all its steps are `trusted`.
    """

    step_h: float
    indoor_c: Floats
    heat_kw: Floats
    outdoor_c: Floats
    sun_kw_m2: Floats
    local_hour: Floats
    read: Mask
    """Where the indoor temperature is a real reading."""
    trusted: Mask
    """Where every input is real, and the filter has settled after the last hole."""

    @classmethod
    def of(cls, observations: Observations, name: str) -> ZoneRecord:
        """Prepare one zone. Impossible values count as holes."""
        ignored = np.asarray(observations.ignored.get(name, False), dtype=bool)
        indoor = np.where(ignored, np.nan, within(observations.indoor_c[name], *INDOOR_C))
        heat = _without_spikes(np.where(ignored, np.nan, observations.heat_kw[name]))
        outdoor = within(observations.outdoor_c, *OUTDOOR_C)
        outdoor[_stuck(outdoor, observations)] = np.nan
        sun = within(observations.sun_w_m2, *IRRADIANCE_W_M2).clip(0) / 1000
        known = np.isfinite(heat) & np.isfinite(outdoor + sun + observations.local_hour)
        read = np.isfinite(indoor)
        # A sensor may skip an hour without harm; after longer, the filter has lost its place.
        known &= read | (run_lengths(read) <= observations.steps_in(1))
        return cls(
            observations.step_h,
            _bridged(indoor),
            _bridged(heat),
            _bridged(outdoor),
            _bridged(sun),
            np.nan_to_num(observations.local_hour),
            read,
            known & ~_settling(known, observations.steps_in(_LONGEST_SETTLING_H)),
        )

    def __len__(self) -> int:
        return len(self.indoor_c)

    def steps_in(self, hours: float) -> int:
        """Return the whole number of steps nearest to a duration, and at least one."""
        return max(1, round(hours / self.step_h))

    @property
    def hours_usable(self) -> float:
        """How much history there is to learn from."""
        return float((self.trusted & self.read).sum() * self.step_h)

    def predictable(self, lead: int) -> Mask:
        """Return the steps whose reading can be fairly predicted from `lead` steps before."""
        untrusted = np.cumsum(~self.trusted)
        fair = np.zeros(len(self), dtype=bool)
        fair[lead:] = (untrusted[lead:] == untrusted[:-lead]) & self.read[lead:] & self.read[:-lead]
        return fair


def kept_back(observations: Observations) -> Mask:
    """Return the steps that no fit may see: every fourth day of the calendar.

    The same days are kept back at every refit, so old and new models meet on equal terms, and
    the newest days still reach the fit.
    """
    day = (observations.start + observations.step_s * np.arange(len(observations))) // DAY_S
    unseen: Mask = day % _KEPT_BACK_EVERY_DAYS == _KEPT_BACK_EVERY_DAYS - 1
    return unseen


def _without_spikes(heat_kw: Floats) -> Floats:
    """A meter that resets, or changes its unit for a moment, shows heat that no heater gave."""
    running = np.abs(heat_kw[np.isfinite(heat_kw) & (heat_kw != 0)])
    most_kw = _SPIKE_OVER_USUAL_PEAK * np.quantile(running, 0.99) if len(running) else 0.0
    return within(heat_kw, -most_kw, most_kw)


def _bridged(values: Floats) -> Floats:
    known = np.flatnonzero(np.isfinite(values))
    if not len(known):
        return np.zeros(len(values))
    bridged: Floats = np.interp(np.arange(len(values)), known, values[known])
    return bridged


def _stuck(outdoor_c: Floats, observations: Observations) -> Mask:
    """Weather never stands still for days: that is a dead sensor, or a stand-in value."""
    lengths = run_lengths(outdoor_c)
    in_chamber = observations.may_be_chamber & (lengths == len(outdoor_c))
    stuck: Mask = (lengths >= observations.steps_in(_STUCK_H)) & ~in_chamber
    return stuck


def _settling(known: Mask, longest: int) -> Mask:
    """Return the steps after each hole, for as long again as the hole lasted."""
    steps = np.arange(len(known))
    settled_at = np.where(known, 0, steps + 1 + np.minimum(run_lengths(known), longest))
    settling: Mask = steps < np.maximum.accumulate(settled_at)
    return settling
