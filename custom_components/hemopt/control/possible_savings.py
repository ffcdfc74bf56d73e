"""Has the log replayed while hemopt only observes."""

from contextlib import suppress

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN
from ..hemopt_core.series import HOUR_S
from ..home.configured import ConfiguredHome
from ..home.plan import ActivePlan
from .coordinator import Coordinator
from .solver.client import SolverClient

EVERY_S = HOUR_S


class PossibleSavings:
    """Asks once an hour what control would have saved."""

    def __init__(
        self, home: ConfiguredHome, solver: SolverClient, coordinator: Coordinator
    ) -> None:
        self._home = home
        self._solver = solver
        self._coordinator = coordinator
        self._hour: int | None = None

    @callback
    def consider(self) -> None:
        """Start an estimate after the first plan of an hour."""
        plan = self._coordinator.data
        if plan is None or not plan.readings.observing or not self._home.devices:
            return
        if self._hour != (hour := int(plan.made_at.timestamp()) // EVERY_S):
            self._hour = hour
            self._coordinator.config_entry.async_create_background_task(
                self._home.hass, self._async_estimate(plan), f"{DOMAIN} estimate", eager_start=False
            )

    async def _async_estimate(self, plan: ActivePlan) -> None:
        # A solver that is down is reported by the next plan.
        with suppress(HomeAssistantError):
            site = await self._solver.async_ask(self._home.describe(), "estimate")
            plan.decision.site.update(site)
            self._coordinator.async_update_listeners()
