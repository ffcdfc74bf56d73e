"""A buffer store's description."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ...spec import (
    MAX_KW,
    Efficiency,
    Name,
    NotNegative,
    Positive,
    Power,
    Role,
    ScheduledTemperature,
    Spec,
    Varies,
    Varying,
)
from .._space_load.settings import SpaceLoad, Temperature
from .._tank.description import Tank, Vessel


def _listed(given: object) -> object:
    return given if isinstance(given, list | tuple) else [given]


def _require_rising(key: str, values: Sequence[float]) -> None:
    for earlier, later in pairwise(values):
        if later <= earlier:
            raise ValueError(f"{key} must rise, but {later:g} follows {earlier:g}")


_Output = Annotated[float, Field(gt=0, le=MAX_KW)]
_CopRow = Annotated[tuple[Annotated[float, Field(gt=0, le=100)], ...], BeforeValidator(_listed)]
_WeatherCurve = Annotated[tuple[tuple[Temperature, Temperature], ...], Field(min_length=1)]


class BufferSource(Spec):
    """A heat pump or chiller. `cop` has a row for each `outdoor_c`, a column for each output."""

    name: Name
    serves: Literal["heating", "cooling"] = "heating"
    output_kw: Annotated[
        tuple[_Output, ...], BeforeValidator(_listed), Field(min_length=1, max_length=12)
    ]
    outdoor_c: tuple[Temperature, ...] = ()
    cop: Annotated[tuple[_CopRow, ...], BeforeValidator(_listed)]
    most_kw: tuple[_Output, ...] = ()
    """The highest output at each `outdoor_c`, where it is not always the last `output_kw`."""
    available_kw: Annotated[Varying, Varies(Role.WEATHER, 0, MAX_KW)] | None = None
    """A supply that varies, such as waste heat."""

    @model_validator(mode="after")
    def _table_fits_its_axes(self) -> Self:
        _require_rising("output_kw", self.output_kw)
        _require_rising("outdoor_c", self.outdoor_c)
        rows, columns = len(self.outdoor_c) or 1, len(self.output_kw)
        if len(self.cop) != rows or any(len(row) != columns for row in self.cop):
            raise ValueError(
                f"cop must be a table of {rows} by {columns}: "
                "a row for each outdoor_c, and in it a value for each output_kw"
            )
        if self.most_kw and len(self.most_kw) != len(self.outdoor_c):
            raise ValueError("most_kw must have a value for each outdoor_c")
        return self


class Exchanger(Spec):
    """Puts the tank beside the circuit: it can only take or give what the temperatures allow."""

    kw_per_k: Positive
    margin_k: NotNegative = 2.0
    heating_drop_k: Positive = 25.0
    """From supply to return, as is `cooling_rise_k`."""
    cooling_rise_k: Positive = 6.0
    heating_min_c: Temperature = 22.0
    """The tank's range in each season ends here, and at `cooling_max_c`."""
    cooling_max_c: Temperature = 14.0


class BufferSettings(SpaceLoad):
    """Without an exchanger, the tank itself must be as warm or as cold as its weather curve."""

    volume_l: Positive
    loss_kw_per_k: NotNegative | None = None
    ambient_c: ScheduledTemperature = 18.0
    initial_c: Temperature | None = None
    min_c: ScheduledTemperature = 7.0
    max_c: ScheduledTemperature = 55.0
    cooling_season: Annotated[Varying, Varies(Role.SCHEDULE, 0, 1)] = 0.0
    changeover_hours: Annotated[float, Field(gt=0, le=1000)] | None = None
    heating_curve: _WeatherCurve = ((-10.0, 45.0), (15.0, 28.0))
    """Pairs of outdoor and supply temperature."""
    cooling_curve: _WeatherCurve = ((25.0, 18.0),)
    source: Annotated[tuple[BufferSource, ...], Field(min_length=1, max_length=8)]
    power_rise_per_k: Annotated[float, Field(ge=0, le=0.1)] = 0.02
    """The share by which sources draw more for each kelvin that the tank is past its curve."""
    backup_kw: Power = 0.0
    backup_efficiency: Efficiency = 0.9
    exchanger: Exchanger | None = None

    @property
    def vessel(self) -> Vessel:
        """The tank's one shell."""
        return Vessel(self.volume_l, self.loss_kw_per_k)

    @property
    def tank(self) -> Tank:
        """The tank. Its pumps keep it mixed."""
        return Tank((self.vessel,))

    @property
    def cools(self) -> bool:
        """Whether any source makes cold."""
        return any(source.serves == "cooling" for source in self.source)

    @property
    def settling_hours(self) -> float:
        """How long the tank may take to reach a new season's range."""
        return self.changeover_hours or (24.0 if self.exchanger else 6.0)

    @property
    def lift_penalty_per_k(self) -> float:
        """Behind an exchanger the sources work at the supply temperature, whatever the tank's."""
        return 0.0 if self.exchanger else self.power_rise_per_k

    @model_validator(mode="after")
    def _settings_agree(self) -> Self:
        for key in ("heating_curve", "cooling_curve"):
            _require_rising(
                f"the outdoor temperatures of {key}", [p[0] for p in getattr(self, key)]
            )
        self.require_order("min_c", "max_c", strict=True)
        if self.cooling_season != 0 and not self.cools:
            raise ValueError("cooling_season needs a source with serves = 'cooling'")
        return self
