"""The building as it would be without hemopt, kept as its difference from the real one."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...planning.objective import Terminal
from ...series import HOUR_S, Floats, Json, Mask
from ..baseline import BaselineDraw, Review
from .band import Band
from .fabric import Fabric
from .optimum_start import OptimumStart
from .overshoot import Overshoot
from .ratings import Ratings, load_slopes
from .setpoints import PULL_K
from .settings import COOL, HEAT, RoomSettings

_LONGEST_LEAD_H = 1.5
_RESTING_SHARE = 0.02
_MEAN_LOAD = 1 / 3
"""A compressor's over a season. A model's COP is right there, and too good at a higher load."""
_LOAD_LAG_H = 1.0
"""The baseline's heat jumps with every reading. A supply temperature follows only its mean."""


class BuildingBaseline:
    """Holds each room at the edge of its band, by looking as far ahead as its emitter lags.

    Far from that edge it does not look ahead: a real thermostat gives full power, and overshoots.
    """

    def __init__(self, rooms: Sequence[RoomSettings], names: Sequence[str], memory: Json) -> None:
        self._rooms, self._names, self._load_slopes = rooms, names, load_slopes(rooms)
        self._warmer_k: dict[str, float] = memory.get("warmer_k", {})
        """By node: how much warmer the real building is."""
        self._next: dict[str, list[float]] = memory.get("next", {})
        """By room: both edges, the heat, both early starts and the worth of stored heat."""
        self._rush_kw: dict[str, float] = dict(memory.get("rush_kw", {}))
        """By room: the heat while it climbs. It holds for one step, however long the plan does."""
        self._mean_kw: dict[str, list[list[float]]] = memory.get("mean_kw", {})
        """By room: what the baseline's machines and the real ones have lately drawn."""
        self._overshoots = {
            name: Overshoot(**memory.get("overshoots", {}).get(name, {})) for name in names
        }
        self._fabric: Fabric | None = None

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {
            "warmer_k": dict(self._warmer_k),
            "next": dict(self._next),
            "rush_kw": dict(self._rush_kw),
            "mean_kw": dict(self._mean_kw),
            "overshoots": {name: dict(vars(held)) for name, held in self._overshoots.items()},
        }

    def fit(self, fabric: Fabric, step_s: int) -> None:
        """Use this model from now on."""
        if fabric is self._fabric:
            return
        self._fabric, self._start = fabric, OptimumStart(fabric, step_s)
        self._labels, self._heated, self._shares = fabric.labels, fabric.heated, fabric.room_shares
        self._sensed, self._capacity = fabric.sensed, fabric.network.capacity_kwh_per_k
        self._step = fabric.network.discretise(step_s / HOUR_S)
        self._rush_kw_per_k = 1 / self._step[1][fabric.sensed, fabric.heated].clip(min=1e-9)
        leads = (np.minimum(2 * fabric.lag_h, _LONGEST_LEAD_H) * HOUR_S // step_s).astype(int) + 1
        rooms = np.arange(len(leads))
        carried, gained = self._start.carried[leads, rooms], self._start.gained[leads, rooms]
        self._kw_per_k = np.linalg.pinv(gained[:, fabric.heated])
        self._carried, self._gained = carried, gained

    def expect(
        self, band: Band, free_kw: Floats, most_kw: Floats, real_c: Floats, spared: Floats
    ) -> None:
        """Work out what the baseline does in the step that starts now."""
        state_c = real_c - self._difference_k()
        before = self._stored()
        edges_c, begun_c = self._start.edges_c(
            band, free_kw, most_kw, state_c, np.nan_to_num(before[2]), before[3:5]
        )
        drifted_c = self._carried @ state_c + self._gained @ free_kw[0]
        unheated_c = (self._step[0] @ state_c + self._step[1] @ free_kw[0])[self._sensed]
        heat_kw, rush_kw = np.zeros((2, len(self._rooms)))
        held_c = edges_c[0] + [held.mean_k for held in self._overshoots.values()], edges_c[1]
        for side, sign in enumerate((1, -1)):
            short_k = (held_c[side] - sign * drifted_c).clip(min=0)
            heat_kw += sign * (self._kw_per_k @ short_k).clip(0, most_kw[side])
            climbing = edges_c[side] - sign * state_c[self._sensed] > PULL_K
            at_once_kw = (edges_c[side] - sign * unheated_c) * self._rush_kw_per_k
            rush_kw += sign * np.where(climbing, at_once_kw, 0).clip(0, most_kw[side])
        self._rush_kw = dict(zip(self._names, rush_kw.tolist(), strict=True))
        rows = np.vstack([edges_c, heat_kw, begun_c, spared]).clip(-1e6, 1e6).T.tolist()
        self._next = dict(zip(self._names, rows, strict=True))

    def follow(self, review: Review, heat_kw: Floats, ratings: Ratings) -> dict[str, BaselineDraw]:
        """Advance through some rows, given by row and room the heat that was really delivered."""
        self._watch_thermostats(review, heat_kw > _RESTING_SHARE * ratings.heater_kw)
        warmer_k, stored = self._difference_k(), self._stored()
        drawn_kw = np.column_stack([review.power_kw(name) for name in self._names])
        for row, real_kw in enumerate(np.nan_to_num(heat_kw)):
            heater_kw, cop, cooler_kw, cooling_cop = (rating[row] for rating in ratings)
            owed_kw = self._kw_per_k @ self._carried @ warmer_k
            rush_kw = np.array([self._rush_kw.pop(name, 0.0) for name in self._names])
            expected_kw = np.nan_to_num(stored[2])
            expected_kw = np.where(np.abs(rush_kw) > np.abs(expected_kw), rush_kw, expected_kw)
            resting = np.abs(real_kw) <= _RESTING_SHARE * np.maximum(heater_kw, cooler_kw)
            baseline_kw = real_kw + np.where(
                resting, expected_kw.clip(owed_kw.clip(max=0), owed_kw.clip(min=0)), owed_kw
            )
            ahead_k = np.sign(expected_kw) * warmer_k[self._sensed]
            climbing = (ahead_k > PULL_K) & (np.abs(expected_kw) > np.abs(baseline_kw))
            apart = self._steered_away(review, row, stored) | climbing
            baseline_kw = np.where(apart, expected_kw, baseline_kw)
            baseline_kw = baseline_kw.clip(
                np.minimum(real_kw, -cooler_kw * cooling_cop * (real_kw + expected_kw < 0)),
                np.maximum(real_kw, heater_kw * cop),
            )
            baseline_kw = np.where(np.isfinite(heat_kw[row]), baseline_kw, real_kw)
            output_kw = np.array([baseline_kw, real_kw])[:, None] * [[1], [-1]]
            power_kw = output_kw.clip(min=0) / [cop, cooling_cop]
            power_kw += self._extra_kw(power_kw, np.array([heater_kw, cooler_kw]), review.step_h)
            drawn_kw[row] += (power_kw[0] - power_kw[1]).sum(axis=0)
            warmer_k = self._step[0] @ warmer_k + self._step[1][:, self._heated] @ (
                real_kw - baseline_kw
            )
        self._warmer_k = dict(zip(self._labels, warmer_k.tolist(), strict=True))
        ahead_kwh = (self._capacity * warmer_k) @ self._shares * np.nan_to_num(stored[5])
        return {
            name: BaselineDraw(drawn_kw[:, index], Terminal.ROOM * float(ahead_kwh[index]))
            for index, name in enumerate(self._names)
        }

    def _extra_kw(self, power_kw: Floats, most_kw: Floats, hours: float) -> Floats:
        """Return what compressors draw beyond their stated COP.

        Arrays are for the baseline and the real building, for heating and cooling, and by room.
        """
        before_kw = np.dstack([self._mean_kw.get(name, np.zeros((2, 2))) for name in self._names])
        mean_kw = before_kw + (power_kw - before_kw) * min(1, hours / _LOAD_LAG_H)
        self._mean_kw = {name: mean_kw[..., i].tolist() for i, name in enumerate(self._names)}
        off_load = mean_kw / most_kw.clip(min=1e-9) - _MEAN_LOAD
        return np.asarray(self._load_slopes * most_kw * off_load**2)

    def _watch_thermostats(self, review: Review, heated: Mask) -> None:
        for (name, held), flags in zip(self._overshoots.items(), heated.T.tolist(), strict=True):
            rooms_c = review.values(f"{name}.temperature_c").tolist()
            for told, room_c, on in zip(review.commands[name], rooms_c, flags, strict=True):
                setpoint_c = float(told[HEAT]) if told and HEAT in told else None
                held.note(setpoint_c, room_c, review.step_h, heated=on)

    def _steered_away(self, review: Review, row: int, stored: Floats) -> list[bool]:
        """Tell for each room whether it was told something else than its baseline."""
        told = [review.commands[name][row] or {} for name in self._names]
        return [
            any(
                abs(sign * float(command[key]) - edge_c) > 0.99 * room.setpoint_step_k
                for key, sign, edge_c in ((HEAT, 1, low_c), (COOL, -1, high_c))
                if key in command
            )
            for room, command, low_c, high_c in zip(self._rooms, told, *stored[:2], strict=True)
        ]

    def _difference_k(self) -> Floats:
        return np.array([self._warmer_k.get(label, 0.0) for label in self._labels])

    def _stored(self) -> Floats:
        return np.array([self._next.get(name, [np.nan] * 6) for name in self._names]).T
