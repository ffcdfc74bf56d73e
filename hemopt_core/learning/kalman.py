"""Kalman filtering of linear systems: x' = A x + drive + noise, read as y = c.x + noise."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..series import Floats

_MOST_DOUBLINGS = 40


@dataclass(frozen=True, eq=False)
class Belief:
    """What is known of a state: its mean and covariance."""

    mean: Floats
    covariance: Floats

    def predicted(self, transition: Floats, drive: Floats, noise: Floats) -> Belief:
        """Return the belief one step on: x' = A x + drive, P' = A P A^T + Q."""
        return Belief(
            transition @ self.mean + drive, transition @ self.covariance @ transition.T + noise
        )

    def innovation(self, sensor: Floats, reading: float, variance: float) -> tuple[float, float]:
        """Return a reading's innovation y - c.x, and the variance expected of it, c P c^T + R."""
        return (
            float(reading - sensor @ self.mean),
            float(sensor @ self.covariance @ sensor + variance),
        )

    def updated(self, sensor: Floats, reading: float, variance: float) -> Belief:
        """Return the belief after one reading. NaN is no reading."""
        if not np.isfinite(reading):
            return self
        innovation, expected = self.innovation(sensor, reading, variance)
        shared = self.covariance @ sensor
        covariance = self.covariance - np.outer(shared, shared) / expected
        return Belief(self.mean + shared * innovation / expected, (covariance + covariance.T) / 2)


def settled_covariance(transition: Floats, noise: Floats, information: Floats) -> Floats:
    """Return the covariance just before a reading, once the filter has run for long.

    `information` is C^T R^-1 C. This solves the Riccati equation by doubling the number of steps
    covered, which for a few states is several times quicker than SciPy's general solver.
    """
    carried, covariance, identity = transition.T, noise, np.eye(len(transition))
    for _ in range(_MOST_DOUBLINGS):
        damped = np.linalg.inv(identity + information @ covariance)
        ahead = damped @ carried
        covariance = covariance + carried.T @ covariance @ ahead
        information = information + carried @ damped @ information @ carried.T
        carried = carried @ ahead
        if abs(carried).max() < 1e-6:
            break
    return covariance
