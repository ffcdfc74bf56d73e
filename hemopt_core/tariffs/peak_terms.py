"""What every way of planning for a peak charge shares: intervals, days and months."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyomo.core as pyo

from ..planning.formulation import Charge, Outcome
from ..planning.horizon import Horizon
from ..planning.polynomials import Expression
from ..planning.site import Site
from ..series import Floats
from .intervals import interval_inputs
from .peak import Peak
from .record import Record


@dataclass(frozen=True)
class Prospect:
    """What a rolling plan knows beyond the record. It ends, but the month goes on."""

    running_kwh: float
    """The import of the running interval so far."""
    metered_peak_kw: float
    """The month's billed peak by the meter's own count, or 0."""
    later_kw: Callable[[int], list[float]]
    """The highest daily peaks to expect of so many more days."""


class PeakTerms(Charge):
    """Gives its block `counted_kw[t, i]`, the weighted mean import of metering intervals."""

    def __init__(
        self, peak: Peak, record: Record, horizon: Horizon, prospect: Prospect | None
    ) -> None:
        calendar, edges = record.calendar, horizon.period_edges
        self._peak = peak
        self._record = record
        self._prospect = prospect
        self._first_day = calendar.day(int(edges[0]))
        self._day = calendar.days(edges[:-1]) - self._first_day
        """Each period's day, counted from the first."""
        self._months = record.months(edges)
        self._month = [calendar.month(self._first_day + day) for day in range(self._day[-1] + 1)]
        today = record.days(self._months[0]).get(self._first_day)
        self._today_kw = today.peak_kw if today else 0.0
        self._other_kw = {month: self._outside(month) for month in self._months}
        """By month, the daily peaks before the plan and those expected after it."""
        self._planned_kw = np.zeros(len(self._month))
        self.inputs = interval_inputs(
            peak, calendar, edges, prospect.running_kwh if prospect else 0.0
        )
        left_s = calendar.interval_start(int(edges[0])) + calendar.interval_s - edges[0]
        self.inputs["stretch"] = max(1.0, left_s / (edges[1] - edges[0])) if prospect else 0.0

    @abstractmethod
    def allowed_kw(self, day: int) -> float:
        """Return how high a day's counted intervals may go, by the solved plan."""

    @property
    def expected_kw(self) -> float:
        """The billed peak that the solved plan expects of the present month."""
        month = self._months[0]
        return self._peak.billed_kw([*self._other_kw[month], *self._within(month)])

    def refine(self, outcome: Outcome) -> bool:
        self._planned_kw = self._daily_kw(outcome)
        return False

    def fees(self, outcome: Outcome) -> float:
        peak, record, daily_kw = self._peak, self._record, self._daily_kw(outcome)
        rise = 0.0
        for month in self._months:
            earlier_kw = record.daily_kw(month, before=self._first_day)
            billed_kw = peak.billed_kw([*earlier_kw, *self._within(month, daily_kw)])
            rise += peak.fee(billed_kw) - record.peak_fee(month)
        return rise

    def _add_intervals(self, block: pyo.Block, site: Site) -> range:
        """Count the import as the meter will, and return the indices i.

            counted[t, i] = carried[t, i] + Σ share[t, i, k] import[t − k]

        carried  what interval i has counted before the plan
        share    the weighted part of it that lies k periods back
        """
        _, intervals, lags = np.shape(self.inputs["share"])
        block.counted_kw = pyo.Expression(
            site.periods,
            range(intervals),
            rule=lambda b, t, i: (
                b.carried_kw[t, i]
                + sum(b.share[t, i, k] * site.import_kw[t - k] for k in range(min(lags, t + 1)))
            ),
        )
        return range(intervals)

    def _haste_cost(self, block: pyo.Block, site: Site, level_kw: Expression) -> Expression:
        """Prefer a first step whose power could go on to the end of the interval.

        The guard spends an interval's energy evenly, and would undo a plan that hurries.

            carried + stretch · share · import[0] − haste ≤ level

        stretch  the time left of the interval, in first periods
        haste    the excess, at the dearest price
        """
        block.haste_kw = pyo.Var(domain=pyo.NonNegativeReals)
        going_on_kw = block.stretch * block.share[0, 0, 0] * site.import_kw[0]
        block.even_pace = pyo.Constraint(
            expr=block.carried_kw[0, 0] + going_on_kw - block.haste_kw - level_kw <= 0
        )
        return site.dearest_price * site.hours[0] * block.haste_kw

    def _within(self, month: int, daily_kw: Floats | None = None) -> list[float]:
        planned_kw = (self._planned_kw if daily_kw is None else daily_kw).tolist()
        return [kw for kw, own in zip(planned_kw, self._month, strict=True) if own == month]

    def _days_after(self, month: int) -> int:
        end = self._record.calendar.first_day(month + 1)
        return max(0, end - self._first_day - len(self._month))

    def _daily_kw(self, outcome: Outcome) -> Floats:
        daily_kw = np.zeros(len(self._month))
        daily_kw[0] = self._today_kw
        np.maximum.at(daily_kw, self._day, outcome["counted_kw"].max(axis=1))
        return daily_kw

    def _outside(self, month: int) -> list[float]:
        daily_kw = self._record.daily_kw(month, before=self._first_day)
        if self._prospect is None:
            return daily_kw
        metered_kw = self._prospect.metered_peak_kw
        if month == self._months[0] and metered_kw > self._peak.billed_kw(
            self._record.daily_kw(month)
        ):
            daily_kw = [metered_kw] * self._peak.highest_days
        return daily_kw + self._prospect.later_kw(self._days_after(month))
