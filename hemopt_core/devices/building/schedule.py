"""One room's part of a solved plan, as commands and reasons."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...messages import Command, Level, Reason, Schedule, Shedding
from ...planning.formulation import Outcome
from ...planning.reasons import dearer_later, reason
from ...series import HOUR_S, Floats, to_json_list
from .band import Band
from .setpoints import Course, Dial
from .settings import Room
from .wishes import Wishes

HEAT, COOL = "setpoint_c", "cool_setpoint_c"
DIAL_C = (-30.0, 110.0)
_LEAST_GAP_K = 1.0
_OFF_EDGE_K = 0.3
_RUNNING_KW = 0.01
_RISE_AHEAD_S = 6 * HOUR_S


@dataclass(frozen=True, eq=False)
class RoomPlan:
    """Arrays are by step, and `index` picks the room from the wishes."""

    room: Room
    index: int
    outcome: Outcome
    wishes: Wishes
    allowed: Band
    """Where a setpoint may be: the band, as a boost or a hot floor narrows it."""
    present_c: float
    planned_c: Floats
    power_kw: dict[str, Floats]
    most_kw: dict[str, Floats]
    """Both by the key of each setpoint that the thermostat takes in its present mode."""

    def schedule(self, dials: dict[str, Dial], steps: int) -> Schedule:
        """Spell out the first steps. The dials are left where the first step puts them."""
        courses = {key: self._course(key) for key in self.power_kw}
        commands = [self._command(courses, dials, 0)]
        later = {key: replace(dial) for key, dial in dials.items()}
        commands += [self._command(courses, later, step) for step in range(1, steps)]
        power_kw = sum(self.power_kw.values(), np.zeros(len(self.planned_c)))
        low_c, high_c = (limit[:steps, self.index] for limit in self.wishes.band)
        schedule = Schedule(
            commands=commands,
            reasons=[self._reason(step, command) for step, command in enumerate(commands)],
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

    def _course(self, key: str) -> Course:
        # In a range, the end that is out of season needs no margin, and stays at the band's edge.
        idle = len(self.power_kw) > 1 and self.power_kw[key].max() < _RUNNING_KW
        band = self.wishes.band if idle else self.allowed
        low_c, high_c = (limit[:, self.index].clip(*DIAL_C) for limit in band)
        planned_c = self.planned_c
        if key == COOL:
            planned_c, low_c, high_c = -planned_c, -high_c, -low_c
        share = self.power_kw[key] / self.most_kw[key].clip(min=1e-9)
        due_c = np.append(low_c[1:], low_c[-1])
        return Course(self.outcome.horizon.edges, planned_c, share, low_c, high_c, due_c)

    def _command(self, courses: dict[str, Course], dials: dict[str, Dial], step: int) -> Command:
        if self.wishes.airing[step, self.index] or self.wishes.boosted[step, self.index]:
            for dial in dials.values():
                dial.setpoint_c = None
        turned = {key: dials[key].turn(course, step) for key, course in courses.items()}
        if COOL in turned:
            turned[COOL] = -turned[COOL]
        if len(turned) > 1 and turned[COOL] - turned[HEAT] < _LEAST_GAP_K:
            # Heating and cooling must not fight, so the one that stores yields to the other.
            low_c, high_c = (float(limit[step, self.index]) for limit in self.wishes.band)
            turned[HEAT] = round(max(low_c, min(turned[HEAT], turned[COOL] - _LEAST_GAP_K)), 2)
            turned[COOL] = round(min(high_c, max(turned[COOL], turned[HEAT] + _LEAST_GAP_K)), 2)
        return dict(turned)

    def _reason(self, step: int, command: Command) -> Reason:
        wishes, at = self.wishes, (step, self.index)
        if not command:
            return reason("room_off")
        if wishes.airing[at]:
            return reason("room_window_open")
        if wishes.boosted[at]:
            return reason("room_boost")
        cooling = HEAT not in command or (COOL in command and self.power_kw[COOL][step] > 0)
        key, sign = (COOL, -1) if cooling else (HEAT, 1)
        edge_c = sign * (wishes.band.high_c if cooling else wishes.band.low_c)[:, self.index]
        before_c = sign * (self.planned_c[step - 1] if step else self.present_c)
        running = self.power_kw[key][step] > _RUNNING_KW
        if before_c < edge_c[step] - _OFF_EDGE_K:
            return reason("room_recovering", target_c=sign * edge_c[step])
        if running and sign * float(command[key]) > edge_c[step] + _OFF_EDGE_K:
            return self._why_ahead(step, edge_c, sign * float(command[key]), sign)
        if wishes.away[at] or wishes.empty[at]:
            return reason("room_away" if wishes.away[at] else "room_empty")
        if running:
            return reason("room_holding", target_c=float(command[key]))
        return reason("room_coasting", temperature_c=self.planned_c[step])

    def _why_ahead(self, step: int, edge_c: Floats, setpoint_c: float, sign: int) -> Reason:
        """Say why the room is taken beyond the edge of its band."""
        outcome, edges = self.outcome, self.outcome.horizon.edges
        soon_c = edge_c[step : edges.searchsorted(edges[step] + _RISE_AHEAD_S)]
        if soon_c.max() > edge_c[step] and setpoint_c <= soon_c.max() + 1:
            due = step + int(soon_c.argmax())
            return reason("room_getting_ready", target_c=sign * edge_c[due], at=edges[due])
        if outcome.marginal_price[step] <= outcome.export_price[step] < outcome.import_price[step]:
            return reason("room_using_sun")
        code = "room_preheating" if sign > 0 else "room_precooling"
        return dearer_later(outcome, step, code) or reason("room_storing")

    def _shedding(self, command: Command, power_kw: float) -> Shedding | None:
        """The guard may take a room back to the edge of its band, and no further."""
        low_c, high_c = (float(limit[0, self.index].clip(*DIAL_C)) for limit in self.wishes.band)
        edges: Command = {key: round(low_c if key == HEAT else high_c, 2) for key in command}
        spare_k = min(
            (self.present_c - low_c if key == HEAT else high_c - self.present_c for key in command),
            default=0.0,
        )
        if edges == command or spare_k <= 0 or power_kw < _RUNNING_KW:
            return None
        harm = round(0.5 / (1 + spare_k), 3)
        return Shedding(command=edges, relief_kw=round(power_kw, 3), harm=harm)
