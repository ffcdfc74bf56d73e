"""How well a whole building model predicts, given the recorded heat and weather."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from ...series import Floats, Mask
from .model import BuildingModel
from .predictor import settled_gain, starting_temperatures
from .record import ZoneRecord
from .system import with_unexplained

HORIZON_H = 6.0


def errors_by_lead(model: BuildingModel, records: Mapping[str, ZoneRecord]) -> Iterator[Floats]:
    """Yield the errors one step ahead, two steps ahead, and so on to the horizon.

    Rows are the steps predicted and columns the zones; NaN is where holes allow no fair test.
    A prediction uses no reading of any zone from after its start.
    """
    system, zones = model.system(), [records[name] for name in model.zones]
    weather = zones[0]
    transition, gained = with_unexplained(system.network, system.measured, weather.step_h)
    inflow = system.free_heat_kw(weather.outdoor_c, weather.sun_kw_m2 * 1000, weather.local_hour)
    inflow[:, system.heated] += np.transpose([zone.heat_kw for zone in zones])
    drives = inflow @ gained.T
    readings = np.transpose([zone.indoor_c for zone in zones])

    gain, states = np.zeros((len(transition), len(zones))), np.zeros_like(drives)
    for index, (name, own) in enumerate(system.states.items()):
        zone = system.zones[name]
        gain[own, index] = settled_gain(zone, transition[np.ix_(own, own)], weather.step_h)
        states[0, own[:-1]] = starting_temperatures(zone, records[name])
    kept = np.eye(len(transition))
    kept[:, system.measured] -= gain
    states[1:] = drives[1:] @ kept.T + readings[1:] @ gain.T
    filtering = kept @ transition
    for step in range(1, len(states)):
        states[step] += filtering @ states[step - 1]

    for lead in range(1, weather.steps_in(HORIZON_H) + 1):
        states[1:] = states[:-1] @ transition.T + drives[1:]
        fair = np.transpose([zone.predictable(lead) for zone in zones])
        yield np.where(fair, readings - states[:, system.measured], np.nan)


def rmse_k(
    model: BuildingModel, records: Mapping[str, ZoneRecord], chosen: Mask, *, by_start: bool = False
) -> dict[str, float]:
    """Return each zone's error over the predictions that end in the chosen steps, or NaN.

    With `by_start`, it is over those that start there and can run to the horizon. Every lead
    weighs the same, since holes remove more of the far ones, which are the hard ones.
    """
    scores: dict[str, float] = {}
    horizon = next(iter(records.values())).steps_in(HORIZON_H) if records else 0
    starts = np.flatnonzero(chosen[:-horizon])
    for group in model.groups():
        squares = [
            _mean_of_known(errors[starts + lead if by_start else chosen] ** 2)
            for lead, errors in enumerate(errors_by_lead(group, records), 1)
        ]
        errors_k = np.sqrt(_mean_of_known(np.array(squares)))
        scores.update(zip(group.zones, errors_k.tolist(), strict=True))
    return {name: scores[name] for name in model.zones}


def _mean_of_known(rows: Floats) -> Floats:
    counts = np.isfinite(rows).sum(axis=0)
    return np.where(counts > 0, np.nansum(rows, axis=0) / np.maximum(counts, 1), np.nan)
