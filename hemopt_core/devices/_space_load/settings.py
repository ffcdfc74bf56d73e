"""The description of the load."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, Self, TypeAlias

import numpy as np
from pydantic import Field

from ...series import Floats
from ...spec import ForecastPower, MeteredPower, OutdoorTemperature, Power, Varying
from ..base import Device

Temperature = Annotated[float, Field(ge=-70, le=110)]
ValuesOf: TypeAlias = Callable[[Varying], Floats]
"""Gives a setting by row: by minute, step or period."""


class SpaceLoad(Device):
    """The load is `demand_kw` plus what the outdoor temperature calls for."""

    outdoor_c: OutdoorTemperature
    demand_kw: MeteredPower = 0.0
    demand_forecast_kw: ForecastPower | None = None
    """A forecast of the whole load, to use instead of the learned one."""
    heating_kw_per_k: Power = 0.0
    heating_below_c: Temperature = 16.0
    cooling_kw_per_k: Power = 0.0
    cooling_above_c: Temperature = 22.0

    @property
    def has_heat_meter(self) -> bool:
        """Whether the simulated plant reports the signal `demand_kw`."""
        return isinstance(self.demand_kw, str)

    @property
    def kw_per_k(self) -> Floats:
        """The slopes for heating and for cooling."""
        return np.array([self.heating_kw_per_k, self.cooling_kw_per_k])

    def degrees_k(self, outdoor_c: Floats) -> Floats:
        """Return the kelvins of heating weather and, negative, of cooling weather, as last axis."""
        heating_k = np.maximum(self.heating_below_c - outdoor_c, 0)
        return np.stack([heating_k, np.minimum(self.cooling_above_c - outdoor_c, 0)], axis=-1)

    def load_kw(self, values_of: ValuesOf) -> Floats:
        """Return the described load."""
        return values_of(self.demand_kw) + self.degrees_k(values_of(self.outdoor_c)) @ self.kw_per_k

    def as_owner_knows_it(self) -> Self:
        """Without a heat meter, the slopes are as rough as an owner's guess."""
        if self.has_heat_meter:
            return self
        heating, cooling = (float(f"{slope:.1g}") for slope in self.kw_per_k)
        return self.changed(heating_kw_per_k=heating, cooling_kw_per_k=cooling)
