"""A simulated building's heaters, heat pumps and coolers."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....series import Floats
from ..._heat_pump_plant import AIR_CHILLER, AIR_SOURCE, SimulatedHeatPump
from ..settings import COLD_C, HOT_C, MILD_C, RoomSettings, Values

LOADS = np.linspace(0, 1, 21)
_SUPPLY_RISE_K = {"floor": (8, -8), "air": (15, -15), "radiator": (25, -15)}
"""How far full heating or cooling takes the supply from the floor, or else from the air."""


class Machines:
    """Arrays are by step, side (heating, then cooling) and room. These keep their COP."""

    def __init__(self, most_kw: Floats, cop: Floats) -> None:
        self.most_kw, self.cop = most_kw, cop

    def output_kw(self, step: int, air_c: Floats, emitter_c: Floats) -> Floats:
        """Return by side and room what is delivered at each of `LOADS`."""
        return np.asarray((self.most_kw[step] * self.cop[step])[..., None] * LOADS)


class SimulatedMachines(Machines):
    """A heat pump's stated COPs are its rating plate's: at full load, with a supply of 35 °C."""

    def __init__(self, rooms: Sequence[RoomSettings], outdoor_c: Floats, values: Values) -> None:
        super().__init__(*np.ones((2, len(outdoor_c), 2, len(rooms))))
        self._rooms, self._outdoor_c = rooms, outdoor_c
        self._pumps: dict[tuple[int, int], SimulatedHeatPump] = {}
        for index, room in enumerate(rooms):
            self.most_kw[:, :, index] = room.heater_kw, room.cooler_kw
            if room.cooler_kw:
                cooler = SimulatedHeatPump(AIR_CHILLER, [HOT_C], [room.cooling_cop])
                self._pumps[1, index] = cooler
                self.cop[:, 1, index] = cooler.cop(outdoor_c, AIR_CHILLER.supply_c[0])
            if room.heat_pump and not isinstance(room.cop, str):
                self._add_heat_pump(index, room)
            else:
                self.cop[:, 0, index] = values(room.cop or 1.0)

    def output_kw(self, step: int, air_c: Floats, emitter_c: Floats) -> Floats:
        output_kw = super().output_kw(step, air_c, emitter_c)
        for (side, index), pump in self._pumps.items():
            emitter = self._rooms[index].emitter
            idle_c = (emitter_c if emitter == "floor" else air_c)[index]
            supply_c = idle_c + _SUPPLY_RISE_K[emitter][side] * LOADS
            cop = pump.cop(self._outdoor_c[step], supply_c, LOADS).clip(min=1)
            output_kw[side, index] = self.most_kw[step, side, index] * LOADS * cop
        return output_kw

    def _add_heat_pump(self, index: int, room: RoomSettings) -> None:
        rated = ({COLD_C: room.cold_cop} if room.cold_cop else {}) | {MILD_C: room.rated_cop}
        pump = self._pumps[0, index] = SimulatedHeatPump(AIR_SOURCE, [*rated], [*rated.values()])
        self.cop[:, 0, index] = pump.cop(self._outdoor_c, AIR_SOURCE.supply_c[0]).clip(min=1)
        if room.cold_output_kw:
            cold_kw = room.cold_output_kw / max(1, float(pump.cop(COLD_C, AIR_SOURCE.supply_c[0])))
            limits_kw = cold_kw, room.heater_kw
            self.most_kw[:, 0, index] = np.interp(self._outdoor_c, (COLD_C, MILD_C), limits_kw)
