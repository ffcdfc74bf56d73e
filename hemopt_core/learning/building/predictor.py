"""A zone's Kalman predictor as transfer functions, which SciPy runs over weeks in microseconds."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.signal import lfilter

from ...series import Floats
from ..kalman import settled_covariance
from .parameters import ZoneParameters
from .record import ZoneRecord
from .system import with_unexplained


def settled_gain(zone: ZoneParameters, transition: Floats, step_h: float) -> Floats:
    """Return how far each state moves for each kelvin by which a reading surprises the filter."""
    variance = zone.noise.sensor_k**2
    information = np.zeros_like(transition)
    information[0, 0] = 1 / variance
    covariance = settled_covariance(transition, np.diag(zone.noise_rates() * step_h), information)
    gain: Floats = covariance[0] / (covariance[0, 0] + variance)
    return gain


class Predictor:
    """The part of prediction that depends on a zone's network and noise, and not on its gains."""

    def __init__(
        self, zone: ZoneParameters, neighbours_kw_per_k: float, step_h: float, leads: Sequence[int]
    ) -> None:
        self.network = zone.network(neighbours_kw_per_k)
        transition, gained = with_unexplained(self.network, np.array([0]), step_h)
        states, longest = len(transition), max(leads)
        ahead = np.eye(1, states)
        power = transition
        while len(ahead) <= max(longest, states):
            ahead, power = np.vstack([ahead, ahead @ power]), power @ power
        # A filter's numerator is its denominator times the start of its impulse response.
        self._poles = np.ones(1)
        for decay in (*np.exp(-step_h / self.network.time_constants_h), transition[-1, -1]):
            self._poles = np.convolve(self._poles, [1, -decay])
        self._from_heat = [np.convolve(self._poles, row)[:states] for row in (ahead @ gained).T]
        echo = ahead @ settled_gain(zone, transition, step_h)
        self.sensor_share = float(1 - echo[0])
        """The share of a surprise's variance that is the sensor's own noise."""
        echo[0] = 1
        self._filter_poles = np.convolve(self._poles, echo)[: states + 1]
        age = np.arange(longest)[::-1]
        self._echoes = np.where(age < np.array(leads)[:, None], echo[age], 0.0)
        self.rise_k_per_kw = np.cumsum(ahead @ gained[:, zone.heated_node])[np.array(leads) - 1]
        """How much a steady kW of heat has warmed the air by each lead."""

    def surprises(self, indoor_c: Floats, inflow_kw: Floats, start_c: Floats) -> Floats:
        """Return the errors one step ahead, given the heat into each node (rows) in each step."""
        extra_kw = inflow_kw - (self.network.conductance_kw_per_k @ start_c)[:, None]
        extra_kw[:, 0] = 0
        moving = np.convolve(self._poles, indoor_c - start_c[0])[: len(indoor_c)]
        for numerator, heat in zip(self._from_heat, extra_kw, strict=True):
            moving -= np.convolve(numerator, heat)[: len(indoor_c)]
        surprises: Floats = lfilter([1.0], self._filter_poles, moving)
        return surprises

    def surprises_from(self, air_kw: Floats) -> Floats:
        """Return how much of the errors some further heat into the air would explain."""
        explained: Floats = lfilter(self._from_heat[0], self._filter_poles, air_kw)
        return explained

    def errors(self, surprises: Floats) -> Floats:
        """Return the error at each lead (rows): the sum of the echoes of the surprises since."""
        longest = self._echoes.shape[1]
        recent = sliding_window_view(np.append(np.zeros(longest - 1), surprises), len(surprises))
        errors: Floats = self._echoes @ np.ascontiguousarray(recent)
        return errors


def starting_temperatures(zone: ZoneParameters, record: ZoneRecord) -> Floats:
    """Return each node's temperature if the zone had been steady before its first reading."""
    start = np.full(zone.order, record.indoor_c[0])
    if zone.mass:
        share = zone.mass_loss_kw_per_k / (zone.mass_loss_kw_per_k + zone.mass.link_kw_per_k)
        start[1] += share * (record.outdoor_c[0] - start[0])
    if zone.emitter:
        start[-1] += record.heat_kw[: record.steps_in(2)].mean() / zone.emitter.link_kw_per_k
    return start
