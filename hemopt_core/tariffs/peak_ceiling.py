"""A peak charge in steps, as a ceiling that keeps the rolling plan linear."""

from __future__ import annotations

import numpy as np
import pyomo.core as pyo

from ..planning.formulation import Outcome
from ..planning.horizon import Horizon
from ..planning.site import Site
from ..series import DAY_S
from ..spec import MAX_KW
from .peak import Peak
from .peak_terms import PeakTerms, Prospect
from .record import Record

_KWH_WORTH_A_STEP = 2.0
"""So much energy above the ceiling is priced as the whole next step."""


class PeakCeiling(PeakTerms):
    """Stays on the step that the month will reach anyway, unless the next day needs another.

    Every day gets the same ceiling, so that one cheap night cannot use up the month's room.
    """

    def __init__(self, peak: Peak, record: Record, horizon: Horizon, prospect: Prospect) -> None:
        super().__init__(peak, record, horizon, prospect)
        self._other_kw[self._months[0]].append(self._today_kw)
        self._billed_kw = {month: peak.billed_kw(kw) for month, kw in self._other_kw.items()}
        self._lead_s = horizon.period_edges[:-1] - horizon.edges[0]
        self._hours = np.maximum(horizon.hours, peak.interval_minutes / 60)
        self._set_ceilings()

    def build(self, block: pyo.Block, site: Site) -> None:
        """Keep each metering interval under the ceiling, softly.

            counted[t, i] − over[t] ≤ ceiling[t]

        counted  the weighted mean import of interval i, as of period t
        over     the excess, priced as a share of the next step's fee
        """
        intervals = self._add_intervals(block, site)
        block.over_kw = pyo.Var(site.periods, domain=pyo.NonNegativeReals)
        block.below_ceiling = pyo.Constraint(
            site.periods,
            intervals,
            rule=lambda b, t, i: b.counted_kw[t, i] - b.over_kw[t] <= b.ceiling_kw[t],
        )
        haste = self._haste_cost(block, site, block.ceiling_kw[0])
        block.cost = pyo.Expression(
            expr=haste + pyo.quicksum(block.over_price[t] * block.over_kw[t] for t in site.periods)
        )
        site.add_cost(block.cost)

    def refine(self, outcome: Outcome) -> bool:
        """Take the next step once the coming day alone would pay for it."""
        super().refine(outcome)
        month = self._months[0]
        soon = (self._lead_s < DAY_S) & (np.array(self._month)[self._day] == month)
        step = self._peak.next_step(self._billed_kw[month])
        if step is None or (outcome["over_kw"] * self._hours) @ soon < _KWH_WORTH_A_STEP:
            return False
        self._billed_kw[month] = step.from_kw
        self._set_ceilings()
        return True

    def allowed_kw(self, day: int) -> float:
        own = min(day - self._first_day, len(self._month) - 1)
        return self._ceiling_kw(own) - self._peak.margin_kw / 2

    def _ceiling_kw(self, day: int) -> float:
        month = self._month[day]
        step = self._peak.next_step(self._billed_kw[month])
        if step is None:
            return np.inf
        level_kw = self._peak.level_kw(self._other_kw[month], step.from_kw)
        return max(level_kw, 0.0 if day else self._today_kw)

    def _rise(self, month: int) -> float:
        step = self._peak.next_step(self._billed_kw[month])
        return step.fee - self._peak.fee(self._billed_kw[month]) if step else 0.0

    def _set_ceilings(self) -> None:
        ceiling_kw = np.array([self._ceiling_kw(day) for day in range(len(self._month))])
        rise = np.array([self._rise(month) for month in self._month])
        # A little dearer now than later: an excess that is put off may never be needed.
        urgency = 1 + 0.1 * np.exp(-self._lead_s / DAY_S)
        self.inputs["ceiling_kw"] = (ceiling_kw - self._peak.margin_kw).clip(0, MAX_KW)[self._day]
        self.inputs["over_price"] = rise[self._day] / _KWH_WORTH_A_STEP * self._hours * urgency
