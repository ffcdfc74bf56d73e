"""What is known of a building: one model a zone, and the links between zones."""

from __future__ import annotations

from collections.abc import Container, Mapping
from enum import StrEnum
from typing import Literal

from pydantic import PositiveFloat

from .parameters import Stored, ZoneParameters
from .prior import Emitter, ZoneFacts, typical_zone
from .system import System


class LearningState(StrEnum):
    """Where a zone's parameters come from."""

    PRIOR = "prior"
    """The owner's answers alone: there are too few data, or no fit has beaten the answers."""
    TOO_LITTLE_SIGNAL = "too_little_signal"
    """The heat or the temperature hardly varied, so at most the heat loss could be learned."""
    LEARNED = "learned"


class ZoneModel(Stored):
    """A zone's parameters, and how far to trust them."""

    facts: ZoneFacts
    parameters: ZoneParameters
    state: LearningState = LearningState.PRIOR
    error_k: float | None = None
    """Root mean square error of predictions up to six hours ahead, on days left out of the fit."""

    @classmethod
    def from_facts(cls, facts: ZoneFacts) -> ZoneModel:
        """Return the model of a typical zone that fits the owner's answers."""
        return cls(facts=facts, parameters=typical_zone(facts))

    def answered(self, facts: ZoneFacts, *, unmetered: bool) -> ZoneModel:
        """Return it after new answers. They replace a guess, and guide what is learned next."""
        if facts == self.facts:
            return self
        same_floor = (facts.emitter is Emitter.FLOOR) == (self.facts.emitter is Emitter.FLOOR)
        if self.state is not LearningState.LEARNED or not same_floor:
            return self.from_facts(facts)
        factor = facts.heater_kw / self.facts.heater_kw if unmetered else 1.0
        return self.model_copy(
            update={"facts": facts, "parameters": self.parameters.scaled(factor)}
        )


class ZoneLink(Stored):
    """Heat exchange between the air of two zones."""

    between: tuple[str, str]
    kw_per_k: PositiveFloat


class BuildingModel(Stored):
    """Store it with `model_dump(mode="json")`, and read it with `model_validate`."""

    version: Literal[1] = 1
    zones: dict[str, ZoneModel]
    links: tuple[ZoneLink, ...] = ()

    @classmethod
    def from_facts(cls, facts: Mapping[str, ZoneFacts]) -> BuildingModel:
        """Return a model from the owner's answers alone."""
        return cls(zones={}).with_zones(facts)

    def with_zones(
        self, facts: Mapping[str, ZoneFacts], unmetered: Container[str] = ()
    ) -> BuildingModel:
        """Return a model of exactly these zones, in this order, keeping all that was learned.

        The heat of an `unmetered` zone is reckoned from its heater's stated size.
        """
        zones = {
            name: self.zones[name].answered(answers, unmetered=name in unmetered)
            if name in self.zones
            else ZoneModel.from_facts(answers)
            for name, answers in facts.items()
        }
        links = tuple(link for link in self.links if set(link.between) <= set(zones))
        return BuildingModel(zones=zones, links=links)

    @property
    def heat_loss_kw_per_k(self) -> float:
        """The steady heat needed for each kelvin that all zones are above outdoors."""
        return sum(zone.parameters.heat_loss_kw_per_k for zone in self.zones.values())

    def neighbours(self, name: str) -> dict[str, float]:
        """Return the conductance, in kW/K, from a zone to each zone that it is linked to."""
        return {
            link.between[link.between[0] == name]: link.kw_per_k
            for link in self.links
            if name in link.between
        }

    def groups(self) -> list[BuildingModel]:
        """Split into the sets of zones that exchange heat, which can be planned apart."""
        group_of = {name: {name} for name in self.zones}
        for link in self.links:
            joined = group_of[link.between[0]] | group_of[link.between[1]]
            group_of.update(dict.fromkeys(joined, joined))
        groups = dict.fromkeys(frozenset(group) for group in group_of.values())
        return [
            self.with_zones(
                {name: zone.facts for name, zone in self.zones.items() if name in group}
            )
            for group in groups
        ]

    def system(self) -> System:
        """Return all zones as one RC network. Keep the result: it caches its modes."""
        return System.of(
            {name: zone.parameters for name, zone in self.zones.items()},
            [(*link.between, link.kw_per_k) for link in self.links],
        )
