"""Simulated water, in layers and by the minute."""

from __future__ import annotations

import math
from collections.abc import Sequence
from operator import mul

from ..plant import MINUTE_H
from .description import Tank, Vessel

_LARGEST_PORTION = 1 / 24
"""Of the tank. Water moves in portions, so that the outlet cools in the course of a draw."""
_REFILL_L_PER_MINUTE = 10.0
_TINY_K = 1e-6


def true_loss_kw_per_k(vessel: Vessel) -> float:
    """Return what a simulated vessel loses. Unless that is stated, the controller cannot know it.

    It is then in the middle of the EU label's class C (Regulation 812/2013), which is read at 45 K.
    """
    if vessel.stated_loss_kw_per_k is not None:
        return vessel.stated_loss_kw_per_k
    return (14.33 + 7.13 * float(vessel.volume_l**0.4)) / 45 / 1000


class Water:
    """Layers from the first vessel's bottom to the last one's top. Those of a vessel are equal."""

    def __init__(self, tank: Tank, initial_c: Sequence[float]) -> None:
        """Each vessel starts mixed, at its own temperature."""
        self._layers = tank.layers
        self.layers_c = [vessel_c for vessel_c in initial_c for _ in range(tank.layers)]
        layered = [vessel for vessel in tank.vessels for _ in range(tank.layers)]
        self._kwh_per_k = [tank.strings * v.capacity_kwh_per_k / tank.layers for v in layered]
        self._kept = [
            math.exp(-MINUTE_H * true_loss_kw_per_k(v) / v.capacity_kwh_per_k) for v in layered
        ]
        self._portion_kwh_per_k = min(
            min(self._kwh_per_k) / 2, _LARGEST_PORTION * sum(self._kwh_per_k)
        )

    @property
    def mean_c(self) -> float:
        """The temperature if it were all stirred."""
        return self.heat_kwh() / sum(self._kwh_per_k)

    def heat_kwh(self, above_c: float = 0.0) -> float:
        """Return the heat that it holds above a temperature."""
        held_kwh: float = sum(map(mul, self.layers_c, self._kwh_per_k))
        return held_kwh - above_c * sum(self._kwh_per_k)

    def heat(self, kwh: float, vessel: int = 0) -> None:
        """Warm a vessel at its bottom, or with less than zero, cool it at its top.

        Warm water rises and cold water sinks, mixing with every layer that it passes.
        """
        first, sign = vessel * self._layers, -1 if kwh < 0 else 1
        layers_c = self.layers_c[first : first + self._layers][::sign]
        total_c, mixed = layers_c[0] + kwh / self._kwh_per_k[first], 1
        while mixed < self._layers and sign * total_c > sign * mixed * layers_c[mixed]:
            total_c += layers_c[mixed]
            mixed += 1
        layers_c[:mixed] = [total_c / mixed] * mixed
        self.layers_c[first : first + self._layers] = layers_c[::sign]

    def stand(self, ambient_c: float) -> float:
        """Exchange a minute's heat with the surroundings, and return what was lost."""
        before_kwh = self.heat_kwh()
        self.layers_c = [
            ambient_c + kept * (layer_c - ambient_c)
            for layer_c, kept in zip(self.layers_c, self._kept, strict=True)
        ]
        return before_kwh - self.heat_kwh()

    def draw(self, kwh: float, inlet_c: float, tap_c: float, cold_c: float) -> tuple[float, float]:
        """Serve a demand from the top, while cold water enters at the bottom.

        A mixing valve takes less water from a hotter tank, but no more from a colder one.
        Return the heat that was delivered, and the demand that met water below `cold_c`.
        """
        delivered_kwh = cold_kwh = 0.0
        while kwh > 0:
            portion_kwh = min(kwh, self._portion_kwh_per_k * (tap_c - inlet_c))
            top_c = self.layers_c[-1]
            flow = portion_kwh / (max(top_c, tap_c) - inlet_c)
            self._displace(flow, [inlet_c, *self.layers_c[:-1]])
            delivered_kwh += flow * (top_c - inlet_c)
            cold_kwh += portion_kwh * (top_c < cold_c)
            kwh -= portion_kwh
        return delivered_kwh, cold_kwh

    def charge(self, kwh: float, supply_c: float) -> float:
        """Pump water from the bottom through a source into the top. Return the heat it took."""
        lift_k = supply_c - self.layers_c[0]
        if lift_k < _TINY_K:
            return 0.0
        flow = min(kwh / lift_k, *self._kwh_per_k)
        self._displace(flow, [*self.layers_c[1:], supply_c])
        return flow * lift_k

    def _displace(self, flow_kwh_per_k: float, arriving_c: list[float]) -> None:
        self.layers_c = [
            own_c + flow_kwh_per_k * (new_c - own_c) / size
            for own_c, new_c, size in zip(self.layers_c, arriving_c, self._kwh_per_k, strict=True)
        ]


class RefillingWater(Water):
    """A mixed vessel that refills while it is above `min_c`, and else only to keep `least_l`."""

    def __init__(self, tank: Tank, initial_c: float, min_c: float, least_l: float) -> None:
        super().__init__(tank, [initial_c])
        self._min_c, self._least_l = min_c, least_l
        self.volume_l = self._full_l = tank.vessels[0].volume_l
        self._kwh_per_l_k = tank.total_kwh_per_k / self._full_l

    def draw(self, kwh: float, inlet_c: float, tap_c: float, cold_c: float) -> tuple[float, float]:
        (water_c,) = self.layers_c
        outflow_l = kwh / (max(water_c, tap_c) - inlet_c) / self._kwh_per_l_k
        left_l = max(0.0, self.volume_l - outflow_l)
        delivered_kwh = (self.volume_l - left_l) * self._kwh_per_l_k * (water_c - inlet_c)
        wanted_l = self._full_l if water_c > self._min_c else self._least_l
        refill_l = max(0.0, min(wanted_l - left_l, _REFILL_L_PER_MINUTE), self._least_l - left_l)
        self.volume_l = left_l + refill_l
        self._kwh_per_k = [self.volume_l * self._kwh_per_l_k]
        self.layers_c = [water_c + (inlet_c - water_c) * refill_l / self.volume_l]
        return delivered_kwh, kwh * (water_c < cold_c)
