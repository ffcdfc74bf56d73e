"""One charging session: what the car still needs, and by when."""

from __future__ import annotations

from dataclasses import dataclass

from ...history import Situation
from ...series import MINUTE_S
from .._deferrable.tally import Tally
from .._deferrable.times import next_time
from .settings import ChargerSettings

_DONE_KWH = 0.05
_REFUSAL_S = 30 * MINUTE_S
"""A car that draws nothing for this long, though it may, is full or keeps its own schedule."""
STANDBY_KW = 0.1
_TELLING_PERCENT = 15
_ALL_BY_LEVEL = 0.8
"""Levels are rounded and late. A car on two phases of three still falls below this."""


@dataclass
class ChargingSession:
    """Its fields are what must survive a restart."""

    since: int
    deadline: int
    ready_by_hour: float
    read_percent: float | None = None
    drawn_at_reading_kwh: float = 0.0
    allowed_since: int | None = None
    """Since when the charger has been on without a break."""
    percent: float | None = None
    needed_kwh: float = 0.0
    refusing: bool = False
    seen_from: int = 0
    """When the car was first seen. It came between `since` and then."""
    first_reading: list[float] | None = None
    """Its level, and the kWh that had been allowed until then."""

    def update(
        self, charger: ChargerSettings, situation: Situation, tally: Tally, reading: float | None
    ) -> None:
        """Work out what the car needs now, given any level that can be believed."""
        drawn_kwh = tally.drawn_kwh(situation, self.since)
        if reading is not None and reading != self.read_percent:
            self.read_percent, self.drawn_at_reading_kwh = reading, drawn_kwh
        needed_kwh, self.percent = charger.energy_kwh - drawn_kwh, None
        if self.read_percent is not None and charger.kwh_per_percent:
            # Cars report their level seldom, so what was drawn since then is added.
            gained = (drawn_kwh - self.drawn_at_reading_kwh) / charger.kwh_per_percent
            self.percent = min(100.0, self.read_percent + gained)
            needed_kwh = (charger.target_percent - self.percent) * charger.kwh_per_percent
        self.refusing = self._refuses(charger, situation)
        self.needed_kwh = needed_kwh if needed_kwh > _DONE_KWH and not self.refusing else 0.0
        if charger.ready_by_hour != self.ready_by_hour or not (self.needed_kwh or self.refusing):
            self.ready_by_hour = charger.ready_by_hour
            self.deadline = next_time(charger.ready_by_hour, situation.now, situation.zone)

    def share_by_level(self, charger: ChargerSettings, allowed_kwh: float) -> float | None:
        """Take in a new level, and return what share of the allowed energy has reached the car."""
        if self.read_percent is None or not charger.kwh_per_percent:
            return None
        self.first_reading = self.first_reading or [self.read_percent, allowed_kwh]
        gained = self.read_percent - self.first_reading[0]
        offered = (allowed_kwh - self.first_reading[1]) / charger.kwh_per_percent
        if offered < _TELLING_PERCENT or gained <= 0:
            return None
        return 1.0 if gained >= _ALL_BY_LEVEL * offered else gained / offered

    def urgent_kwh(self, charger: ChargerSettings) -> float:
        """Return what is missing below the level that the car should always have."""
        if self.percent is None or not charger.kwh_per_percent:
            return 0.0
        return max(0.0, charger.min_percent - self.percent) * charger.kwh_per_percent

    def _refuses(self, charger: ChargerSettings, situation: Situation) -> bool:
        history = situation.history
        rows = -(-_REFUSAL_S // history.step_s)
        if self.allowed_since is None or self.allowed_since > history.end - rows * history.step_s:
            return False
        return bool((history.values(f"{charger.name}.power_kw", last=rows) < STANDBY_KW).all())
