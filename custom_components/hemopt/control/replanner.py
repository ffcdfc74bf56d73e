"""Reads the home, and has the solver make a plan."""

import numpy as np
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util

from ..const import EXPORT_PRICE, IMPORT_PRICE, STEP_S
from ..hemopt_core.messages import Decision, Override, Readings
from ..hemopt_core.series import DAY_S, Json, Series
from ..home.choices import ControlMode
from ..home.configured import ConfiguredHome
from ..home.context import Settings
from ..home.meters import wiring
from ..home.plan import ActivePlan
from ..readings.sampler import Sampler
from ..support.errors import Failure
from ..support.units import now_s, step_start
from .solver.client import SolverClient

_MATERIAL_SHARE = 0.02
_PRICES = (IMPORT_PRICE, EXPORT_PRICE)


class Replanner:
    """Knows what the last attempt was given, so it can tell when another is worth making."""

    def __init__(self, home: ConfiguredHome, sampler: Sampler, solver: SolverClient) -> None:
        self._home = home
        self._sampler = sampler
        self._solver = solver
        self._tried: tuple[Json, Readings, dict[str, Settings]] | None = None
        self.failure: HomeAssistantError | None = None
        """Why the last attempt gave no plan."""

    async def async_read(self, overrides: dict[str, Override]) -> Readings:
        """Return all that the controller is to be told."""
        home, read_for = self._home, None
        # Readings from before a change would lack what the changed home needs.
        while read_for != (answers := (home.settings, home.device_settings())):
            read_for = answers
            await self._sampler.async_backfill(self._solver.memory.logged_until)
            forecasts = await home.async_forecasts()
        self._sampler.sample()
        return Readings(
            time=dt_util.utcnow(),
            now=self._sampler.now,
            past=self._sampler.unseen(),
            forecasts=forecasts,
            overrides=overrides,
            observing=home.choices.mode is not ControlMode.CONTROL,
            wiring=wiring(home.parts),
        )

    async def async_plan(self, readings: Readings, *, learn: bool) -> ActivePlan:
        """Return a new plan, or raise the translated reason why there is none."""
        description, settings = self._home.describe(), self._home.device_settings()
        self._tried, signals = (description, readings, settings), set(self._sampler.gauges)
        until = step_start(readings.time.timestamp())
        try:
            result = await self._solver.async_step(description, readings, learn=learn)
            self._sampler.mark_seen(until)
            await self._solver.memory.async_note_step(
                description, signals, until, save=learn or bool(readings.request)
            )
            plan = ActivePlan(_decision(result), readings, settings)
        except HomeAssistantError as error:
            self.failure = error
            raise
        self.failure = None
        return plan

    def is_behind(self, overrides: dict[str, Override]) -> bool:
        """Tell whether a device has changed, a step has begun, or a hold has begun or ended."""
        if self._tried is None or self._tried[2] != self._home.device_settings():
            return True
        before = self._tried[1]
        return (
            step_start(before.time.timestamp()) != step_start(now_s())
            or overrides != before.overrides
        )

    def has_moved(self, signal: str) -> bool:
        """Tell whether a signal has changed enough to call for a new plan."""
        if self._tried is None:
            return False
        gauge, before = self._sampler.gauges[signal], self._tried[1].now.get(signal)
        threshold, value = gauge.signal.replan_on, gauge.value
        if value is None or before is None:
            # Only a meter comes and goes without changing which devices can be planned.
            matters = threshold is not None or gauge.signal.probes[0].at_end
            return matters and value != before
        has_sunk = value < before and value <= gauge.signal.replan_under
        return has_sunk or (threshold is not None and abs(value - before) >= threshold)

    def is_news(self, readings: Readings) -> bool:
        """Tell whether some readings differ materially from those of the last attempt."""
        if self._tried is None or self.failure or self.is_behind(dict(readings.overrides)):
            return True
        description, before, _ = self._tried
        start = step_start(readings.time.timestamp())
        return (
            readings.observing != before.observing
            or description != self._home.describe()
            or any(map(self.has_moved, self._sampler.gauges))
            or readings.forecasts.keys() != before.forecasts.keys()
            or any(
                _differ(series, before.forecasts[column], start)
                for column, series in readings.forecasts.items()
            )
        )


def _decision(result: Json) -> Decision:
    if "decision" in result:
        return Decision.from_json(result["decision"])
    if result.get("missing") in _PRICES:
        raise Failure("no_present_price")
    raise Failure("solver_failed", reason=result.get("failure") or f"no {result['missing']}")


def _differ(new: Series, old: Series, start: int) -> bool:
    edges = np.arange(start, start + 2 * DAY_S + 1, STEP_S)
    return not np.allclose(new.means(edges), old.means(edges), _MATERIAL_SHARE, equal_nan=True)
