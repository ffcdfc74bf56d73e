"""Turns planned temperatures into the few, steady setpoints that make a thermostat follow them.

Everything is worded for heating. Cooling is the same with every temperature negated.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import lru_cache
from math import ceil, floor

from ...planning.horizon import FOLLOWED_S, Horizon
from ...series import HOUR_S, Floats

_IDLE_SHARE, _FULL_SHARE = 0.03, 0.97
_NEAR_EDGE_K = 0.15
PULL_K = 0.5
"""A thermostat gives full power only when it is asked for at least this much more."""
_WORTH_A_WRITE_K = 0.25
_COARSE_K = 0.5
_LOOK_AHEAD_S = 2 * HOUR_S
_CUSHION_K = 0.2
"""A resting thermostat trails its setpoint as the room lands, and a calm one as it climbs."""
_LANDING_S = HOUR_S
_CALM_CHANGE_K = 1.0
_CALM_DWELL_S = HOUR_S // 2


class RoomTrajectory:
    """One room's plan by step, as plain lists: the shaper reads it one number at a time."""

    def __init__(
        self, horizon: Horizon, planned_c: Floats, share: Floats, low_c: Floats, high_c: Floats
    ) -> None:
        soon = horizon.steps_within(_LOOK_AHEAD_S)
        self.edges: list[int] = horizon.edges.tolist()
        self.planned_c: list[float] = planned_c.tolist()
        self.peak_c: list[float] = planned_c[soon].max(axis=1).tolist()
        """The warmest that the room is soon to be."""
        self.climbing: list[bool] = (planned_c < low_c[soon].max(axis=1)).tolist()
        """Whether it is on its way to a rise of the lower edge."""
        self.share: list[float] = share.tolist()
        """Of the most power that the heater can draw."""
        self.low_c: list[float] = low_c.tolist()
        self.high_c: list[float] = high_c.tolist()
        self.due_c = [*self.low_c[1:], self.low_c[-1]]
        """The lower edge in the step that follows."""


@dataclass
class RoomSetpointShaper:
    """A thermostat's setpoint over time."""

    step_k: float
    calm: bool
    """A heat pump answers a jump with its least efficient power, or with its backup heater."""
    setpoint_c: float | None = None
    since: int = 0
    landing_until: int = 0
    coming: list[tuple[int, float, int, int]] = field(default_factory=list)
    """The ends of the next steps, and the three values above as the plan leaves them then."""

    def memory(self) -> list[object]:
        """Return the arguments after `calm` that restore it."""
        return [self.setpoint_c, self.since, self.landing_until, [list(row) for row in self.coming]]

    def catch_up(self, now: int) -> None:
        """Take up the steps of the last plan that were followed, for want of a newer one."""
        for end, setpoint_c, since, landing_until in self.coming:
            if end <= now < end + FOLLOWED_S:
                self.setpoint_c, self.since, self.landing_until = setpoint_c, since, landing_until
        self.coming = []

    def rest(self, room_c: float) -> None:
        """Forget what was never sent. The owner's setting is near the room's temperature."""
        self.setpoint_c, self.since, self.landing_until, self.coming = room_c, 0, 0, []

    def follow(self, trajectory: RoomTrajectory, sudden: list[bool]) -> list[float]:
        """Return a setpoint for each step, and move to the first. A sudden step may jump."""
        shaper, setpoints_c = self, []
        for step, jumps in enumerate(sudden):
            shaper.setpoint_c = None if jumps else shaper.setpoint_c
            setpoints_c.append(shaper._turn(trajectory, step))
            if step == 0:
                shaper = replace(self)
            elif (end := trajectory.edges[step + 1]) <= trajectory.edges[0] + FOLLOWED_S:
                self.coming.append((end, setpoints_c[-1], shaper.since, shaper.landing_until))
        return setpoints_c

    def _turn(self, trajectory: RoomTrajectory, step: int) -> float:
        """Move to the setpoint for a step, and return it. It is never outside the band."""
        now = trajectory.edges[step]
        low_c, high_c = _on_the_dial(trajectory.low_c[step], trajectory.high_c[step], self.step_k)
        wanted_c = self._wanted_c(trajectory, step, low_c)
        if wanted_c == low_c == self.setpoint_c and now >= self.landing_until:
            return low_c
        falling = now < self.landing_until and trajectory.planned_c[step] > low_c + 2 * _CUSHION_K
        if wanted_c > low_c or falling:
            self.landing_until = trajectory.edges[step + 1] + _LANDING_S
        if 0 < self.landing_until - now <= 2 * _LANDING_S:
            wanted_c = max(wanted_c, low_c + _CUSHION_K)
        if self.calm and self.setpoint_c is not None:
            change_k = _CALM_CHANGE_K if not 0 <= now - self.since < _CALM_DWELL_S else 0.0
            wanted_c = min(max(wanted_c, self.setpoint_c - change_k), self.setpoint_c + change_k)
        wanted_c = round(wanted_c / self.step_k) * self.step_k
        setpoint_c = round(min(max(wanted_c, low_c), high_c), 2)
        if setpoint_c != self.setpoint_c:
            self.setpoint_c, self.since = setpoint_c, now
        return setpoint_c

    def _wanted_c(self, trajectory: RoomTrajectory, step: int, low_c: float) -> float:
        share, planned_c = trajectory.share[step], trajectory.planned_c[step]
        if share < _IDLE_SHARE and trajectory.due_c[step] <= low_c:
            return low_c
        peak_c = trajectory.peak_c[step]
        if peak_c < low_c + _NEAR_EDGE_K:
            return low_c
        running_c = -float("inf") if self.setpoint_c is None else self.setpoint_c
        if share > _FULL_SHARE:
            if planned_c + PULL_K <= running_c <= peak_c + 2 * PULL_K:
                return running_c
            if planned_c < low_c - PULL_K:
                return low_c
            return ceil(max(peak_c, planned_c + PULL_K) / _COARSE_K) * _COARSE_K
        if planned_c < low_c + _NEAR_EDGE_K:
            return low_c
        planned_c += _CUSHION_K * (self.calm and trajectory.climbing[step])
        steady = (
            abs(planned_c - running_c) < _WORTH_A_WRITE_K and running_c >= trajectory.due_c[step]
        )
        return running_c if steady else planned_c


@lru_cache(maxsize=256)
def _on_the_dial(low_c: float, high_c: float, step_k: float) -> tuple[float, float]:
    """Return the lowest and highest marks inside the band, or its edge if it holds none."""
    lowest, highest = ceil(low_c / step_k - 1e-3) * step_k, floor(high_c / step_k + 1e-3) * step_k
    return (lowest, highest) if lowest <= highest else (low_c, low_c)
