"""Turns a solar tank's plan into a setpoint, or the state of a switch."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ...messages import Command, Level
from ...series import Floats, Json, to_json_list
from .._solar_store.controller import Step, StoreController

if TYPE_CHECKING:
    from . import SolarTank


class SolarTankController(StoreController):
    """While the plan does not heat, the setpoint is the reserve, so a surprise is met at once."""

    def __init__(self, tank: SolarTank, memory: Json) -> None:
        switched = tank.control == "switch"
        super().__init__(tank, memory, learns_tank=tank.learn, switched=switched)
        self._tank = tank

    def _vessels_c(self, sensed_c: Floats) -> Floats:
        return np.array([sensed_c.mean()])

    def _command(self, step: Step) -> Command:
        command: Command = {"heating": bool(step.heating.any())}
        if self._tank.control == "setpoint":
            command["setpoint_c"] = step.setpoints_c[0]
        return command

    def _level(self, temperature_c: Floats) -> Level:
        return Level(
            unit="°C",
            planned=to_json_list(temperature_c[:, 0], 1),
            low=[self._tank.min_c] * len(temperature_c),
            high=[self._tank.max_c] * len(temperature_c),
        )

    def _status(self) -> Json:
        store, fit = self._model.store, self._model.tank
        return {
            "temperature_c": round(float(self._now_c[0]), 1),
            "capacity_kwh_per_k": round(store.total_kwh_per_k, 4),
            "loss_kw_per_k": round(float(store.loss_kw_per_k[0]), 6),
            "model_state": "learning" if fit is None and self._tank.learn else "learned",
        }

    def _as_learned(self, sensed_c: Floats, **changes: object) -> SolarTank:
        store = self._model.store
        return self._tank.changed(
            learn=False,
            capacity_kwh_per_k=store.total_kwh_per_k,
            loss_kw_per_k=float(store.loss_kw_per_k[0]),
            initial_c=float(np.clip(sensed_c.mean(), 0, 110)),
            **changes,
        )
