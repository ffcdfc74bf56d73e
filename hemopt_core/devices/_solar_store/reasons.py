"""Why a tank heats, or does not."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...messages import Reason
from ...planning.formulation import Outcome
from ...planning.reasons import cheaper_later, dearer_later, reason
from ...series import DAY_S, Floats, Mask
from .._tank.description import HotWaterTank
from .._tank.formulation import TankInputs

NEGLIGIBLE_KW = 0.03
_AT_LEVEL_K = 0.3


@dataclass(frozen=True, eq=False)
class SolarStoreReasons:
    """What a plan was asked for, by period."""

    given: TankInputs
    released: Mask
    boosted: Mask
    legionella: Mask

    def reasons(self, outcome: Outcome, tank: HotWaterTank, planned_c: Floats) -> list[Reason]:
        """Return a reason for each step that has planned temperatures."""
        reasons = []
        for step, mean_c in enumerate(tank.mean_c(planned_c).tolist()):
            period = outcome.horizon.period_of[step]
            if self.released[period]:
                reasons.append(reason("solar_store_released"))
            elif self.boosted[period]:
                reasons.append(reason("solar_store_boost"))
            elif outcome["power_kw"][period] > NEGLIGIBLE_KW:
                spare_k = mean_c - float(tank.mean_c(self.given.reserve_c[period]))
                reasons.append(self._heating(outcome, step, period, mean_c, spare_k))
            else:
                reasons.append(self._resting(outcome, step, period, mean_c))
        return reasons

    def _heating(
        self, outcome: Outcome, step: int, period: int, mean_c: float, spare_k: float
    ) -> Reason:
        if self.legionella[period : period + 4].any():
            return reason("solar_store_disinfecting")
        if outcome.grid_kw[step] < NEGLIGIBLE_KW:
            return reason("solar_store_using_surplus", target_c=mean_c)
        if spare_k < _AT_LEVEL_K:
            return reason("solar_store_holding", target_c=mean_c)
        return dearer_later(outcome, step, "solar_store_heating_cheap") or reason(
            "solar_store_preparing", target_c=mean_c
        )

    def _resting(self, outcome: Outcome, step: int, period: int, mean_c: float) -> Reason:
        solar_kw, horizon = self.given.solar_kw, outcome.horizon
        if (spilled_kw := outcome["spilled_kw"][period]) > NEGLIGIBLE_KW:
            return reason("solar_store_spilling", power_kw=spilled_kw)
        if solar_kw[period] > NEGLIGIBLE_KW:
            return reason("solar_store_collecting", power_kw=solar_kw[period])
        day = slice(period, np.searchsorted(horizon.period_edges, horizon.edges[step] + DAY_S))
        solar_kwh, heater_kwh = (
            float(kw[day] @ horizon.hours[day]) for kw in (solar_kw, outcome["power_kw"])
        )
        if solar_kwh > max(heater_kwh, 0.1):
            return reason("solar_store_awaiting_sun", solar_kwh=solar_kwh)
        waiting = heater_kwh > 0.1 and cheaper_later(outcome, step, "solar_store_waiting")
        return waiting or reason("solar_store_warm_enough", temperature_c=mean_c)
