"""A simulated battery whose inverter follows the real load."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...messages import Command
from ...series import Floats
from ..inverter.plant import DcPlant
from ..plant import MINUTE_H, Stage, Stance, World
from .settings import BatterySettings, Mode

_STANDBY_KW = 0.015
"""Three times the 5 W that HTW Berlin's Stromspeicher-Inspektion asks of a good one."""
_TAPERS_FROM = 0.9
"""Of full. Lithium cells take a constant current to about here, and then a constant voltage."""
_LAST_CURRENT = 0.1
"""Of the full current. There the charge counts as complete."""
_OHMIC_SHARE = 0.5
"""Of the stated loss, which holds at half power. This part grows with the current's square."""


class BatteryPlant(DcPlant):
    """Obeys its mode as far as the cells and the limits allow.

    One that is described as lossless is ideal, as in published benches: no standby and no taper.
    """

    stage = Stage.STORAGE

    def __init__(self, battery: BatterySettings, world: World) -> None:
        super().__init__()
        self._battery = battery
        self._world = world
        self._is_ideal = battery.charge_efficiency == battery.discharge_efficiency == 1
        self._standby_kw = 0.0 if self._is_ideal else _STANDBY_KW
        self._charge_kwh = battery.starting_kwh
        self._cutoff_kwh = battery.min_kwh if battery.cutoff_kwh is None else battery.cutoff_kwh
        self._mode = Mode.SELF_CONSUMPTION

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        if stance is Stance.STORE:
            return {self._battery.name: Mode.CHARGE.command(self._battery.charge_kw)}
        return {self._battery.name: Mode.SELF_CONSUMPTION.command()}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        command = commands[self._battery.name]
        mode = Mode(str(command["mode"]))
        mode = mode if mode in self._battery.modes else Mode.SELF_CONSUMPTION
        commanded_kw = float(command["power_kw"]) if self._battery.sets_power else np.inf
        self.score.switchings += mode is not self._mode
        self._mode = mode
        wanted_kw = self._wanted_kw(commanded_kw, net_kw + self._standby_kw)
        least_kw, most_kw = (kw - self._standby_kw for kw in self.allowed_kw)
        wanted_kw = wanted_kw.clip(np.minimum(least_kw, 0), np.maximum(most_kw, 0))
        cells_kw = [self._charge(kw) if kw > 0 else -self._drain(-kw) for kw in wanted_kw.tolist()]
        power_kw = np.array(cells_kw) + self._standby_kw
        self.metered[f"{self._battery.name}.power_kw"] += power_kw.sum()
        return np.asarray(power_kw)

    def sense(self, minute: int) -> dict[str, float]:
        return self.state()

    def state(self) -> dict[str, float]:
        return {f"{self._battery.name}.charge_kwh": self._charge_kwh}

    @property
    def stored_kwh(self) -> float:
        return self._charge_kwh

    def _wanted_kw(self, commanded_kw: float, net_kw: Floats) -> Floats:
        if self._mode is Mode.CHARGE:
            return (self._world.import_limit_kw - net_kw).clip(0, commanded_kw)
        if self._mode is Mode.DISCHARGE:
            return -(self._world.export_limit_kw + net_kw).clip(0, commanded_kw)
        return -net_kw if self._mode is Mode.SELF_CONSUMPTION else np.zeros_like(net_kw)

    def _charge(self, wanted_kw: float) -> float:
        """Charge for a minute, and return the power that it took."""
        battery = self._battery
        empty = 1 - self._charge_kwh / battery.capacity_kwh
        taper = _LAST_CURRENT + (1 - _LAST_CURRENT) * empty / (1 - _TAPERS_FROM)
        power_kw = min(wanted_kw, battery.charge_kw * (1 if self._is_ideal else min(1, taper)))
        cost = 1 + _loss(battery.charge_efficiency, power_kw, battery.charge_kw)
        gained_kwh = min(power_kw * MINUTE_H / cost, empty * battery.capacity_kwh)
        self._charge_kwh += gained_kwh
        return gained_kwh * cost / MINUTE_H

    def _drain(self, wanted_kw: float) -> float:
        """Discharge for a minute, and return the power that it gave."""
        battery = self._battery
        power_kw = min(wanted_kw, battery.discharge_kw)
        cost = 1 + _loss(battery.discharge_efficiency, power_kw, battery.discharge_kw)
        spent_kwh = min(power_kw * MINUTE_H * cost, max(0.0, self._charge_kwh - self._cutoff_kwh))
        self._charge_kwh -= spent_kwh
        return spent_kwh / cost / MINUTE_H


def _loss(efficiency: float, power_kw: float, rated_kw: float) -> float:
    """Return the loss for each kWh that arrives."""
    load = power_kw and power_kw / rated_kw
    return (1 / efficiency - 1) * (1 - _OHMIC_SHARE + _OHMIC_SHARE * 2 * load)
