"""Sees to it that every vessel of drinking water is hot once a week."""

from __future__ import annotations

import numpy as np

from ...planning.horizon import Horizon
from ...series import HOUR_S, Floats, Mask
from .._hygiene import HYGIENE_C, Hygiene
from .settings import StoreSettings

_SPARE_H = 3
_LONGEST_HEATING_H = 24
_OVERSHOOT_K = 1.5
_READING_ERROR_K = 0.5


class Disinfection:
    """The vessels need not be hot at the same moment, as the first is the first to cool."""

    def __init__(self, settings: StoreSettings, hot_at: list[int | None] | None) -> None:
        store = settings.store()
        self._needed = settings.drinking_water
        if hot_at is None or len(hot_at) != len(store.min_c):
            hot_at = [None] * len(store.min_c)
        self._vessels = [Hygiene(time) for time in hot_at]
        # A budget is spread evenly, so the first boiler only gets hot once the others are full.
        self.target_c = store.heater_max_c
        if len(store.min_c) == 1:
            self.target_c = min(HYGIENE_C + _OVERSHOOT_K, store.heater_max_c)
        heating_h = (self.target_c - store.min_c) * store.capacity_kwh_per_k / store.heater_kw
        self._early_s = (_SPARE_H + np.clip(heating_h.max(), 0, _LONGEST_HEATING_H)) * HOUR_S
        # A thermostat that cuts out at exactly the rule's temperature is seldom read above it.
        self._hot_from_c = min(HYGIENE_C, store.heater_max_c - _READING_ERROR_K)

    @property
    def hot_at(self) -> list[int | None]:
        """When each vessel was last hot."""
        return [vessel.hot_at for vessel in self._vessels]

    def observe(self, now: int, vessels_c: Floats) -> None:
        """Note which vessels are hot."""
        for vessel, water_c in zip(self._vessels, vessels_c, strict=True):
            vessel.watch(now)
            if water_c >= self._hot_from_c:
                vessel.note(now)

    def periods(self, horizon: Horizon) -> Mask:
        """Return the periods at whose end the store must be hot: the last in time, if any."""
        ends = horizon.period_edges[1:]
        chosen = np.zeros(len(ends), dtype=bool)
        due = min(vessel.due for vessel in self._vessels) - self._early_s
        if self._needed and due <= ends[-1]:
            chosen[max(0, int(np.searchsorted(ends, due, side="right")) - 1)] = True
        return chosen
