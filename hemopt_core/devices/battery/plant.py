"""A simulated battery whose inverter follows the real load."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...messages import Command
from ...series import Floats
from ..plant import MINUTE_H, Plant, Stage, Stance, World
from .settings import BatterySettings, Mode


class BatteryPlant(Plant):
    """Obeys its mode as far as the charge and the grid limits allow."""

    stage = Stage.STORAGE

    def __init__(self, battery: BatterySettings, world: World) -> None:
        super().__init__()
        self._battery = battery
        self._world = world
        self._charge_kwh = battery.starting_kwh
        self._mode = Mode.SELF_CONSUMPTION

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        if stance is Stance.STORE:
            return {self._battery.name: Mode.CHARGE.command(self._battery.charge_kw)}
        return {self._battery.name: Mode.SELF_CONSUMPTION.command()}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        battery = self._battery
        command = commands[battery.name]
        mode = Mode(str(command["mode"]))
        self.score.switchings += mode is not self._mode
        self._mode = mode
        power_kw = []
        for wanted_kw in self._wanted_kw(float(command["power_kw"]), net_kw).tolist():
            kw = battery.possible_kw(wanted_kw, self._charge_kwh, MINUTE_H)
            self._charge_kwh += battery.stored_kw(kw) * MINUTE_H
            power_kw.append(kw)
        self.metered[f"{battery.name}.power_kw"] += sum(power_kw)
        return np.array(power_kw)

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
