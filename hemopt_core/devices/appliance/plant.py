"""A simulated appliance, which draws most of its energy early, to heat its water."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...messages import Command
from ...series import Floats
from ..plant import MINUTE_H, Plant, Stance, World
from .settings import Action, ApplianceSettings


class AppliancePlant(Plant):
    """Starts when it is loaded and told to, and then runs to its end."""

    def __init__(self, appliance: ApplianceSettings, world: World) -> None:
        super().__init__()
        self._appliance = appliance
        armed = None if appliance.armed is None else world.by_minute(appliance.armed)
        self._loadings = appliance.loadings(world.minute_edges, world.zone, armed)
        shape = np.linspace(1.5, 0.5, round(appliance.run_hours / MINUTE_H))
        self._programme_kw = shape * appliance.energy_kwh / shape.sum() / MINUTE_H
        self._left_kw = np.zeros(0)
        self._armed = False

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        return {self._appliance.name: Action.RUN.command}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        name = self._appliance.name
        self._load(minutes.start)
        if self._armed and commands[name] == Action.RUN.command:
            self._armed, self._left_kw = False, self._programme_kw
            self.score.switchings += 1
        drawn_kw, self._left_kw = np.split(self._left_kw, [len(net_kw)])
        self.metered[f"{name}.power_kw"] += drawn_kw.sum()
        return np.pad(drawn_kw, (0, len(net_kw) - len(drawn_kw)))

    def sense(self, minute: int) -> dict[str, float]:
        self._load(minute)
        return self.state()

    def state(self) -> dict[str, float]:
        name = self._appliance.name
        return {f"{name}.armed": float(self._armed), f"{name}.running": float(self._left_kw.any())}

    @property
    def stored_kwh(self) -> float:
        return -self._armed * self._appliance.energy_kwh - float(self._left_kw.sum()) * MINUTE_H

    def _load(self, minute: int) -> None:
        """A new load goes in as soon as the last one is out."""
        if (
            self._loadings
            and self._loadings[0] <= minute
            and not (self._armed or self._left_kw.any())
        ):
            self._armed = True
            del self._loadings[0]
