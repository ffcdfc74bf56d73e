"""A simulated car, which comes home with part of its charge used."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...messages import Command
from ...series import Floats
from ..plant import MINUTE_H, Plant, Stance, World
from .settings import ChargerSettings


class ChargerPlant(Plant):
    """Draws what it is allowed, until the car stops at its target."""

    def __init__(self, charger: ChargerSettings, world: World) -> None:
        super().__init__()
        self._charger = charger
        self._plugged_in = (
            charger.usually_home(world.minute_edges[:-1], world.zone)
            if charger.plugged_in is None
            else world.by_minute(charger.plugged_in) > 0.5
        )
        self._arrives = np.diff(self._plugged_in, prepend=self._plugged_in[0]) & self._plugged_in
        self._missing_kwh = charger.energy_kwh * float(self._plugged_in[0])
        self._arrived_at = 0
        self._charging = True

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        return {self._charger.name: self._charger.command(np.inf)}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        charger = self._charger
        command = commands[charger.name]
        self.score.switchings += command["charging"] != self._charging
        self._charging = bool(command["charging"])
        allowed_kw = min(float(command["power_kw"]), charger.charge_kw) * self._charging
        power_kw = np.zeros(len(net_kw))
        for minute in minutes.start + np.flatnonzero(self._plugged_in[minutes]):
            self._arrive(minute)
            drawn_kwh = min(allowed_kw * MINUTE_H, self._missing_kwh)
            self._missing_kwh -= drawn_kwh
            power_kw[minute - minutes.start] = drawn_kwh / MINUTE_H
        self.metered[f"{charger.name}.power_kw"] += power_kw.sum()
        self.metered[f"{charger.name}.allowed_kw"] += allowed_kw * len(power_kw)
        return power_kw

    def sense(self, minute: int) -> dict[str, float]:
        charger, minute = self._charger, min(minute, len(self._plugged_in) - 1)
        self._arrive(minute)
        sensed = {f"{charger.name}.plugged_in": float(self._plugged_in[minute])}
        if charger.kwh_per_percent:
            percent = charger.target_percent - self._missing_kwh / charger.kwh_per_percent
            sensed[f"{charger.name}.charge_percent"] = float(max(0, round(percent)))
        return sensed

    def state(self) -> dict[str, float]:
        return {f"{self._charger.name}.missing_kwh": self._missing_kwh}

    @property
    def stored_kwh(self) -> float:
        return -self._missing_kwh

    def _arrive(self, minute: int) -> None:
        if self._arrives[minute] and minute > self._arrived_at:
            self._arrived_at = minute
            self._missing_kwh += self._charger.energy_kwh
