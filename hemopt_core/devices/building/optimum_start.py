"""The baseline's timing: start as late as still reaches each rise of the band in time."""

from __future__ import annotations

import numpy as np

from ...series import HOUR_S, Floats
from .band import Band
from .fabric import Fabric

_LONGEST_LEAD_H = 24
_USABLE_SHARE = 0.8
"""A thermostat eases off as it nears its setpoint, so not all of the power can be counted on."""


class OptimumStart:
    """Knows the building and the coming weather, so that no saving is owed to a poor rival.

    Arrays by side hold heating first, then cooling with every sign reversed.
    """

    def __init__(self, fabric: Fabric, step_s: int) -> None:
        self._heated = fabric.heated
        self.leads = _LONGEST_LEAD_H * HOUR_S // step_s
        carried, gained = fabric.network.discretise(np.arange(self.leads + 1) * step_s / HOUR_S)
        self.carried, self.gained = carried[:, fabric.sensed], gained[:, fabric.sensed]
        """By lead, room and node: what a kelvin now, and a steady kW, do to each room."""

    def edges_c(
        self,
        band: Band,
        free_kw: Floats,
        most_kw: Floats,
        state_c: Floats,
        heat_kw: Floats,
        begun_c: Floats,
    ) -> tuple[Floats, Floats]:
        """Return by side and room the edges, with each move that cannot wait made, and those moves.

        `band` and `free_kw` are by step from now on, and `begun_c` holds the moves under way.
        """
        ahead_c = np.array([band.low_c[: self.leads], -band.high_c[: self.leads]])
        edges_c = ahead_c[:, 0].copy()
        rising = (ahead_c[:, 1:] > ahead_c[:, :-1]) & (most_kw[:, None] > 0)
        for side, wait, room in np.argwhere(rising).tolist():
            sign, lead = 1 - 2 * side, wait + 1
            target_c = ahead_c[side, lead, room]
            if target_c <= edges_c[side, room]:
                continue
            if not begun_c[side, room] >= target_c:
                # It goes on as it is for a step, then at full power, as do rooms that rise with it.
                extra_kw = (_USABLE_SHARE * most_kw[side] - sign * heat_kw).clip(min=0)
                gained = self.gained[: lead + 1, room]
                drifted_c = self.carried[lead, room] @ state_c + gained[-1, self._heated] @ heat_kw
                drifted_c += np.vdot(gained[:0:-1] - gained[-2::-1], free_kw[:lead])
                pushed_k = gained[wait, self._heated] @ (extra_kw * rising[side, wait])
                if sign * drifted_c + pushed_k >= target_c:
                    continue
            edges_c[side, room] = target_c
        return edges_c, np.where(edges_c > ahead_c[:, 0], edges_c, -np.inf)
