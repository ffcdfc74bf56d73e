"""A charger in the planning problem."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...planning.formulation import Outcome
from ...planning.horizon import Horizon
from ...planning.rounding import NEGLIGIBLE_KW, Headroom
from ...series import Floats, Mask
from .._deferrable.formulation import (
    NEGLIGIBLE_KWH,
    DeferrableFormulation,
    DeferrableLoad,
    at_once_kwh,
)
from .._deferrable.times import stretches
from .settings import ChargerSettings

_NEGLIGIBLE_KW = 0.01
_SHORT_KWH = NEGLIGIBLE_KWH / 2


def charging_load(
    charger: ChargerSettings,
    horizon: Horizon,
    steps: slice,
    energy_kwh: float,
    deadline: int,
    *,
    margin_s: int = 0,
    urgent_kwh: float | Floats = 0.0,
) -> DeferrableLoad:
    """Return one charging session. `urgent_kwh` is due at once, and the rest `margin_s` early."""
    ends = horizon.edges[1:][steps]
    next_ends = np.append(ends[1:], ends[-1] + 1)
    possible_kwh = at_once_kwh(energy_kwh, charger.charge_kw, horizon.step_hours[steps])
    wanted_kwh = np.where(next_ends > deadline - margin_s, energy_kwh, urgent_kwh)
    due_kwh = np.where(next_ends > deadline, energy_kwh, np.minimum(wanted_kwh, possible_kwh))
    # The solver sees only the ends of periods, so what is due within one must begin in time.
    full_kwh = np.cumsum(charger.charge_kw * horizon.step_hours[steps])
    for joined in stretches(np.diff(horizon.period_of[steps]) == 0):
        if first := joined.start:
            owed_kwh = (due_kwh - full_kwh)[first : joined.stop + 1].max() + full_kwh[first - 1]
            due_kwh[first - 1] = max(due_kwh[first - 1], min(owed_kwh, possible_kwh[first - 1]))
    return DeferrableLoad(steps, energy_kwh, np.maximum.accumulate(due_kwh))


class ChargerFormulation(DeferrableFormulation):
    """A car takes either nothing or at least the least current."""

    def __init__(
        self, charger: ChargerSettings, horizon: Horizon, loads: Sequence[DeferrableLoad]
    ) -> None:
        super().__init__(horizon, loads, charger.charge_kw)
        self.least_on_kw, self.least_run_hours = charger.least_kw, horizon.step_hours.max()
        self._screened = False

    def refine(self, outcome: Outcome) -> bool:
        """Before rounding, close the periods that have too little sun for the least current."""
        if self._screened:
            return False
        self._screened = True
        closed = np.zeros(self._horizon.steps, dtype=bool)
        for load in self._loads:
            closed[load.steps] = self._too_little_sun(load, outcome)
        self.inputs["most_kw"] = self._horizon.mean(1.0 - closed) * np.asarray(
            self.inputs["most_kw"]
        )
        return bool(closed.any())

    def _too_little_sun(self, load: DeferrableLoad, outcome: Outcome) -> Mask:
        """Find where the least current would be bought to use a little sun."""
        steps, least_kw = load.steps, self.least_on_kw
        planned_kw, grid_kw = outcome.by_step("power_kw")[steps], outcome.grid_kw[steps]
        price = outcome.import_price[steps]
        in_time = np.append(True, load.due_kwh[:-1] < load.energy_kwh)
        little_sun = (grid_kw < _NEGLIGIBLE_KW) & (planned_kw < least_kw / 2)
        tight = little_sun & (price > price[in_time].min())
        open_hours = self._horizon.step_hours[steps] * ~tight
        possible_kwh = at_once_kwh(load.energy_kwh, self.most_on_kw, open_hours)
        helps = (planned_kw[tight] > _NEGLIGIBLE_KW).any()
        return np.asarray(tight & helps & (possible_kwh >= load.due_kwh - NEGLIGIBLE_KWH).all())

    def _round(self, load: DeferrableLoad, outcome: Outcome, headroom: Headroom) -> Floats:
        """Turn too low a power into some steps at the least current, never missing what is due."""
        hours, least_kw = self._horizon.step_hours[load.steps], self.least_on_kw
        planned_kw = outcome.by_step("power_kw")[load.steps]
        planned_kw = np.where(planned_kw * hours > 1e-5, planned_kw, 0)
        spare_kw, most_kw = (
            np.where(kw < least_kw - NEGLIGIBLE_KW, 0, kw.clip(least_kw, self.most_on_kw))
            for kw in headroom
        )
        power_kw = np.where(planned_kw < least_kw - _NEGLIGIBLE_KW, 0, planned_kw.clip(max=most_kw))
        owed_kwh = 0.0
        for step in np.flatnonzero((power_kw == 0) & (planned_kw > 0)):
            owed_kwh += planned_kw[step] * hours[step]
            if owed_kwh >= least_kw * hours[step] / 2 and spare_kw[step]:
                power_kw[step] = least_kw
                owed_kwh -= least_kw * hours[step]

        period = np.array(self._horizon.period_of[load.steps])
        period_end = period.searchsorted(period, side="right") - 1
        due_kwh = np.minimum(load.due_kwh, np.cumsum(planned_kw * hours)[period_end])
        price = outcome.import_price[load.steps]
        for step in np.flatnonzero(np.diff(due_kwh, prepend=0) > 0):
            while (short_kwh := due_kwh[step] - (power_kw * hours)[: step + 1].sum()) > _SHORT_KWH:
                # Where the plan wanted more, then where nothing is displaced, then the cheapest.
                order = np.lexsort(
                    (price, power_kw >= spare_kw, (power_kw - planned_kw).clip(max=0))
                )
                if not len(order := order[(order <= step) & (power_kw < most_kw)[order]]):
                    break
                best = order[0]
                wanted_kw = max(power_kw[best] + short_kwh / hours[best], least_kw)
                power_kw[best] = min(wanted_kw, most_kw[best])

        is_free = ~np.isin(period, period[spare_kw < self.most_on_kw])
        power_kw = power_kw[np.lexsort((-power_kw * is_free, period))]
        drawn_kwh = np.minimum(np.cumsum(power_kw * hours), load.energy_kwh)
        return np.asarray(np.diff(drawn_kwh, prepend=0) / hours)
