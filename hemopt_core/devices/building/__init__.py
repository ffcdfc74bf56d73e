"""A heated or cooled building. Each thermostat is an appliance, named `building.room`.

Signals of a room: `temperature_c` and `floor_c` (levels); `heating_share` and `cooling_share` (of
the step, or of full power); `may_heat` and `may_cool` (the thermostat's present mode, 1 if absent).
A meter's signal is `building.METER.meter_kw`. Command: `setpoint_c` where the room may heat, and
`cool_setpoint_c` where it may cool.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self

import numpy as np

from ...learning.building import BuildingModel
from ...planning.outlook import Outlook
from ...series import Floats, Json
from ..base import Device
from ..plant import World
from .band import Band, ceilings_c
from .controller import BuildingController, free_heat_kw
from .described import describe
from .fabric import Fabric
from .formulation import BuildingFormulation, BuildingInputs
from .learned import learned_fabric
from .plant import BuildingPlant
from .plant.house import simulated_house
from .plant.machines import Machines
from .ratings import Ratings
from .settings import BuildingSettings, RoomSettings, Values

_TRUTHS = {"initial_c": None, "heat_loss_kw_per_k": None, "capacity_kwh_per_k": None}


class Building(BuildingSettings, Device):
    """The `building` kind."""

    kind: str = "building"

    @property
    def appliances(self) -> list[str]:
        return [f"{self.name}.{room.name}" for room in describe(self).rooms]

    def formulate(self, outlook: Outlook) -> BuildingFormulation:
        fabric = self._fabric()
        band, free_kw = Band.of(fabric.rooms, outlook.at_end), free_heat_kw(self, fabric, outlook)
        given = BuildingInputs(
            fabric.initial_c(band.low_c[0], band.high_c[0], free_kw[0]),
            free_kw,
            Ratings.of(fabric.rooms, outlook.mean(self.outdoor_c), outlook.mean),
            band.beside(Band.of(fabric.limits, outlook.at_end)),
            outlook.horizon.last(ceilings_c(fabric.rooms, outlook)),
        )
        return BuildingFormulation(fabric, outlook.horizon, given)

    def controller(self, memory: Json | None) -> BuildingController:
        return BuildingController(self, self._fabric(), memory or {}, self._identified)

    def plant(self, world: World) -> BuildingPlant:
        return BuildingPlant(self, simulated_house(self) if self.room else describe(self), world)

    def as_owner_knows_it(self) -> Building:
        if self.known_model:
            return self.as_it_really_is()
        rooms = [room.changed(**_TRUTHS) for room in describe(self).rooms]
        return self.changed(room=rooms, node=(), link=())

    def as_it_really_is(self) -> Building:
        return _SimulatedBuilding.model_validate(dict(self) | {"known_model": True})

    def _fabric(self) -> Fabric:
        return describe(self)

    def _identified(self, model: BuildingModel | None, initial_c: list[float | None]) -> Device:
        """Return the building as it was learned, with its rooms at these temperatures."""
        rooms = [room.changed(initial_c=c) for room, c in zip(self.room, initial_c, strict=False)]
        changes = {"room": rooms, "known_model": True, "learned": model and model.model_dump_json()}
        return _IdentifiedBuilding.model_validate(dict(self) | changes)


class _SimulatedBuilding(Building):
    """Its controller is given the simulated house, which no real controller could know."""

    def _fabric(self) -> Fabric:
        return simulated_house(self) if self.room else describe(self)


class _IdentifiedBuilding(Building):
    """Its plant is the controller's own model, COP included: together they explain the log."""

    learned: str | None
    """The model as JSON, since a description must be hashable."""

    def plant(self, world: World) -> BuildingPlant:
        return BuildingPlant(self, self._fabric(), world, _as_rated)

    def as_it_really_is(self) -> Self:
        return self

    def _fabric(self) -> Fabric:
        if self.learned is None:
            return describe(self)
        return learned_fabric(BuildingModel.model_validate_json(self.learned).system(), self.room)


def _as_rated(rooms: Sequence[RoomSettings], outdoor_c: Floats, values: Values) -> Machines:
    heater_kw, cop, cooler_kw, cooling_cop = Ratings.of(rooms, outdoor_c, values)
    return Machines(np.stack([heater_kw, cooler_kw], 1), np.stack([cop, cooling_cop], 1))


DEVICE = Building
