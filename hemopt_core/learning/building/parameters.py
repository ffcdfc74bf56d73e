"""The physical parameters of one zone: its air, and up to two hidden heat stores."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from pydantic import BaseModel, ConfigDict, Field, NonNegativeFloat, PositiveFloat

from ...series import Floats
from ...thermal import Network

UNEXPLAINED_FADES_H = 12.0
"""The time constant with which a gain that the model cannot explain is expected to fade."""
_UNITS_OF_HEAT = ("_kwh_per_k", "_kw_per_k", "_kw", "_m2")


class Stored(BaseModel):
    """An immutable value that survives JSON."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)


class HiddenNode(Stored):
    """A hidden heat capacity that exchanges heat with the air."""

    capacity_kwh_per_k: PositiveFloat
    link_kw_per_k: PositiveFloat


class Noise(Stored):
    """Standard deviations of what the model leaves out. Drifts are per square root of an hour."""

    sensor_k: PositiveFloat = 0.05
    air_drift_k: PositiveFloat = 0.15
    mass_drift_k: PositiveFloat = 0.04
    unexplained_k: PositiveFloat = 2.0
    """The unexplained gain, as the temperature rise it would cause if it lasted."""


class ZoneParameters(Stored):
    """outdoors -- air -- mass -- outdoors, heated through an emitter or straight into the air."""

    air_kwh_per_k: PositiveFloat
    """The air and all that follows it quickly, such as furniture."""
    air_loss_kw_per_k: PositiveFloat
    mass: HiddenNode | None = None
    mass_loss_kw_per_k: NonNegativeFloat = 0.0
    emitter: HiddenNode | None = None
    """A radiator or floor that takes the heat first."""
    sun_air_m2: NonNegativeFloat = 0.0
    """Aperture: kW into the air for each kW/m² of irradiance."""
    sun_mass_m2: NonNegativeFloat = 0.0
    gain_kw: NonNegativeFloat = 0.0
    """The daily mean of the heat from people and appliances."""
    gain_waves_kw: tuple[float, ...] = ()
    """Its daily rhythm: cosine and sine amplitudes for once a day, twice a day, and so on."""
    noise: Noise = Field(default_factory=Noise)

    def scaled(self, factor: float) -> ZoneParameters:
        """Return a zone whose temperatures do the same on so many times the heat."""
        own = self.model_dump()
        for part in (own, own["mass"] or {}, own["emitter"] or {}):
            for key in [key for key in part if key.endswith(_UNITS_OF_HEAT)]:
                part[key] = np.multiply(part[key], factor).tolist()
        return ZoneParameters.model_validate(own)

    @property
    def nodes(self) -> tuple[str, ...]:
        """The nodes' names. Air is first and the mass second; heat enters at `heated_node`."""
        return ("air", *["mass"] * bool(self.mass), *["emitter"] * bool(self.emitter))

    @property
    def order(self) -> int:
        """The number of nodes."""
        return len(self.nodes)

    @property
    def heated_node(self) -> int:
        """The node that the heater warms."""
        return self.order - 1 if self.emitter else 0

    @property
    def mass_node(self) -> int:
        """The node that stands for the structure, which is the air if there is no other."""
        return 1 if self.mass else 0

    @property
    def stores(self) -> list[HiddenNode]:
        """The hidden nodes, in order."""
        return [store for store in (self.mass, self.emitter) if store]

    @property
    def heat_loss_kw_per_k(self) -> float:
        """The steady heat needed for each kelvin above outdoors."""
        if not self.mass:
            return self.air_loss_kw_per_k
        link, loss = self.mass.link_kw_per_k, self.mass_loss_kw_per_k
        return self.air_loss_kw_per_k + link * loss / (link + loss)

    @property
    def capacity_kwh_per_k(self) -> float:
        """The heat stored when the whole zone is one kelvin warmer."""
        return self.air_kwh_per_k + sum(store.capacity_kwh_per_k for store in self.stores)

    @property
    def time_constant_h(self) -> float:
        """How long the unheated zone takes to cool 63 % of the way to outdoors, in the long run."""
        return float(self.network().time_constants_h[0])

    def network(self, neighbours_kw_per_k: float = 0.0) -> Network:
        """Return the zone alone, counting its links to other zones as a loss from the air."""
        loss = np.zeros(self.order)
        loss[self.mass_node] = self.mass_loss_kw_per_k
        loss[0] = self.air_loss_kw_per_k + neighbours_kw_per_k
        return Network.of(
            [self.air_kwh_per_k, *(store.capacity_kwh_per_k for store in self.stores)],
            loss,
            [(0, node, store.link_kw_per_k) for node, store in enumerate(self.stores, 1)],
        )

    def occupant_kw(self, local_hour: ArrayLike) -> Floats:
        """Return the expected heat from people and appliances at some hours of the day."""
        waves = daily_waves(local_hour, len(self.gain_waves_kw))
        gain_kw: Floats = self.gain_kw + waves @ np.array(self.gain_waves_kw)
        return gain_kw

    def noise_rates(self) -> Floats:
        """Return the variance added per hour to each node, and last to the unexplained gain."""
        rates = np.zeros(self.order + 1)
        rates[self.mass_node] = self.noise.mass_drift_k**2
        rates[0] = self.noise.air_drift_k**2
        unexplained_kw = self.noise.unexplained_k * self.heat_loss_kw_per_k
        rates[-1] = 2 * unexplained_kw**2 / UNEXPLAINED_FADES_H
        return rates


def daily_waves(local_hour: ArrayLike, count: int) -> Floats:
    """Return cos(wt), sin(wt), cos(2wt), ... along a new last axis, where w is one turn a day."""
    wave = np.arange(count)
    turns = np.asarray(local_hour, dtype=float)[..., None] * (wave // 2 + 1) / 24
    waves: Floats = np.cos(2 * np.pi * (turns - wave % 2 / 4))
    return waves
