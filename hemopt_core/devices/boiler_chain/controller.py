"""Turns a chain's plan into one energy budget a step."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...messages import Command, Level
from ...series import Floats, Json, to_json_list
from .._solar_store.controller import Step, StoreController
from .settings import as_setpoints

if TYPE_CHECKING:
    from . import BoilerChain


class BoilerChainController(StoreController):
    """Where no local controller takes a budget, it is spelled out as a setpoint for each boiler."""

    def __init__(self, chain: BoilerChain, memory: Json) -> None:
        super().__init__(chain, memory, learns_tank=False, switched=False)
        self._chain = chain

    def _vessels_c(self, sensed_c: Floats) -> Floats:
        return sensed_c

    def _command(self, step: Step) -> Command:
        command: Command = {
            "energy_kwh": round(step.power_kw * step.hours, 3),
            "power_kw": round(step.power_kw, 3),
        }
        if self._chain.control == "setpoint":
            command |= as_setpoints(step.setpoints_c)
        return command

    def _level(self, temperature_c: Floats) -> Level:
        store = self._model.store
        return Level(
            unit="%",
            planned=to_json_list(100 * store.charge_kwh(temperature_c) / store.flexible_kwh, 1),
            low=[0.0] * len(temperature_c),
            high=[100.0] * len(temperature_c),
        )

    def _status(self) -> Json:
        return {"charge_kwh": round(float(self._model.store.charge_kwh(self._now_c)), 2)}

    def _as_learned(self, sensed_c: Floats, **changes: object) -> BoilerChain:
        boilers = [
            boiler.changed(initial_c=now_c)
            for boiler, now_c in zip(
                self._chain.boiler, sensed_c.clip(0, 110).tolist(), strict=True
            )
        ]
        return self._chain.changed(boiler=boilers, **changes)
