"""Learns a tank's heat capacity and standing loss: C dT/dt = heat - UA (T - ambient)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solveh_banded
from scipy.linalg.lapack import dpttrf
from scipy.optimize import minimize

from ..series import Floats, Mask
from ..thermal import Network

_FEWEST_ROWS = 48
_PRIOR_SPREAD = np.array([0.3, 0.7])
"""How far capacity and loss are expected to be from the guess, as natural logarithms."""
_SEARCH = [(-1.0, 1.0), (-2.0, 2.0), (-12.0, 6.0)]
_NOISE_STARTS = (0.0, -4.0, -8.0)
"""The likelihood has false summits, where a wrong loss passes for noise in the process."""
_NEAR_BOUND = 0.98
_SHORTEST_TIME_CONSTANT_H = 30
"""An insulated tank takes days to cool. A faster fall is a steady demand, such as radiators."""
_CALM_WITHIN_SPREADS = 3
_CALM_ROUNDS = 3
_FINEST_READING_K = 0.02


@dataclass(frozen=True, eq=False)
class TankLog:
    """Even rows of a tank's past, with NaN for whatever was not measured."""

    temperature_c: Floats
    """At the end of each row."""
    heat_kw: Floats
    """The mean of all heat put in, less all that was drawn."""
    step_h: float
    ambient_c: float


@dataclass(frozen=True)
class TankFit:
    """What a log says about a tank."""

    capacity_kwh_per_k: float
    loss_kw_per_k: float
    rows: int
    """How many rows it rests on."""


def fit_tank(
    log: TankLog, capacity_kwh_per_k: float, loss_kw_per_k: float, *, hidden_draws: bool = False
) -> TankFit | None:
    """Return the likeliest values, held weakly to a first guess, or None if the log cannot tell.

    With `hidden_draws`, `heat_kw` lacks what was drawn, so only rows without a draw are used.
    """
    guess = np.array([capacity_kwh_per_k, loss_kw_per_k])
    complete = np.isfinite(_errors_k(log, guess))
    found = np.zeros(2)
    for _ in range(_CALM_ROUNDS if hidden_draws else 1):
        if complete.sum() < _FEWEST_ROWS:
            return None
        used = complete
        if hidden_draws:
            used = _calm(log, _errors_k(log, guess * np.exp(found[:2])), complete)
        fits = (
            minimize(_misfit, [*found[:2], noise], (log, used, guess), "L-BFGS-B", bounds=_SEARCH)
            for noise in _NOISE_STARTS
        )
        found = min(fits, key=lambda fit: fit.fun).x
    if (np.abs(found[:2]) > _NEAR_BOUND * np.array(_SEARCH)[:2, 1]).any():
        return None
    capacity, loss = (guess * np.exp(found[:2])).tolist()
    if hidden_draws and capacity < _SHORTEST_TIME_CONSTANT_H * loss:
        return None
    return TankFit(capacity, loss, int(used.sum()))


def _errors_k(log: TankLog, tank: Floats) -> Floats:
    """Return each reading less what the one before it predicts."""
    carried, gained = (
        part.item() for part in Network.of(tank[:1], tank[1:]).discretise(log.step_h)
    )
    above_k = log.temperature_c - log.ambient_c
    errors_k: Floats = above_k - carried * np.append(np.nan, above_k[:-1]) - gained * log.heat_kw
    return errors_k


def _misfit(unknowns: Floats, log: TankLog, used: Mask, guess: Floats) -> float:
    """Return -log p(readings) - log p(parameters), at the likeliest size of the sensor's noise.

    With process noise w and sensor noise v, an error is w[k] + v[k] - a v[k-1]. Their covariance
    is tridiagonal, and factorising it is the Kalman filter, without a loop in Python.
    """
    tank = guess * np.exp(unknowns[:2])
    errors_k = _errors_k(log, tank)[used]
    carried = np.exp(-log.step_h * tank[1] / tank[0])
    own = np.full(len(errors_k), np.exp(unknowns[2]) + 1 + carried**2)
    shared = -carried * (np.diff(np.flatnonzero(used)) == 1)
    innovation_variances = dpttrf(own, shared)[0]
    weighed = errors_k @ solveh_banded([np.append(0, shared), own], errors_k)
    noise = weighed / len(errors_k) + (_FINEST_READING_K / 10) ** 2
    surprise = len(errors_k) * np.log(noise) + np.log(innovation_variances).sum()
    return float(surprise + ((unknowns[:2] / _PRIOR_SPREAD) ** 2).sum()) / 2


def _calm(log: TankLog, errors_k: Floats, complete: Mask) -> Mask:
    """Return the rows without a draw. Draws only cool, so the warm side shows the noise.

    Small draws hide in the noise, so an unheated row counts only in the day's quieter hours.
    """
    middle, warm = np.quantile(errors_k[complete], [0.6, 0.9])
    spread = max(warm - middle, _FINEST_READING_K)
    hour = (np.arange(len(errors_k)) * log.step_h % 24).astype(int)
    total_k, rows = (np.bincount(hour[complete], each, 24) for each in (errors_k[complete], None))
    typical_k = (total_k / rows.clip(min=1))[hour]
    quiet = (typical_k >= np.median(typical_k[complete])) | (log.heat_kw > 0)
    calm: Mask = complete & quiet & (errors_k > middle - _CALM_WITHIN_SPREADS * spread)
    return calm
