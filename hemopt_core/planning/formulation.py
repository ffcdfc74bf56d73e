"""What a device or a charge contributes to the planning problem, and what it gets back."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from ..aliases import Pluggable
from ..series import Floats, Json
from .buses import AC
from .horizon import Horizon

if TYPE_CHECKING:
    import pyomo.core as pyo

    from .connection import Connection
    from .site import Site


@dataclass(frozen=True, eq=False)
class Outcome:
    """One formulation's part of a solved plan."""

    results: Mapping[str, Floats]
    """Each variable and named expression of its block, by period."""
    duals: Mapping[str, Floats]
    """For each constraint of its block, what one more unit on the right-hand side would cost."""
    horizon: Horizon
    grid_kw: Floats
    """By step, as are the prices."""
    import_price: Floats
    export_price: Floats
    marginal_price: Floats
    """What one more kWh would cost, with limits, peaks and storage counted."""
    connection: Connection
    error_scenarios_kw: Floats
    """This part's share of how the home's load may depart from the plan, by scenario and period.
    The first scenario is the expected one, and the only one where the future is certain."""

    def __getitem__(self, name: str) -> Floats:
        return self.results[name]

    def by_step(self, name: str) -> Floats:
        """Return a power, or another period mean, for each step."""
        return self.horizon.spread(self.results[name])


class Formulation(Pluggable, ABC):
    """One Pyomo block, and the numbers to fill it with.

    `build` runs only when `structure` or the shape of an input changes. Every other number that
    differs between plans must be in `inputs`; each becomes a mutable parameter of the block.
    """

    inputs: dict[str, ArrayLike]
    structure: Hashable = None
    bus: str = AC
    """The bus that `block.power_kw` is drawn from. Any other has the name of its converter."""
    power_range_kw: tuple[float | Floats, float | Floats] = (0.0, 0.0)
    """The least and the most that `block.power_kw` can be, by period."""
    buffer_kwh: float = 0.0
    """The storage that takes up forecast errors by itself. Parts share them in proportion to it."""

    @abstractmethod
    def build(self, block: pyo.Block, site: Site) -> None:
        """Add variables, constraints and costs. Index by `site.periods` first.

        A device's block defines `power_kw[t]`, the electricity that it uses, or less than zero.
        A SOS1 constraint on two bounded variables keeps one of them at zero.
        """

    def connect(self, block: pyo.Block, site: Site) -> None:
        """Join the block to the buses. By default it is a plain load."""
        site.buses[self.bus].draw(block.power_kw.__getitem__)

    def seen_from_its_bus(self, own: Outcome, member: Outcome) -> Outcome:
        """Return a member's outcome with the prices and limits of the bus that this part feeds."""
        return member

    def error_scenarios_kw(self, results: Mapping[str, Floats]) -> float | Floats:
        """Return how the power may depart from the solved plan, by scenario and period."""
        return 0.0

    def refine(self, outcome: Outcome) -> bool:
        """Change `inputs` to what the real device can do, and return True to be solved again."""
        return False

    def pin_released(self, unpromised: Outcome) -> None:
        """Fix what hemopt does not steer to another plan, where a promise could sway it."""
        return

    def fees(self, outcome: Outcome) -> float:
        """Return what is paid to the grid on top of the energy."""
        return 0.0

    def report(self, outcome: Outcome) -> Json:
        """Return what `hemopt plan` shows beside the power, by step."""
        return {}


class Charge(Formulation):
    """Prices or limits the grid's power, and draws none itself."""

    def connect(self, block: pyo.Block, site: Site) -> None:
        return
