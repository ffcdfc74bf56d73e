"""Follow a building's hidden temperatures and unexplained gains from step to step."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache, partial
from math import isfinite

import numpy as np
from numpy.typing import ArrayLike

from ...series import Floats, Json
from ..kalman import Belief
from .model import BuildingModel
from .observations import IRRADIANCE_W_M2, OUTDOOR_C, Observations, within
from .parameters import UNEXPLAINED_FADES_H, ZoneParameters
from .system import with_unexplained

_UNREAD_C = 20.0
_SURPRISING_SIGMAS = 3.0
_GLITCH_K = 5.0
_MOST_OVER_RATED = 20.0
_LONGEST_DRIFT_H = 24.0


class ZoneFilter:
    """A Kalman filter for each zone. Call `predict` for the time gone by, and then `update`.

    Means move through the whole network, but each zone keeps its own covariance, so that the
    memory grows only linearly with the zones and outlives a change in them.
    """

    def __init__(self, model: BuildingModel, stored: Json | None = None) -> None:
        """Start afresh, or from `to_json`, which may come from an earlier model or other zones."""
        self.system = model.system()
        self._discretise = lru_cache(maxsize=4)(
            partial(with_unexplained, self.system.network, self.system.measured)
        )
        nodes = len(self.system.network)
        self._mean = np.concatenate([np.full(nodes, _UNREAD_C), np.zeros(len(model.zones))])
        self._states = self.system.states
        self._most_kw = _MOST_OVER_RATED * np.array(
            [z.facts.heater_kw for z in model.zones.values()]
        )
        self._covariances: dict[str, Floats] = {}
        self._doubted: set[str] = set()
        for name, zone in (stored or {}).get("zones", {}).items():
            if name in model.zones:
                self._restore(name, zone)

    @classmethod
    def replay(cls, model: BuildingModel, observations: Observations) -> ZoneFilter:
        """Return an estimator that has followed some history. Two days are enough."""
        estimator = cls(model)
        estimator.follow(observations)
        return estimator

    def follow(self, observations: Observations) -> None:
        """Predict and update through some steps. In one that is ignored, the heat is unknown."""
        sun = observations.sun_w_m2
        heat_kw = {
            name: np.where(observations.ignored.get(name, False), np.nan, column)
            for name, column in observations.heat_kw.items()
        }
        for step in range(len(observations)):
            self.predict(
                observations.step_h,
                {name: column[step] for name, column in heat_kw.items()},
                observations.outdoor_c[step],
                sun[step],
                observations.local_hour[step],
            )
            self.update({name: column[step] for name, column in observations.indoor_c.items()})

    @property
    def temperatures_c(self) -> Floats:
        """The temperature of each node of `system`."""
        return np.array(self._mean[: len(self.system.network)])

    def has_read(self, name: str) -> bool:
        """Tell whether a zone ever had a reading. Until then its temperatures are placeholders."""
        return name in self._covariances

    def unexplained_kw(self, hours_ahead: ArrayLike = 0.0) -> Floats:
        """Return the gain expected at each zone's air, with the zones along a new last axis."""
        fading = np.exp(-np.asarray(hours_ahead, dtype=float) / UNEXPLAINED_FADES_H)
        gains: Floats = fading[..., None] * self._mean[len(self.system.network) :]
        return gains

    def predict(
        self,
        hours: float,
        heat_kw: Mapping[str, float | None],
        outdoor_c: float | None,
        irradiance_w_m2: float | None,
        local_hour: float,
    ) -> None:
        """Move on by any duration, given its mean inputs. None, NaN or absurd means unknown.

        Without its heat or the outdoor temperature, a zone is taken to have held its temperature.
        """
        if hours <= 0:
            return
        transition, gained = self._discretise(hours)
        heat = np.array([heat_kw.get(name) for name in self._states], dtype=float)
        heat = within(heat, -self._most_kw, self._most_kw)
        outdoors = within(np.array(outdoor_c, dtype=float), *OUTDOOR_C)
        irradiance = within(np.array(irradiance_w_m2, dtype=float), *IRRADIANCE_W_M2)
        known = np.isfinite(heat + outdoors)
        inflow = self.system.free_heat_kw(
            outdoors if known.any() else _UNREAD_C, irradiance, local_hour
        )
        holding = self.system.network.conductance_kw_per_k @ self.temperatures_c - inflow
        inflow[self.system.heated] += np.where(
            known, heat, np.add.reduceat(holding, self.system.measured)
        )
        moved = transition @ self._mean + gained @ inflow
        for is_known, (name, states) in zip(known, self._states.items(), strict=True):
            if name not in self._covariances:
                continue
            zone, own = self.system.zones[name], transition[states[:, None], states]
            noise = np.diag(zone.noise_rates() * min(hours, _LONGEST_DRIFT_H))
            if is_known:
                self._mean[states] = moved[states]
            else:
                self._mean[states[-1]] = moved[states[-1]]
                noise[:-1, :-1] += _shift_covariance(zone, min(hours, _LONGEST_DRIFT_H))
            self._covariances[name] = own @ self._covariances[name] @ own.T + noise

    def update(self, indoor_c: Mapping[str, float | None]) -> None:
        """Take in the present readings. A zone may be missing, None or NaN."""
        for name, states in self._states.items():
            reading = indoor_c.get(name)
            if reading is None or not isfinite(reading):
                continue
            if not self.has_read(name):
                self._start(name, reading)
                continue
            belief = self._read(name, Belief(self._mean[states], self._covariances[name]), reading)
            self._mean[states], self._covariances[name] = belief.mean, belief.covariance

    def to_json(self) -> Json:
        """Return the memory, by zone and node name."""
        zones = {}
        for name, covariance in self._covariances.items():
            *temperatures, gain = self._mean[self._states[name]].tolist()
            zones[name] = {
                "temperature_c": dict(
                    zip(self.system.zones[name].nodes, temperatures, strict=True)
                ),
                "unexplained_kw": gain,
                "covariance": covariance.tolist(),
                "doubted": name in self._doubted,
            }
        return {"version": 1, "zones": zones}

    def _read(self, name: str, belief: Belief, reading: float) -> Belief:
        """A wild reading must come twice. A surprising one moves the air, and little else."""
        sensor = np.eye(len(belief.mean))[0]
        variance = self.system.zones[name].noise.sensor_k ** 2
        innovation, expected = belief.innovation(sensor, reading, variance)
        if abs(innovation) > _GLITCH_K + _SURPRISING_SIGMAS * expected**0.5:
            if name not in self._doubted:
                self._doubted.add(name)
                return belief
            self._start(name, reading)
            return Belief(self._mean[self._states[name]], self._covariances[name])
        self._doubted.discard(name)
        # Huber's rule: past the threshold, the pull on the hidden states stops growing.
        excess = max(0.0, abs(innovation) * expected**0.5 / _SURPRISING_SIGMAS - expected)
        widened = Belief(belief.mean, belief.covariance + excess * np.outer(sensor, sensor))
        return widened.updated(sensor, reading, variance)

    def _start(self, name: str, air_c: float) -> None:
        zone = self.system.zones[name]
        self._mean[self._states[name]] = [*[air_c] * zone.order, 0.0]
        spread = [zone.noise.sensor_k, *[1.0] * len(zone.stores)]
        spread.append(zone.noise.unexplained_k * zone.heat_loss_kw_per_k)
        self._covariances[name] = np.diag(np.square(spread))
        self._doubted.discard(name)

    def _restore(self, name: str, stored: Json) -> None:
        nodes, known = self.system.zones[name].nodes, stored["temperature_c"]
        self._start(name, known["air"])
        temperatures = [known.get(node, known["air"]) for node in nodes]
        self._mean[self._states[name]] = [*temperatures, stored["unexplained_kw"]]
        if set(known) == set(nodes):
            self._covariances[name] = np.array(stored["covariance"], dtype=float)
        if stored["doubted"]:
            self._doubted.add(name)


def _shift_covariance(zone: ZoneParameters, hours: float) -> Floats:
    """Return how far a zone may have moved unseen: the air by 1 K an hour, the rest after it."""
    follows = [-np.expm1(-hours * s.link_kw_per_k / s.capacity_kwh_per_k) for s in zone.stores]
    shift = np.array([1.0, *follows])
    covariance: Floats = hours * np.outer(shift, shift)
    return covariance
