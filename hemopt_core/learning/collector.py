"""Learns what a solar collector yields: gain(hour) * max(0, irradiance - threshold * lift).

The gain differs by hour of the day, which takes in the collector's bearing and its shadows. The
threshold stands for its losses, which grow with the lift from the outdoor air to the water.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..series import DAY_S, HOUR_S, Floats, Ints

_HOURS = 24
_HALF_LIFE_DAYS = 14
_THRESHOLDS = (1.0, 2.0, 3.0, 4.0, 5.0, 6.0)
_CLEARLY_BETTER = 0.9
"""Unmetered draws blur the threshold, so the guess stands unless another errs this much less."""
_NEIGHBOUR_WEIGHT = 0.25
_PRIOR_WEIGHT = 150.0**2
"""The first guess counts as much as one hour of weak sun, in (W/m²)² h."""


@dataclass(frozen=True, eq=False)
class Sunshine:
    """The conditions that a collector works in, by row."""

    times: Ints
    irradiance_w_m2: Floats
    lift_k: Floats

    @property
    def hour(self) -> Ints:
        """The hour of the day in UTC, as the sun knows no clock changes."""
        return np.asarray(self.times % DAY_S // HOUR_S)

    def useful_w_m2(self, threshold_w_m2_k: float) -> Floats:
        """Return the irradiance beyond the losses. In the dark, the lift may be unknown."""
        useful = np.maximum(self.irradiance_w_m2 - threshold_w_m2_k * self.lift_k.clip(min=0), 0)
        return np.where(self.irradiance_w_m2 <= 0, 0, useful)


@dataclass(frozen=True)
class Collector:
    """A collector's yield."""

    gain_kw_per_w_m2: tuple[float, ...]
    """For each hour of the day."""
    threshold_w_m2_k: float

    @classmethod
    def flat_plate(cls, area_m2: float, efficiency: float, loss_w_m2_k: float) -> Collector:
        """Build from a data sheet's figures."""
        return cls((area_m2 * efficiency / 1000,) * _HOURS, loss_w_m2_k / efficiency)

    def yield_kw(self, sunshine: Sunshine) -> Floats:
        """Return the heat on offer."""
        gain: Floats = np.array(self.gain_kw_per_w_m2)[sunshine.hour]
        return gain * sunshine.useful_w_m2(self.threshold_w_m2_k)


def fit_collector(
    guess: Collector, sunshine: Sunshine, heat_kw: Floats, step_h: float, *, hidden_draws: bool
) -> Collector:
    """Return the best fit to the measured heat, in which recent days count most.

    With `hidden_draws`, `heat_kw` is the yield less an unknown demand, and the yield shows only
    in how a sunny day differs from a dull one at the same hour.
    """
    known = np.isfinite(heat_kw + sunshine.irradiance_w_m2 + sunshine.lift_k)
    if not (sunshine.irradiance_w_m2[known] > 0).any():
        return guess
    seen = Sunshine(sunshine.times[known], sunshine.irradiance_w_m2[known], sunshine.lift_k[known])
    hour = seen.hour
    weights = step_h * 0.5 ** ((seen.times[-1] - seen.times) / DAY_S / _HALF_LIFE_DAYS)

    def by_hour(values: Floats) -> Floats:
        return np.bincount(hour, weights * values, _HOURS).astype(float)

    def telling(values: Floats) -> Floats:
        if not hidden_draws:
            return values
        usual: Floats = by_hour(values)[hour] / by_hour(np.ones(len(hour)))[hour]
        return values - usual

    def fitted(threshold: float) -> tuple[float, Collector]:
        light, heat = telling(seen.useful_w_m2(threshold)), telling(heat_kw[known])
        shared, spread = by_hour(light * heat), by_hour(light**2)
        # An hour with little to show leans on the whole day, and that on the first guess.
        overall = _leaning(shared.sum(), spread.sum(), np.mean(guess.gain_kw_per_w_m2))
        gain = _leaning(_blurred(shared), _blurred(spread), overall).clip(min=0)
        # Judged by each hour alone, or the edge of a shadow would decide on the threshold.
        own_gain = shared.clip(min=0) / (spread + 1)
        error = float(weights @ (heat - own_gain[hour] * light) ** 2)
        return error, Collector(tuple(gain.tolist()), threshold)

    guessed_error, guessed = fitted(guess.threshold_w_m2_k)
    least_error, best = min(map(fitted, _THRESHOLDS), key=lambda fit: fit[0])
    return best if least_error < _CLEARLY_BETTER * guessed_error else guessed


def _leaning(shared: Floats, spread: Floats, prior: Floats | np.floating) -> Floats:
    return np.asarray((shared + _PRIOR_WEIGHT * prior) / (spread + _PRIOR_WEIGHT))


def _blurred(by_hour: Floats) -> Floats:
    return by_hour + _NEIGHBOUR_WEIGHT * (np.roll(by_hour, 1) + np.roll(by_hour, -1))
