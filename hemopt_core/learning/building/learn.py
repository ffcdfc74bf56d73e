"""Improve a building model from its history: zones first, then the links between them."""

from __future__ import annotations

from collections.abc import Mapping
from math import isfinite

from ...series import Mask
from .coupling import relinked
from .model import BuildingModel
from .observations import Observations
from .record import ZoneRecord
from .scoring import rmse_k
from .selection import ZoneStudy

LEAST_HOURS_TO_FIT = 40.0
LEAST_HOURS_TO_TEST = 10.0
_CLEARLY_BETTER = 0.99


def learn(model: BuildingModel, observations: Observations, unseen: Mask) -> BuildingModel:
    """Fit on all but the unseen steps, and judge on those. Zones short of data stay as they are."""
    records = usable_records(model, observations, unseen)
    current = model.with_zones({name: model.zones[name].facts for name in records})
    # Fitted without one of its neighbours, a zone would take that link for its own loss.
    studies = {
        name: study
        for name, study in studies_of(model, records, unseen).items()
        if model.neighbours(name).keys() <= records.keys()
    }
    improved = current.zones | {
        name: study.improved(current.zones[name], current.neighbours(name))
        for name, study in studies.items()
    }
    candidates = [current.model_copy(update={"zones": improved})]
    if len(studies) > 1:
        candidates.append(relinked(candidates[0], studies))
    if current.links:
        # Each zone was tested beside its neighbours' readings; a plan has only their predictions.
        candidates.append(current)

    best, errors = candidates[0], rmse_k(candidates[0], records, unseen)
    for other in candidates[1:]:
        if other != best:
            missed = rmse_k(other, records, unseen)
            margin = 1.0 if other is current else _CLEARLY_BETTER
            if sum(missed.values()) < margin * sum(errors.values()):
                best, errors = other, missed
    scored = {
        name: zone.model_copy(update={"error_k": errors[name]}) if isfinite(errors[name]) else zone
        for name, zone in best.zones.items()
        if name in studies
    }
    untouched = tuple(link for link in model.links if link not in current.links)
    return BuildingModel(zones=model.zones | scored, links=best.links + untouched)


def usable_records(
    model: BuildingModel, observations: Observations, unseen: Mask
) -> dict[str, ZoneRecord]:
    """Return the records of the zones that have enough history both to fit and to test."""
    records = {}
    for name in model.zones:
        if name in observations.indoor_c and len(observations):
            record = ZoneRecord.of(observations, name)
            hours = (record.trusted & record.read) * record.step_h
            if (
                hours[~unseen].sum() >= LEAST_HOURS_TO_FIT
                and hours[unseen].sum() >= LEAST_HOURS_TO_TEST
                and (record.predictable(record.steps_in(1)) & unseen).any()
            ):
                records[name] = record
    return records


def studies_of(
    model: BuildingModel, records: Mapping[str, ZoneRecord], unseen: Mask
) -> dict[str, ZoneStudy]:
    """Return a study of each zone that has a record."""
    return {
        name: ZoneStudy(
            model.zones[name].facts,
            record,
            {other: beside for other, beside in records.items() if other != name},
            unseen,
        )
        for name, record in records.items()
    }
