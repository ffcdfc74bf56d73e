"""A peak charge in the planning problem, priced as the bill prices it."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import pyomo.core as pyo

from ..planning.horizon import Horizon
from ..planning.site import Site
from ..series import DAY_S
from ..spec import MAX_KW
from .peak import Peak
from .peak_terms import PeakTerms, Prospect
from .record import Record

_LONGEST_ROLLING_DAYS = 17
_LATER_GAIN = 0.25
"""What a later day is taken to gain from a higher peak, as a share of a planned day's gain."""
_BELOW_EDGE_KW = 1e-3
_TOP_STEP_KW = MAX_KW / 20


class PeakCharge(PeakTerms):
    """Linear for a price per kW. Steps take a binary each, so rolling plans use `PeakCeiling`."""

    def __init__(
        self, peak: Peak, record: Record, horizon: Horizon, prospect: Prospect | None = None
    ) -> None:
        super().__init__(peak, record, horizon, prospect)
        span_days = int(horizon.edges[-1] - horizon.edges[0]) / DAY_S
        # Spare days and a spare month keep the structure the same as the horizon rolls on.
        days = max(len(self._month), int(span_days) + 2)
        months = range(self._months[0], self._months[0] + max(2, len(self._months)))
        # In a long plan, only its own day is a candidate for each period.
        offset = self._day * (days > _LONGEST_ROLLING_DAYS)
        candidates = 1 if offset.any() else days
        in_month = np.zeros((days, len(months)))
        in_month[np.arange(len(self._month)), np.array(self._month) - months[0]] = 1
        self._offset = tuple(offset.tolist())
        self._margin_kw = peak.margin_kw if prospect else 0.0
        self.structure = (peak, self._offset)
        self.inputs |= {
            "in_day": ((self._day - offset)[:, None] == np.arange(candidates)).astype(float),
            "in_month": in_month,
            "today_kw": self._today_kw,
            "other_kw": np.array([peak.highest(self._other_kw.get(m, ())) for m in months]),
            "margin_kw": self._margin_kw,
            "fee_share": np.array([self._fee_share(month, span_days) for month in months]),
        }

    def build(self, block: pyo.Block, site: Site) -> None:
        days, months = (range(size) for size in np.shape(self.inputs["in_month"]))
        self._add_daily_peaks(block, site, days)
        self._add_billed_peaks(block, days, months)
        if self._peak.price_per_kw is None:
            self._add_steps(block, months)
        else:
            block.fee = pyo.Expression(
                months, rule=lambda b, m: self._peak.price_per_kw * b.billed_kw[m]
            )
        haste = self._haste_cost(block, site, block.daily_kw[0] - block.margin_kw)
        block.cost = pyo.Expression(
            expr=haste + sum(block.fee_share[m] * block.fee[m] for m in months)
        )
        site.add_cost(block.cost)

    def allowed_kw(self, day: int) -> float:
        peak, own = self._peak, min(day - self._first_day, len(self._month) - 1)
        planned_kw = self._planned_kw + self._margin_kw * (self._planned_kw > 0)
        # A peak that is already set today needs no room above it.
        if self._planned_kw[0] <= self._today_kw:
            planned_kw[0] = max(self._today_kw, self._margin_kw)
        month = self._month[own]
        daily_kw = [*self._other_kw[month], *self._within(month, planned_kw)]
        free_kw = peak.level_kw(daily_kw, peak.billed_kw(daily_kw))
        return max(free_kw, float(planned_kw[own]), self._margin_kw) - self._margin_kw / 2

    def _fee_share(self, month: int, span_days: float) -> float:
        """A higher peak is paid once and serves the rest of the month, so a plan bears a part."""
        if self._prospect is None:
            return 1.0
        return span_days / (span_days + _LATER_GAIN * self._days_after(month))

    def _add_daily_peaks(self, block: pyo.Block, site: Site, days: range) -> None:
        """Find each day's peak. Today's is at least what it already is.

            daily[day of t] ≥ counted[t, i] + margin

        counted  the weighted mean import of interval i, as of period t
        margin   room for what nobody foresaw
        """
        candidates = range(np.shape(self.inputs["in_day"])[1])
        intervals = self._add_intervals(block, site)
        block.daily_kw = pyo.Var(days, bounds=lambda b, d: (0 if d else b.today_kw, None))
        block.highest_of_day = pyo.Constraint(
            site.periods,
            intervals,
            rule=lambda b, t, i: (
                b.counted_kw[t, i]
                + b.margin_kw
                - sum(b.in_day[t, c] * b.daily_kw[self._offset[t] + c] for c in candidates)
                <= 0
            ),
        )

    def _add_billed_peaks(self, block: pyo.Block, days: range, months: range) -> None:
        """Bill the mean of the month's N highest days.

            billed[m] ≥ level[m] + Σ excess[d] / N,  excess[d] ≥ daily[d] − level[m]

        level   free. The optimum puts it at the Nth highest day
        excess  of each day of month m, in the plan or outside it
        """
        ranks = range(self._peak.highest_days)
        block.level_kw = pyo.Var(months, domain=pyo.NonNegativeReals)
        block.excess_kw = pyo.Var(days, domain=pyo.NonNegativeReals)
        block.other_excess_kw = pyo.Var(months, ranks, domain=pyo.NonNegativeReals)
        block.billed_kw = pyo.Var(months, bounds=(self._peak.floor_kw, None))
        block.excess = pyo.Constraint(
            days,
            rule=lambda b, d: (
                b.excess_kw[d] + sum(b.in_month[d, m] * b.level_kw[m] for m in months)
                >= b.daily_kw[d]
            ),
        )
        block.other_excess = pyo.Constraint(
            months,
            ranks,
            rule=lambda b, m, r: b.other_excess_kw[m, r] + b.level_kw[m] >= b.other_kw[m, r],
        )
        block.mean_of_highest = pyo.Constraint(
            months,
            rule=lambda b, m: (
                len(ranks) * (b.billed_kw[m] - b.level_kw[m])
                >= sum(b.in_month[d, m] * b.excess_kw[d] for d in days)
                + sum(b.other_excess_kw[m, r] for r in ranks)
            ),
        )

    def _add_steps(self, block: pyo.Block, months: range) -> None:
        """Each step that is taken, in order, costs its rise in fee and gives room to the next.

            billed[m] ≤ first + Σ width[k] taken[m, k],  taken[m, k] ≤ taken[m, k − 1]

        first  the peak that the lowest fee allows
        width  the kW from step k to the next
        taken  1 or 0
        """
        steps = self._peak.steps
        taken = range(len(steps))
        edges_kw = [*(step.from_kw for step in steps), steps[-1].from_kw + _TOP_STEP_KW]
        room_kw = [high - low for low, high in pairwise(edges_kw)]
        rises = [high - low for low, high in pairwise([0.0, *(step.fee for step in steps)])]
        block.taken = pyo.Var(months, taken, domain=pyo.Binary)
        block.in_order = pyo.Constraint(
            months, taken[1:], rule=lambda b, m, s: b.taken[m, s] <= b.taken[m, s - 1]
        )
        block.below_next_step = pyo.Constraint(
            months,
            rule=lambda b, m: (
                b.billed_kw[m] - sum(room_kw[s] * b.taken[m, s] for s in taken)
                <= edges_kw[0] - _BELOW_EDGE_KW
            ),
        )
        block.fee = pyo.Expression(
            months, rule=lambda b, m: sum(rises[s] * b.taken[m, s] for s in taken)
        )
