"""Runs a building's thermostats."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from ...errors import MissingSignalError
from ...history import Situation
from ...learning.building import BuildingModel
from ...messages import Schedule
from ...planning.formulation import Outcome
from ...planning.outlook import Outlook
from ...series import Floats, Json, Mask
from ..base import Device, DeviceController, IdentifiedPlant
from ..baseline import BaselineDraw, Review
from .band import Band
from .baseline import BuildingBaseline
from .comfort import ComfortLimits, at_period_ends, margin_k
from .estimator import BuildingEstimator, DescribedEstimator
from .fabric import Fabric
from .formulation import BuildingFormulation, BuildingInputs, RollingTerms, electricity_per_heat
from .learned import LearningEstimator
from .metering import delivered, size_corrections
from .ratings import Ratings
from .room_plan import RoomPlan
from .setpoints import RoomSetpointShaper
from .settings import COOL, HEAT, BuildingSettings, Values

AsIdentified: TypeAlias = Callable[[BuildingModel | None, list[float | None]], Device]

_BELIEVABLE_C = (-40.0, 120.0)
_HOLDING_COST_PER_ERROR_K = 0.5
"""Storing heat is planned as if the room leaked this much more for each kelvin of margin."""
_RELEASED_HOLDING_COST = 100.0
_DOUBTFUL_LOAD, _LONGEST_HEAD_START_H = (0.35, 0.55), 7.0
"""The guessed share of its output that a room needs. The truth may be twice that."""


class BuildingController(DeviceController):
    """Plans all rooms together, and leaves out those that it cannot read."""

    def __init__(
        self,
        building: BuildingSettings,
        described: Fabric,
        memory: Json,
        as_identified: AsIdentified,
    ) -> None:
        self._as_identified = as_identified
        self._building, self._rooms = building, described.rooms
        self._key = "known" if building.known_model or building.node else "learned"
        self._estimator: BuildingEstimator = (
            DescribedEstimator(building, described, memory.get("known", {}))
            if self._key == "known"
            else LearningEstimator(building, memory.get("learned", {}))
        )
        stored = memory.get("dials", {})
        self._shapers = {
            room.name: {
                key: RoomSetpointShaper(
                    room.setpoint_step_k, room.heat_pump, *stored.get(room.name, {}).get(key, ())
                )
                for key in (HEAT, COOL)
            }
            for room in self._rooms
        }
        self._sizes = np.ones(len(self._rooms))
        self._planned_kw: dict[str, float] = dict(memory.get("planned_kw", {}))
        names = [f"{building.name}.{room.name}" for room in self._rooms]
        self._baseline = BuildingBaseline(self._rooms, names, memory.get("twin", {}))

    def memory(self) -> Json:
        return {
            self._key: self._estimator.memory(),
            "dials": {
                name: {key: shaper.memory() for key, shaper in shapers.items()}
                for name, shapers in self._shapers.items()
            },
            "planned_kw": dict(self._planned_kw),
            "twin": self._baseline.memory(),
        }

    def observe(self, situation: Situation) -> None:
        self._now, self._observing = situation.readings.now, situation.readings.observing
        self._step_s = situation.history.step_s
        self._between_steps = situation.now > situation.history.end
        self._read_c = self._read("temperature_c")
        for shapers in self._shapers.values():
            for shaper in shapers.values():
                shaper.catch_up(situation.now)
        self._log_power(situation)
        self._drawn_kw = [
            float(np.nansum(situation.history.values(self._building.signal(room, "power_kw"), 1)))
            for room in self._rooms
        ]
        if isinstance(self._estimator, LearningEstimator):
            self._sizes = size_corrections(self._building, self._rooms, situation.history)
        self._estimator.follow(situation, self._read_c)
        if np.isnan(self._read_c).all():
            raise MissingSignalError(self._building.signal(self._rooms[0], "temperature_c"))

    def learn(self, situation: Situation, *, forced: bool) -> None:
        self._estimator.learn(situation, forced=forced)

    def formulate(self, outlook: Outlook) -> BuildingFormulation:
        fabric, horizon = self._estimator.fabric, outlook.horizon
        comfort = ComfortLimits.of(
            self._building, self._rooms, outlook, self._now, np.isnan(self._read_c)
        )
        ratings = self._ratings(outlook.mean(self._building.outdoor_c), outlook.mean)
        shut = ~horizon.last(comfort.airing) | (self._read_c < horizon.last(comfort.band.low_c))
        ratings.heater_kw[:] *= comfort.may_heat & shut
        ratings.cooler_kw[:] *= comfort.may_cool & shut
        free_kw = free_heat_kw(self._building, fabric, outlook)
        ahead_h = np.cumsum(horizon.hours) - horizon.hours / 2
        np.add.at(free_kw.T, fabric.sensed, self._estimator.unexplained_kw(ahead_h).T)
        given = BuildingInputs(
            self._initial_c(),
            free_kw,
            ratings,
            at_period_ends(comfort.band, horizon),
            np.minimum.reduceat(comfort.ceiling_c, horizon.cuts[:-1]),
        )
        spared = electricity_per_heat(fabric, given)
        cooling = comfort.may_cool & ((spared < 0) | ~comfort.may_heat)
        margins_k = margin_k(self._estimator.error_k, outlook.thrift)
        allowed = self._spare_hot_floors(comfort.allowed(margins_k, cooling), comfort, cooling)
        head_start_h = self._head_start_h(outlook, comfort, ratings)
        band, below_k, above_k = comfort.aims(allowed, horizon, margins_k, head_start_h)
        others = self._other_limits(outlook, given.initial_c)
        unwatched = np.full(others.low_c.shape, 1.0)
        released = horizon.last(comfort.released)
        holding_cost = np.where(
            released, _RELEASED_HOLDING_COST, _HOLDING_COST_PER_ERROR_K * margins_k
        )
        rolling = RollingTerms(
            np.hstack([below_k, unwatched]),
            np.hstack([above_k, unwatched]),
            holding_cost * spared * fabric.heat_loss_kw_per_k,
            np.array([self._planned_kw.get(room.name, 0.0) for room in self._rooms]),
        )
        self._comfort, self._allowed = comfort, allowed
        self._baseline.fit(fabric, self._step_s)
        self._baseline.expect(
            Band(
                np.where(comfort.boosted, allowed.low_c, comfort.band.low_c),
                np.where(comfort.boosted, allowed.high_c, comfort.band.high_c),
            ),
            horizon.spread(free_kw),
            ratings.output_kw(0),
            given.initial_c,
            spared,
        )
        self._given = given._replace(band=band.beside(others))
        self._formulation = BuildingFormulation(fabric, horizon, self._given, rolling, released)
        return self._formulation

    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        horizon, comfort, ratings = outcome.horizon, self._comfort, self._given.ratings
        heating_kw, cooling_kw = map(horizon.spread, self._formulation.powers_kw(outcome))
        sides = {
            HEAT: (comfort.may_heat, heating_kw, horizon.spread(ratings.heater_kw)),
            COOL: (comfort.may_cool, cooling_kw, horizon.spread(ratings.cooler_kw)),
        }
        schedules = {}
        for index, (room, node) in enumerate(
            zip(self._rooms, self._estimator.fabric.sensed, strict=True)
        ):
            self._planned_kw[room.name] = round(
                float(heating_kw[0, index] + cooling_kw[0, index]), 6
            )
            if np.isnan(self._read_c[index]):
                continue
            present_c = float(self._given.initial_c[node])
            plan = RoomPlan(
                room,
                index,
                outcome,
                comfort,
                self._allowed,
                present_c,
                self._drawn_kw[index],
                horizon.trace(present_c, outcome["temperature_c"][:, node]),
                {key: kw[:, index] for key, (may, kw, _) in sides.items() if may[index]},
                {key: kw[:, index] for key, (_, _, kw) in sides.items()},
            )
            schedule = plan.schedule(self._shapers[room.name], steps)
            if self._observing or comfort.released[0, index]:
                self._shapers[room.name][HEAT].rest(round(present_c, 2))
                self._shapers[room.name][COOL].rest(-round(present_c, 2))
            schedule["status"] = self._estimator.status(index)
            schedule["status"]["level_now"] = round(float(self._read_c[index]), 2)
            schedules[f"{self._building.name}.{room.name}"] = schedule
        return schedules

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        history, building, rooms = review.history, self._building, self._rooms
        heat_kw = delivered(building, rooms, history, review.rows).heat_kw
        outdoor_c = np.nan_to_num(review.values(building.outdoor_c))
        self._baseline.fit(self._estimator.fabric, history.step_s)
        ratings = self._ratings(outdoor_c, lambda v: np.nan_to_num(review.values(v), nan=1))
        return self._baseline.follow(review, heat_kw, ratings)

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant:
        signals = [self._building.signal(room, "temperature_c") for room in self._rooms]
        logged_c = [situation.history.values(signal, rows + 1) for signal in signals]
        initial_c = [next(iter(column[np.isfinite(column)].tolist()), None) for column in logged_c]
        return IdentifiedPlant(self._as_identified(self._estimator.model, initial_c))

    def _ratings(self, outdoor_c: Floats, values: Values) -> Ratings:
        stated = Ratings.of(self._rooms, outdoor_c, values)
        return stated._replace(heater_kw=stated.heater_kw * self._sizes)

    def _head_start_h(self, outlook: Outlook, comfort: ComfortLimits, ratings: Ratings) -> Floats:
        """In frost a heat pump may have nothing to spare. Until fitted, it gets little setback."""
        unproven = [
            room.heat_pump and self._estimator.status(index).get("learning_state") == "prior"
            for index, room in enumerate(self._rooms)
        ]
        if not any(unproven):
            return np.zeros(len(unproven))
        lift_k = comfort.band.low_c.max(axis=0) - outlook.mean(self._building.outdoor_c).min()
        most_kw = (ratings.heater_kw * ratings.cop).max(axis=0).clip(min=1e-9)
        load = self._estimator.fabric.heat_loss_kw_per_k * lift_k / most_kw
        return np.asarray(np.interp(load, _DOUBTFUL_LOAD, (0, _LONGEST_HEAD_START_H)) * unproven)

    def _read(self, quantity: str) -> Floats:
        signals = [self._building.signal(room, quantity) for room in self._rooms]
        read_c = np.array([self._now.get(signal, np.nan) for signal in signals], dtype=float)
        return np.where((read_c > _BELIEVABLE_C[0]) & (read_c < _BELIEVABLE_C[1]), read_c, np.nan)

    def _log_power(self, situation: Situation) -> None:
        """The base load needs a figure for every room. Learning never reads this one."""
        if not situation.fresh_rows:
            return
        history = situation.history
        power_kw = delivered(self._building, self._rooms, history, situation.fresh_rows).power_kw
        for room, drawn_kw in zip(self._rooms, power_kw.T, strict=True):
            if np.isnan(drawn_kw[-1]):
                drawn_kw[-1] = self._planned_kw.get(room.name, np.nan)
            history.write(self._building.signal(room, "power_kw"), drawn_kw)

    def _initial_c(self) -> Floats:
        """Return the estimates, with any reading that is newer than they are."""
        initial_c, sensed = self._estimator.temperatures_c, self._estimator.fabric.sensed
        surprise_k = np.nan_to_num(self._read_c - initial_c[sensed])
        initial_c[sensed] += surprise_k * (self._between_steps | (np.abs(surprise_k) > 0.5))
        return initial_c

    def _other_limits(self, outlook: Outlook, initial_c: Floats) -> Band:
        """A floor's limits are moved by as much as its sensor differs from the model."""
        fabric = self._estimator.fabric
        band = at_period_ends(Band.of(fabric.limits, outlook.by_step), outlook.horizon)
        offset_k = np.zeros(len(initial_c))
        offset_k[fabric.heated] = np.nan_to_num(initial_c[fabric.heated] - self._read("floor_c"))
        offset_k = offset_k[[limit.node for limit in fabric.limits]]
        return Band(band.low_c + offset_k, band.high_c + offset_k)

    def _spare_hot_floors(self, allowed: Band, comfort: ComfortLimits, cooling: Mask) -> Band:
        """Whatever the model says, a floor that is read to be at its limit gets no extra heat."""
        low_c, high_c = allowed
        most_c = np.array([room.floor_max_c for room in self._rooms], dtype=float)
        too_hot = self._read("floor_c") >= most_c
        low_c[0] = np.where(too_hot, comfort.band.low_c[0], low_c[0])
        high_c[0] = np.where(too_hot & ~cooling, low_c[0], high_c[0])
        return Band(low_c, high_c)


def free_heat_kw(building: BuildingSettings, fabric: Fabric, outlook: Outlook) -> Floats:
    """Return by period and node the heat that comes unasked."""
    horizon = outlook.horizon
    middles = (horizon.period_edges[:-1] + horizon.period_edges[1:]) // 2
    return fabric.free_heat_kw(
        building, middles, outlook.zone, lambda setting: horizon.mean(outlook.known(setting))
    )
