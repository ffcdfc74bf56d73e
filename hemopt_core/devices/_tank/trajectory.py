"""What a tank's mean temperature does under a thermostat, as the controller predicts it."""

from __future__ import annotations

import numpy as np

from ...planning.rounding import NEGLIGIBLE_KW
from ...series import Floats, Mask
from .description import HotWaterTank


class Trajectory:
    """Follows a tank through one stretch of time after another."""

    def __init__(
        self, tank: HotWaterTank, initial_c: float, hours: Floats, demand_kw: Floats
    ) -> None:
        """`demand_kw` is what is drawn, less what the sun offers."""
        carried, gained = (matrix.ravel() for matrix in tank.lumped.discretise(hours))
        passive_kw = tank.loss_kw_per_k.sum() * tank.ambient_c - demand_kw
        self._heater_kw, self._max_c = float(tank.heater_kw.sum()), tank.max_c
        self._carried: list[float] = [*carried.tolist(), 1.0]
        self._drift_k: list[float] = [*(gained * passive_kw).tolist(), 0.0]
        self.lift_k: list[float] = (gained * self._heater_kw * tank.cop).tolist()
        """What full power adds in each stretch."""
        self.unheated_c = self._carried[0] * initial_c + self._drift_k[0]
        """Where the next stretch ends without heating."""
        self.temperature_c: list[float] = []
        self.power_kw: list[float] = []

    def advance(self, target_c: float) -> None:
        """Heat at full power until the target is reached."""
        stretch, end_c, share = len(self.power_kw), min(self.unheated_c, self._max_c), 0.0
        if target_c > end_c:
            share = min(1.0, (target_c - end_c) / self.lift_k[stretch])
            end_c += share * self.lift_k[stretch]
        self.temperature_c.append(end_c)
        self.power_kw.append(share * self._heater_kw)
        self.unheated_c = self._carried[stretch + 1] * end_c + self._drift_k[stretch + 1]

    def target_at(self, power_kw: float) -> float:
        """Return the highest target that takes no more than this power in the next stretch."""
        if power_kw >= self._heater_kw - NEGLIGIBLE_KW:
            return np.inf
        share = max(0, power_kw) / self._heater_kw
        return self.unheated_c + share * self.lift_k[len(self.power_kw)]

    def floors_c(self, least_c: float, heats: Mask) -> list[float]:
        """Return how warm each stretch must end, for none to end below `least_c`."""
        floors_c = [least_c]
        for later in range(len(heats) - 1, 0, -1):
            gain_k = self._drift_k[later] + self.lift_k[later] * bool(heats[later])
            floors_c.append(max(least_c, (floors_c[-1] - gain_k) / self._carried[later]))
        return floors_c[::-1]

    def follow(self, targets_c: Floats) -> tuple[Floats, Floats]:
        """Return the temperature and the power in every stretch."""
        for target_c in targets_c.tolist():
            self.advance(target_c)
        return np.array(self.temperature_c), np.array(self.power_kw)
