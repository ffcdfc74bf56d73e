"""A simulated hot-water tank. A kind adds how its heaters answer a command, and its sensors."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...messages import Command
from ...series import Floats
from ..plant import MINUTE_H, Plant
from .description import HotWaterTank
from .water import Water

SENSOR_NOISE_K = 0.1


@dataclass
class HeatTotals:
    """All heat since the start."""

    collected_kwh: float = 0.0
    spilled_kwh: float = 0.0
    delivered_kwh: float = 0.0
    lost_kwh: float = 0.0


class TankPlant(Plant):
    """Each minute the taps draw, the sun charges, the shell loses heat, and the heaters run."""

    def __init__(
        self, name: str, tank: HotWaterTank, water: Water, demand_kw: Floats, cold_c: float
    ) -> None:
        """`demand_kw` is by minute. What is drawn below `cold_c` scores as cold water."""
        super().__init__()
        self._name, self._tank, self._water = name, tank, water
        self._demand_kw, self._cold_c = demand_kw, cold_c
        self._totals = HeatTotals()

    @abstractmethod
    def _obey(self, command: Command) -> None:
        """Take the command for the next minutes."""

    @abstractmethod
    def _run_heaters(self, minute: int) -> float:
        """Heat the water for a minute, and return the electric power."""

    @abstractmethod
    def _meter(self, power_kw: Floats, before: HeatTotals) -> None:
        """Book the minutes that have just run, given the totals at their start."""

    def _offered_kw(self, minutes: slice) -> Floats:
        """Return the sun's heat on offer."""
        return np.zeros(minutes.stop - minutes.start)

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        self._obey(commands[self._name])
        tank, water, totals = self._tank, self._water, self._totals
        before, power_kw = HeatTotals(**vars(totals)), np.zeros(len(net_kw))
        flows_kwh = MINUTE_H * np.array([self._demand_kw[minutes], self._offered_kw(minutes)])
        for k, (demand_kwh, offered_kwh) in enumerate(flows_kwh.T.tolist()):
            direct_kwh = self._collect(offered_kwh, demand_kwh) if offered_kwh else 0.0
            drawn_kwh = demand_kwh - direct_kwh
            delivered_kwh, cold_kwh = water.draw(drawn_kwh, tank.inlet_c, tank.tap_c, self._cold_c)
            totals.delivered_kwh += delivered_kwh
            if cold_kwh:
                self.score.cold_water_l += cold_kwh / tank.kwh_per_l
            totals.lost_kwh += water.stand(tank.ambient_c)
            power_kw[k] = self._run_heaters(minutes.start + k)
        self._meter(power_kw, before)
        return power_kw

    @property
    def stored_kwh(self) -> float:
        return self._water.heat_kwh(above_c=self._tank.inlet_c)

    @property
    def electricity_per_kwh(self) -> float:
        return 1 / self._tank.cop

    def _collect(self, offered_kwh: float, demand_kwh: float) -> float:
        """Serve the taps from the sun, and return how much. Its surplus charges the tank."""
        direct_kwh = min(demand_kwh, offered_kwh)
        taken_kwh = direct_kwh + self._water.charge(offered_kwh - direct_kwh, self._tank.max_c)
        self._totals.delivered_kwh += direct_kwh
        self._totals.collected_kwh += taken_kwh
        self._totals.spilled_kwh += offered_kwh - taken_kwh
        return direct_kwh
