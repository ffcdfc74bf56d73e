"""A water heater's description."""

from __future__ import annotations

from typing import Annotated, Literal, Self, TypeAlias

import numpy as np
from pydantic import Field, model_validator

from ...messages import Command
from ...spec import MAX_KW, Draws, ForecastDraws, Name, Spec
from ...thermal import WATER_KWH_PER_L_K
from .._tank.description import HotWaterTank, Vessel
from .._tank.legionella import RUN_SETPOINT_C

BLOCKED_C = 0.0
"""A relay that is off acts as a thermostat set to this."""

_WaterTemperature: TypeAlias = Annotated[float, Field(ge=1, le=99)]
_Litres: TypeAlias = Annotated[float, Field(ge=10, le=100_000)]
_HourOfDay: TypeAlias = Annotated[float, Field(ge=0, le=24)]

_LAYERS = 12
_UNUSABLE_SHARE = 0.25
"""Of a stratified tank's heat, what is left in lukewarm water when the tap runs cold."""


class WaterHeaterSettings(Spec):
    """The defaults are a common tank behind a relay."""

    name: Name
    control: Literal["relay", "setpoint"] = "relay"
    volume_l: _Litres = 200.0
    heater_kw: float = Field(default=2.0, ge=0.05, le=MAX_KW)
    """Electrical. The water gets `cop` times as much."""
    cop: float = Field(default=1.0, ge=0.5, le=8)
    thermostat_c: _WaterTemperature = 70.0
    """Where the owner keeps it without hemopt."""
    max_c: _WaterTemperature | None = None
    min_c: _WaterTemperature = 45.0
    """For the mean of the whole tank."""
    back_off_k: float = Field(default=3.0, ge=0, le=30)
    inlet_c: _WaterTemperature = 5.0
    tap_c: _WaterTemperature = 40.0
    """Draws are litres of this temperature, and anything cooler is too cold."""
    ambient_c: float = Field(default=20.0, ge=1, le=45)
    daily_l: _Litres | None = None
    """A first guess of the draws; one tankful where none is given."""
    draw_l: Draws | None = None
    draw_forecast_l: ForecastDraws | None = None
    never_block: tuple[tuple[_HourOfDay, _HourOfDay], ...] = ()
    longest_block_hours: float = Field(default=16.0, ge=0.25, le=48)
    least_run_hours: float = Field(default=0.5, ge=0, le=12)
    stratified: bool = True
    loss_w_per_k: float | None = Field(default=None, ge=0, le=1000)
    initial_c: _WaterTemperature | None = None
    has_meter: bool = True
    has_thermometer: bool = False
    min_volume_l: _Litres | None = None
    """Makes it a tank that stops refilling at `min_c`, until this much is left."""

    def as_tank(self) -> HotWaterTank:
        """Return the tank that it is a preset of."""
        return HotWaterTank(
            (self.vessel,),
            layers=_LAYERS if self.stratified else 1,
            heater_kw=np.array([self.heater_kw]),
            cop=self.cop,
            min_c=np.array([self.min_c]),
            thermostat_c=np.array([self.thermostat_c]),
            heater_max_c=self.highest_c,
            inlet_c=self.inlet_c,
            tap_c=self.tap_c,
            ambient_c=self.ambient_c,
        )

    @property
    def vessel(self) -> Vessel:
        """Its water and its shell."""
        return Vessel(self.volume_l, self.loss_w_per_k and self.loss_w_per_k / 1000)

    @property
    def behind_relay(self) -> bool:
        """Whether heating can only be delayed."""
        return self.control == "relay"

    @property
    def highest_c(self) -> float:
        """The most that it is heated to for the sake of the bill."""
        return self.max_c or self.thermostat_c

    @property
    def lowest_c(self) -> float:
        """The thermostat's setting while nothing is to be stored."""
        return BLOCKED_C if self.behind_relay else min(self.min_c + self.back_off_k, self.highest_c)

    @property
    def legionella_c(self) -> float:
        """The setting for the weekly run. A relay can do no more than wait for the thermostat."""
        return self.thermostat_c if self.behind_relay else RUN_SETPOINT_C

    @property
    def spent_c(self) -> float:
        """The mean temperature at which the tap runs cold."""
        if not self.stratified:
            return self.tap_c
        return self.inlet_c + _UNUSABLE_SHARE * (self.highest_c - self.inlet_c)

    @property
    def usable_kwh(self) -> float:
        """The heat that a tank at its usual temperature gives before the tap runs cold."""
        return max(1.0, self.thermostat_c - self.spent_c) * self.capacity_kwh_per_k

    @property
    def starting_c(self) -> float:
        """The initial temperature; the thermostat's where none is given."""
        return self.initial_c or self.thermostat_c

    @property
    def capacity_kwh_per_k(self) -> float:
        """The heat capacity of a full tank."""
        return self.vessel.capacity_kwh_per_k

    @property
    def loss_kw_per_k(self) -> float:
        """The standing loss."""
        return self.vessel.loss_kw_per_k

    @property
    def heat_kw(self) -> float:
        """What the heater gives the water."""
        return self.heater_kw * self.cop

    @property
    def kwh_per_l(self) -> float:
        """The heat in a litre at the tap."""
        return WATER_KWH_PER_L_K * (self.tap_c - self.inlet_c)

    @property
    def daily_kwh(self) -> float:
        """The first guess of a day's demand."""
        return (self.daily_l or self.volume_l) * self.kwh_per_l

    def deficit_kwh(self, mean_c: float) -> float:
        """Return the heat that would bring it to its thermostat's setting."""
        return max(0.0, self.thermostat_c - mean_c) * self.capacity_kwh_per_k

    def signal(self, quantity: str) -> str:
        """Return the name of one of its signals."""
        return f"{self.name}.{quantity}"

    def command(self, target_c: float) -> Command:
        """Return the command that has the thermostat act as if set to `target_c`."""
        if self.behind_relay:
            return {"blocked": target_c == BLOCKED_C}
        return {"setpoint_c": round(target_c, 1)}

    @model_validator(mode="after")
    def _temperatures_rise(self) -> Self:
        order = [("inlet_c", "tap_c"), ("inlet_c", "min_c"), ("min_c", "thermostat_c")]
        for lower, higher in order:
            if getattr(self, lower) >= getattr(self, higher):
                raise ValueError(
                    f"{lower} ({getattr(self, lower):g}) must be below "
                    f"{higher} ({getattr(self, higher):g})"
                )
        if self.highest_c < self.thermostat_c:
            raise ValueError(
                f"max_c ({self.max_c:g}) is below thermostat_c ({self.thermostat_c:g})"
            )
        return self

    @model_validator(mode="after")
    def _keys_suit_the_tank(self) -> Self:
        if self.behind_relay and self.max_c is not None:
            raise ValueError("max_c needs control = 'setpoint'; a relay cannot pass thermostat_c")
        if self.never_block and any(start == end for start, end in self.never_block):
            raise ValueError("never_block holds a stretch that starts where it ends")
        if self.min_volume_l is not None and self.stratified:
            raise ValueError("min_volume_l needs stratified = false")
        if (self.min_volume_l or 0) > self.volume_l:
            raise ValueError(
                f"min_volume_l ({self.min_volume_l:g}) is above volume_l ({self.volume_l:g})"
            )
        return self
