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
_STANDBY_KW = 0.1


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

    def update(self, charger: ChargerSettings, situation: Situation, tally: Tally) -> None:
        """Work out what the car needs now."""
        drawn_kwh = tally.drawn_kwh(situation, self.since)
        reading = situation.readings.now.get(f"{charger.name}.charge_percent")
        if reading is not None and 0 <= reading <= 100 and reading != self.read_percent:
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
        return bool((history.values(f"{charger.name}.power_kw", last=rows) < _STANDBY_KW).all())
