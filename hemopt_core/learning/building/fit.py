"""The most probable parameters of one structure, by robust Gauss-Newton steps from a prior."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from scipy.optimize import lsq_linear

from ...series import Floats
from .misfit import Evidence
from .parameters import Noise, ZoneParameters
from .predictor import Predictor
from .unknowns import GAINS, STORAGE, Unknowns, decode, is_never_negative, spreads

_HOURS_PER_INDEPENDENT_ERROR = 2.0
"""Errors overlap and models are never exact, so data must not outvote the prior step by step."""
_FINEST_K = 0.03
_FINEST_BALANCE_K = 0.5
"""Errors below these earn nothing: a thermostat's flat line can be matched for wrong reasons."""
_TRUST_WITH_GUESSED_STORAGE = 0.2
"""Where storage is not fitted, temperature errors say more about that guess than about loss."""
_TAIL = 4.0
"""Student's degrees of freedom. Heavy tails let a stove or an open window pass unlearned."""
_FURTHEST_SPREADS = 6.0
_LONGEST_STEP_SPREADS = 1.5
_NUDGE = 1e-4
_MOST_STEPS = 20
_WORTHWHILE = 0.2
_FEEDBACK_CORRECTION = 0.3
"""A thermostat cancels disturbances with heat, so errors in kelvin favour a room on which heat
has too little effect. Errors in kW would err the other way. This power of the room's response
lies between; it removed the bias in generated houses under PI and hysteresis thermostats."""


@dataclass(frozen=True)
class Fit:
    """Fitted parameters, and the standard error of each unknown that was free."""

    zone: ZoneParameters
    links: dict[str, float]
    standard_errors: Unknowns


def fit(evidence: Evidence, prior: Unknowns, start: Unknowns, held: Collection[str] = ()) -> Fit:
    """Fit the unknowns of `prior`, from their values in `start`, where those `held` stay."""
    problem = _Posterior(evidence, prior, {key: start.get(key, prior[key]) for key in prior}, held)
    point = problem.start
    errors, predictor = problem.errors(point)
    for _ in range(_MOST_STEPS):
        scales = problem.scales(errors)
        step, curvature = problem.step(point, errors, predictor, scales)
        before = problem.cost(point, errors, scales)
        for length in (1.0, 0.4, 0.1):
            tried = problem.errors(point + length * step)
            if (gained := before - problem.cost(point + length * step, tried[0], scales)) > 0:
                point, (errors, predictor) = point + length * step, tried
                break
        if gained < _WORTHWHILE:
            break
    zone, links = decode(problem.unknowns(point))
    uncertain = np.sqrt(np.diag(np.linalg.inv(curvature))) * problem.spread
    zone = zone.model_copy(update={"noise": _calibrated_noise(evidence, zone, links)})
    return Fit(zone, links, dict(zip(problem.free, uncertain.tolist(), strict=True)))


def _calibrated_noise(evidence: Evidence, zone: ZoneParameters, links: dict[str, float]) -> Noise:
    """Predictions fix only the noises' ratios. Scale them to the surprises actually seen."""
    predictor = evidence.predictor(zone, links)
    surprises = evidence.surprises_k(predictor, zone, links)[evidence.counted.any(axis=0)]
    usual_k = max(_FINEST_K, np.abs(surprises).mean() * np.sqrt(np.pi / 2))
    sensor_k = usual_k * np.sqrt(predictor.sensor_share)
    return Noise(**{name: ratio * sensor_k for name, ratio in zone.noise})


class _Posterior:
    """A point is the distance of each free unknown from its prior, in standard deviations."""

    def __init__(
        self, evidence: Evidence, prior: Unknowns, start: Unknowns, held: Collection[str]
    ) -> None:
        self._evidence, self._held = evidence, start
        self.free = [key for key in prior if key not in held]
        self.spread = np.array([spreads(prior)[key] for key in self.free])
        self._centre = np.array([prior[key] for key in self.free])
        floored = np.array([is_never_negative(key) for key in self.free])
        self._lowest = np.where(floored, -self._centre / self.spread, -_FURTHEST_SPREADS)
        self._highest = np.where(floored, 4, 1) * _FURTHEST_SPREADS
        distance = (np.array([start[key] for key in self.free]) - self._centre) / self.spread
        self.start = distance.clip(self._lowest, self._highest)

        counts = [*evidence.counted.sum(axis=1), len(evidence.imbalances_kw(*decode(start)))]
        self._kind = np.repeat(np.arange(len(counts)), counts)
        self._counts = np.maximum(counts, 1)
        leads = len(evidence.leads)
        share = min(1, evidence.record.step_h / _HOURS_PER_INDEPENDENT_ERROR) / leads
        if set(STORAGE) <= set(held):
            share *= _TRUST_WITH_GUESSED_STORAGE
        self._weights = np.array([*[share] * leads, 1.0])[self._kind]
        typical_kw = _FINEST_BALANCE_K * np.exp(prior["loss"])
        self._finest = np.array([*[_FINEST_K] * leads, typical_kw])
        self._first_rise = evidence.predictor(*decode(self.unknowns(self.start))).rise_k_per_kw

    def unknowns(self, point: Floats) -> Unknowns:
        values = self._centre + self.spread * point
        values = np.where([is_never_negative(key) for key in self.free], values.clip(0), values)
        return self._held | dict(zip(self.free, values.tolist(), strict=True))

    def errors(self, point: Floats, predictor: Predictor | None = None) -> tuple[Floats, Predictor]:
        unknowns, evidence = self.unknowns(point), self._evidence
        zone, links = decode(unknowns)
        predictor = predictor or evidence.predictor(zone, links)
        start = unknowns.get("start", 0.0)
        ahead = predictor.errors(evidence.surprises_k(predictor, zone, links, start))
        ahead *= (self._first_rise / predictor.rise_k_per_kw)[:, None] ** _FEEDBACK_CORRECTION
        balance = evidence.imbalances_kw(zone, links, start)
        return np.concatenate([ahead[evidence.counted], balance]), predictor

    def scales(self, errors: Floats) -> Floats:
        """Return the usual size of each error's kind."""
        usual = np.bincount(self._kind, np.abs(errors), len(self._counts)) / self._counts
        scales: Floats = np.hypot(usual, self._finest)[self._kind]
        return scales

    def cost(self, point: Floats, errors: Floats, scales: Floats) -> float:
        """Return the negative log posterior."""
        surprise = (_TAIL + 1) * np.log1p((errors / scales) ** 2 / _TAIL)
        return float(self._weights @ surprise + point @ point) / 2

    def step(
        self, point: Floats, errors: Floats, predictor: Predictor, scales: Floats
    ) -> tuple[Floats, Floats]:
        """Return the best step within bounds if the errors were linear, and the cost's Hessian."""
        slopes = np.array(
            [
                self.errors(point + nudge, predictor if key in GAINS else None)[0] - errors
                for key, nudge in zip(self.free, np.eye(len(point)) * _NUDGE, strict=True)
            ]
        )
        weighted = slopes * (self._weights * (_TAIL + 1) / (_TAIL * scales**2 + errors**2) / _NUDGE)
        curvature = weighted @ slopes.T / _NUDGE + np.eye(len(point))
        root = np.linalg.cholesky(curvature)
        bounds = (
            np.maximum(self._lowest - point, -_LONGEST_STEP_SPREADS),
            np.minimum(self._highest - point, _LONGEST_STEP_SPREADS),
        )
        downhill = np.linalg.solve(root, -(weighted @ errors + point))
        return lsq_linear(root.T, downhill, bounds, method="bvls").x, curvature
