"""A building's description: rooms as an owner knows them, or an explicit RC network."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from ...learning.building import BuildingKind, Emitter, ZoneFacts
from ...series import Floats
from ...spec import (
    MAX_KW,
    Irradiance,
    Name,
    NotNegative,
    OutdoorTemperature,
    Positive,
    Power,
    Role,
    ScheduledTemperature,
    Spec,
    Varies,
    Varying,
    suggest,
)

OUTDOORS = "outdoors"
MOST_ROOMS = 100
HEAT, COOL = "setpoint_c", "cool_setpoint_c"
SETPOINT_RANGE_C = (-30.0, 110.0)
COLD_C, MILD_C, HOT_C = -15.0, 7.0, 35.0
"""The outdoor temperatures at which a machine's COPs are stated."""
_TYPICAL_COP = 3.5

Cop: TypeAlias = Annotated[Varying, Varies(Role.SCHEDULE, 0.1, 20)]
Gain: TypeAlias = Annotated[Varying, Varies(Role.WEATHER, -MAX_KW, MAX_KW)]
Sensed: TypeAlias = Annotated[Varying, Varies(Role.METERED, 0, 1)]
Planned: TypeAlias = Annotated[Varying, Varies(Role.SCHEDULE, 0, 1)]
Temperature: TypeAlias = Annotated[float, Field(ge=-30, le=110)]
Ratio: TypeAlias = Annotated[float, Field(ge=1, le=20)]
ThermostatKind: TypeAlias = Literal["pi", "hysteresis"]
Values: TypeAlias = Callable[[Varying], Floats]
"""Gives a setting over some stretch of time: by step, by period or by minute."""


class Node(Spec):
    """One heat capacity of an explicit network."""

    name: Name
    capacity_kwh_per_k: Positive
    initial_c: Temperature | None = None
    min_c: ScheduledTemperature | None = None
    max_c: ScheduledTemperature | None = None
    heater_kw: Power = 0.0
    cop: Cop = 1.0
    gain_kw: Gain = 0.0
    thermostat: ThermostatKind = "pi"

    @property
    def has_limits(self) -> bool:
        """Whether anyone cares how warm it is."""
        return self.min_c is not None or self.max_c is not None

    @model_validator(mode="after")
    def _band_is_open(self) -> Self:
        _check_order(self, "min_c", "max_c")
        return self


class Conductance(Spec):
    """A conductance between two nodes or rooms, or between a node and outdoors."""

    between: tuple[Name, Name]
    kw_per_k: NotNegative


