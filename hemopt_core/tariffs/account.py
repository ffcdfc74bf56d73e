"""The home's standing with the grid: what the next kWh costs, and what a period has cost."""

from __future__ import annotations

import numpy as np

from ..history import Situation
from ..planning.connection import Connection
from ..planning.formulation import Formulation
from ..planning.outlook import Outlook
from ..series import Floats, Json
from .grid import Grid


class Account:
    """Prices plans for the planner, and bills finished runs."""

    def __init__(self, grid: Grid, memory: Json | None = None) -> None:
        self._grid = grid

    def memory(self) -> Json:
        """Return all that must survive a restart."""
        return {}

    def observe(self, situation: Situation) -> None:
        """Book the newly metered steps."""

    def connection(
        self, outlook: Outlook, base_load_kw: Floats, *, values_leftover: bool
    ) -> Connection:
        """Return the grid's terms over a horizon."""
        grid = self._grid
        return Connection(
            import_price=outlook.by_step(grid.import_price),
            export_price=outlook.by_step(grid.export_price),
            base_load_kw=base_load_kw,
            import_limit_kw=np.inf if grid.import_limit_kw is None else grid.import_limit_kw,
            export_limit_kw=np.inf if grid.export_limit_kw is None else grid.export_limit_kw,
            values_leftover=values_leftover,
        )

    def charges(self, outlook: Outlook) -> dict[str, Formulation]:
        """Return what is billed beside the energy, under names that start with `grid.`."""
        return {}

    def status(self) -> Json:
        """Return the topics that this account adds to `Decision.site`."""
        return {}

    def bill(self, outlook: Outlook, import_kw: Floats, export_kw: Floats) -> float:
        """Return what these mean powers by step cost."""
        terms = self.connection(outlook, import_kw, values_leftover=False)
        rates = terms.import_price * import_kw - terms.export_price * export_kw
        return float(rates @ outlook.horizon.step_hours)
