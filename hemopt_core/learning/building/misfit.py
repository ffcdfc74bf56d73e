"""How badly some parameters explain a zone's history."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from scipy.signal import lfilter

from ...series import Floats, Mask
from .parameters import ZoneParameters, daily_waves
from .predictor import Predictor, starting_temperatures
from .record import ZoneRecord
from .unknowns import WAVES

_LEADS_H = (0.0, 1.0, 3.0, 6.0)
_DAY_H = 24.0


class Evidence:
    """The chosen steps of a zone's record, as two kinds of error.

    Temperature errors, from one step to six hours ahead, show how heat is stored. The error in
    each day's energy balance shows the heat loss, even when a thermostat hides everything else.
    """

    def __init__(
        self, record: ZoneRecord, neighbours: Mapping[str, ZoneRecord], chosen: Mask
    ) -> None:
        trusted = np.all([record.trusted, *(other.trusted for other in neighbours.values())], 0)
        self.record = record = replace(record, trusted=trusted)
        self.leads = sorted({record.steps_in(hours) for hours in _LEADS_H})
        self.counted = np.array([record.predictable(lead) & chosen for lead in self.leads])
        self._waves = daily_waves(record.local_hour, len(WAVES)).T.copy()
        self._air_c = step_means(record.indoor_c)
        self._warming_k_per_h = np.diff(record.indoor_c, prepend=record.indoor_c[0]) / record.step_h
        self._neighbours_c = {name: step_means(zone.indoor_c) for name, zone in neighbours.items()}
        self._balanced = np.flatnonzero(trusted & chosen)
        day = record.steps_in(_DAY_H)
        self._days = self._balanced[: len(self._balanced) // day * day].reshape(-1, day)

    def predictor(self, zone: ZoneParameters, links: Mapping[str, float]) -> Predictor:
        """Return the predictor for these leads. It can be reused while only gains change."""
        return Predictor(zone, sum(links.values()), self.record.step_h, self.leads)

    def surprises_k(
        self,
        predictor: Predictor,
        zone: ZoneParameters,
        links: Mapping[str, float],
        mass_start_k: float = 0.0,
    ) -> Floats:
        """Return the error one step ahead, at every step."""
        inflow = self._free_heat_kw(zone, links)
        inflow[zone.heated_node] += self.record.heat_kw
        start = starting_temperatures(zone, self.record)
        start[zone.mass_node] += mass_start_k
        return predictor.surprises(self.record.indoor_c, inflow, start)

    def errors_k(self, zone: ZoneParameters, links: Mapping[str, float]) -> Floats:
        """Return every counted temperature error."""
        predictor = self.predictor(zone, links)
        errors: Floats = predictor.errors(self.surprises_k(predictor, zone, links))[self.counted]
        return errors

    def imbalances_kw(
        self, zone: ZoneParameters, links: Mapping[str, float], mass_start_k: float = 0.0
    ) -> Floats:
        """Return, for each day, the heat delivered less the heat that its temperatures needed."""
        record, free = self.record, self._free_heat_kw(zone, links)
        quick_kwh_per_k = zone.capacity_kwh_per_k
        needed = (zone.air_loss_kw_per_k + sum(links.values())) * self._air_c - free[0]
        if zone.mass:
            quick_kwh_per_k -= zone.mass.capacity_kwh_per_k
            link = zone.mass.link_kw_per_k
            total = link + zone.mass_loss_kw_per_k
            kept = np.exp(-record.step_h * total / zone.mass.capacity_kwh_per_k)
            start = starting_temperatures(zone, record)[1] + mass_start_k
            towards = (link * self._air_c + free[1]) / total
            mass_c = start + lfilter([1 - kept], [1, -kept], towards - start)
            needed += link * (self._air_c - mass_c)
        needed += quick_kwh_per_k * self._warming_k_per_h
        imbalances: Floats = (record.heat_kw - needed)[self._days].mean(axis=1)
        return imbalances

    def _free_heat_kw(self, zone: ZoneParameters, links: Mapping[str, float]) -> Floats:
        record, waves = self.record, np.array(zone.gain_waves_kw)
        free = np.zeros((zone.order, len(record)))
        free[0] = zone.air_loss_kw_per_k * record.outdoor_c + zone.sun_air_m2 * record.sun_kw_m2
        free[0] += zone.gain_kw + waves @ self._waves[: len(waves)]
        for name, kw_per_k in links.items():
            free[0] += kw_per_k * self._neighbours_c[name]
        free[zone.mass_node] += (
            zone.mass_loss_kw_per_k * record.outdoor_c + zone.sun_mass_m2 * record.sun_kw_m2
        )
        return free


def step_means(at_ends: Floats) -> Floats:
    """Return each step's mean of a temperature that is read at the steps' ends."""
    means: Floats = (at_ends + np.append(at_ends[0], at_ends[:-1])) / 2
    return means
