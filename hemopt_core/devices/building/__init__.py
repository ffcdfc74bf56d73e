"""A heated or cooled building. Each thermostat is an appliance, named `building.room`.

Signals of a room: `temperature_c` and `floor_c` (levels); `heating_share` and `cooling_share` (of
the step, or of full power); `may_heat` and `may_cool` (the thermostat's present mode, 1 if absent).
A meter's signal is `building.METER.meter_kw`. Command: `setpoint_c` where the room may heat, and
`cool_setpoint_c` where it may cool.
"""

from __future__ import annotations

from typing import Self

from ...learning.building import BuildingModel
from ...planning.outlook import Outlook
from ...series import Json
from ..base import Device
from ..plant import World
from .band import Band
from .controller import BuildingController, free_heat_kw
from .described import describe
from .formulation import BuildingFormulation, BuildingInputs
from .plant import BuildingPlant
from .ratings import Ratings
from .settings import BuildingSettings

_TRUTHS = {"initial_c": None, "heat_loss_kw_per_k": None, "capacity_kwh_per_k": None}


class Building(BuildingSettings, Device):
    """The `building` kind."""

    kind: str = "building"

    @property
    def appliances(self) -> list[str]:
        return [f"{self.name}.{room.name}" for room in describe(self).rooms]

    def formulate(self, outlook: Outlook) -> BuildingFormulation:
        described = describe(self)
        fabric, rooms = described.fabric, described.rooms
        band, free_kw = Band.of(rooms, outlook.at_end), free_heat_kw(self, fabric, outlook)
        given = BuildingInputs(
            described.initial_c(band.low_c[0], band.high_c[0], free_kw[0]),
            free_kw,
            Ratings.of(rooms, outlook.mean(self.outdoor_c), outlook.mean),
            band.beside(Band.of(fabric.limits, outlook.at_end)),
        )
        return BuildingFormulation(fabric, rooms, outlook.horizon, given)

    def controller(self, memory: Json | None) -> BuildingController:
        return BuildingController(self, memory or {}, self._identified)

    def plant(self, world: World) -> BuildingPlant:
        return BuildingPlant(self, world)

    def as_owner_knows_it(self) -> Self:
        if self.known_model:
            return self
        rooms = [room.changed(**_TRUTHS) for room in describe(self).rooms]
        return self.changed(room=rooms, node=(), link=())

    def as_it_really_is(self) -> Self:
        return self.changed(known_model=True)

    def _identified(self, model: BuildingModel | None, initial_c: list[float | None]) -> Device:
        """Return the building as it was learned, with its rooms at these temperatures."""
        if self.node:
            return self.as_it_really_is()
        rooms = [room.changed(initial_c=c) for room, c in zip(self.room, initial_c, strict=True)]
        if model is None:
            return self.changed(room=rooms)
        changes = {"room": rooms, "known_model": True, "learned": model.model_dump_json()}
        return _LearnedBuilding.model_validate(dict(self) | changes)


class _LearnedBuilding(Building):
    learned: str
    """The model as JSON, since a description must be hashable."""

    def learned_model(self) -> BuildingModel:
        return BuildingModel.model_validate_json(self.learned)


DEVICE = Building
