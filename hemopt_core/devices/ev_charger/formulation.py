"""A charger in the planning problem."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...planning.formulation import Outcome
from ...planning.horizon import Horizon
from ...series import Floats, Mask
from .._errand.formulation import NEGLIGIBLE_KWH, Errand, ErrandFormulation, at_once_kwh
from .settings import ChargerSettings

_NEGLIGIBLE_KW = 0.01


def charging_errand(
    charger: ChargerSettings,
    horizon: Horizon,
    steps: slice,
    energy_kwh: float,
    deadline: int,
    *,
    margin_s: int = 0,
    urgent_kwh: float | Floats = 0.0,
) -> Errand:
    """Return one stay of the car. `urgent_kwh` is due at once, and the rest `margin_s` early."""
    ends = horizon.edges[1:][steps]
    next_ends = np.append(ends[1:], ends[-1] + 1)
    possible_kwh = at_once_kwh(energy_kwh, charger.charge_kw, horizon.step_hours[steps])
    wanted_kwh = np.where(next_ends > deadline - margin_s, energy_kwh, urgent_kwh)
    due_kwh = np.where(next_ends > deadline, energy_kwh, np.minimum(wanted_kwh, possible_kwh))
    return Errand(steps, energy_kwh, np.maximum.accumulate(due_kwh))


class ChargerFormulation(ErrandFormulation):
    """A car takes either nothing or at least the least current."""

    def __init__(
        self, charger: ChargerSettings, horizon: Horizon, errands: Sequence[Errand]
    ) -> None:
        super().__init__(horizon, errands, charger.charge_kw, "energy_kwh")
        self._charger = charger
        self._screened = False

    def refine(self, outcome: Outcome) -> bool:
        """First close the periods that have too little room for the least current, then round."""
        if not self._screened:
            self._screened = True
            closed = np.zeros(self._horizon.steps, dtype=bool)
            for errand in self._errands:
                closed[errand.steps] = self._too_tight(errand, outcome)
            if closed.any():
                most_kw = np.asarray(self.inputs["most_kw"])
                self.inputs["most_kw"] = most_kw * self._horizon.mean(1.0 - closed)
                return True
        return super().refine(outcome)

    def _too_tight(self, errand: Errand, outcome: Outcome) -> Mask:
        """Find where the least current would break the limit, or be bought to use a little sun."""
        steps, least_kw = errand.steps, self._charger.least_kw
        planned_kw, grid_kw = outcome.by_step("power_kw")[steps], outcome.grid_kw[steps]
        limit_kw = (outcome.connection.import_limit_kw * np.ones(self._horizon.steps))[steps]
        price = outcome.import_price[steps]
        in_time = np.append(True, errand.due_kwh[:-1] < errand.energy_kwh)
        little_sun = (grid_kw < _NEGLIGIBLE_KW) & (planned_kw < least_kw / 2)
        tight = little_sun & (price > price[in_time].min())
        tight |= grid_kw - planned_kw + least_kw > limit_kw + _NEGLIGIBLE_KW
        open_hours = self._horizon.step_hours[steps] * ~tight
        possible_kwh = at_once_kwh(errand.energy_kwh, self._charger.charge_kw, open_hours)
        helps = (planned_kw[tight] > _NEGLIGIBLE_KW).any()
        return np.asarray(tight & helps & (possible_kwh >= errand.due_kwh - NEGLIGIBLE_KWH).all())

    def _realise(self, errand: Errand, outcome: Outcome) -> Floats:
        """Turn too low a power into some steps at the least current, never missing what is due."""
        hours, least_kw = self._horizon.step_hours[errand.steps], self._charger.least_kw
        planned_kw = outcome.by_step("power_kw")[errand.steps]
        planned_kw = np.where(planned_kw * hours > 1e-5, planned_kw, 0)
        power_kw = np.where(planned_kw < least_kw - _NEGLIGIBLE_KW, 0, planned_kw)
        owed_kwh = 0.0
        for step in np.flatnonzero(power_kw < planned_kw):
            owed_kwh += planned_kw[step] * hours[step]
            if owed_kwh >= least_kw * hours[step] / 2:
                power_kw[step] = least_kw
                owed_kwh -= least_kw * hours[step]
        due_kwh = np.minimum(errand.due_kwh, np.cumsum(planned_kw * hours)) - NEGLIGIBLE_KWH / 2
        while (late := np.cumsum(power_kw * hours) < due_kwh).any():
            power_kw[(planned_kw - power_kw)[: late.argmax() + 1].argmax()] = least_kw
        period = np.array(self._horizon.period_of[errand.steps])
        power_kw = power_kw[np.lexsort((-power_kw, period))]
        drawn_kwh = np.minimum(np.cumsum(power_kw * hours), errand.energy_kwh)
        return np.asarray(np.diff(drawn_kwh, prepend=0) / hours)
