"""Has the log replayed while hemopt only observes."""

from contextlib import suppress
from typing import TYPE_CHECKING

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN
from ..hemopt_core.series import HOUR_S
from ..plan import Plan

if TYPE_CHECKING:
    from ..runtime import Runtime

EVERY_S = HOUR_S


class Estimator:
    """Asks once an hour what control would have saved."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._hour: int | None = None

    @callback
    def consider(self) -> None:
        """Start an estimate after the first plan of an hour."""
        runtime = self._runtime
        plan = runtime.dispatcher.plan
        if plan is None or not plan.readings.observing or not runtime.home.devices:
            return
        if self._hour != (hour := int(plan.made_at.timestamp()) // EVERY_S):
            self._hour = hour
            runtime.entry.async_create_background_task(
                runtime.hass, self._async_estimate(plan), f"{DOMAIN} estimate", eager_start=False
            )

    async def _async_estimate(self, plan: Plan) -> None:
        runtime = self._runtime
        # A solver that is down is reported by the next plan.
        with suppress(HomeAssistantError):
            site = await runtime.solver.async_ask(runtime.home.describe(), "estimate")
            plan.decision.site.update(site)
            runtime.coordinator.async_update_listeners()
