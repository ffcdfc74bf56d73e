"""Choose a zone's structure, and between old and new, on days that no fit has seen."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...series import Mask
from .excitation import heat_moves_temperature, shows_heat_loss
from .fit import Fit, fit
from .misfit import Evidence
from .model import LearningState, ZoneModel
from .parameters import ZoneParameters
from .prior import Emitter, ZoneFacts, floor_area_m2, typical_emitter, typical_zone
from .record import ZoneRecord
from .unknowns import STORAGE, WAVES, Unknowns, encode, link_key

_CLEARLY_BETTER = 0.98
"""Another structure must cut the error to this share, or the choice would flip with the noise."""
_DAYS_FOR_DAILY_RHYTHM = 7


@dataclass(frozen=True, eq=False)
class ZoneStudy:
    """One zone's answers and history, split into steps to fit and steps to test on."""

    facts: ZoneFacts
    record: ZoneRecord
    neighbours: Mapping[str, ZoneRecord]
    unseen: Mask

    @cached_property
    def shows_storage(self) -> bool:
        """Whether a whole model can be fitted. Without heat at work, nothing fixes its scale."""
        return heat_moves_temperature(self.record)

    def improved(self, current: ZoneModel, links: Mapping[str, float]) -> ZoneModel:
        """Return the best new model of the zone if it beats the current one, else the current."""
        learned = current.state is LearningState.LEARNED
        if not self.shows_storage:
            return current if learned else self._with_heat_loss(current, links)
        test = self.evidence(links, self.unseen)

        def error(zone: ZoneParameters) -> float:
            return float(np.abs(test.errors_k(zone, links)).mean())

        old = current.parameters
        best, least = old, np.inf
        for typical in sorted(self._structures(), key=lambda zone: zone.nodes != old.nodes):
            alike = bool(typical.mass) == bool(best.mass)
            start = best if alike and (learned or best is not old) else typical
            fitted = self._fit(typical, start, links, held=map(link_key, links)).zone
            margin = _CLEARLY_BETTER if learned or fitted.order > best.order else 1.0
            if (missed := error(fitted)) < least * margin:
                best, least = fitted, missed
        if least >= error(old):
            return current
        return ZoneModel(facts=self.facts, parameters=best, state=LearningState.LEARNED)

    def refitted(self, zone: ZoneParameters, links: Mapping[str, float], *, free: bool) -> Fit:
        """Fit the same structure again with other links, which are either free or held."""
        typical = next((kind for kind in self._structures() if kind.nodes == zone.nodes), zone)
        return self._fit(typical, zone, links, held=() if free else map(link_key, links))

    def _with_heat_loss(self, current: ZoneModel, links: Mapping[str, float]) -> ZoneModel:
        """Learn the loss and the gains, and leave the storage as the owner's answers have it."""
        zone = current.parameters
        if shows_heat_loss(self.record):
            typical, test = typical_zone(self._sized_facts()), self.evidence(links, self.unseen)
            fitted = self._fit(typical, typical, links, [*STORAGE, *map(link_key, links)]).zone
            zone = min(zone, fitted, key=lambda z: np.abs(test.imbalances_kw(z, links)).sum())
        return ZoneModel(facts=self.facts, parameters=zone, state=LearningState.TOO_LITTLE_SIGNAL)

    def _fit(
        self,
        typical: ZoneParameters,
        start: ZoneParameters,
        links: Mapping[str, float],
        held: Iterable[str],
    ) -> Fit:
        prior: Unknowns = encode(typical, dict.fromkeys(links, 0.0))
        if self.record.hours_usable >= 24 * _DAYS_FOR_DAILY_RHYTHM:
            prior |= dict.fromkeys(WAVES, 0.0)
        # With no irradiance, the daily rhythm takes in the sun, which must not count twice later.
        unlit = {} if self.record.sun_kw_m2.any() else {"sun_air": 0.0, "sun_mass": 0.0}
        evidence = self.evidence(links, ~self.unseen)
        return fit(evidence, prior, encode(start, links) | unlit, {*held, *unlit})

    def evidence(self, links: Mapping[str, float], chosen: Mask) -> Evidence:
        """Return what some steps say of the zone, when it is linked to these neighbours."""
        return Evidence(self.record, {name: self.neighbours[name] for name in links}, chosen)

    def _structures(self) -> list[ZoneParameters]:
        """Return a typical zone of each order. A heated floor is never left out."""
        facts = self._sized_facts()
        typical = typical_zone(facts)
        floor = facts.emitter is Emitter.FLOOR
        lumped = typical.model_copy(
            update={
                "air_kwh_per_k": typical.air_kwh_per_k * 3,
                "air_loss_kw_per_k": typical.heat_loss_kw_per_k,
                "mass": None,
                "mass_loss_kw_per_k": 0.0,
                "sun_air_m2": typical.sun_air_m2 + typical.sun_mass_m2,
                "sun_mass_m2": 0.0,
            }
        )
        lagging = typical.model_copy(update={"emitter": typical_emitter(facts)})
        return [typical, lumped] if floor else [typical, lagging, lumped]

    def _sized_facts(self) -> ZoneFacts:
        """Where the floor area is unknown, the heat used tells it better than the heater's size."""
        if self.facts.floor_area_m2 or not shows_heat_loss(self.record):
            return self.facts
        record, typical = self.record, typical_zone(self.facts)
        lift_k = (record.indoor_c - record.outdoor_c)[record.trusted].mean()
        used_kw = record.heat_kw[record.trusted].mean()
        ratio = abs(used_kw) / max(abs(typical.heat_loss_kw_per_k * lift_k - typical.gain_kw), 1e-9)
        area_m2 = floor_area_m2(self.facts) * float(np.clip(ratio, 0.4, 4))
        return self.facts.model_copy(update={"floor_area_m2": area_m2})
