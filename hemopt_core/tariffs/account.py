"""The home's standing with the grid: what the next kWh costs, and what a period has cost."""

from __future__ import annotations

from collections.abc import Iterable
from zoneinfo import ZoneInfo

import numpy as np

from ..history import Situation
from ..messages import GRID_POWER, possible_kw
from ..planning.connection import Connection
from ..planning.formulation import Formulation
from ..planning.outlook import Outlook
from ..series import HOUR_S, Floats, Json
from .allowance import Allowance
from .energy import EnergyPrices, co2_weight
from .grid import Grid
from .peak_watch import PeakWatch
from .record import Record


class Account:
    """Prices plans for the planner, and bills finished steps.

    It counts the month either from the log (`observe`) or from what it is handed (`book`).
    """

    def __init__(self, grid: Grid, memory: Json | None = None) -> None:
        self._grid = grid
        self._stored = memory or {}
        self._record: Record | None = None
        self._watch = PeakWatch(grid.peak, possible_kw(grid.import_limit_kw)) if grid.peak else None
        self._counts = grid.peak is not None or grid.monthly_kwh is not None
        counted_by = {"interval_minutes", "windows"}
        self._rules = {
            "rules": grid.peak and grid.peak.model_dump(mode="json", include=counted_by),
            "billing_day": grid.billing_day,
        }

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        if self._record is None:
            # A count that was left off would be taken up again with its days missing.
            return self._stored if self._counts else {}
        return self._record.to_json() | self._rules

    def uncounted(self) -> Account:
        """Return the same account, with its month yet to be counted from the log."""
        return Account(
            self._grid, {key: at for key, at in self.memory().items() if key == "opened"}
        )

    @property
    def starts_anew(self) -> bool:
        """Whether it has a month to count, and no memory of it by the present rules."""
        return self._counts and self._record is None and not self._stored_applies()

    def observe(self, situation: Situation) -> None:
        """Count the newly metered steps. Each day that they touch is counted anew."""
        if not self._counts:
            return
        history = situation.history
        recount = self.starts_anew
        record = self._open(situation.zone, history.end)
        calendar = record.calendar
        first_day = calendar.first_day(calendar.month(calendar.day(situation.now)))
        changed = history.start if recount else history.end - situation.fresh_rows * history.step_s
        changed_day = max(first_day, calendar.day(changed))
        since = calendar.midnight(changed_day)
        if self._grid.states_month_so_far:
            since = max(since, record.opened)
        record.keep(first_day, changed_day)
        import_kw = history.values(GRID_POWER, last=max(0, history.end - since) // history.step_s)
        if len(import_kw):
            record.add(history.edges(len(import_kw)), np.nan_to_num(import_kw).clip(min=0))
        if self._watch:
            self._watch.observe(situation, record)

    def connection(
        self, outlook: Outlook, base_load_kw: Floats, *, values_leftover: bool
    ) -> Connection:
        """Return the grid's terms over a horizon."""
        grid, prices = self._grid, EnergyPrices(self._grid, outlook)
        return Connection(
            import_price=prices.imported(self._covered(outlook, base_load_kw.clip(min=0))),
            export_price=prices.export,
            base_load_kw=base_load_kw,
            import_limit_kw=np.inf if grid.import_limit_kw is None else grid.import_limit_kw,
            export_limit_kw=np.inf if grid.export_limit_kw is None else grid.export_limit_kw,
            values_leftover=values_leftover,
            nudge_per_kwh=co2_weight(grid, outlook),
        )

    def charges(
        self, outlook: Outlook, devices: Iterable[Formulation] = ()
    ) -> dict[str, Formulation]:
        """Return what is billed beside the energy, under names that start with `grid.`.

        Each block's `cost` is what it adds to the objective.
        """
        charges: dict[str, Formulation] = {}
        if self._watch:
            record = self._record_for(outlook)
            charges["grid.peak"] = self._watch.formulate(record, outlook.horizon, devices)
        if self._grid.monthly_kwh is not None:
            prices = EnergyPrices(self._grid, outlook)
            charges["grid.allowance"] = Allowance(
                prices, self._record_for(outlook), outlook.horizon
            )
        return charges

    def next_step_kw(self) -> float:
        """Return the peak at which the fee would jump, or infinity."""
        return self._watch.next_step_kw(self._record) if self._watch and self._record else np.inf

    def status(self) -> Json:
        """Return the topics that this account adds to `Decision.site`, once a plan is solved."""
        status: Json = {}
        if self._watch and self._record:
            status["peak"] = self._watch.status(self._record)
        if self._grid.import_limit_kw is not None:
            status["import_limit_kw"] = self._grid.import_limit_kw
        return status

    def book(self, outlook: Outlook, import_kw: Floats, export_kw: Floats) -> float:
        """Count the next finished steps; return their cost with the rise in the peak fee.

        The costs of consecutive pieces add up to the `bill` of the whole.
        """
        edges, prices = outlook.horizon.edges, EnergyPrices(self._grid, outlook)
        import_price = prices.imported(self._covered(outlook, import_kw))
        rates = import_price * import_kw - prices.export * export_kw
        cost = float(rates @ np.diff(edges)) / HOUR_S
        if self._counts:
            record = self._record_for(outlook)
            months = record.months(edges)
            cost -= sum(map(record.peak_fee, months))
            record.add(edges, import_kw)
            cost += sum(map(record.peak_fee, months))
            record.keep(record.calendar.first_day(months[-1]))
        return cost

    def bill(self, outlook: Outlook, import_kw: Floats, export_kw: Floats) -> float:
        """Return what a whole run with these mean powers by step costs.

        Each month that it touches pays its full peak fee, less what `so_far_kw` had run up.
        """
        return Account(self._grid).book(outlook, import_kw, export_kw)

    def _covered(self, outlook: Outlook, import_kw: Floats) -> Floats | float:
        if self._grid.monthly_kwh is None:
            return 1.0
        return self._record_for(outlook).covered(outlook.horizon.edges, import_kw)

    def _record_for(self, outlook: Outlook) -> Record:
        return self._open(outlook.zone, int(outlook.horizon.edges[0]))

    def _open(self, zone: ZoneInfo, now: int) -> Record:
        if self._record is None:
            opened = self._stored.get("opened", now)
            self._record = Record(self._grid, self._grid.calendar(zone), opened)
            if self._stored_applies():
                self._record.restore(self._stored)
        return self._record

    def _stored_applies(self) -> bool:
        """Tell whether the memory was counted by the present rules."""
        return all(self._stored.get(key) == rule for key, rule in self._rules.items())
