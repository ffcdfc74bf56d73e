"""The baseline's timing: start as late as still reaches each rise of the band in time."""

from __future__ import annotations

import numpy as np

from ...series import HOUR_S, Floats
from .band import Band
from .body import Body
from .equipment import Equipment

_LONGEST_LEAD_H = 24
_USABLE_SHARE = 0.8
"""A thermostat eases off as it nears its setpoint, so not all of the power can be counted on."""


class OptimumStart:
    """Knows the true building and the coming weather, so that no saving is owed to a poor rival."""

    def __init__(
        self, body: Body, band: Band, equipment: Equipment, free_kw: Floats, step_s: int
    ) -> None:
        self._body, self._free_kw = body, free_kw
        self._leads = _LONGEST_LEAD_H * HOUR_S // step_s
        carried, gained = body.network.discretise(np.arange(self._leads + 1) * step_s / HOUR_S)
        self._carried, self._gained = carried[:, body.sensed], gained[:, body.sensed]
        # Cooling is heating with every sign reversed.
        self._edges_c = np.array([band.low_c, -band.high_c])
        self._most_kw = _USABLE_SHARE * np.array(
            [equipment.heater_kw * equipment.cop, equipment.cooler_kw * equipment.cooling_cop]
        )
        rising = (self._edges_c[:, 1:] > self._edges_c[:, :-1]) & (self._most_kw[:, 1:] > 0)
        self._rises = np.argwhere(rising.transpose(1, 0, 2)) + np.array([1, 0, 0])
        self._started: set[tuple[int, ...]] = set()

    def edges_c(self, step: int, state_c: Floats, heat_kw: Floats) -> tuple[Floats, Floats]:
        """Return the band's edges, with each move that cannot wait another step made now."""
        edges_c = self._edges_c[:, step].copy()
        first, last = self._rises[:, 0].searchsorted([step + 1, step + self._leads + 1])
        for due, side, room in self._rises[first:last].tolist():
            target_c = self._edges_c[side, due, room]
            if target_c > edges_c[side, room] and (
                (due, side, room) in self._started
                or self._reachable_c(step, due, side, room, state_c, heat_kw) < target_c
            ):
                self._started.add((due, side, room))
                edges_c[side, room] = target_c
        return edges_c[0], -edges_c[1]

    def _reachable_c(
        self, step: int, due: int, side: int, room: int, state_c: Floats, heat_kw: Floats
    ) -> float:
        """Return how far a room gets if it goes on as it is for a step, and then at full power.

        Rooms that rise at the same time help it.
        """
        lead, sign, heated = due - step, 1 - 2 * side, self._body.heated
        gained = self._gained[: lead + 1, room]
        drifted_c = self._carried[lead, room] @ state_c + gained[lead, heated] @ heat_kw
        drifted_c += np.vdot(gained[:0:-1] - gained[-2::-1], self._free_kw[step:due])
        together = self._edges_c[side, due] > self._edges_c[side, due - 1]
        extra_kw = together * (self._most_kw[side, due] - sign * heat_kw).clip(min=0)
        return float(sign * drifted_c + gained[lead - 1, heated] @ extra_kw)
