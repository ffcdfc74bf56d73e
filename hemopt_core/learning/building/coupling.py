"""Find which zones exchange heat. Each zone is fitted alone, so the cost grows linearly."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

import numpy as np

from .fit import Fit
from .misfit import step_means
from .model import BuildingModel, LearningState, ZoneLink
from .selection import ZoneStudy
from .unknowns import link_key

_MOST_NEIGHBOURS = 4
_LEAST_CORRELATION = 0.03
_LEAST_STANDARD_ERRORS = 2.0
_LEAST_SHARE_OF_LOSS = 0.1


def relinked(model: BuildingModel, studies: Mapping[str, ZoneStudy]) -> BuildingModel:
    """Return the model with the few links that the data support, and its zones fitted to them."""
    studies = {
        name: study
        for name, study in studies.items()
        if model.zones[name].state is LearningState.LEARNED and study.shows_storage
    }
    candidates = model.model_copy(update={"links": _candidates(model, studies)})
    fits = {
        name: study.refitted(model.zones[name].parameters, candidates.neighbours(name), free=True)
        for name, study in studies.items()
        if candidates.neighbours(name)
    }
    agreed = (_agreed(link, fits) for link in candidates.links)
    linked = model.model_copy(update={"links": tuple(link for link in agreed if link)})
    zones = dict(model.zones)
    for name, fitted in fits.items():
        if (links := linked.neighbours(name)) != model.neighbours(name):
            parameters = studies[name].refitted(fitted.zone, links, free=False).zone
            zones[name] = zones[name].model_copy(update={"parameters": parameters})
    return linked.model_copy(update={"zones": zones})


def _candidates(model: BuildingModel, studies: Mapping[str, ZoneStudy]) -> tuple[ZoneLink, ...]:
    """Return the present links, and those that would best explain what each zone still misses."""
    scores: dict[tuple[str, str], float] = {}
    for name, study in studies.items():
        for other, score in _correlations(model, name, study).items():
            pair = (min(name, other), max(name, other))
            scores[pair] = min(score, scores.get(pair, 1.0))
    links = {frozenset(link.between): link for link in model.links}
    degrees = Counter(name for link in model.links for name in link.between)
    for pair in sorted(scores, key=scores.__getitem__, reverse=True):
        has_room = all(degrees[name] < _MOST_NEIGHBOURS for name in pair)
        if has_room and scores[pair] > _LEAST_CORRELATION and frozenset(pair) not in links:
            loss = min(model.zones[name].parameters.heat_loss_kw_per_k for name in pair)
            links[frozenset(pair)] = ZoneLink(between=pair, kw_per_k=loss / 2)
            degrees.update(pair)
    return tuple(links.values())


def _correlations(model: BuildingModel, name: str, study: ZoneStudy) -> dict[str, float]:
    """Return how well the heat from each other zone would match a zone's surprises."""
    zone, links = model.zones[name].parameters, model.neighbours(name)
    evidence = study.evidence(links, ~study.unseen)
    predictor = evidence.predictor(zone, links)
    surprises = evidence.surprises_k(predictor, zone, links)
    correlations = {}
    for other, record in study.neighbours.items():
        counted = evidence.counted[0] & record.trusted
        # The step before: within the same step, a gust that cools both would pass for a link.
        warmer_k = np.append(0, step_means(record.indoor_c - study.record.indoor_c)[:-1])
        missed, explained = surprises[counted], predictor.surprises_from(warmer_k)[counted]
        size = np.linalg.norm(missed) * np.linalg.norm(explained)
        correlations[other] = float(missed @ explained / max(size, 1e-12))
    return correlations


def _agreed(link: ZoneLink, fits: Mapping[str, Fit]) -> ZoneLink | None:
    """Return the precision-weighted mean of both ends' estimates, if it is clear and matters."""
    ends = [
        (fits[name], other) for name, other in (link.between, link.between[::-1]) if name in fits
    ]
    if not ends:
        return link
    precisions = [fitted.standard_errors[link_key(other)] ** -2 for fitted, other in ends]
    kw_per_k = np.average([fitted.links[other] for fitted, other in ends], weights=precisions)
    least = max(
        _LEAST_STANDARD_ERRORS / sum(precisions) ** 0.5,
        _LEAST_SHARE_OF_LOSS * min(fitted.zone.heat_loss_kw_per_k for fitted, _ in ends),
    )
    return ZoneLink(between=link.between, kw_per_k=float(kw_per_k)) if kw_per_k > least else None
