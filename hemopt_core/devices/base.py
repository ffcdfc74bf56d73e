"""What a kind of device provides: its settings, its controller and its simulated plant."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Self

from ..aliases import Pluggable, class_aliases
from ..history import Situation
from ..messages import Schedule
from ..planning.formulation import Formulation, Outcome
from ..planning.outlook import Outlook
from ..series import Floats, Json
from ..spec import Name, Spec
from .baseline import BaselineDraw, Review
from .plant import Plant, Stage, World


class Device(Spec, Pluggable, ABC):
    """A `[[device]]` of a home description. A subclass gives `kind` its name as the default."""

    kind: str
    name: Name

    @property
    def appliances(self) -> list[str]:
        """The things that take commands. Each has a signal `appliance.power_kw`."""
        return [self.name]

    def among(self, devices: Sequence[Device]) -> Self:
        """Return it joined to those of a home's devices that it shares a bus with."""
        return self

    @abstractmethod
    def formulate(self, outlook: Outlook) -> Formulation:
        """Pose the problem from the described initial state, taking the outlook as certain."""

    @abstractmethod
    def controller(self, memory: Json | None) -> DeviceController:
        """Return the part of the rolling controller that runs this device."""

    @abstractmethod
    def plant(self, world: World) -> Plant:
        """Return a simulated device that behaves as described."""

    def as_owner_knows_it(self) -> Self:
        """Return the description without what a real owner could not tell."""
        return self

    def as_it_really_is(self) -> Self:
        """Return the description with the true parameters of its plant."""
        return self


@dataclass(frozen=True, eq=False)
class IdentifiedPlant:
    """A device as it was learned, to simulate a stretch of the home's own log with."""

    device: Device
    """Its plant is to behave as the real device did, from the state at the stretch's start."""
    columns: Mapping[str, Floats] = field(default_factory=dict)
    """By row of the stretch: what it names that the log lacks, such as the hot water drawn."""


class DeviceController(Pluggable, ABC):
    """Runs one device: readings, then estimates, then a formulation, then commands.

    It has no clock and no I/O. Raising `MissingSignalError` leaves the device out of one plan.
    """

    stage = Stage.LOAD

    @abstractmethod
    def observe(self, situation: Situation) -> None:
        """Update the estimates. Where no meter gives `appliance.power_kw`, write it to the log."""

    def learn(self, situation: Situation, *, forced: bool) -> None:
        """Refit any learned model, if that is due or forced."""

    @abstractmethod
    def formulate(self, outlook: Outlook) -> Formulation:
        """Pose the problem from the estimated state."""

    @abstractmethod
    def decide(self, outcome: Outcome, steps: int) -> dict[str, Schedule]:
        """Turn the first steps of the solved plan into commands, by appliance."""

    def baseline(self, review: Review) -> dict[str, BaselineDraw]:
        """Advance the baseline that runs without hemopt. An appliance left out saves nothing."""
        return {}

    def identified_plant(self, situation: Situation, rows: int) -> IdentifiedPlant | None:
        """Describe the device for the log's last rows. Without one, it is replayed as measured."""
        return None

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {}


if not TYPE_CHECKING:
    __getattr__ = class_aliases(__name__)
