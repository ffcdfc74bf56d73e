"""Simulated water, by the minute."""

from __future__ import annotations

from abc import ABC, abstractmethod

from ...thermal import WATER_KWH_PER_L_K
from .settings import TankSettings

_LAYERS = 12
_THERMOSTAT_LAYER, _SENSOR_LAYER = 1, 5
_MOST_REFILL_L = 10.0


class Vessel(ABC):
    """Water in layers of equal volume, bottom first."""

    def __init__(self, tank: TankSettings, layers: int) -> None:
        self._tank = tank
        self.volume_l = tank.volume_l
        self.layers_c = [tank.starting_c] * layers

    @property
    def mean_c(self) -> float:
        """The temperature if it were stirred."""
        return sum(self.layers_c) / len(self.layers_c)

    @property
    def stored_kwh(self) -> float:
        """The heat above the inlet's temperature."""
        return self.volume_l * WATER_KWH_PER_L_K * (self.mean_c - self._tank.inlet_c)

    @property
    def thermostat_c(self) -> float:
        """What the thermostat feels, just above the element."""
        return self.layers_c[_THERMOSTAT_LAYER * len(self.layers_c) // _LAYERS]

    @property
    def sensor_c(self) -> float:
        """The temperature at half height."""
        return self.layers_c[_SENSOR_LAYER * len(self.layers_c) // _LAYERS]

    def heat(self, kwh: float) -> None:
        """Warm the bottom. Warm water rises, and mixes with every layer that is cooler."""
        layers = self.layers_c
        total = layers[0] + kwh * len(layers) / (self.volume_l * WATER_KWH_PER_L_K)
        mixed = 1
        while mixed < len(layers) and total > mixed * layers[mixed]:
            total += layers[mixed]
            mixed += 1
        layers[:mixed] = [total / mixed] * mixed

    def cool(self, kept: float) -> None:
        """Keep a share of the difference to the surroundings."""
        ambient_c = self._tank.ambient_c
        self.layers_c = [ambient_c + kept * (layer_c - ambient_c) for layer_c in self.layers_c]

    @abstractmethod
    def draw(self, litres: float) -> float:
        """Serve one minute's litres at the tap, and return how many were too cold."""

    def _outflow_l(self, litres: float) -> float:
        """Return what a mixing tap takes from the tank."""
        tank, top_c = self._tank, self.layers_c[-1]
        if top_c <= tank.tap_c:
            return litres
        return litres * (tank.tap_c - tank.inlet_c) / (top_c - tank.inlet_c)


class FullVessel(Vessel):
    """Cold water enters at the bottom as hot water leaves at the top."""

    def __init__(self, tank: TankSettings) -> None:
        super().__init__(tank, _LAYERS if tank.stratified else 1)

    def draw(self, litres: float) -> float:
        layer_l = self.volume_l / len(self.layers_c)
        cold_l = 0.0
        while litres > 0:
            portion_l = min(litres, self.volume_l / _LAYERS / 2)
            cold_l += portion_l * (self.layers_c[-1] < self._tank.tap_c)
            share = self._outflow_l(portion_l) / layer_l
            below = [self._tank.inlet_c, *self.layers_c]
            self.layers_c = [
                own + share * (under - own)
                for own, under in zip(self.layers_c, below, strict=False)
            ]
            litres -= portion_l
        return cold_l


class VariableVessel(Vessel):
    """A mixed tank that refills while above its minimum temperature, and else only to stay wet."""

    def __init__(self, tank: TankSettings, least_l: float) -> None:
        super().__init__(tank, 1)
        self._least_l = least_l

    def draw(self, litres: float) -> float:
        tank, water_c = self._tank, self.layers_c[0]
        left_l = max(0.0, self.volume_l - self._outflow_l(litres))
        wanted_l = tank.volume_l if water_c > tank.min_c else self._least_l
        refill_l = max(0.0, min(wanted_l - left_l, _MOST_REFILL_L), self._least_l - left_l)
        self.volume_l = left_l + refill_l
        self.layers_c = [water_c + (tank.inlet_c - water_c) * refill_l / self.volume_l]
        return litres * (water_c < tank.tap_c)
