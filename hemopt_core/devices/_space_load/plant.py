"""What simulated central plants share: a thermometer, meters, and rooms that feel a shortfall."""

from __future__ import annotations

from abc import abstractmethod

from ...series import Floats
from ..plant import MINUTE_H, Plant, World
from .settings import SpaceLoad

_TYPICAL_KW_PER_K = 0.25
"""A detached house's heat loss, for one whose load is not described by the weather."""


class SpaceLoadPlant(Plant):
    """Serves the described load from a store."""

    def __init__(self, load: SpaceLoad, world: World, sensor_error_k: float) -> None:
        super().__init__()
        self._name, self._has_heat_meter = load.name, load.has_heat_meter
        self._load_kw = load.load_kw(world.by_minute)
        self._kw_per_k = float(load.kw_per_k.max()) or _TYPICAL_KW_PER_K
        self._errors_k = world.random(load.name).normal(0, sensor_error_k, 997).tolist()

    @property
    @abstractmethod
    def temperature_c(self) -> float:
        """What the store's thermometer is in."""

    def sense(self, minute: int) -> dict[str, float]:
        error_k = self._errors_k[minute % len(self._errors_k)]
        return {f"{self._name}.temperature_c": self.temperature_c + error_k}

    def state(self) -> dict[str, float]:
        return {f"{self._name}.temperature_c": self.temperature_c}

    def _book(self, wanted_kw: Floats, delivered_kw: Floats, power_kw: Floats) -> Floats:
        """Meter some minutes, and return their power. Heat or cold that is missing moves rooms."""
        unmet_kwh = float(abs(wanted_kw - delivered_kw).sum()) * MINUTE_H
        self.score.discomfort_kh += round(unmet_kwh, 9) / self._kw_per_k
        self.metered[f"{self._name}.power_kw"] += power_kw.sum()
        if self._has_heat_meter:
            self.metered[f"{self._name}.demand_kw"] += delivered_kw.sum()
        return power_kw
