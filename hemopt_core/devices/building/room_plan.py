"""One room's part of a solved plan, as commands and reasons."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...messages import Command, Level, Schedule, Shedding
from ...planning.formulation import Outcome
from ...series import Floats, to_json_list
from .band import Band
from .comfort import ComfortLimits
from .explanation import RoomExplanation
from .setpoints import RoomSetpointShaper, RoomTrajectory
from .settings import COOL, HEAT, SETPOINT_RANGE_C, RoomSettings

_LEAST_GAP_K = 1.0
_RUNNING_KW = 0.01
_AT_EDGE_K = 0.15


@dataclass(frozen=True, eq=False)
class RoomPlan:
    """Arrays are by step, and `index` picks the room from the comfort limits."""

    room: RoomSettings
    index: int
    outcome: Outcome
    comfort: ComfortLimits
    allowed: Band
    """Where a setpoint may be: the band, as a boost or a hot floor narrows it."""
    present_c: float
    drawn_kw: float
    """In the last finished step."""
    planned_c: Floats
    power_kw: dict[str, Floats]
    most_kw: dict[str, Floats]
    """Both by the key of each setpoint that the thermostat takes in its present mode."""

    def schedule(self, shapers: dict[str, RoomSetpointShaper], steps: int) -> Schedule:
        """Spell out the first steps. The shapers are left where the first step puts them."""
        sudden = (self.comfort.airing | self.comfort.boosted)[:steps, self.index].tolist()
        turned = {key: shapers[key].follow(self._trajectory(key), sudden) for key in self.power_kw}
        commands = [
            self._command({key: setpoints_c[step] for key, setpoints_c in turned.items()}, step)
            for step in range(steps)
        ]
        power_kw = sum(self.power_kw.values(), np.zeros(len(self.planned_c)))
        low_c, high_c = (limit[:steps, self.index] for limit in self.comfort.band)
        if COOL not in self.power_kw:
            high_c = np.minimum(high_c, np.maximum(self._ceiling_c(), self.planned_c)[:steps])
        schedule = Schedule(
            commands=commands,
            reasons=self._explanation().reasons(commands),
            power_kw=to_json_list(power_kw[:steps], 3),
            level=Level(
                unit="°C",
                planned=to_json_list(self.planned_c[:steps], 2),
                low=to_json_list(low_c, 2),
                high=to_json_list(high_c, 2),
            ),
        )
        if shedding := self._shedding(commands[0], float(power_kw[0])):
            schedule["shedding"] = shedding
        return schedule

    def _trajectory(self, key: str) -> RoomTrajectory:
        # In a range, the end that is out of season needs no margin, and stays at the band's edge.
        idle = len(self.power_kw) > 1 and self.power_kw[key].max() < _RUNNING_KW
        band = self.comfort.band if idle else self.allowed
        low_c, high_c = (limit[:, self.index].clip(*SETPOINT_RANGE_C) for limit in band)
        planned_c = self.planned_c
        if key == COOL:
            planned_c, low_c, high_c = -planned_c, -high_c, -low_c
        else:
            high_c = np.minimum(high_c, self._ceiling_c())
        share = self.power_kw[key] / self.most_kw[key].clip(min=1e-9)
        return RoomTrajectory(self.outcome.horizon, planned_c, share, low_c, high_c)

    def _ceiling_c(self) -> Floats:
        """The night's ceiling yields to the lower edge, and to a morning that needs it to."""
        ceiling_c, low_c = self.comfort.ceiling_c[:, self.index], self.allowed.low_c[:, self.index]
        heating = self.power_kw.get(HEAT, 0.0) > _RUNNING_KW
        getting_ready = heating & (self.planned_c > ceiling_c + _AT_EDGE_K)
        due_c = np.where(getting_ready, self.comfort.lived_in.low_c[self.index], low_c)
        return np.asarray(np.max([ceiling_c, low_c, due_c], axis=0))

    def _command(self, turned: dict[str, float], step: int) -> Command:
        if COOL in turned:
            turned[COOL] = -turned[COOL]
        if len(turned) > 1 and turned[COOL] - turned[HEAT] < _LEAST_GAP_K:
            # Heating and cooling must not fight, so the one that stores yields to the other.
            low_c, high_c = (float(limit[step, self.index]) for limit in self.comfort.band)
            turned[HEAT] = round(max(low_c, min(turned[HEAT], turned[COOL] - _LEAST_GAP_K)), 2)
            turned[COOL] = round(min(high_c, max(turned[COOL], turned[HEAT] + _LEAST_GAP_K)), 2)
        return dict(turned)

    def _explanation(self) -> RoomExplanation:
        running = {key: kw > _RUNNING_KW for key, kw in self.power_kw.items()}
        temperatures_c = [self.present_c, *self.planned_c.tolist()]
        return RoomExplanation(self.outcome, self.comfort, self.index, temperatures_c, running)

    def _shedding(self, command: Command, power_kw: float) -> Shedding | None:
        """The guard may take a room back to the edge of its band, and no further."""
        low_c, high_c = (
            float(limit[0, self.index].clip(*SETPOINT_RANGE_C)) for limit in self.comfort.band
        )
        edges: Command = {key: round(low_c if key == HEAT else high_c, 2) for key in command}
        spare_k = min(
            (self.present_c - low_c if key == HEAT else high_c - self.present_c for key in command),
            default=0.0,
        )
        if edges == command:
            return None
        harm = round(0.5 / (1 + max(0.0, spare_k)), 3)
        shedding = Shedding(command=edges, relief_kw=round(power_kw, 3), harm=harm)
        if spare_k < _AT_EDGE_K:
            shedding["kept_kw"] = round(self.drawn_kw, 3)
        return shedding
