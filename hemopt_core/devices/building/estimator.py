"""What a controller believes about its building, and how a described one is followed."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial

import numpy as np

from ...history import History, Situation
from ...learning.building import BuildingModel
from ...learning.building.parameters import UNEXPLAINED_FADES_H
from ...learning.building.system import with_unexplained
from ...learning.kalman import settled_covariance
from ...series import DAY_S, HOUR_S, Floats, Ints, Json
from .fabric import Fabric
from .metering import delivered
from .settings import BuildingSettings, RoomSettings

RoomStatus = dict[str, float | str | bool | None]

_SENSOR_K = 0.05
_DRIFT_K_PER_ROOT_H = 0.02
_UNEXPLAINED_K = 0.5
_KNOWN_ERROR_K = 0.1
_REPLAYED_S = 2 * DAY_S


class BuildingEstimator(ABC):
    """A model, and its temperatures at the end of the log."""

    fabric: Fabric
    model: BuildingModel | None = None
    """What was learned, if anything is."""

    def __init__(
        self, building: BuildingSettings, rooms: Sequence[RoomSettings], memory: Json
    ) -> None:
        self._building, self._rooms = building, rooms
        self._followed_until: int | None = memory.get("followed_until")

    @abstractmethod
    def follow(self, situation: Situation, read_c: Floats) -> None:
        """Take in the log's new rows. `read_c` is each room's present reading, or NaN."""

    def learn(self, situation: Situation, *, forced: bool) -> None:  # noqa: B027
        """Refit the model, if that is due or forced."""

    @property
    @abstractmethod
    def temperatures_c(self) -> Floats:
        """The temperature of each node."""

    @abstractmethod
    def unexplained_kw(self, hours_ahead: Floats) -> Floats:
        """Return by time and room the gain that the model cannot explain."""

    @property
    @abstractmethod
    def error_k(self) -> Floats:
        """How far off each room's predictions are expected to be."""

    @abstractmethod
    def status(self, room: int) -> RoomStatus:
        """Return what is known of a room."""

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {"followed_until": self._followed_until}

    def _take_new_rows(self, history: History) -> int:
        """Return how many of the last rows have not been followed. Two days say all there is."""
        since, self._followed_until = self._followed_until, history.end
        behind_s = _REPLAYED_S if since is None else min(history.end - since, _REPLAYED_S)
        return min(max(0, behind_s // history.step_s), len(history))

    def _logged_c(self, history: History, rows: int) -> Floats:
        signals = [self._building.signal(room, "temperature_c") for room in self._rooms]
        return np.column_stack([history.values(signal, rows) for signal in signals])


def logged_middles(history: History, rows: int) -> Ints:
    """Return the middle of each of the log's last rows."""
    return np.asarray(history.end - history.step_s * np.arange(rows, 0, -1) + history.step_s // 2)


class DescribedEstimator(BuildingEstimator):
    """The described network, followed by a settled Kalman filter."""

    def __init__(self, building: BuildingSettings, fabric: Fabric, memory: Json) -> None:
        super().__init__(building, fabric.rooms, memory)
        self.fabric = fabric
        self._nodes = len(self.fabric.network)
        self._state = np.array(memory.get("state", []), dtype=float)
        self._filter: tuple[Floats, Floats, Floats] | None = None

    def follow(self, situation: Situation, read_c: Floats) -> None:
        history, fabric = situation.history, self.fabric
        rows = self._take_new_rows(history)
        if len(self._state) != self._nodes + len(self._rooms):
            self._start(situation, read_c)
            return
        if self._filter is None:
            self._filter = _settled_filter(fabric, history.step_s / HOUR_S)
        transition, gained, correction = self._filter
        middles, values = logged_middles(history, rows), partial(history.values, last=rows)
        inflow_kw = fabric.free_heat_kw(self._building, middles, situation.zone, values)
        inflow_kw[:, fabric.heated] += delivered(self._building, self._rooms, history, rows).heat_kw
        for heat_kw, logged_c in zip(inflow_kw, self._logged_c(history, rows), strict=True):
            if np.isfinite(heat_kw).all():
                self._state = transition @ self._state + gained @ heat_kw
            self._state += correction @ np.nan_to_num(logged_c - self._state[fabric.sensed])

    @property
    def temperatures_c(self) -> Floats:
        return self._state[: self._nodes].copy()

    def unexplained_kw(self, hours_ahead: Floats) -> Floats:
        return np.outer(np.exp(-hours_ahead / UNEXPLAINED_FADES_H), self._state[self._nodes :])

    @property
    def error_k(self) -> Floats:
        return np.full(len(self._rooms), _KNOWN_ERROR_K)

    def status(self, room: int) -> RoomStatus:
        return {
            "heat_loss_kw_per_k": round(float(self.fabric.heat_loss_kw_per_k[room]), 5),
            "time_constant_h": round(float(self.fabric.network.time_constants_h[0]), 1),
        }

    def memory(self) -> Json:
        return super().memory() | {"state": self._state.tolist()}

    def _start(self, situation: Situation, read_c: Floats) -> None:
        if np.isnan(read_c).all():
            return
        given_c = self.fabric.stated_c.copy()
        given_c[self.fabric.sensed] = np.where(np.isnan(read_c), np.nanmean(read_c), read_c)
        outdoor = self._building.outdoor_c
        series = situation.readings.forecasts.get(str(outdoor))
        outdoor_c = series.at(situation.now) if series else outdoor
        if not isinstance(outdoor_c, float):
            outdoor_c = float(np.nanmean(read_c))
        steady_c = self.fabric.steady_c(given_c, outdoor_c * self.fabric.network.loss_kw_per_k)
        self._state = np.append(steady_c, np.zeros(len(read_c)))


def _settled_filter(fabric: Fabric, step_h: float) -> tuple[Floats, Floats, Floats]:
    """Return A and B, and how far each state moves for each kelvin of surprise in each room."""
    transition, gained = with_unexplained(fabric.network, fabric.sensed, step_h)
    unexplained_kw = _UNEXPLAINED_K * fabric.heat_loss_kw_per_k
    rates = np.append(
        np.full(len(fabric.network), _DRIFT_K_PER_ROOT_H**2),
        2 * unexplained_kw**2 / UNEXPLAINED_FADES_H,
    )
    sensors = np.eye(len(transition))[fabric.sensed]
    covariance = settled_covariance(
        transition, np.diag(rates * step_h), sensors.T @ sensors / _SENSOR_K**2
    )
    expected = sensors @ covariance @ sensors.T + _SENSOR_K**2 * np.eye(len(sensors))
    correction = np.linalg.solve(expected, sensors @ covariance).T
    return transition, gained, correction.astype(float)