class RoomSettings(Spec):
    """All that one thermostat controls. Powers are electrical."""

    name: Name
    heater_kw: Power
    min_c: ScheduledTemperature | None = 20.0
    max_c: ScheduledTemperature | None = 23.0
    night_max_c: ScheduledTemperature | None = None
    """No heat is stored above it. Being warmer is no breach, and no reason to cool."""
    floor_area_m2: Annotated[float, Field(ge=1, le=100_000)] | None = None
    construction: BuildingKind = BuildingKind.UNKNOWN
    emitter: Emitter = Emitter.RADIATOR
    meter: Name | None = None
    """Rooms that name the same meter share it."""
    setpoint_step_k: float = Field(default=0.1, gt=0, le=2)

    heat_pump: bool = False
    cop: Cop | None = None
    """For a heat pump, a number is the COP at +7 °C."""
    cold_cop: Ratio | None = None
    cold_output_kw: Positive | None = None
    """A heat pump's COP, and the most heat that it gives, at -15 °C."""
    cooler_kw: Power = 0.0
    cooling_cop: Ratio = 3.2
    """At +35 °C."""

    floor_min_c: Temperature | None = None
    floor_max_c: Temperature | None = None
    window_open: Sensed = 0.0
    occupied: Sensed = 1.0
    empty_setback_k: float = Field(default=2.0, ge=0, le=15)
    away: Planned = 0.0
    away_min_c: Temperature = 12.0
    away_max_c: Temperature = 30.0
    gain_kw: Gain = 0.0

    # What a simulated room is really like.
    initial_c: Temperature | None = None
    heat_loss_kw_per_k: Annotated[float, Field(gt=0, le=1000)] | None = None
    capacity_kwh_per_k: Positive | None = None
    thermostat: ThermostatKind = "pi"

    @property
    def rated_cop(self) -> float:
        """The heat delivered for each kW drawn, in mild weather."""
        if isinstance(self.cop, float):
            return self.cop
        return _TYPICAL_COP if self.heat_pump else 1.0

    @property
    def facts(self) -> ZoneFacts:
        """What a first model of the room is made from."""
        # A heat pump is sized for the cold, when it gives far less than its rating.
        cop = 0.7 * _TYPICAL_COP if isinstance(self.cop, str) else self.rated_cop
        return ZoneFacts(
            heater_kw=self.heater_kw * cop or self.cooler_kw * self.cooling_cop,
            floor_area_m2=self.floor_area_m2,
            kind=self.construction,
            emitter=self.emitter,
        )

    @property
    def has_floor_limits(self) -> bool:
        """Whether the floor's own temperature is limited."""
        return self.floor_min_c is not None or self.floor_max_c is not None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        for prefix in ("", "floor_", "away_"):
            _check_order(self, f"{prefix}min_c", f"{prefix}max_c")
        if not self.heater_kw and not self.cooler_kw:
            raise ValueError("heater_kw or cooler_kw must be above 0")
        if self.has_floor_limits and self.emitter is not Emitter.FLOOR:
            raise ValueError("floor_min_c and floor_max_c need emitter = 'floor'")
        if (self.cold_cop or self.cold_output_kw) and not self.heat_pump:
            raise ValueError("cold_cop and cold_output_kw need heat_pump = true")
        return self


class BuildingSettings(Spec):
    """Either `room` or `node` tables, and the links between them."""

    name: Name
    outdoor_c: OutdoorTemperature
    irradiance_w_m2: Irradiance | None = None
    room: tuple[RoomSettings, ...] = Field(default=(), max_length=MOST_ROOMS)
    node: tuple[Node, ...] = Field(default=(), max_length=4 * MOST_ROOMS)
    link: tuple[Conductance, ...] = ()
    known_model: bool = False
    """The controller is given the described physics, instead of learning them."""

    def signal(self, room: RoomSettings, quantity: str) -> str:
        """Return the name of one of a room's signals."""
        return f"{self.name}.{room.name}.{quantity}"

    def meter_signal(self, meter: str) -> str:
        """Return the name of a meter's signal."""
        return f"{self.name}.{meter}.meter_kw"

    @model_validator(mode="after")
    def _parts_fit_together(self) -> Self:
        if bool(self.room) == bool(self.node):
            raise ValueError("needs either [[device.room]] or [[device.node]] tables")
        if self.node and not any(node.heater_kw for node in self.node):
            raise ValueError("no node has a heater_kw, so there is nothing to plan")
        names = [room.name for room in self.room] + [node.name for node in self.node]
        for index, name in enumerate(names):
            if name == OUTDOORS or name in names[:index]:
                raise ValueError(f"the name '{name}' is already taken")
        ends = [*names, OUTDOORS] if self.node else names
        for link in self.link:
            if link.between[0] == link.between[1]:
                raise ValueError(f"a link joins '{link.between[0]}' to itself")
            for end in link.between:
                if end not in ends:
                    raise ValueError(f"a link names the unknown '{end}'; {suggest(end, ends)}")
        return self


def _check_order(spec: Spec, low_key: str, high_key: str) -> None:
    low, high = getattr(spec, low_key), getattr(spec, high_key)
    if isinstance(low, float) and isinstance(high, float) and low > high:
        raise ValueError(f"{low_key} ({low:g}) is above {high_key} ({high:g})")
