"""Keeps every signal's present value, and the steps that the controller has not seen yet."""

import asyncio
from collections.abc import Callable, Iterable, Mapping

import numpy as np
from homeassistant.core import CALLBACK_TYPE, Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.recorder import async_migration_in_progress, get_instance

from ..const import LOGGER, STEP_S
from ..hemopt_core.series import DAY_S, Floats, Table
from ..support.units import now_s, step_start
from .gauge import Gauge
from .signals import Signal

BACKFILL_S = 21 * DAY_S
"""Enough to learn from. By default the recorder keeps ten days."""
_REPLAY_TIMEOUT_S = 600
"""For one signal. Planning waits for it."""


class Sampler:
    """Samples live states, and fills in from the recorder what was missed."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self.gauges: dict[str, Gauge] = {}
        self._unfilled: set[str] = set()
        self._unseen: dict[int, dict[str, float]] = {}
        self._taken_until = step_start(now_s())

    @property
    def now(self) -> dict[str, float]:
        """The present value of each signal that has one."""
        values = {name: gauge.value for name, gauge in self.gauges.items()}
        return {name: value for name, value in values.items() if value is not None}

    async def async_backfill(self, logged_until: Mapping[str, int]) -> None:
        """Read the history of each new gauge, from where the log of its signal ends."""
        self.sample()
        hass, names, self._unfilled = self._hass, self._unfilled, set()
        if (
            not names
            or "recorder" not in hass.config.components
            or async_migration_in_progress(hass)
        ):
            return
        from . import backfill  # The recorder's modules are heavy, and only now surely loaded.

        run = get_instance(hass).async_add_executor_job
        try:
            async with asyncio.timeout(_REPLAY_TIMEOUT_S) as timeout:
                down = await run(backfill.downtimes, hass)
                for name, live in [each for each in self.gauges.items() if each[0] in names]:
                    timeout.reschedule(hass.loop.time() + _REPLAY_TIMEOUT_S)
                    gauge, now = Gauge(live.signal), now_s()
                    step = step_start(now)
                    start = min(max(logged_until.get(name, 0), step - BACKFILL_S), step)
                    self._keep(
                        name, start, await run(backfill.replay, hass, gauge, start, now, down)
                    )
                    # It knows the running step from its start, unless that is over by now.
                    if self._taken_until == step and self.gauges.get(name) is live:
                        gauge.carry_over(live.signal)
                        self.gauges[name] = gauge
                        self._feed([name])
        except Exception:  # Any database may be behind it, and the home runs without history.
            LOGGER.exception("The recorder's history could not be read")

    @callback
    def async_listen(
        self, signals: Mapping[str, Signal], on_change: Callable[[str], None]
    ) -> CALLBACK_TYPE:
        """Follow these signals from here on, and pass on the name of each that may have changed."""
        self.gauges = {
            name: gauge
            for name, gauge in self.gauges.items()
            if name in signals and gauge.carry_over(signals[name])
        }
        new = {name: Gauge(signal) for name, signal in signals.items() if name not in self.gauges}
        self.gauges |= new
        self._unfilled |= new.keys()
        readers: dict[str, list[str]] = {}
        for name, gauge in self.gauges.items():
            for entity_id in gauge.signal.entity_ids:
                readers.setdefault(entity_id, []).append(name)

        @callback
        def changed(event: Event[EventStateChangedData]) -> None:
            names = readers[event.data["entity_id"]]
            self._feed(names)
            for name in names:
                on_change(name)

        self.sample()
        return async_track_state_change_event(self._hass, readers, changed)

    def sample(self) -> None:
        """Read every signal, and close the steps that have ended."""
        end = step_start(self._feed(self.gauges))
        start, self._taken_until = max(self._taken_until, end - DAY_S), end
        if start < end:
            edges = np.arange(start, end + 1, STEP_S)
            for name, gauge in self.gauges.items():
                self._keep(name, start, gauge.take(edges))
        if start != end:
            recent = range(end - BACKFILL_S, end)
            self._unseen = {at: row for at, row in self._unseen.items() if at in recent}

    def unseen(self) -> Table | None:
        """Return the finished steps that have not been marked as seen."""
        if not self._unseen:
            return None
        starts = range(min(self._unseen), self._taken_until, STEP_S)
        rows = [self._unseen.get(start, {}) for start in starts]
        columns = {name: np.array([row.get(name, np.nan) for row in rows]) for name in self.gauges}
        return Table(starts[0], STEP_S, columns)

    def mark_seen(self, until: int) -> None:
        """Forget the steps that the controller's memory now holds."""
        self._unseen = {at: row for at, row in self._unseen.items() if at >= until}

    def _feed(self, names: Iterable[str]) -> float:
        now = now_s()
        for name in names:
            self.gauges[name].feed(self._hass.states.get, now)
        return now

    def _keep(self, name: str, start: int, values: Floats) -> None:
        for row in np.flatnonzero(np.isfinite(values)).tolist():
            self._unseen.setdefault(start + row * STEP_S, {})[name] = float(values[row])
