"""Fit a building on the first three quarters of a data file, and test it on the last."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import tzinfo
from math import isfinite

import numpy as np

from ...errors import InputError
from ...series import Json, Table, to_datetime
from .learn import LEAST_HOURS_TO_FIT, LEAST_HOURS_TO_TEST, learn, studies_of
from .model import BuildingModel, LearningState, ZoneModel
from .observations import Observations
from .prior import Emitter, ZoneFacts
from .record import ZoneRecord, kept_back
from .scoring import HORIZON_H, rmse_k
from .table import TIMINGS, WHOLE, observations_of, room_names

_SHARE_FITTED = 0.75
_DAYS_FOR_CALENDAR_SPLIT = 8
_CLEARLY_BETTER = 0.95


def identify_building(table: Table, time_zone: tzinfo) -> Json:
    """Return the report of `hemopt identify`. Nothing in it is chosen on the last quarter."""
    tried = {}
    for timing in TIMINGS:
        observations = observations_of(table, timing, time_zone)
        tried[timing] = observations, _chosen(table, observations, [WHOLE], Emitter.RADIATOR)
    errors = {timing: _error_k(model) for timing, (_, model) in tried.items()}
    errors["start"] *= _CLEARLY_BETTER
    timing = min(errors, key=errors.__getitem__)
    observations, whole = tried[timing]
    emitter, floor = Emitter.RADIATOR, _chosen(table, observations, [WHOLE], Emitter.FLOOR)
    if floor.zones[WHOLE].state is LearningState.LEARNED and (
        _error_k(floor) < _CLEARLY_BETTER * _error_k(whole)
    ):
        emitter, whole = Emitter.FLOOR, floor

    tested_from = observations.start + (_split(observations) + 1) * observations.step_s
    report = _tested(table, observations, whole)["zones"][WHOLE]
    report["temperature_read_at"] = timing
    report["validation"] |= {"horizon_h": HORIZON_H, "from": to_datetime(tested_from).isoformat()}
    if len(rooms := room_names(table)) > 1:
        report["coupled"] = _tested(
            table, observations, _chosen(table, observations, rooms, emitter)
        )
    return dict(report)


def _error_k(whole: BuildingModel) -> float:
    return whole.zones[WHOLE].error_k or 0.0


def _split(observations: Observations) -> int:
    return int(len(observations) * _SHARE_FITTED)


def _chosen(
    table: Table, observations: Observations, names: Sequence[str], emitter: Emitter
) -> BuildingModel:
    """Return the structure that does best on steps kept back inside the fitted part."""
    fitted = observations[: _split(observations)]
    unseen = np.arange(len(fitted)) >= _split(fitted)
    if len(fitted) >= fitted.steps_in(24 * _DAYS_FOR_CALENDAR_SPLIT):
        unseen = kept_back(fitted)
    peaks = {name: _peak_kw(fitted, name) for name in names}
    if not any(peaks.values()) and len(fitted) >= fitted.steps_in(LEAST_HOURS_TO_FIT):
        raise InputError(
            f"{table.source}: no heat is delivered in the first {_SHARE_FITTED:.0%} of the rows, "
            "so the heat loss cannot be told"
        )
    smallest = max(peaks.values()) / 10 or 1.0
    facts = {
        name: ZoneFacts(heater_kw=max(peak, smallest), emitter=emitter)
        for name, peak in peaks.items()
    }
    model = learn(BuildingModel.from_facts(facts), fitted, unseen)
    for name, zone in model.zones.items():
        if zone.error_k is None:
            needed_h = max(LEAST_HOURS_TO_FIT / _SHARE_FITTED, 4 * LEAST_HOURS_TO_TEST)
            inputs = ", heat and sunshine" if fitted.sun_w_m2.any() else " and heat"
            raise InputError(
                f"{table.source}: too few complete rows to fit {name}; it takes at least "
                f"{needed_h / _SHARE_FITTED / 24:.0f} days with indoor, outdoor{inputs} all known"
            )
    return model


def _peak_kw(observations: Observations, name: str) -> float:
    """Return the heater's size, as far as the heat shows it. One wild reading does not count."""
    heat = np.abs(observations.heat_kw[name])
    heat = heat[np.isfinite(heat) & (heat > 0)]
    return float(np.quantile(heat, 0.99)) if len(heat) else 0.0


def _tested(table: Table, observations: Observations, model: BuildingModel) -> Json:
    """Fit the chosen structure on the whole fitted part, and report how it does on the rest."""
    split = _split(observations)
    records = {name: ZoneRecord.of(observations[:split], name) for name in model.zones}
    zones = dict(model.zones)
    for name, study in studies_of(model, records, np.zeros(split, dtype=bool)).items():
        if zones[name].state is LearningState.LEARNED:
            fitted = study.refitted(zones[name].parameters, model.neighbours(name), free=False)
            zones[name] = zones[name].model_copy(update={"parameters": fitted.zone})
    model = model.model_copy(update={"zones": zones})

    records = {name: ZoneRecord.of(observations, name) for name in zones}
    errors = rmse_k(model, records, np.arange(len(observations)) >= split, by_start=True)
    if not all(map(isfinite, errors.values())):
        raise InputError(f"{table.source}: the last quarter has too few complete rows to test on")
    return {
        "heat_loss_kw_per_k": model.heat_loss_kw_per_k,
        "zones": {name: _described(zone, errors[name]) for name, zone in zones.items()},
        "links": [link.model_dump(mode="json") for link in model.links],
        "validation": {"rmse_k": float(np.sqrt(np.mean(np.square(list(errors.values())))))},
    }


def _described(zone: ZoneModel, error_k: float) -> Json:
    parameters = zone.parameters
    return {
        "state": zone.state.value,
        "order": parameters.order,
        "heat_loss_kw_per_k": parameters.heat_loss_kw_per_k,
        "capacity_kwh_per_k": parameters.capacity_kwh_per_k,
        "time_constant_h": parameters.time_constant_h,
        "sun_aperture_m2": parameters.sun_air_m2 + parameters.sun_mass_m2,
        "gain_kw": parameters.gain_kw,
        "validation": {"rmse_k": error_k},
    }
