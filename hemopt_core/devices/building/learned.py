"""A building that is learned from its own log."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from functools import partial

import numpy as np

from ...clock import hour_of_day
from ...history import Situation
from ...learning.building import (
    BuildingModel,
    LearningState,
    Observations,
    System,
    ZoneFilter,
    ZoneModel,
    refit,
)
from ...series import DAY_S, Floats, Json
from .estimator import BuildingEstimator, RoomStatus, logged_middles
from .fabric import Fabric
from .metering import delivered
from .settings import BuildingSettings, RoomSettings

_FITTED_S = 28 * DAY_S
_LEAST_TO_FIT_S = 2 * DAY_S
_REFIT_EVERY_S = (DAY_S, 14 * DAY_S)
_REFIT_WHILE_UNLEARNED_S = 3 * DAY_S
_REFIT_AFTER_SHARE_OF_AGE = 0.5
_UNTESTED_ERROR_K = 0.5
_POOR_ERROR_K = 1.0


class LearningEstimator(BuildingEstimator):
    """Starts from the owner's answers. Refits daily at first, and ever less often after that."""

    model: BuildingModel
    _filter: ZoneFilter

    def __init__(self, building: BuildingSettings, memory: Json) -> None:
        super().__init__(building, building.room, memory)
        stored = BuildingModel.model_validate(memory.get("model", {"zones": {}}))
        unmetered = [room.name for room in building.room if room.meter is None]
        model = stored.with_zones({room.name: room.facts for room in building.room}, unmetered)
        unchanged = memory if model == stored else {}
        self._first_fit: int | None = unchanged.get("first_fit")
        self._last_fit: int | None = unchanged.get("last_fit")
        self._adopt(model, memory.get("estimator"))

    def follow(self, situation: Situation, read_c: Floats) -> None:
        rows = self._take_new_rows(situation.history)
        if rows:
            self._filter.follow(self._observations(situation, rows))
        self._filter.update(
            {
                room.name: reading
                for room, reading in zip(self._rooms, read_c.tolist(), strict=True)
                if not self._filter.has_read(room.name)
            }
        )

    def learn(self, situation: Situation, *, forced: bool) -> None:
        history = situation.history
        if not (forced or self._is_due(situation)):
            return
        self._last_fit = history.end
        self._first_fit = min(self._first_fit or history.end, history.end)
        rows = min(len(history), _FITTED_S // history.step_s)
        try:
            model = refit(self.model, self._observations(situation, rows))
        except (ArithmeticError, ValueError) as error:
            # The same fit would be due again at every plan, so it must not stop them.
            warnings.warn(f"the building could not be refitted: {error!r}", stacklevel=1)
            return
        if model.zones != self.model.zones or model.links != self.model.links:
            self._adopt(model, self._filter.to_json())
            # Hidden temperatures mean something else in another model, so they are found anew.
            replayed = self._observations(situation, min(rows, _LEAST_TO_FIT_S // history.step_s))
            zones = ZoneFilter.replay(model, replayed).to_json()["zones"]
            self._filter = ZoneFilter(model, {"zones": self._filter.to_json()["zones"] | zones})

    @property
    def temperatures_c(self) -> Floats:
        return self._filter.temperatures_c

    def unexplained_kw(self, hours_ahead: Floats) -> Floats:
        return self._filter.unexplained_kw(hours_ahead)

    @property
    def error_k(self) -> Floats:
        # A small error at one setpoint says little of how the room takes a change.
        return np.array(
            [
                zone.error_k
                if zone.error_k is not None and zone.state is LearningState.LEARNED
                else max(zone.error_k or 0.0, _UNTESTED_ERROR_K)
                for zone in self.model.zones.values()
            ]
        )

    def status(self, room: int) -> RoomStatus:
        return dict(self._statuses[room])

    def memory(self) -> Json:
        return super().memory() | {
            "model": self.model.model_dump(mode="json"),
            "estimator": self._filter.to_json(),
            "first_fit": self._first_fit,
            "last_fit": self._last_fit,
        }

    def _is_due(self, situation: Situation) -> bool:
        history = situation.history
        if len(history) * history.step_s < _LEAST_TO_FIT_S:
            return False
        if self._first_fit is None or self._last_fit is None:
            return True
        age_s = self._last_fit - self._first_fit
        wait_s = np.clip(_REFIT_AFTER_SHARE_OF_AGE * age_s, *_REFIT_EVERY_S)
        if any(zone.state is not LearningState.LEARNED for zone in self.model.zones.values()):
            wait_s = min(wait_s, _REFIT_WHILE_UNLEARNED_S)
        backfilled = situation.fresh_rows * history.step_s >= _LEAST_TO_FIT_S
        return backfilled or not 0 <= history.end - self._last_fit < wait_s

    def _adopt(self, model: BuildingModel, estimates: Json | None) -> None:
        self.model, self._filter = model, ZoneFilter(model, estimates)
        self.fabric = learned_fabric(self._filter.system, self._rooms)
        self._statuses = [_status(zone) for zone in model.zones.values()]

    def _observations(self, situation: Situation, rows: int) -> Observations:
        history, building, rooms = situation.history, self._building, self._rooms
        values = partial(history.values, last=rows)
        indoor_c = self._logged_c(history, rows)
        heat_kw = delivered(building, rooms, history, rows).heat_kw
        outdoor_c, irradiance = values(building.outdoor_c), values(building.irradiance_w_m2 or 0.0)
        # Where most of the log lacks the sun, it is better to do without it than without the log.
        sunlit = 2 * np.isfinite(irradiance).sum() > np.isfinite(outdoor_c).sum()
        return Observations(
            start=history.end - rows * history.step_s,
            step_s=history.step_s,
            indoor_c={room.name: indoor_c[:, i] for i, room in enumerate(rooms)},
            heat_kw={
                room.name: heat_kw[:, i] + values(room.gain_kw) for i, room in enumerate(rooms)
            },
            outdoor_c=outdoor_c,
            local_hour=hour_of_day(logged_middles(history, rows), situation.zone),
            irradiance_w_m2=irradiance if sunlit else None,
            ignored={room.name: values(room.window_open) > 0 for room in rooms if room.window_open},
            may_be_chamber=not isinstance(building.outdoor_c, str),
        )


def learned_fabric(system: System, rooms: Sequence[RoomSettings]) -> Fabric:
    """Return the fabric of a learned model, whose zones are these rooms."""
    return Fabric.of_rooms(
        rooms,
        system.network,
        [room if part == "air" else f"{room}.{part}" for room, part in system.nodes],
        (system.measured, system.heated, system.heated),
        lambda instants, zone, sun: system.free_heat_kw(0, sun, hour_of_day(instants, zone)),
    )


def _status(zone: ZoneModel) -> RoomStatus:
    quality = "learned" if zone.state is LearningState.LEARNED else "learning"
    return {
        "heat_loss_kw_per_k": round(zone.parameters.heat_loss_kw_per_k, 5),
        "time_constant_h": round(zone.parameters.time_constant_h, 1),
        "model_error_k": None if zone.error_k is None else round(zone.error_k, 3),
        "model_state": "poor" if (zone.error_k or 0) > _POOR_ERROR_K else quality,
        "learning_state": zone.state.value,
    }
